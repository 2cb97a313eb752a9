/**
 * Starts Python. Every use of Pyodide that its makers do not promise to keep is in this file or in
 * sandbox/inside/python.ts, and is why package.json pins its exact version. Check each when that
 * changes:
 * - `createPyodideModule` loads its script as .js, since not every host knows .mjs.
 * - `fetch` and `instantiateStreaming` are replaced, since it reports no progress, and only warns
 *   when a download or a compilation fails.
 * - `callPromising` and `run_sync`, both experimental, let Python pause so that it can be stopped
 *   with no SharedArrayBuffer, which would need headers that static hosts do not send.
 */
import type { loadPyodide, PyodideAPI } from "pyodide";
import { DownloadError, download, inWords, nameOf, whyNot } from "./download";
import type { Loading } from "./messages";
import { unzipped } from "./unpacking";

/** After a failure the worker's address has a query, which takes its files past every cache. */
const here = (path: string) => new URL(path + location.search, import.meta.url).href;
const RUNTIME = `../${BUILD.runtime}/`;
const REPORT_MS = 150;

/** Begins each download when asked, and tells `report` how they all stand. */
function downloads(report: (loading: Loading) => void, fail: (error: unknown) => void) {
  const waiting = new Set<string>();
  let [loaded, reported] = [0, 0];
  const tell = () => {
    reported = performance.now();
    report({ fraction: Math.min(1, loaded / BUILD.downloadBytes), waiting: [...waiting] });
  };
  async function awaited<T>(url: string, arriving: Promise<T>): Promise<T> {
    waiting.add(nameOf(url));
    tell();
    arriving.catch(fail);
    const arrived = await arriving;
    waiting.delete(nameOf(url));
    tell();
    return arrived;
  }
  const counter = () =>
    new WritableStream<Uint8Array>({
      write(chunk) {
        loaded += chunk.length;
        if (performance.now() - reported > REPORT_MS) tell();
      },
    });
  return {
    script: (url: string) =>
      awaited(
        url,
        import(url).catch(async (thrown) => Promise.reject(await whyNot(url, thrown))),
      ),
    file(url: string): Promise<Response> {
      const begun = download(url);
      const counted = begun.then((response) =>
        response
          .clone()
          .body?.pipeTo(counter())
          .catch(() => {
            throw new DownloadError(url, "the connection broke off");
          }),
      );
      awaited(url, counted).catch(() => {});
      return begun;
    },
  };
}

function loadRuntime(report: (loading: Loading) => void): Promise<PyodideAPI> {
  return new Promise((resolve, fail) => {
    const { script, file } = downloads(report, fail);
    // A broken connection is reported first, as that is then the cause.
    const unusable = (url: string) => (thrown: unknown) => {
      setTimeout(fail, 0, new Error(`${nameOf(url)} could not be used: ${inWords(thrown)}`));
      return new Promise<never>(() => {});
    };
    const zip = (url: string) => file(url).then(unzipped).catch(unusable(url));
    const wasmUrl = here(`${RUNTIME}pyodide.asm.wasm`);
    const [wasm, stdlib, core] = [file(wasmUrl), zip(here("stdlib.bin")), zip(here("core.bin"))];
    self.fetch = async (asked) => {
      if (!String(asked).endsWith(".wasm")) return new Response(await stdlib);
      // Not every host labels WebAssembly as the browser demands.
      const [response, type] = [await wasm.catch(unusable(wasmUrl)), "application/wasm"];
      if (response.headers.get("Content-Type") === type) return response;
      return new Response(response.body, { headers: { "Content-Type": type } });
    };
    const instantiate = WebAssembly.instantiateStreaming;
    WebAssembly.instantiateStreaming = (...given) => instantiate(...given).catch(unusable(wasmUrl));

    // Its failure is reported already, and Pyodide would leave it unhandled.
    const glue = script(here(`${RUNTIME}pyodide.asm.js`)).catch(() => new Promise(() => {}));
    const load = async (loader: { loadPyodide: typeof loadPyodide }) => {
      const folder = new URL(RUNTIME, import.meta.url).href;
      const pyodide = await loader.loadPyodide({
        indexURL: folder,
        stdLibURL: here("stdlib.bin"),
        lockFileContents: JSON.stringify({ info: BUILD.pyodideInfo, packages: {} }),
        packageBaseUrl: folder,
        createPyodideModule: async (settings) => (await glue).default(settings),
      });
      pyodide.FS.writeFile("/core.zip", new Uint8Array(await core));
      return pyodide;
    };
    script(here(`${RUNTIME}pyodide.js`))
      .then(load)
      .then(resolve, fail);
  });
}

/** Elsewhere the page replaces a worker that does not answer when it is told to drop its work. */
const canPause = "Suspending" in WebAssembly;
const BOOT = `
import sys
sys.path.insert(0, "/core.zip")
from pyodide.ffi import run_sync
from edgewise.bridge.dispatch import answer, forget, remember

def call(name, message, end_slice, can_pause):
    def listen(*progress):
        dropped = end_slice(*progress)
        return run_sync(dropped) if can_pause else False
    return answer(name, message, listen)
`;

export interface Python {
  remember(key: string, text: string): void;
  forget(key: string): void;
  /** After each slice of work, `isDropped` is asked once waiting messages have been let in. */
  call(
    method: string,
    request: string,
    onSlice: (doing: string, done: number, total: number) => void,
    isDropped: () => boolean,
  ): Promise<string>;
}

export async function startPython(report: (loading: Loading) => void): Promise<Python> {
  const pyodide = await loadRuntime(report);
  pyodide.runPython(BOOT);
  const [call, remember, forget] = ["call", "remember", "forget"].map((name) =>
    pyodide.globals.get(name),
  );
  return {
    remember,
    forget,
    async call(method, request, onSlice, isDropped) {
      const endSlice: typeof onSlice = (...progress) => {
        onSlice(...progress);
        return canPause && new Promise((wake) => setTimeout(() => wake(isDropped())));
      };
      const given = [method, request, endSlice, canPause];
      return canPause ? call.callPromising(...given) : call(...given);
    },
  };
}
