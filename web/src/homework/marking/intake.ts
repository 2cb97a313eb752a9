/** Taking in a task and its hand-ins, as files or as pasted links. */
import { signal } from "@preact/signals";
import { call } from "../../engine/client";
import { Stopped } from "../../engine/errors";
import type { HandIn } from "../../engine/protocol";
import { decode } from "../../state/decoding";
import { loads, workspace } from "../../state/fields";
import { toBase64 } from "../../state/links";
import { toast } from "../../state/toast";
import { formatOf } from "../../state/workspaceFile";
import { CORPUS_BYTES } from "../../ui/files";
import { plural } from "../../ui/format";
import { taskText } from "../formats";
import { openTask, startMarking } from "../opening";
import { chosenMode, savedHandIns, savedTask } from "../state";
import { handIns, unread } from "./state";

/** One byte more than Python takes, which then says that the file is too large. */
const HAND_IN_BYTES = 2_000_001;

/** How many of the files in hand have been read. */
export const reading = signal<{ done: number; total: number } | null>(null);

/** Open a task file or a list of tests. The task that was open stays as it is, in My work. */
export async function takeTask(file: File): Promise<boolean> {
  try {
    const { text } = await decode(file.slice(0, HAND_IN_BYTES));
    const read = await call("homework.teacher.read", { text });
    const task = read.id || read.title ? read : { ...read, title: file.name };
    if (workspace.value === "homework" && !savedTask.value) savedTask.value = taskText(task);
    else if (workspace.value !== "homework" || savedTask.value !== taskText(task))
      openTask(task, "mark", `Opened ${file.name}.`);
    return true;
  } catch (error) {
    toast(`${file.name} was not opened. ${(error as Error).message}`);
    return false;
  }
}

async function gather(file: File): Promise<HandIn[]> {
  const limit = /\.zip$/i.test(file.name) ? CORPUS_BYTES + 1 : HAND_IN_BYTES;
  const bytes = await file
    .slice(0, limit)
    .arrayBuffer()
    .catch(() => null);
  if (!bytes)
    return [unread(file.name, "It cannot be read. For a folder, drop its files or a zip.")];
  const request = { file: file.name, data: toBase64(new Uint8Array(bytes)) };
  return call("homework.teacher.gather", request).then(
    ({ hand_ins }) => hand_ins,
    (error: Error) => [
      unread(file.name, error instanceof Stopped ? "Reading it was stopped." : error.message),
    ],
  );
}

/** The same answers, sent twice, count once. */
const identity = (one: HandIn) => JSON.stringify(one.name ? { ...one, file: "" } : one);

/** A student may send the students' copy back, and that must not take the place of the teacher's. */
async function taskAmong(files: readonly File[]): Promise<File | undefined> {
  let copy: File | undefined;
  for (const file of files) {
    if ((await formatOf(file)) !== "task") continue;
    const text = await file.slice(0, HAND_IN_BYTES).text();
    if (!/"for_students":\s*true/.test(text.replaceAll("\0", ""))) return file;
    copy ??= file;
  }
  return workspace.value === "homework" && savedTask.value ? undefined : copy;
}

export async function takeFiles(files: readonly File[]): Promise<void> {
  const taskFile = await taskAmong(files);
  if (taskFile && !(await takeTask(taskFile))) return;
  if (workspace.value !== "homework") startMarking();
  chosenMode.value = "mark";
  const [others, load] = [files.filter((file) => file !== taskFile), loads.peek()];
  const found: HandIn[] = [];
  for (const [done, file] of others.entries()) {
    reading.value = { done, total: others.length };
    found.push(...(await gather(file)));
  }
  reading.value = null;
  if (found.length === 0 || load !== loads.peek()) return;
  const before = handIns.peek();
  const all = Map.groupBy([...before, ...found], identity);
  savedHandIns.value = JSON.stringify([...all.values()].map(([first]) => first));
  const repeats = before.length + found.length - all.size;
  if (repeats > 0) toast(`${plural(repeats, "hand-in was", "hand-ins were")} there already.`);
}
