/**
 * Starts Python from bytes, and sets its limits. Like engine/runtime.ts, it leans on what Pyodide
 * does not promise to keep. Check each when Pyodide's version changes:
 * - It starts from a snapshot of its memory, which is several times as quick.
 * - It runs in a classic worker, since a frame with no origin can start no other kind.
 * - It reads `[0]` of its interrupt buffer as it goes, so a getter can watch the clock.
 */
import { loadPyodide, type PyodideAPI } from "pyodide";
import type { Seed } from "../messages";

/** Pyodide's own script stands before this one, and declares it. */
declare const _createPyodideModule: NonNullable<
  Parameters<typeof loadPyodide>[0]
>["createPyodideModule"];

const MOST_BYTES = 512 * 2 ** 20;
const WASM_PAGE = 2 ** 16;
const SIGINT = 2;
const NOWHERE = "about://sandbox/";

export async function startPython(seed: Seed, print: (line: string) => void): Promise<PyodideAPI> {
  Object.assign(self, { importScripts: undefined, fetch: async () => new Response(seed.stdlib) });
  WebAssembly.instantiateStreaming = async (_, imports) => ({
    module: seed.wasm,
    instance: await WebAssembly.instantiate(seed.wasm, imports),
  });
  const pyodide = await loadPyodide({
    indexURL: NOWHERE,
    packageBaseUrl: NOWHERE,
    lockFileContents: JSON.stringify({ info: BUILD.pyodideInfo, packages: {} }),
    createPyodideModule: _createPyodideModule,
    env: { PYTHONHASHSEED: "0" }, // Sets keep their order, so a link's step is the same step.
    stdout: print,
    stderr: print,
    _makeSnapshot: !seed.snapshot,
    _loadSnapshot: seed.snapshot,
  });
  // The browser's own again, so that it is the policy that refuses a request, and tests can see it.
  Reflect.deleteProperty(self, "fetch");
  pyodide.FS.writeFile("/core.zip", new Uint8Array(seed.core));
  pyodide.FS.writeFile("/exercises.zip", new Uint8Array(seed.exercises));
  return pyodide;
}

/** Past its memory Python raises MemoryError, and past its time KeyboardInterrupt, once. */
export function limit(pyodide: PyodideAPI, seconds: number): void {
  const { grow } = WebAssembly.Memory.prototype;
  WebAssembly.Memory.prototype.grow = function (pages) {
    if (this.buffer.byteLength + pages * WASM_PAGE > MOST_BYTES) throw new RangeError();
    return grow.call(this, pages);
  };
  let deadline = Date.now() + 1000 * seconds;
  const clock = {
    get 0() {
      if (Date.now() < deadline) return 0;
      deadline = Number.POSITIVE_INFINITY;
      return SIGINT;
    },
    set 0(_) {},
  };
  pyodide.setInterruptBuffer(clock as unknown as Int32Array);
}
