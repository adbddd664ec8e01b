// A frame that has been clicked gets every key, so a deck's clicker would stop working. reveal.js tells a frame when its
// slide starts and stops, and takes commands by postMessage, from any origin.
import { phasesOf } from "../../../core/scenario/saved/lesson";
import { embedOptions } from "../../browser/route";
import { useLesson } from "../../state/lessons/lesson-store";
import { showTime, usePlayer } from "../../state/view/player-store";

const TURNS: Partial<Record<string, 1 | -1>> = {
  PageDown: 1,
  ArrowRight: 1,
  PageUp: -1,
  ArrowLeft: -1,
};

/** In a reveal.js deck, the keys that turn slides go on doing so, and the wave stands still while its slide is away. */
export function joinSlideDeck(): void {
  let isInDeck = embedOptions.has("slides");
  let wasPlaying = false;
  addEventListener("message", ({ source, data }) => {
    if (source !== parent || (data !== "slide:start" && data !== "slide:stop")) return;
    isInDeck = true;
    const { time, isPlaying } = usePlayer.getState();
    if (data === "slide:start") {
      if (wasPlaying) showTime(time, true);
      wasPlaying = false;
    } else if (isPlaying) {
      wasPlaying = true;
      showTime(time, false);
    }
  });
  const turnSlide = (event: KeyboardEvent): void => {
    const by = TURNS[event.key];
    if (!isInDeck || parent === window || !by || isTaken(event) || lessonGoesOn(by)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    parent.focus();
    parent.postMessage(JSON.stringify({ method: by > 0 ? "next" : "prev" }), "*");
  };
  addEventListener("keydown", turnSlide, { capture: true });
}

/** A slider, a field or a row of tabs has its own use for the arrows. */
function isTaken({ key, target, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  const controls = "input, select, textarea, [role=tab], .crest-handle, .scroller";
  const isOnControl = target instanceof Element && target.matches(controls);
  return shiftKey || ctrlKey || metaKey || altKey || (key.startsWith("Arrow") && isOnControl);
}

function lessonGoesOn(by: 1 | -1): boolean {
  const { lesson, place, phase } = useLesson.getState();
  if (!lesson || !place) return false;
  const own = phasesOf(lesson, place.step);
  return own.indexOf(phase) + by in own || place.step + by in lesson.steps;
}
