import { csvOf } from "../../../core/csv";
import { snapshotsCsv } from "../../../core/run/result-csv";
import { withUnit } from "../../../core/scenario/units";
import { FRAME_INTERVALS } from "../../../worker/messages";
import { inSpareWorker } from "../../../worker/pool";
import { crestsOfWaves } from "../../screens/simulate/diagram/crest-tracks";
import { frameShown } from "../../state/run/playback";
import { framePosition, type ShownRun } from "../../state/run/run-store";
import { timeAtShare, timesAcross } from "../../state/scenario/run-times";
import { isHidden } from "../../state/view/view-store";

const SNAPSHOT_INTERVALS = 10;

/** Every field at the time shown and at tenths of the run. The page holds frames only for drawing, so they are computed again in full precision. */
export async function snapshotTable(run: ShownRun): Promise<string> {
  const { info } = run;
  const shown = timeAtShare(
    info,
    Math.round(framePosition(run, frameShown(run).t)) / FRAME_INTERVALS,
  );
  const at = [...timesAcross(info, SNAPSHOT_INTERVALS), shown];
  return snapshotsCsv(await inSpareWorker((jobs) => jobs.simulate(run.scenario, { at })));
}

/** For every frame: the integrals, the errors, and the place and height of each wave. What the view hides is left out. */
export function measurementTable(run: ShownRun): string {
  const { info, frames, status } = run;
  const { units = {} } = run.scenario;
  const count = isHidden("invariants") ? 0 : info.integrals.length;
  const norms =
    frames[0].error && !isHidden("error") && !isHidden("exact") ? (["L2", "Linf"] as const) : [];
  const fields = [
    withUnit("t", units.t),
    ...info.integrals.slice(0, count).map(({ name }) => name),
    ...info.integrals.slice(0, frames[0].outflows ? count : 0).map(({ name }) => `${name} gone`),
    ...norms,
    ...status.incoming.flatMap((_, i) => [
      withUnit(`wave ${i + 1} x`, units.x),
      withUnit(`wave ${i + 1} height`, units.u),
    ]),
  ];
  const data = frames.map(({ t, integrals, outflows = [], error }, n) => [
    t,
    ...integrals.slice(0, count),
    ...outflows.slice(0, count).map(({ amount }) => amount),
    ...norms.map((norm) => error?.[norm]),
    ...crestsOfWaves(run, n).flatMap((crest) => [crest?.x, crest?.height]),
  ]);
  return csvOf([fields, ...data]);
}
