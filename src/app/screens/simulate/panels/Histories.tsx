import type { ReactElement } from "react";
import { useShallow } from "zustand/react/shallow";
import { useCheck } from "../../../state/run/checking";
import { useInNames } from "../../../state/run/run-units";
import { Tex } from "../../../ui/Tex";
import type { Plotter } from "../../../plots/plotter";
import { seriesColour } from "../../../plots/figure-style";
import { Legend } from "../../../plots/Legend";
import { Plot } from "../../../plots/Plot";
import { useRun, watchRun, type ShownRun } from "../../../state/run/run-store";
import { useHidden } from "../../../state/view/view-store";
import { HiddenNote } from "../wave/HiddenNote";
import { OutflowNote } from "./OutflowNote";
import { historyFigure, type Series } from "./history-figure";
import { TimeLine } from "../player/TimeLine";

const THROTTLE_MILLISECONDS = 250;

function paintDrifts(plotter: Plotter): () => void {
  return watchRun((run) => {
    const { info, frames } = run;
    const series = (): Series[] =>
      info.integrals.map(({ name }, i) => ({
        name,
        points: frames.map(({ t, drifts }) => ({ t, value: drifts[i] })),
      }));
    plotter.draw(() => historyFigure(run, series()));
  }, "measured");
}

const NORMS = [
  { key: "Linf", name: "L∞", latex: "L_\\infty" },
  { key: "L2", name: "L₂", latex: "L_2" },
] as const;
const CHECK_NAME = "estimated by the check";

const hasExact = ({ frames }: ShownRun): boolean => frames[0].error !== undefined;
/** An exact solution on the whole line is valid only until the waves reach the ends, so later frames may lack it. */
const lacksExact = ({ frames }: ShownRun): boolean => frames[frames.length - 1].error === undefined;

function errorSeries(run: ShownRun): Series[] {
  const { check } = useCheck.getState();
  const exact = NORMS.map(({ key, name }) => ({
    name,
    points: run.frames.map(({ t, error }) => ({ t, value: error?.[key] })),
  }));
  const gaps = typeof check === "object" ? check.gaps : [];
  const checked = { name: CHECK_NAME, points: gaps.map(({ t, error }) => ({ t, value: error })) };
  return [...(hasExact(run) ? exact : []), ...(lacksExact(run) ? [checked] : [])];
}

function paintErrors(plotter: Plotter): () => void {
  const draw = (): void => {
    const run = useRun.getState().measured;
    if (run) plotter.draw(() => historyFigure(run, errorSeries(run)));
  };
  const stops = [
    watchRun(draw, "measured"),
    useCheck.subscribe(({ check }, before) => check !== before.check && draw()),
  ];
  return () => stops.forEach((stop) => stop());
}

export function Invariants(): ReactElement {
  const against = useInNames("against t");
  const names = useRun(
    useShallow((state) => state.measured?.info.integrals.map(({ name }) => name)),
  );
  const formulas = useRun(
    useShallow((state) => state.measured?.info.integrals.map(({ latex }) => latex) ?? []),
  );
  if (names?.length === 0) {
    return (
      <p className="hint empty">
        No conserved quantity is known here. Damping, forcing or the ends may change the mass, the
        momentum and the energy. The Error panel shows how accurate the run is.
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
      <div className="legends">
        <Legend caption="Relative change:" entries={entries} />
        <OutflowNote />
      </div>
      <Plot
        name="invariants"
        description={`The relative change of each integral ${against}`}
        throttleMilliseconds={THROTTLE_MILLISECONDS}
        paint={paintDrifts}
      >
        <TimeLine direction="right" />
      </Plot>
    </>
  );
}

export function Errors(): ReactElement {
  const description = useInNames("The error against t");
  const isExact = useRun(({ measured }) => measured === undefined || hasExact(measured));
  const isChecked = useRun(({ measured }) => measured !== undefined && lacksExact(measured));
  const isComputing = useRun(({ progress }) => progress !== undefined);
  const check = useCheck((state) => state.check);
  const hidesExact = useHidden("exact");
  if (isExact && hidesExact) return <HiddenNote />;
  if (!isExact && !(typeof check === "object" && check.gaps.length > 1)) {
    const reason =
      isComputing || check === "checking"
        ? "The check against a finer run will show the error here in a moment."
        : typeof check === "object"
          ? `This run is ${check.verdict}.`
          : "This run has not been checked against a finer one.";
    return <p className="hint empty">No exact solution is known for this start. {reason}</p>;
  }
  const labels = [
    ...(isExact ? NORMS.map(({ latex }) => <Tex latex={latex} />) : []),
    ...(isChecked ? [isExact ? CHECK_NAME : <Tex latex={NORMS[0].latex} />] : []),
  ];
  return (
    <>
      <Legend
        caption={isExact ? "Distance from the exact solution:" : "Error, estimated by a finer run:"}
        entries={labels.map((label, i) => ({ colour: seriesColour(i), label }))}
      />
      <Plot
        name="error"
        description={description}
        throttleMilliseconds={THROTTLE_MILLISECONDS}
        paint={paintErrors}
      >
        <TimeLine direction="right" />
      </Plot>
    </>
  );
}
