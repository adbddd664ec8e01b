import type { ReactElement } from "react";
import { useShallow } from "zustand/react/shallow";
import { Tex } from "../fields/Tex";
import type { Canvas } from "../plots/canvas";
import { seriesColour } from "../plots/figure-style";
import { Legend } from "../plots/Legend";
import { Plot } from "../plots/Plot";
import { useRun, watchRun, type ShownRun } from "../run/run-store";
import { historyFigure, type Series } from "./history-figure";
import { TimeLine } from "./TimeLine";

const REST_MILLISECONDS = 250;

function paintHistory(seriesOf: (run: ShownRun) => Series[]): (canvas: Canvas) => () => void {
  return (canvas) =>
    watchRun((run) => canvas.draw(() => historyFigure(run, seriesOf(run))), "measured");
}

const paintDrifts = paintHistory(({ info }) =>
  info.integrals.map((_, i) => (frame) => frame.drifts[i]),
);
const paintErrors = paintHistory(() => [(frame) => frame.error?.Linf, (frame) => frame.error?.L2]);

export function Invariants(): ReactElement {
  const names = useRun(
    useShallow((state) => state.measured?.info.integrals.map(({ name }) => name)),
  );
  const formulas = useRun(
    useShallow((state) => state.measured?.info.integrals.map(({ latex }) => latex) ?? []),
  );
  if (names?.length === 0) {
    return (
      <p className="hint empty">
        Nothing is conserved here: damping, forcing or the ends change the mass, the momentum and
        the energy.
      </p>
    );
  }
  const entries = (names ?? []).map((name, i) => ({
    colour: seriesColour(i),
    label: (
      <>
        {name} <Tex latex={formulas[i]} />
      </>
    ),
  }));
  return (
    <>
      <Legend caption="Relative change:" entries={entries} />
      <Plot
        name="invariants"
        description="The relative change of each integral against t"
        restMilliseconds={REST_MILLISECONDS}
        paint={paintDrifts}
      >
        <TimeLine direction="right" />
      </Plot>
    </>
  );
}

export function Errors(): ReactElement {
  if (useRun(({ measured }) => measured !== undefined && !measured.frames[0].error)) {
    return (
      <p className="hint empty">
        No exact solution is known for this start. There is one for a single solitary wave and for
        exact KdV and mKdV solitons, or you can type your own under a formula start.
      </p>
    );
  }
  return (
    <>
      <Legend
        caption="Distance from the exact solution:"
        entries={["L_\\infty", "L_2"].map((latex, i) => ({
          colour: seriesColour(i),
          label: <Tex latex={latex} />,
        }))}
      />
      <Plot
        name="error"
        description="The error against t"
        restMilliseconds={REST_MILLISECONDS}
        paint={paintErrors}
      >
        <TimeLine direction="right" />
      </Plot>
    </>
  );
}
