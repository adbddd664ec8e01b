import type { ReactElement } from "react";
import { listed, rounded } from "../../core/wording";
import type { Frame } from "../../worker/messages";
import { usePlayer } from "../player/player-store";
import { framePosition, useRun } from "../run/run-store";

const CRESTS_NAMED = 4;

function describe({ t, crests, lowest, highest }: Frame): string {
  const tallest = crests
    .toSorted((a, b) => Math.abs(b.height) - Math.abs(a.height))
    .slice(0, CRESTS_NAMED);
  const named = tallest.map(
    ({ x, height }) =>
      `a ${height > 0 ? "crest" : "trough"} of height ${rounded(height, 3)} at x = ${rounded(Number(x.toFixed(6)), 3)}`,
  );
  const rest = crests.length > named.length ? ["smaller ones"] : [];
  const what =
    named.length > 0
      ? `there is ${listed([...named, ...rest])}`
      : `u lies between ${rounded(lowest, 3)} and ${rounded(highest, 3)}`;
  return `At t = ${rounded(t)} ${what}.`;
}

/** The plot in words: the frame shown while it stands still, and the two ends of the run while it plays. */
export function WaveSummary(): ReactElement {
  const pausedAt = usePlayer(({ isPlaying, time }) => (isPlaying ? undefined : time));
  const summary = useRun(({ run }) => {
    if (!run?.status.isOver) return "The run is being computed.";
    const frames =
      pausedAt === undefined
        ? [run.frames[0], run.frames[run.frames.length - 1]]
        : [run.frames[Math.round(framePosition(run, pausedAt))]];
    return frames.map(describe).join(" ");
  });
  return (
    <p className="spoken-only" aria-live="polite">
      {summary}
    </p>
  );
}
