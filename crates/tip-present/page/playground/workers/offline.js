// The service worker, which keeps the site for when there is no network.
// `cargo xtask playground` puts `RELEASE` and `FILES` before this text.

/* global RELEASE, FILES */

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
/** Other playgrounds may share the origin, and so the caches. */
const PREFIX = `tipls ${scope} `;
const INDEX = new URL("index.html", scope).href;
/** A lecture hall's network may be up and still not answer. */
const PATIENCE_MILLISECONDS = 2000;

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const address = event.request.url.replace(/[?#].*/, "");
  if (address === scope || address === INDEX) event.respondWith(page(event.request));
  else if (/^[0-9a-f]{16}\//.test(address.slice(scope.length))) event.respondWith(asset(event.request));
});

async function install() {
  const cache = await caches.open(PREFIX + RELEASE);
  // Only the page keeps its name from one release to the next.
  await cache.addAll(FILES.map((file) => new Request(file, { cache: file === "index.html" ? "reload" : "force-cache" })));
  await worker.skipWaiting();
}

/** A page that is still open may need the release before this one, to replace its worker. */
async function activate() {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== PREFIX + RELEASE);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** The newest one, if that comes soon. @param {Request} request */
async function page(request) {
  const fetched = fetch(request);
  /** @type {Promise<null>} */
  const timeUp = new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS, null));
  const fresh = await Promise.race([fetched.catch(() => null), timeUp]);
  if (fresh && fresh.status < 400) return fresh;
  const kept = await caches.match(INDEX, { cacheName: PREFIX + RELEASE, ignoreVary: true });
  // Some hosts redirect index.html to its folder, and a browser takes no page that was kept in that way.
  return kept ? new Response(kept.body, { headers: kept.headers }) : fetched;
}

/** @param {Request} request */
async function asset(request) {
  return (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}
