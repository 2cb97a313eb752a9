/**
 * Keeps one whole release for use without a network.
 *
 * The page itself comes from the network where possible, so a new release arrives on the next visit.
 * Every other file has its release in its path, so no cache can give a mix of two.
 */

/** tools/site.py fills this in. */
declare const RELEASE: { id: string; page: string; files: string[] };
const worker = self as unknown as ServiceWorkerGlobalScope;

const { scope } = worker.registration;
const PREFIX = `edgewise ${scope} `;
const PATIENCE_MS = 4000;

async function keepRelease(): Promise<void> {
  const cache = await caches.open(PREFIX + RELEASE.id);
  await Promise.all(
    RELEASE.files.map(async (path) => {
      const response = (await caches.match(path)) ?? (await fetch(path));
      if (!response.ok) throw new Error(`${path}: ${response.status}`);
      await cache.put(path, response);
    }),
  );
  await worker.skipWaiting();
}

/** The release before this one stays, for tabs that still have it open. */
async function dropOldReleases(): Promise<void> {
  const others = (await caches.keys()).filter(
    (name) => name.startsWith(PREFIX) && name !== PREFIX + RELEASE.id,
  );
  await Promise.all(others.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

async function page(url: string): Promise<Response> {
  const signal = AbortSignal.timeout(PATIENCE_MS);
  const live = await fetch(url, { cache: "no-cache", redirect: "manual", signal }).catch(
    () => null,
  );
  if (live && live.status < 500) return live;
  return new Response(RELEASE.page, { headers: { "Content-Type": "text/html; charset=utf-8" } });
}

worker.addEventListener("install", (event) => event.waitUntil(keepRelease()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOldReleases()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  const path = request.url.slice(scope.length).replace(/[?#].*/s, "");
  if (request.method !== "GET" || !request.url.startsWith(scope)) return;
  if (path === "" || path === "index.html") event.respondWith(page(request.url));
  else if (/^(release|pyodide)-/.test(path))
    event.respondWith(caches.match(request).then((kept) => kept ?? fetch(request)));
});
