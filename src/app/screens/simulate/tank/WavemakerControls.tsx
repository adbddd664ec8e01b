import type { ReactElement } from "react";
import { sides } from "../../../../core/equations/ends";
import { withCopiesFollowing } from "../../../../core/scenario/follow-gauges";
import { gaugeSpecs } from "../../../../core/scenario/read-gauges";
import { firstReached } from "../../../../core/scenario/record-features";
import { extentOf, numberIn } from "../../../../core/scenario/tank-extent";
import { variablesOf } from "../../../../core/scenario/variable-names";
import { wavemakersIn, withEndTables } from "../../../../core/scenario/wavemaker";
import { counted } from "../../../../core/wording";
import { makeWavemaker, stopWavemaker } from "../../../state/edits/flume-edits";
import { useRun } from "../../../state/run/run-store";
import { edit, useScenario } from "../../../state/scenario/scenario-store";

/** Says what each driven end follows, or else offers the gauge that the waves reach first. */
export function WavemakerControls(): ReactElement {
  const given = useScenario((state) => state.scenario);
  const records = useRun(({ run }) =>
    run?.scenario === given && run.status.isOver ? run.status.gauges : undefined,
  );
  const scenario = withCopiesFollowing(given);
  const { boundary, units } = scenario;
  const names = variablesOf(scenario);
  const gauges = gaugeSpecs(scenario);
  const wavemakers = wavemakersIn(scenario);
  const tables = sides.flatMap((side) =>
    Object.values(typeof boundary === "string" ? {} : boundary[side]).flatMap((value) =>
      typeof value === "object" && value.gauge === undefined
        ? { side, count: value.points?.length ?? 0 }
        : [],
    ),
  );
  const [left, right, start, end] = Object.values(extentOf(scenario)).map((part) =>
    Number(numberIn(scenario, part).toPrecision(13)),
  );

  const first = firstReached(scenario);
  const record = records?.[first];
  const computed = record?.t.map((t, i): [number, number] => [t, record.u[i]]);
  return (
    <>
      {wavemakers.map(({ side, index, readings = [] }) => (
        <p key={side} className="hint">
          The {side} end follows gauge {index + 1}’s {counted(readings.length)}{" "}
          {gauges[index]?.measured ? "measured" : "computed"} readings. The run covers {names.x} ={" "}
          {left} to {right}
          {units?.x && ` ${units.x}`}, and {names.t} = {start} to {end}
          {units?.t && ` ${units.t}`}.{" "}
          <button className="link" onClick={stopWavemaker}>
            Stop the wavemaker
          </button>
        </p>
      ))}
      {tables.map(({ side, count }, i) => (
        <p key={i} className="hint">
          A wavemaker at the {side} end follows {counted(count)} readings.{" "}
          <button
            className="link"
            onClick={() =>
              edit({ boundary: withEndTables(scenario, (value, at) => (at === side ? 0 : value)) })
            }
          >
            Stop the wavemaker
          </button>
        </p>
      ))}
      {wavemakers.length === 0 && gauges.length > 0 && (
        <button
          className={gauges[first].measured ? "primary" : "outlined"}
          disabled={!gauges[first].measured && !computed}
          title="An end moves to the gauge, and follows its measurements, or else its computed record."
          onClick={() => void makeWavemaker(first, computed)}
        >
          Make gauge {first + 1} the wavemaker
        </button>
      )}
      {wavemakers.length + tables.length + gauges.length === 0 && (
        <p className="hint">The record of one gauge can send the waves in.</p>
      )}
    </>
  );
}
