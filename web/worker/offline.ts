/** The service worker: keeps one whole version of the site, so that it opens without a network. */

/** Set by bundle.ts. Another version changes this file, which is how the browser learns of it. */
declare const SITE_VERSION: string;
declare const SITE_FILES: string[];

/** The little of a service worker's scope that is used here. */
interface Scope {
  registration: { scope: string };
  clients: { claim: () => Promise<void> };
  skipWaiting: () => Promise<void>;
  oninstall: (event: { waitUntil: (work: Promise<void>) => void }) => void;
  onactivate: Scope["oninstall"];
  onfetch: (event: { request: Request; respondWith: (response: Promise<Response>) => void }) => void;
}

const scope = self as unknown as Scope;
const home = scope.registration.scope;
// Several sites may share one origin, and so one store of caches.
const prefix = `qc ${home} `;
const cacheName = prefix + SITE_VERSION;

scope.oninstall = (event) => event.waitUntil(store());
scope.onactivate = (event) => event.waitUntil(takeOver());
scope.onfetch = (event) => {
  if (event.request.method === "GET") event.respondWith(fetchStored(event.request));
};

/** All the files, or none: if one fails, the version before stays in use. */
async function store(): Promise<void> {
  const cache = await caches.open(cacheName);
  await cache.addAll(SITE_FILES.map((file) => new Request(file, { cache: "no-cache" })));
  await scope.skipWaiting();
}

/** An open page has already loaded all its code, so the earlier version can go. */
async function takeOver(): Promise<void> {
  for (const name of await caches.keys()) {
    if (name.startsWith(prefix) && name !== cacheName) await caches.delete(name);
  }
  await scope.clients.claim();
}

async function fetchStored(request: Request): Promise<Response> {
  const { origin, pathname } = new URL(request.url);
  const isPage = [home, `${home}index.html`].includes(origin + pathname);
  const stored = await caches.match(isPage ? `${home}?${SITE_VERSION}` : request, {
    cacheName,
    ignoreVary: true,
  });
  return stored ?? fetch(request);
}

export {};
