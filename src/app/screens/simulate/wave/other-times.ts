import { timeLabel } from "../../../../core/formula/coordinates";
import { variablesOf } from "../../../../core/scenario/variable-names";
import { framePosition, hasFrameAt, type ShownRun } from "../../../state/run/run-store";
import { isHidden, useView } from "../../../state/view/view-store";

/** Between two frames that differ by more than this fraction of their height, a blend would flatten a crest visibly. */
const MAX_BLENDED_CHANGE = 0.1;

/** The colour of the exact solution comes last. */
const COLOURS = ["fourth", "third", "muted", "contrast"];

export interface OtherTime {
  readonly t: number;
  readonly label: string;
  /** The name of a token. */
  readonly colour: string;
}

/** The times of `view.times` that the run has reached. Where one must move to the nearest frame, so does its label. */
export function otherTimes(run: ShownRun): OtherTime[] {
  const { times = [] } = useView.getState();
  return (isHidden("times") ? [] : times)
    .filter((t) => hasFrameAt(run, t))
    .map((wanted, i) => {
      const position = framePosition(run, wanted);
      const [before, after] = [Math.floor, Math.ceil].map((to) => run.frames[to(position)]);
      const most = MAX_BLENDED_CHANGE * (before.highest - before.lowest);
      const blends = before === after || before.u.every((u, n) => Math.abs(after.u[n] - u) <= most);
      const t = blends ? wanted : run.frames[Math.round(position)].t;
      return {
        t,
        label: `${variablesOf(run.scenario).t} = ${timeLabel(run.info, t)}`,
        colour: COLOURS[i % COLOURS.length],
      };
    });
}
