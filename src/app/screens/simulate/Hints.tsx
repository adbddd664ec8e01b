import { ChevronRight, X } from "lucide-react";
import { useState, type ReactElement } from "react";
import { IconButton } from "../../ui/IconButton";
import { useLesson } from "../../state/lessons/lesson-store";
import { readStored, store } from "../../browser/storage";
import "./hints.css";

const STORAGE_KEY = "wavetank-hints";
const HINTS = [
  "There is no Run button. Move a slider, and the waves follow.",
  "Drag the handle on a crest to move it, or click the plot to add a wave.",
  "Press Draw above the plot, and sketch a wave of your own.",
  "The badge above the plot says how far to trust the run.",
  "Lessons guide you, the Gallery has more to try, and Share makes a link to what you see.",
];

/** How many hints the visitor has seen. It is kept in memory too, in case storage is blocked. */
let seenCount = Math.max(0, Math.floor(Number(readStored(STORAGE_KEY)))) || 0;

function remember(count: number): number {
  store(STORAGE_KEY, count);
  return (seenCount = count);
}

/** A few hints for a first visit, one at a time. They take their own room above the controls, and cover nothing. */
export function Hints(): ReactElement | undefined {
  const [seen, setSeen] = useState(seenCount);
  const isInLesson = useLesson(({ place }) => place !== undefined);
  if (seen >= HINTS.length || isInLesson) return undefined;
  return (
    <aside className="hints" aria-label="Hints">
      <p aria-live="polite">
        {HINTS[seen]}{" "}
        <span className="hint">
          {seen + 1}/{HINTS.length}
        </span>
      </p>
      <IconButton
        icon={ChevronRight}
        label="Next hint"
        onClick={() => setSeen(remember(seen + 1))}
      />
      <IconButton icon={X} label="Hide the hints" onClick={() => setSeen(remember(HINTS.length))} />
    </aside>
  );
}
