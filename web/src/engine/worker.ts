/** The worker: loads Pyodide from our own site, then answers one call at a time. */
import type { loadPyodide, PyodideAPI } from "pyodide";
import type { FromWorker, ToWorker } from "./messages";

const send = (message: FromWorker) => postMessage(message);
const here = (path: string) => new URL(path, import.meta.url).href;
const die = (error: unknown) => send({ kind: "died", reason: String(error) });

/** A .pack is a gzipped zip. And not every host labels WebAssembly as the browser demands. */
function usable(response: Response, body: ReadableStream<BufferSource>): Response {
  const wasm = "application/wasm";
  if (response.url.endsWith(".pack"))
    return new Response(body.pipeThrough(new DecompressionStream("gzip")));
  if (response.url.endsWith(".wasm") && response.headers.get("Content-Type") !== wasm)
    return new Response(body, { headers: { "Content-Type": wasm } });
  return response;
}

/**
 * Pyodide neither reports progress nor gives up when a download fails, so watch its fetches.
 * Those that it is `expected` to make are begun at once.
 */
function watchDownloads(expected: string[]): void {
  const plainFetch = self.fetch;
  const begun = new Map(expected.map((url) => [url, plainFetch(url)]));
  for (const download of begun.values()) download.catch(die);
  let loaded = 0;
  const fraction = () => Math.min(1, Math.floor((20 * loaded) / BUILD.downloadBytes) / 20);
  self.fetch = async (...request) => {
    try {
      const response = await (begun.get(String(request[0])) ?? plainFetch(...request));
      begun.delete(String(request[0]));
      if (!response.ok || !response.body) throw new Error(`${response.url}: ${response.status}`);
      const counter = new WritableStream<Uint8Array>({
        write(chunk) {
          const before = fraction();
          loaded += chunk.length;
          if (fraction() > before) send({ kind: "loading", fraction: fraction() });
        },
      });
      response.clone().body?.pipeTo(counter).catch(die);
      return usable(response, response.body);
    } catch (error) {
      die(error);
      throw error;
    }
  };
  // Pyodide only warns when the browser cannot compile it.
  const instantiate = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = (...given) => {
    const started = instantiate(...given);
    started.catch(die);
    return started;
  };
}

async function load(): Promise<PyodideAPI> {
  send({ kind: "loading", fraction: 0 });
  const runtime = here(`../${BUILD.runtime}/`);
  watchDownloads([`${runtime}pyodide.asm.wasm`, here("stdlib.pack")]);
  const core = fetch(here("core.pack")).then((response) => response.arrayBuffer());
  const glue = import(`${runtime}pyodide.asm.js`);
  const loader: { loadPyodide: typeof loadPyodide } = await import(`${runtime}pyodide.js`);
  const pyodide = await loader.loadPyodide({
    indexURL: runtime,
    stdLibURL: here("stdlib.pack"),
    lockFileContents: JSON.stringify({ info: BUILD.pyodideInfo, packages: {} }),
    packageBaseUrl: runtime,
    createPyodideModule: async (settings) => (await glue).default(settings),
  });
  pyodide.FS.writeFile("/core.zip", new Uint8Array(await core));
  return pyodide;
}

/**
 * Where the browser can suspend WebAssembly, Python pauses at the end of each slice, so that a
 * "drop" message can arrive. Elsewhere the page replaces a worker that does not answer one.
 */
const canPause = "Suspending" in WebAssembly;
const BOOT = `
import sys
sys.path.insert(0, "/core.zip")
from pyodide.ffi import run_sync
from edgewise.doors.bridge.dispatch import answer, forget, remember

def call(name, message, end_slice, can_pause):
    def listen(*progress):
        dropped = end_slice(*progress)
        return run_sync(dropped) if can_pause else False
    return answer(name, message, listen)
`;

let dropped = -1;

async function start(): Promise<(message: ToWorker) => Promise<void>> {
  const pyodide = await load();
  pyodide.runPython(BOOT);
  const [call, remember, forget] = ["call", "remember", "forget"].map((name) =>
    pyodide.globals.get(name),
  );
  send({ kind: "ready" });
  return async (message) => {
    if (message.kind === "remember") remember(message.key, message.text);
    else if (message.kind === "forget") forget(message.key);
    else if (message.kind === "drop") dropped = message.id;
    else {
      const endSlice = (doing: string, done: number, total: number) => {
        send({ kind: "progress", progress: { doing, done, total } });
        return canPause && new Promise((wake) => setTimeout(() => wake(dropped === message.id)));
      };
      const given = [message.method, message.request, endSlice, canPause];
      const answer = canPause ? await call.callPromising(...given) : call(...given);
      send({ kind: "answer", answer });
    }
  };
}

const started = start();
started.catch(die);
self.onmessage = ({ data }: MessageEvent<ToWorker>) => {
  started.then((handle) => handle(data)).catch(die);
};
