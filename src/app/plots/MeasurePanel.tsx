import type { KeyboardEvent, ReactElement } from "react";
import { useShallow } from "zustand/react/shallow";
import { Tex } from "../fields/Tex";
import { panels, usePlayer, type Panel } from "../player/player-store";
import { useRun, watchRun } from "../run/run-store";
import type { Canvas } from "./canvas";
import { historyFigure, seriesColour } from "./history-figure";
import { Legend } from "./Legend";
import { Plot } from "./Plot";
import { TimeLine } from "./TimeLine";

const REST_MILLISECONDS = 250;

const views: Record<Panel, { title: string; caption: string; Body: () => ReactElement }> = {
  invariants: { title: "Invariants", caption: "relative change since the start", Body: Invariants },
  error: { title: "Error", caption: "distance from the exact solution", Body: Errors },
};

/** Measurements over time, one tab for each. */
export function MeasurePanel(): ReactElement {
  const panel = usePlayer((state) => state.panel);
  const { caption, Body } = views[panel];

  const moveByArrow = ({ key, currentTarget }: KeyboardEvent): void => {
    if (key !== "ArrowLeft" && key !== "ArrowRight") return;
    const index =
      (panels.indexOf(panel) + (key === "ArrowRight" ? 1 : panels.length - 1)) % panels.length;
    usePlayer.setState({ panel: panels[index] });
    currentTarget.querySelectorAll("button")[index].focus();
  };

  return (
    <section className="panel">
      <div className="panel-title">
        <div role="tablist" aria-label="Measurements" onKeyDown={moveByArrow}>
          {panels.map((name) => (
            <button
              key={name}
              role="tab"
              aria-selected={name === panel}
              tabIndex={name === panel ? 0 : -1}
              onClick={() => usePlayer.setState({ panel: name })}
            >
              {views[name].title}
            </button>
          ))}
        </div>
        <p className="hint">{caption}</p>
      </div>
      <div className="panel-body" role="tabpanel" aria-label={views[panel].title}>
        <Body />
      </div>
    </section>
  );
}

function paintDrifts(canvas: Canvas): () => void {
  return watchRun((run) =>
    canvas.draw(() =>
      historyFigure(
        run,
        run.info.integrals.map((_, i) => (frame) => frame.drifts[i]),
      ),
    ),
  );
}

function Invariants(): ReactElement {
  const names = useRun(useShallow((state) => state.run?.info.integrals.map(({ name }) => name)));
  const formulas = useRun(
    useShallow((state) => state.run?.info.integrals.map(({ latex }) => latex) ?? []),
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
      <Legend entries={entries} />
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

function paintErrors(canvas: Canvas): () => void {
  return watchRun((run) =>
    canvas.draw(() =>
      historyFigure(run, [(frame) => frame.error?.Linf, (frame) => frame.error?.L2]),
    ),
  );
}

function Errors(): ReactElement {
  if (useRun(({ run }) => run !== undefined && !run.frames[0].error)) {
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
