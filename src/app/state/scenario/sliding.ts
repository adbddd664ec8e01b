import { createStore } from "../store";
import { holdGesture } from "./scenario-store";

/** A slider that the keys move counts as released once it has been still for this long. */
const SETTLE_MILLISECONDS = 700;

/** Whether a slider that edits the scenario is being moved. Axes and colour scales hold still meanwhile. */
const [useSliding, setSliding] = createStore({ isSliding: false });
export { useSliding };

/** Tells its listeners when a slider is released. */
export const sliderReleases = {
  subscribe: (listener: () => void): (() => void) =>
    useSliding.subscribe(({ isSliding }) => isSliding || listener()),
};

/** Removes the listeners of the drag in progress, if there is one. */
let drag: AbortController | undefined;
let settling: ReturnType<typeof setTimeout> | undefined;

function slide(isSliding: boolean): void {
  clearTimeout(settling);
  if (isSliding && !drag) settling = setTimeout(() => slide(false), SETTLE_MILLISECONDS);
  if (isSliding !== useSliding.getState().isSliding) setSliding({ isSliding });
}

/**
 * Makes one step of undo of all edits until the pointer is lifted. It listens on the window, because the
 * control may be removed during the drag.
 */
export function beginDrag(): void {
  drag?.abort();
  drag = new AbortController();
  holdGesture(true);
  const end = ({ type }: Event): void => {
    drag?.abort();
    drag = undefined;
    holdGesture(false);
    // A finger's pointer is cancelled when it strays, though the slider may still follow it.
    slide(type === "pointercancel" && useSliding.getState().isSliding);
  };
  for (const type of ["pointerup", "pointercancel"])
    addEventListener(type, end, { signal: drag.signal });
}

/** A pointer has come down on a slider, or on a handle that acts as one. */
export function grabSlider(): void {
  beginDrag();
  slide(true);
}

/** A slider calls this before each of its edits, whether a pointer or a key has moved it. */
export function moveSlider(): void {
  slide(true);
}

/** A slider has lost the focus, so the keys are done with it. */
export function leaveSlider(): void {
  if (!drag) slide(false);
}
