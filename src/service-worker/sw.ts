// Keeps a copy of the whole site for use without a network. Each version of each copy of the site has a cache of its
// own, so that a tab which has not taken an update can still load its screens and workers.
import adler32 from "adler-32";
import { clientsClaim, setCacheNameDetails } from "workbox-core";
import { addRoute, matchPrecache, precache, type PrecacheEntry } from "workbox-precaching";
import { registerRoute } from "workbox-routing";

declare const self: ServiceWorkerGlobalScope & { __WB_MANIFEST: PrecacheEntry[] };

const { registration } = self;
const { scope } = registration;
const files = self.__WB_MANIFEST;
const version = adler32.str(JSON.stringify(files)) >>> 0;

/** Workbox ends a cache's name with the scope. It must match whole: that of /wt/2025/ begins with that of /wt/. */
const isOwn = (cache: string): boolean =>
  cache.replace(/^(wavetank-\d+|workbox-precache-v2)-/, "") === scope;

const current = `wavetank-${version}-${scope}`;
const isOnThisComputer = /^(.*\.)?localhost$|^127\.|^\[::1\]$/.test(location.hostname);

async function deleteCaches(spared?: string): Promise<void> {
  for (const name of await caches.keys())
    if (isOwn(name) && name !== spared) await caches.delete(name);
}

/** Whether a server answers here, and no longer has Wavetank. On a real host, an error may be a passing one. */
async function isReplaced(): Promise<boolean> {
  try {
    const response = await fetch(location.href, { cache: "no-cache", redirect: "manual" });
    if (!isOnThisComputer) return response.status === 404 || response.status === 410;
    return !(response.ok && /wavetank\.html/.test(await response.text()));
  } catch {
    return false;
  }
}

async function withdrawIfReplaced(): Promise<boolean> {
  if (!(await isReplaced())) return false;
  await Promise.all([registration.unregister(), deleteCaches()]);
  return true;
}

/** Old versions go once no tab is left that could be running one. */
async function deleteOldVersions({ resultingClientId }: FetchEvent): Promise<void> {
  await self.clients.get(resultingClientId);
  const tabs = await self.clients.matchAll();
  if (
    tabs.every(({ id }) => id === resultingClientId) &&
    !registration.installing &&
    !registration.waiting
  )
    await deleteCaches(current);
}

setCacheNameDetails({ prefix: "wavetank", precache: String(version) });
precache(files);
clientsClaim();

registerRoute(
  ({ request }) => request.mode === "navigate",
  async ({ event, request, url }) => {
    const withdrawal = withdrawIfReplaced();
    event.waitUntil(Promise.all([withdrawal, deleteOldVersions(event as FetchEvent)]));
    // A local port passes from one program to the next, and answers at once. A real host is not waited for.
    if (isOnThisComputer && (await withdrawal)) return fetch(request);
    return (await matchPrecache(url.pathname.replace(/\/$/, "/index.html"))) ?? fetch(request);
  },
);
addRoute({ ignoreURLParametersMatching: [/.*/] });
// An asset's name holds a hash of its content, so any version's cache may answer for it.
registerRoute(
  ({ url }) => url.href.startsWith(`${scope}assets/`),
  async ({ request }) => (await caches.match(request.url)) ?? fetch(request),
);

self.addEventListener("message", ({ data }) => {
  if (data === "update") void self.skipWaiting();
});
