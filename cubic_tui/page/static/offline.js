// The service worker, which keeps one whole build of the page for visits with no connection.

/** @type {{version: string, files: string[]}} site.py puts a line in front that defines this */
// @ts-expect-error
const { version, files } = BUILD;

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const PREFIX = `cubic-tui ${worker.registration.scope} `; // one host may serve several pages
const PATIENCE_MILLISECONDS = 3000;

/** @param {string} url whether its name changes whenever its content does */
const isLasting = (url) =>
  new URL(url, location.href).href.startsWith(`${worker.registration.scope}assets/`);

async function keepAll() {
  const cache = await caches.open(PREFIX + version);
  const keep = async (/** @type {string} */ url) => {
    const kept = isLasting(url) && (await caches.match(url));
    await (kept ? cache.put(url, kept) : cache.add(new Request(url, { cache: "no-cache" })));
  };
  await Promise.all(files.map(keep));
  await worker.skipWaiting();
}

async function dropOlderBuilds() {
  for (const name of await caches.keys()) {
    if (name.startsWith(PREFIX) && name !== PREFIX + version) await caches.delete(name);
  }
  await worker.clients.claim();
}

/** @param {Request} request */
async function answer(request) {
  const cache = await caches.open(PREFIX + version);
  const kept = await cache.match(request.url.replace(/[?#].*/, "").replace(/\/index\.html$/, "/"));
  if (!kept) return fetch(request);
  if (isLasting(request.url)) return kept;
  // The server is asked first, so that a rebuilt page is seen at the next visit.
  const fresh = fetch(request, { cache: "no-cache" }).then((x) => (x.status < 500 ? x : kept));
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS, kept));
  return Promise.race([fresh.catch(() => kept), late]);
}

worker.addEventListener("install", (event) => event.waitUntil(keepAll()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOlderBuilds()));
worker.addEventListener("fetch", (event) => event.respondWith(answer(event.request)));
