/** A worker of the sandbox. It does one job and is then ended, so no job can affect another. */
import type { Job, Outcome, Seed, Started } from "../messages";
import { limit, startPython } from "./python";

const BOOT = `
import sys
sys.path.insert(0, "/core.zip")
sys.path.append("/exercises.zip")
import edgewise
edgewise.__path__.append("/exercises.zip/edgewise")
from edgewise.sandbox.jobs import answer, warm_up
warm_up()
`;

/** Whether the browser has passed on the frame's lack of an origin, and its policy. */
function isConfined(): boolean {
  try {
    new Function("");
    return false;
  } catch {
    return origin === "null";
  }
}

async function start(seed: Seed, page: MessagePort): Promise<void> {
  // As it dies, Python lists its frames, the innermost first.
  let line: number | null = null;
  const pyodide = await startPython(seed, (printed) => {
    line ??= Number(/File "<your code>", line (\d+)/.exec(printed)?.[1]) || null;
  });
  const answer = pyodide.globals.get("answer");
  const tell = (said: Started | Outcome) => page.postMessage(said);
  console.error = () => {}; // Pyodide asks for a bug report when the code has killed it.
  page.onmessage = ({ data: { method, request, seconds } }: MessageEvent<Job>) => {
    limit(pyodide, seconds);
    try {
      tell({ answer: answer(method, request) });
    } catch (thrown) {
      tell({ died: String(thrown), line });
    }
  };
  tell(null);
}

async function snapshot(seed: Seed): Promise<void> {
  if (!isConfined()) throw "this browser does not keep it apart from the page";
  const pyodide = await startPython(seed, () => {});
  pyodide.runPython(BOOT);
  const made = pyodide.makeMemorySnapshot();
  postMessage(made, { transfer: [made.buffer] });
}

self.onmessage = ({ data, ports: [page] }: MessageEvent<Seed>) => {
  self.onmessage = null;
  (page ? start(data, page) : snapshot(data)).catch((thrown) =>
    (page ?? self).postMessage(String(thrown)),
  );
};
