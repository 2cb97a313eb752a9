/**
 * Starts Python from bytes, and sets its limits. Like engine/runtime.ts, it leans on what Pyodide
 * does not promise to keep. Check each when Pyodide's version changes:
 * - It starts from a snapshot of its memory, which is several times as quick.
 * - It runs in a classic worker, since a frame with no origin can start no other kind.
 * - It reads `[0]` of its interrupt buffer as it goes, so a getter can watch the clock.
 * - It exports the C functions that tell Python where its stack ends.
 */
import { loadPyodide, type PyodideAPI } from "pyodide";
import type { Seed } from "../messages";

/** Pyodide's own script stands before this one, and declares it. */
declare const _createPyodideModule: NonNullable<
  Parameters<typeof loadPyodide>[0]
>["createPyodideModule"];

const MOST_BYTES = 512 * 2 ** 20;
/**
 * A call through C, as by `@cache` or `sum`, takes room on C's stack and on the browser's. Python
 * can watch only the first, and dies if the second runs out, which in Chromium it did from 170 kB.
 */
const STACK_BYTES = 150_000;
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

interface Exports {
  _emscripten_stack_get_current(): number;
  _PyThreadState_Get(): number;
  _PyUnstable_ThreadState_SetStackProtection(thread: number, start: number, size: number): number;
}

/** Past these limits Python raises RecursionError, MemoryError, and KeyboardInterrupt once. */
export function limit(pyodide: PyodideAPI, seconds: number): void {
  const c = (pyodide as unknown as { _module: Exports })._module;
  const end = c._emscripten_stack_get_current() - STACK_BYTES;
  c._PyUnstable_ThreadState_SetStackProtection(c._PyThreadState_Get(), end, STACK_BYTES);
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
