/** Files that Edgewise saved: one document (docs/links.md), or all of them (docs/saved-work.md). */
import { download } from "../export/download";
import { decode, nameAsRead } from "./decoding";
import { work, workIn } from "./fields";
import { openWork } from "./open";
import { toast } from "./toast";

const FORMAT = "edgewise-workspace";

export function saveWorkspaceFile(): void {
  const text = JSON.stringify({ format: FORMAT, version: 1, work: work.peek() }, null, 2);
  download("workspace.edgewise.json", `${text}\n`);
}

/** In any encoding, the format's name is ASCII with or without zero bytes between the letters. */
async function isOurs(file: File, sign = /"edgewise-(workspace|documents)"/): Promise<boolean> {
  const ends = await new Blob([file.slice(0, 1000), file.slice(-1000)]).text().catch(() => "");
  return sign.test(ends.replaceAll("\0", ""));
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
  else if (found) {
    const given = { name: file.name.replace(/(\.edgewise)?\.json$/, ""), named: true };
    openWork(found, `Opened ${name}.`, given.name === "workspace" ? {} : given);
  } else if (saved.format === FORMAT)
    throw new Error("It needs “version”: 1, and a “work” that holds only texts.");
  else toast(`${name}: ${await (await import("./documents/backup")).importAll(saved)}`);
}

/** Open `file` if it is one that Edgewise saved, or say why not. Returns false for any other file. */
export async function openWorkspaceFile(file: File): Promise<boolean> {
  if (await isOurs(file, /"(edgewise-model|model-checksum)"/))
    return (await import("./modelFile")).openModelFile(file).then(() => true);
  if (!(await isOurs(file))) return false;
  await open(file).catch((error: Error) => {
    const cause =
      error instanceof SyntaxError ? `Its JSON is broken: ${error.message}` : error.message;
    toast(`${file.name} was not opened. ${cause}`);
  });
  return true;
}
