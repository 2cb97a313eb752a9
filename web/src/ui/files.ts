/** Getting files from the user, and from the site's own samples. */
import { useSignal } from "@preact/signals";
import { download } from "../engine/download";
import { Refusal } from "../engine/errors";
import { STALL_MS } from "../engine/workerProxy";
import { decode } from "../state/decoding";
import { overLimit } from "../state/limits";
import { currentToast, toast } from "../state/toast";
import { openWorkspaceFile } from "../state/workspaceFile";
import { whileDownloading } from "./downloads";

export const GRAMMAR_BYTES = 10_000_000;
export const CORPUS_BYTES = 50_000_000;

export interface TextFile {
  name: string;
  text: string;
  encoding: string;
}

/** Ask for files. Resolves with none if the user cancels. */
export function pickFiles(multiple = true): Promise<File[]> {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}

/** Ask for a file that Edgewise saved, and open it. */
export async function pickWorkspaceFile(): Promise<void> {
  const [file] = await pickFiles(false);
  if (file && !(await openWorkspaceFile(file)))
    toast(`${file.name} is not a workspace file. To open a grammar, drop it on the editor.`);
}

/**
 * Decode files in whatever encoding they have. Where that fails, or together they are over `limit`
 * bytes, the user is told why and there are none. A workspace file is opened as one instead.
 */
export async function readFiles(files: readonly File[], limit: number): Promise<TextFile[]> {
  if (files.length === 1 && (await openWorkspaceFile(files[0]))) return [];
  const size = files.reduce((sum, file) => sum + file.size, 0);
  if (size > limit) {
    const what = files.length === 1 ? `${files[0].name} is` : "These files are";
    toast(`${what} ${overLimit(size, limit)}.`);
    return [];
  }
  const read: TextFile[] = [];
  for (const file of files) {
    try {
      read.push({ name: file.name, ...(await decode(file)) });
    } catch (error) {
      toast(`${file.name} was not opened. ${error instanceof Refusal ? error.message : ""}`);
      return [];
    }
  }
  tellGuesses(read);
  return read;
}

/** A legacy code page is a guess, so the user is told, after whatever the caller has to say. */
function tellGuesses(read: readonly TextFile[]): void {
  const guessed = read.filter(({ encoding }) => !encoding.startsWith("utf"));
  if (guessed.length === 0) return;
  const before = currentToast.peek();
  setTimeout(() => {
    const said = currentToast.peek() === before ? null : currentToast.peek();
    if (said?.message.includes(guessed[0].encoding)) return;
    const notes = guessed.slice(0, 3).map(({ name, encoding }) => `${name} as ${encoding}`);
    const note = `Read ${notes.join(", ")}. If letters look wrong, save as UTF-8 and open again.`;
    toast(said ? `${said.message} ${note}` : note, said?.action);
  });
}

/** Props that make an element take dropped files. It has `data-dropping` while they hover. */
export function useDrop(onFiles: (files: File[]) => void) {
  const over = useSignal(false);
  const handle = (hovering: boolean) => (event: DragEvent) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault(); // An editor inside leaves a prevented drop alone.
    over.value = hovering;
    if (event.type === "drop") {
      event.stopPropagation();
      onFiles([...event.dataTransfer.files]);
    }
  };
  return {
    "data-dropping": over.value || undefined,
    onDragOver: handle(true),
    onDragLeave: handle(false),
    onDrop: handle(false),
  };
}

/** The text of a file that the release carries, such as "samples/treebank.txt". */
export async function fetchAsset(path: string): Promise<string> {
  const url = new URL(path, import.meta.url).href;
  const response = download(url, AbortSignal.timeout(2 * STALL_MS));
  return whileDownloading(response.then((arrived) => arrived.text()));
}
