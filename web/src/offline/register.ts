import { effect } from "@preact/signals";
import { activity, mainWorker } from "../engine/client";

/** Python is idle for a moment before its first call, and between calls. */
const REST_MS = 200;

/** Service workers need HTTPS or loopback, and storage. Without them the site needs its network. */
async function register(): Promise<void> {
  await navigator.serviceWorker.register("service-worker.js");
  await navigator.serviceWorker.ready;
  document.body.dataset.offline = "ready";
}

/** Once Python is up and has answered, so as not to slow either, keep the site for offline use. */
export function keepForOffline(): void {
  const stop = effect(() => {
    if (mainWorker.state.value.phase !== "ready" || activity.value) return;
    const timer = setTimeout(() => {
      stop();
      register().catch(() => {});
    }, REST_MS);
    return () => clearTimeout(timer);
  });
}
