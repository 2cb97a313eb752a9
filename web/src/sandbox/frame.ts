/**
 * The sandbox: a frame with no origin, so it has none of the page's storage, and with a policy that
 * allows no request. Its document is a `srcdoc` because a service worker cannot serve such a frame.
 */
import { download } from "../engine/download";
import { unzipped } from "../engine/unpacking";
import { STALL_MS } from "../engine/workerProxy";
import type { Kit, Started, ToFrame } from "./messages";

/** The page's own policy holds in the frame too, and allows its one script by hash. */
const POLICY =
  "default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval'; worker-src blob:";

const file = (path: string) =>
  download(new URL(path, import.meta.url).href, AbortSignal.timeout(10 * STALL_MS));
const text = async (path: string) => (await file(path)).text();
const zip = async (path: string) => unzipped(await file(path));

async function fetchKit(): Promise<Kit> {
  const runtime = `../${BUILD.runtime}`;
  const [glue, worker, wasm, stdlib, core, exercises] = await Promise.all([
    text(`${runtime}/pyodide.asm.js`),
    text("sandbox-worker.js"),
    file(`${runtime}/pyodide.asm.wasm`).then((response) => response.arrayBuffer()),
    zip("stdlib.bin"),
    zip("core.bin"),
    zip("exercises.bin"),
  ]);
  // Pyodide's script is a module, and a classic worker can import none.
  const classic = glue.replaceAll("import.meta.url", "location.href").replace("export default", "");
  return { script: `"use strict";${classic}\n${worker}`, wasm, stdlib, core, exercises };
}

/** The first message on a port says whether Python has started. */
function started(port: MessagePort): Promise<void> {
  return new Promise((resolve, fail) => {
    port.onmessage = ({ data }: MessageEvent<Started>) =>
      data === null ? resolve() : fail(new Error(data));
    setTimeout(() => fail(new Error("it gave no sign of life")), 5 * STALL_MS);
  });
}

/** A Python in which nothing has run yet. */
export interface Worker {
  port: MessagePort;
  ready: Promise<void>;
  end(): void;
}

/** Opens the sandbox, and gives the function that starts a worker in it. */
export async function openSandbox(): Promise<() => Worker> {
  const [script, kit] = await Promise.all([text("sandbox-frame.js"), fetchKit()]);
  const frame = document.createElement("iframe");
  frame.sandbox.add("allow-scripts");
  frame.hidden = true;
  frame.srcdoc = `<meta http-equiv="Content-Security-Policy" content="${POLICY}"><script>${script}</script>`;
  const { port1: control, port2 } = new MessageChannel();
  frame.onload = () => frame.contentWindow?.postMessage(kit, "*", [port2, kit.wasm]);
  document.body.append(frame);
  await started(control).catch((error) => {
    frame.remove();
    throw error;
  });

  const tell = (order: ToFrame, ...ports: MessagePort[]) => control.postMessage(order, ports);
  let count = 0;
  return () => {
    const [id, { port1: port, port2 }] = [count++, new MessageChannel()];
    tell({ start: id }, port2);
    const ready = started(port);
    ready.catch(() => {}); // Whoever takes this worker hears of it.
    const end = () => {
      port.close();
      tell({ end: id });
    };
    return { port, ready, end };
  };
}
