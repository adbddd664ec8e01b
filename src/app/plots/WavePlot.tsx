import type { ReactElement } from "react";
import type { Domain } from "../../core/equations/problem";
import { watchMoment } from "../player/moment";
import { framePosition, useRun, type ShownRun } from "../run/run-store";
import { token } from "../theme/theme-store";
import type { Canvas, Figure } from "./canvas";
import { axis } from "./figure-style";
import { Legend } from "./Legend";
import { Plot } from "./Plot";
import { steadyAxis, valueRange, type Range } from "./value-range";

export function WavePlot(): ReactElement {
  const hasExact = useRun((state) => state.run?.frames[0].exact !== undefined);
  return (
    <Plot name="wave" description="The wave u against x" paint={paintWave}>
      {hasExact && (
        <Legend
          entries={[
            { colour: "accent", label: "computed" },
            { colour: "contrast", label: "exact", isDashed: true },
          ]}
        />
      )}
    </Plot>
  );
}

function paintWave(canvas: Canvas): () => void {
  let shown: ShownRun | undefined;
  let range: Range | undefined;
  return watchMoment((run, time) => {
    const oldRange = range;
    if (run !== shown)
      range = steadyAxis(valueRange(run), run.opening === shown?.opening ? range : undefined);
    const { left, length } = run.info.domain;
    const hasSameAxes =
      range === oldRange && left === shown?.info.domain.left && length === shown.info.domain.length;
    shown = run;
    canvas.draw(() => waveFigure(run, time, range ?? [-1, 1]), hasSameAxes);
  });
}

function waveFigure(run: ShownRun, time: number, range: Range): Figure {
  const { domain } = run.info;
  const position = framePosition(run, time);
  const [before, after] = [run.frames[Math.floor(position)], run.frames[Math.ceil(position)]];
  const line = (curve: "u" | "exact"): { x: Float64Array; y: Float32Array } => {
    const y = blend(before[curve] ?? new Float32Array(), after[curve], position % 1);
    return { x: abscissae(domain, y.length), y };
  };
  const width = Math.max(2.5, innerWidth / 480);
  return {
    data: [
      {
        ...line("u"),
        name: "computed",
        mode: "lines",
        line: { color: token("accent"), width, simplify: false },
        fill: "tozeroy",
        fillcolor: token("accent-wash"),
      },
      {
        ...line("exact"),
        name: "exact",
        mode: "lines",
        line: { color: token("contrast"), width: 0.6 * width, dash: "dash", simplify: false },
      },
    ],
    layout: {
      xaxis: { ...axis("<i>x</i>", [domain.left, domain.left + domain.length]), showgrid: false },
      yaxis: axis("<i>u</i>", range),
    },
  };
}

/** Smooths the motion between two frames. A paused picture is always one of the frames themselves. */
function blend(before: Float32Array, after: Float32Array | undefined, share: number): Float32Array {
  return share > 0 && after?.length === before.length
    ? before.map((value, i) => value + share * (after[i] - value))
    : before;
}

function abscissae({ left, length }: Domain, count: number): Float64Array {
  return new Float64Array(count).map((_, i) => left + (length * i) / (count - 1));
}
