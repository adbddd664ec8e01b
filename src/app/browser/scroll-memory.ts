import { entryId, historyEntry } from "./history-entry";

/** A screen has this long to grow to its former height. */
const PATIENCE_MILLISECONDS = 3000;

/**
 * Makes Back and Forward return to the same place on a screen. The browser tries that too early, while the
 * screen that is being left is still there.
 */
export function rememberScrolling(): void {
  const places = new Map<number | undefined, number>();
  let wanted: { top: number; until: number } | undefined;

  const restore = (): void => {
    if (!wanted) return;
    const { top, until } = wanted;
    scrollTo({ top });
    if (Math.abs(scrollY - top) < 1 || performance.now() > until) wanted = undefined;
    else requestAnimationFrame(restore);
  };
  addEventListener("scroll", () => wanted ?? places.set(entryId(), scrollY), { passive: true });
  addEventListener("popstate", () => {
    const { id } = historyEntry();
    const top = id === undefined ? undefined : places.get(id);
    wanted =
      top === undefined ? undefined : { top, until: performance.now() + PATIENCE_MILLISECONDS };
    // The screen changes at `hashchange`, which is still to come.
    setTimeout(() => requestAnimationFrame(restore));
  });
  for (const type of ["wheel", "pointerdown", "keydown"])
    addEventListener(type, () => (wanted = undefined), { passive: true });
}
