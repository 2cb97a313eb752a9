import { replaceWork, work } from "../state/fields";
import type { Bound } from "../ui/controls";
import { readFiles } from "../ui/files";
import { toast } from "../ui/toast";

/** A handler that puts files' text into `bind`. A blank line keeps their sentences apart. */
export function openInto(bind: Bound<string>, limit: number) {
  return async (files: File[]): Promise<void> => {
    const read = await readFiles(files, limit);
    if (read.length === 0) return;
    const before = work.peek();
    bind.value = read.map((file) => file.text).join("\n\n");
    const names = read.map((file) => file.name).join(", ");
    toast(`Opened ${names}.`, { title: "Undo", run: () => replaceWork(before) });
  };
}
