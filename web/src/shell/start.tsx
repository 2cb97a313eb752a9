import { render } from "preact";
import { call, type Method, mainWorker, type RequestOf } from "../engine/client";
import { keepForOffline } from "../offline/register";
import { work } from "../state/fields";
import { startSession } from "../state/session";
import { toast } from "../state/toast";
import { formatOf, openWorkspaceFile } from "../state/workspaceFile";
import { App } from "./App";
import { guardAgainstLockOut, reportEngine } from "./guard";

/** A task with hand-ins, or several hand-ins, are there to be marked. */
async function openOurs(files: File[]): Promise<boolean> {
  const formats = files.length > 1 ? await Promise.all(files.map(formatOf)) : [];
  if (!formats.includes("task") && !formats.includes("hand-in")) return openWorkspaceFile(files[0]);
  await (await import("../homework/marking/intake")).takeFiles(files);
  return true;
}

/** A file dropped where nothing takes it would replace the page. */
function catchStrayDrops(): void {
  const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files");
  addEventListener("dragover", (event) => hasFiles(event) && event.preventDefault());
  addEventListener("drop", async (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    if (!(await openOurs(files))) toast(`To open ${files[0].name}, drop it on an editor.`);
  });
}

/** The print styles need the window's size, and the scale at which it fits A4 and Letter alike. */
function prepareToPrint(): void {
  const [width, height] = [Math.max(1000, innerWidth), innerHeight];
  const { style } = document.documentElement;
  style.setProperty("--screen-width", `${width}px`);
  style.setProperty("--screen-height", `${height}px`);
  style.setProperty("--print-zoom", String(Math.min(975 / width, 710 / height)));
}

/** Python is slow the first time. Have it redo the built-in answers, not the first keystroke's. */
function warmUp(): void {
  for (const { method, request } of BUILD.opening.replies)
    call(method as Method, request as RequestOf<Method>, { priority: 9 }).catch(() => {});
}

export async function start(root: HTMLElement): Promise<void> {
  await startSession();
  guardAgainstLockOut();
  root.replaceChildren();
  render(<App />, root);
  if (mainWorker.state.peek().phase === "idle") mainWorker.start();
  if (work.peek() === BUILD.opening.state) warmUp();
  reportEngine();
  catchStrayDrops();
  addEventListener("beforeprint", prepareToPrint);
  keepForOffline();
}
