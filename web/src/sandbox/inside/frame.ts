/**
 * The script of the sandbox's frame. It only starts and ends workers, which inherit the frame's
 * policy and its lack of an origin. No code of a visitor's runs here.
 */
import type { Kit, Seed, Started, ToFrame } from "../messages";

async function serve({ script, wasm, ...zips }: Kit, page: MessagePort): Promise<void> {
  const url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  const seed: Seed = { ...zips, wasm: await WebAssembly.compile(wasm) };
  const first = new Worker(url);
  first.postMessage(seed);
  seed.snapshot = await new Promise<Uint8Array>((made, fail) => {
    first.onmessage = ({ data }) => (typeof data === "string" ? fail : made)(data);
    first.onerror = ({ message }) => fail(message ?? "the browser would not start a worker");
  }).finally(() => first.terminate());

  const workers = new Map<number, Worker>();
  page.onmessage = ({ data, ports }: MessageEvent<ToFrame>) => {
    if ("start" in data) {
      const worker = new Worker(url);
      workers.set(data.start, worker);
      worker.postMessage(seed, [...ports]);
    } else {
      workers.get(data.end)?.terminate();
      workers.delete(data.end);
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
