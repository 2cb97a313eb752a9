/**
 * The script of the sandbox's frame. It only starts and ends workers, which inherit the frame's
 * policy and its lack of an origin. No code of a visitor's runs here.
 */
import type { Kit, Seed, Started, ToFrame } from "../messages";

async function serve({ script, wasm, ...zips }: Kit, page: MessagePort): Promise<void> {
  const source = new Blob([script], { type: "text/javascript" });
  /** Each has an address of its own, since a worker can revoke the one that it came from. */
  const newWorker = () => {
    const url = URL.createObjectURL(source);
    const worker = new Worker(url);
    const end = () => {
      worker.terminate();
      URL.revokeObjectURL(url);
    };
    return { worker, end };
  };
  const seed: Seed = { ...zips, wasm: await WebAssembly.compile(wasm) };
  const { worker: first, end } = newWorker();
  first.postMessage(seed);
  seed.snapshot = await new Promise<Uint8Array>((made, fail) => {
    first.onmessage = ({ data }) => (typeof data === "string" ? fail : made)(data);
    first.onerror = ({ message }) => fail(message ?? "the browser would not start a worker");
  }).finally(end);

  const ends = new Map<number, () => void>();
  page.onmessage = ({ data, ports }: MessageEvent<ToFrame>) => {
    if ("start" in data) {
      const { worker, end } = newWorker();
      ends.set(data.start, end);
      worker.postMessage(seed, [...ports]);
    } else {
      ends.get(data.end)?.();
      ends.delete(data.end);
    }
  };
}

self.onmessage = ({ source, data, ports: [page] }: MessageEvent<Kit>) => {
  if (source !== parent) return;
  self.onmessage = null;
  const tell = (started: Started) => page.postMessage(started);
  serve(data, page).then(
    () => tell(null),
    (thrown) => tell(String(thrown)),
  );
};
