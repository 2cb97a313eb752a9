/** New documents, and the names that they have until the user gives one. */
import { type Work, workspaceOf } from "../fields";
import type { Heading, StoredDocument } from "./database";
import { changedKeys, isText, only, settingsOf, TEXTS } from "./keys";
import { spliceBetween } from "./versions";

const LONGEST = 60;
const BRIEF = /^sentence$|^start$|notation$/;
const SPACES: Readonly<Record<string, string>> = {
  treebank: "Treebank",
  chunk: "Chunks",
  homework: "Task",
};
/** These texts are JSON, and have a name within. */
const NAMED_BY: Readonly<Record<string, RegExp>> = {
  "treebank.files": /"name":"(.*?)",/,
  "homework.task": /"title": ?"(.*?)",/,
  "homework.answers": /"name": ?"(.+?)",/,
  "homework.hand-ins": /"file":"(.*?)",/,
};

/** `randomUUID` exists only over HTTPS. */
export const newId = (): string => crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);

/** The first line that is no comment, or else the first. */
function firstLine(text = ""): string {
  const lines = text.slice(0, 5000).match(/\S.*/g) ?? [""];
  const line = lines.find((one) => !/^(#|%|\/\/|;)/.test(one)) ?? lines[0];
  const letters = [...line.replace(/\s+/g, " ").trim()];
  return letters.slice(0, LONGEST).join("") + (letters.length > LONGEST ? "…" : "");
}

function excerptOf(key: string, text = ""): string {
  return firstLine(NAMED_BY[key] ? text.match(NAMED_BY[key])?.[1] : text);
}

/** By the texts of one workspace, where it has any. */
export function describe(
  work: Work,
  space = work.workspace ?? "parse",
): { name: string; excerpt: string } {
  const keys = Object.keys(TEXTS).filter((key) => work[key]?.trim());
  const main = keys.find((key) => workspaceOf(key) === space) ?? keys[0];
  if (!main) return { name: "Untitled", excerpt: "" };
  const excerpt = excerptOf(main, work[main]);
  const kind = SPACES[workspaceOf(main)];
  return {
    name: kind ? `${kind}: ${excerpt || "Untitled"}` : firstLine(work.sentence) || excerpt,
    excerpt,
  };
}

/** Grammars begin alike, so the line last edited tells documents apart better than the first. */
export function lineEdited(before: Work, after: Work): string {
  const key = changedKeys(before, after).find((one) => isText(one) && !BRIEF.test(one));
  if (!key) return "";
  const [, , put = ""] = spliceBetween(before[key] ?? null, after[key] ?? null) ?? [];
  const lines = put.trimEnd();
  return excerptOf(key, lines.slice(lines.lastIndexOf("\n") + 1));
}

export function newHeading(work: Work, given: Partial<Heading> = {}): Heading {
  const settings = settingsOf(work);
  const usual = { id: newId(), named: false, untouched: true, updated: Date.now(), settings };
  return { ...usual, ...describe(work), ...given };
}

/** A document of the user's, with no past. */
export function newDocument(work: Work, given: Partial<Heading> = {}): StoredDocument {
  const heading = newHeading(work, { untouched: false, ...given });
  const { id, updated: at } = heading;
  const texts = Object.entries(only(work, isText));
  return { heading, texts: texts.map(([key, text]) => ({ id, key, at, text, earlier: [] })) };
}
