import type { ReactElement } from "react";
import { timeLabel } from "../../../../core/formula/coordinates";
import { variablesOf } from "../../../../core/scenario/variable-names";
import { listed, rounded } from "../../../../core/wording";
import type { Frame } from "../../../../worker/messages";
import { usePlayer } from "../../../state/view/player-store";
import { nearestFrame, useRun, type ShownRun } from "../../../state/run/run-store";
import { shownCurve } from "../../../state/run/shown-curve";

const CRESTS_NAMED = 4;

function describe(run: ShownRun, { t, crests: own, lowest, highest }: Frame): string {
  const { name, hasKinks } = shownCurve(run);
  const crests = run.info.shown === 0 ? own : [];
  const kindOf = (height: number): string =>
    hasKinks
      ? `a kink that ${height > 0 ? "rises" : "falls"} by ${rounded(Math.abs(height), 3)}`
      : `a ${height > 0 ? "crest" : "trough"} of height ${rounded(height, 3)}`;
  const tallest = crests
    .toSorted((a, b) => Math.abs(b.height) - Math.abs(a.height))
    .slice(0, CRESTS_NAMED);
  const variables = variablesOf(run.scenario);
  const named = tallest.map(
    ({ x, height }) => `${kindOf(height)} at ${variables.x} = ${rounded(Number(x.toFixed(6)), 3)}`,
  );
  const rest = crests.length > named.length ? ["smaller ones"] : [];
  const what =
    named.length > 0
      ? `there is ${listed([...named, ...rest])}`
      : `${name} lies between ${rounded(lowest, 3)} and ${rounded(highest, 3)}`;
  return `At ${variables.t} = ${timeLabel(run.info, t)} ${what}.`;
}

/** The plot in words: the frame shown while it stands still, and the two ends of the run while it plays. */
export function WaveSummary(): ReactElement {
  const pausedAt = usePlayer(({ isPlaying, time }) => (isPlaying ? undefined : time));
  const summary = useRun(({ run }) => {
    if (!run?.status.isOver) return "The run is being computed.";
    const frames =
      pausedAt === undefined
        ? [run.frames[0], run.frames[run.frames.length - 1]]
        : [nearestFrame(run, pausedAt)];
    return frames.map((frame) => describe(run, frame)).join(" ");
  });
  return (
    <p className="spoken-only" aria-live="polite">
      {summary}
    </p>
  );
}
