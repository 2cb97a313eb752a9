/** Files that Edgewise saved: one document, all of them, a task, a hand-in or a model. */
import { download } from "../export/download";
import { decode, nameAsRead } from "./decoding";
import { work, workIn } from "./fields";
import { openWork } from "./open";
import { toast } from "./toast";

const FORMAT = "edgewise-workspace";
/** A hand-in holds its task, so it is looked for first. */
const FORMATS = ["workspace", "documents", "hand-in", "task", "model"];

export function saveWorkspaceFile(): void {
  const text = JSON.stringify({ format: FORMAT, version: 1, work: work.peek() }, null, 2);
  download("workspace.edgewise.json", `${text}\n`);
}

/** In any encoding, the format's name is ASCII with or without zero bytes between the letters. */
export async function formatOf(file: File): Promise<string | undefined> {
  const ends = await new Blob([file.slice(0, 1000), file.slice(-1000)]).text().catch(() => "");
  const letters = ends.replaceAll("\0", "");
  // A model is long, and if its beginning is damaged its last key still shows what it is.
  if (letters.includes('"model-checksum"')) return "model";
  return FORMATS.find((name) => letters.includes(`"edgewise-${name}"`));
}

/** As it was saved, a file needs no Python, and so has no limit of size. */
async function textOf(file: File): Promise<{ text: string; encoding: string }> {
  const text = await file.text();
  return text.includes("\ufffd") || text.includes("\0")
    ? decode(file)
    : { text, encoding: "utf-8" };
}

async function open(file: File): Promise<void> {
  const { text, encoding } = await textOf(file);
  const saved = JSON.parse(text);
  const name = nameAsRead({ name: file.name, encoding });
  const found = workIn(saved);
  if (typeof saved.version === "number" && saved.version !== 1)
    toast(`${file.name} has format version ${saved.version}, and this Edgewise reads version 1.`);
  else if (saved.format === "edgewise-task") {
    const mode = saved.for_students ? "solve" : "edit";
    openWork(
      { workspace: "homework", "homework.task": text, "homework.mode": mode },
      `Opened ${name}.`,
    );
  } else if (saved.format === "edgewise-hand-in") {
    const [task, answers] = [saved.task ?? {}, { name: saved.name, answers: saved.answers }].map(
      (part) => JSON.stringify(part),
    );
    openWork(
      { workspace: "homework", "homework.task": task, "homework.answers": answers },
      `Opened ${name}.`,
    );
  } else if (found) {
    const given = { name: file.name.replace(/(\.edgewise)?\.json$/, ""), named: true };
    openWork(found, `Opened ${name}.`, given.name === "workspace" ? {} : given);
  } else if (saved.format === FORMAT)
    throw new Error("It needs “version”: 1, and a “work” that holds only texts.");
  else toast(`${name}: ${await (await import("./documents/backup")).importAll(saved)}`);
}

/** Open `file` if it is one that Edgewise saved, or say why not. Returns false for any other file. */
export async function openWorkspaceFile(file: File): Promise<boolean> {
  const format = await formatOf(file);
  if (!format) return false;
  if (format === "model") return (await import("./modelFile")).openModelFile(file).then(() => true);
  await open(file).catch((error: Error) => {
    const cause =
      error instanceof SyntaxError ? `Its JSON is broken: ${error.message}` : error.message;
    toast(`${file.name} was not opened. ${cause}`);
  });
  return true;
}
