/** In the static site: installs the service worker, and notices when it has fetched a newer version. */
import { signal } from "@preact/signals";
import { siteVersion } from "./transport";

export const isUpdateReady = signal(false);

export function workOffline(): void {
  // Browsers allow a service worker only over HTTPS or on this machine.
  if (siteVersion === null || !("serviceWorker" in navigator)) return;
  const { serviceWorker } = navigator;
  let isInstalled = serviceWorker.controller !== null;
  serviceWorker.addEventListener("controllerchange", () => {
    isUpdateReady.value = isInstalled;
    isInstalled = true;
  });
  // Without it the page still works, while there is a network.
  serviceWorker.register("offline.js", { updateViaCache: "none" }).catch(() => undefined);
}
