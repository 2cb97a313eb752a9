/** The whole work as a file, format version 1. docs/links.md describes it. */
import { download } from "../export/download";
import { replaceWork, work } from "./fields";
import { workIn } from "./storage";
import { toast } from "./toast";

const FORMAT = "edgewise-workspace";

export function saveWorkspaceFile(): void {
  const text = JSON.stringify({ format: FORMAT, version: 1, work: work.peek() }, null, 2);
  download("workspace.edgewise.json", `${text}\n`);
}

async function textOf(blob: Blob): Promise<string> {
  const bytes = new Uint8Array(await blob.arrayBuffer());
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  return new TextDecoder(encoding).decode(bytes);
}

/** Open `file` if it is a workspace file, or say why not. Returns false for any other file. */
export async function openWorkspaceFile(file: File): Promise<boolean> {
  const ends = await textOf(new Blob([file.slice(0, 400), file.slice(-400)])).catch(() => "");
  if (!ends.includes(`"${FORMAT}"`)) return false;
  let saved: { version?: unknown } = {};
  try {
    saved = JSON.parse(await textOf(file));
  } catch {
    // It is reported as damaged below.
  }
  const found = workIn(saved);
  const before = work.peek();
  if (found) {
    replaceWork(found);
    toast(`Opened ${file.name}.`, { title: "Undo", run: () => replaceWork(before) });
  } else if (typeof saved.version === "number" && saved.version !== 1)
    toast(`${file.name} has format version ${saved.version}, and this Edgewise reads version 1.`);
  else toast(`${file.name} is a damaged workspace file, so it was not opened.`);
  return true;
}
