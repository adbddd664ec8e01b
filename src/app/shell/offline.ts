import { createStore } from "../state/store";

/** Set while a newer version than this tab's is ready, and has not been turned down. */
const [useUpdate, setUpdate] = createStore<{ accept?: () => void }>({});
export { useUpdate };

export function declineUpdate(): void {
  setUpdate({ accept: undefined });
}

/** Keeps a copy of the whole site for use without a network. A new version is offered, and never forced. */
export async function workOffline(): Promise<void> {
  const registration = await navigator.serviceWorker.register("sw.js");
  const offer = (worker: ServiceWorker): void =>
    setUpdate({
      accept() {
        // Another tab may have accepted it first.
        const latest = registration.waiting ?? worker;
        if (latest.state !== "installed") return location.reload();
        latest.addEventListener("statechange", () => location.reload(), { once: true });
        latest.postMessage("update");
      },
    });
  const watch = (): void => {
    const { installing, waiting, active } = registration;
    if (!active) return;
    if (waiting) offer(waiting);
    installing?.addEventListener(
      "statechange",
      () => installing.state === "installed" && offer(installing),
    );
  };
  registration.addEventListener("updatefound", watch);
  watch();
}
