import type { ReactElement } from "react";
import { sides, type Side } from "../../../../core/equations/ends";
import { gaugeSpecs } from "../../../../core/scenario/read-gauges";
import type { GaugeSpec } from "../../../../core/scenario/schema";
import type { FullScenario } from "../../../../core/scenario/spell-out";
import { drivenBy } from "../../../../core/scenario/wavemaker";
import { counted } from "../../../../core/wording";
import { attempt } from "../../../state/view/message-store";
import { useRun } from "../../../state/run/run-store";
import { valueOf } from "../../../state/scenario/derived";
import { edit, useScenario } from "../../../state/scenario/scenario-store";

/** Says which ends follow a table, and offers to drive one with the record of the first gauge. */
export function WavemakerControls(): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  const records = useRun(({ run }) =>
    run?.scenario === scenario && run.status.isOver ? run.status.gauges : undefined,
  );
  const { boundary } = scenario;
  const ends = typeof boundary === "string" ? undefined : boundary;
  const tables = sides.flatMap((side) => {
    const value = ends?.[side].u;
    return typeof value === "object" ? { side, count: value.points?.length ?? 0 } : [];
  });
  const stop = (side: Side): void =>
    ends && edit({ boundary: { ...ends, [side]: { ...ends[side], u: 0 } } });

  const gauges = gaugeSpecs(scenario);
  const first = leftmost(scenario, gauges);
  const record = records?.[first];
  const measured =
    gauges[first]?.measured ?? record?.t.map((t, i): [number, number] => [t, record.u[i]]);
  const drive = (): Promise<void> =>
    attempt("The wavemaker could not be set", () =>
      edit(drivenBy(scenario, { ...gauges[first], measured })),
    );
  return (
    <>
      {tables.map(({ side, count }) => (
        <p key={side} className="hint">
          A wavemaker at the {side} end follows {counted(count)} readings.{" "}
          <button className="link" onClick={() => stop(side)}>
            Stop it
          </button>
        </p>
      ))}
      {tables.length === 0 && gauges.length > 0 && (
        <button
          className="outlined"
          disabled={!measured}
          title="The nearer end moves to the gauge, and follows its measurements, or else its computed record."
          onClick={() => void drive()}
        >
          Make gauge {first + 1} the wavemaker
        </button>
      )}
    </>
  );
}

function leftmost(scenario: FullScenario, gauges: readonly GaugeSpec[]): number {
  const places = gauges.map(({ at }) => valueOf(scenario, at) ?? Infinity);
  return places.indexOf(Math.min(...places));
}
