import type { CSSProperties, ReactElement } from "react";
import { recordsCsv } from "../../../../core/run/result-csv";
import { gaugeSpecs } from "../../../../core/scenario/read-gauges";
import { inOwnNames } from "../../../../core/scenario/variable-names";
import { toggleTool, useTool } from "../../../state/edits/tool-store";
import { download } from "../../../browser/download";
import { FilePicker } from "../../../ui/FilePicker";
import { TimeLine } from "../player/TimeLine";
import type { Plotter } from "../../../plots/plotter";
import { MARGINS_WITH_UNIT } from "../../../plots/figure-style";
import { Legend } from "../../../plots/Legend";
import { Plot } from "../../../plots/Plot";
import { useRun, watchRun } from "../../../state/run/run-store";
import { useScenario } from "../../../state/scenario/scenario-store";
import { importRecords } from "../../../state/edits/gauge-edits";
import { recordsFigure } from "./records-figure";
import { TankAdvice } from "./TankAdvice";
import "./tank.css";

const THROTTLE_MILLISECONDS = 150;
const CLOSE_MARGINS = { ...MARGINS_WITH_UNIT, top: 0.3 };

function paintRecords(plotter: Plotter): () => void {
  return watchRun((run) => run.status.gauges && plotter.draw(() => recordsFigure(run)));
}

/** What the gauges saw, with any measurements over it. */
export function GaugePanel(): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  const run = useRun((state) => state.run);
  const gauges = gaugeSpecs(scenario);
  const records = run?.status.isOver ? run.status.gauges : undefined;
  if (gauges.length === 0)
    return (
      <div className="empty no-gauges">
        <p className="hint">
          A gauge records u at one place as the waves go by, as a probe does in a real tank.
        </p>
        <div className="button-row">
          <GaugeButtons />
        </div>
      </div>
    );
  return (
    <div className="gauge-panel" style={{ "--count": gauges.length } as CSSProperties}>
      <div className="button-row">
        <GaugeButtons />
        <button
          className="outlined"
          aria-label="Save the records as CSV"
          disabled={!records}
          onClick={() =>
            records && download("gauges.csv", recordsCsv(records, run?.scenario.units))
          }
        >
          CSV
        </button>
        {gauges.some(({ measured }) => measured) && (
          <Legend
            entries={[
              { colour: "accent", label: "computed" },
              { colour: "contrast", label: "measured", style: "dotted" },
            ]}
          />
        )}
      </div>
      <TankAdvice />
      <Plot
        name="gauges"
        description={inOwnNames(run?.scenario, "The record of each gauge: u against t")}
        margins={CLOSE_MARGINS}
        throttleMilliseconds={THROTTLE_MILLISECONDS}
        paint={paintRecords}
      >
        <TimeLine direction="right" />
      </Plot>
      {scenario.credit && <p className="hint credit">{scenario.credit}</p>}
    </div>
  );
}

function GaugeButtons(): ReactElement {
  const isPlacing = useTool(({ tool }) => tool === "gauge");
  return (
    <>
      <button className="outlined" aria-pressed={isPlacing} onClick={() => toggleTool("gauge")}>
        Place a gauge
      </button>
      <FilePicker label="Import…" onPick={(file) => void importRecords(file)} />
    </>
  );
}
