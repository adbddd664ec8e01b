import type { ReactElement } from "react";
import { timeLabel } from "../../../../core/formula/coordinates";
import { rounded } from "../../../../core/wording";
import { nearestFrame, useRun } from "../../../state/run/run-store";
import { usePlayer } from "../../../state/view/player-store";

/** An amount below this share of the larger of the pair is shown as 0. */
const SHOWN_SHARE = 1e-5;

/** With open ends: how much of each quantity is inside and how much has left, at the pause or else at the end. */
export function OutflowNote(): ReactElement | null {
  const run = useRun((state) => state.measured);
  const pausedAt = usePlayer(({ isPlaying, time }) => (isPlaying ? undefined : time));
  if (!run) return null;
  const { t, integrals, outflows } = nearestFrame(run, pausedAt ?? Infinity);
  if (!outflows) return null;
  const parts = run.info.integrals.map(({ name }, i) => {
    const pair = [integrals[i], outflows[i].amount];
    const least = SHOWN_SHARE * Math.max(outflows[i].scale, ...pair.map(Math.abs));
    const [inside, left] = pair.map((own) => rounded(Math.abs(own) > least ? own : 0));
    return `${name} ${inside} + ${left}`;
  });
  return (
    <ul className="legend">
      <li>
        Inside + gone, at {run.scenario.variables?.t ?? "t"} = {timeLabel(run.info, t)}:
      </li>
      {parts.map((part) => (
        <li key={part}>{part}</li>
      ))}
    </ul>
  );
}
