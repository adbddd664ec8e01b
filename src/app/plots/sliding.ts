import { create } from "zustand";
import { holdGesture } from "../state/scenario/scenario-store";

/** A slider that the keys move counts as let go once it has been still for this long. */
const SETTLE_MILLISECONDS = 700;
/** A crest's handle is a slider for its height and place. The ruler's ends look the same, but edit nothing. */
const SLIDER = '.simulate input[type="range"]:not(.scrubber), .crest-handle:not(.ruler-end)';

/** Whether a slider that edits the scenario is being moved. Axes and colour scales hold still meanwhile. */
export const useSliding = create(() => ({ isSliding: false }));

/** Tells its listeners when a slider is let go. */
export const sliderReleases = {
  subscribe: (listener: () => void): (() => void) =>
    useSliding.subscribe(({ isSliding }) => isSliding || listener()),
};

let isPressed = false;
let settling: ReturnType<typeof setTimeout> | undefined;

/** A whole drag is undone as one. Any press ends the hold of a handle that was removed before it could let go. */
function press(isOnSlider: boolean): void {
  isPressed = isOnSlider;
  holdGesture(isOnSlider);
}

function slide(isSliding: boolean): void {
  clearTimeout(settling);
  if (isSliding && !isPressed) settling = setTimeout(() => slide(false), SETTLE_MILLISECONDS);
  if (isSliding !== useSliding.getState().isSliding) useSliding.setState({ isSliding });
}

// These hear of an event before the slider does, and so before its edit.
for (const type of ["pointerdown", "input"])
  addEventListener(
    type,
    ({ target }) => {
      const isSlider = target instanceof Element && target.matches(SLIDER);
      if (type === "pointerdown") press(isSlider);
      slide(isSlider);
    },
    true,
  );

// A finger's pointer is cancelled when it strays, though the slider may still follow it.
for (const type of ["pointerup", "pointercancel"])
  addEventListener(type, () => {
    if (!isPressed) return;
    press(false);
    slide(type === "pointercancel");
  });
