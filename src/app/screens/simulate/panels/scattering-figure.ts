import { thinned } from "../../../../core/numerics/thinning";
import type { Figure } from "../../../plots/plotter";
import { axis, lineStyle, variableAxis } from "../../../plots/figure-style";
import { steadyAxis, valueRange } from "../../../state/run/value-range";
import type { ShownRun } from "../../../state/run/run-store";
import { unitsOf } from "../../../state/run/run-units";
import type { WellState } from "./run-scattering";

const DRAWN_POINTS = 500;
/** A state rises from its level by this fraction of the axis, or less where many levels share it. */
const STATE_HEIGHT = 0.16;

export function scatteringFigure(
  run: ShownRun,
  { reading, potential, levels, firstLevels, states }: WellState,
): Figure {
  const { left, length } = run.info.domain;
  const across = [left, left + length] as const;
  const [low, high] = valueRange(run)
    .map((u) => -(reading.strength || 1) * u)
    .sort((a, b) => a - b);
  const rise = (high - low) * Math.min(STATE_HEIGHT, 0.7 / levels.length);
  const curve = (values: Float64Array): Float32Array =>
    thinned(Float32Array.from(values), DRAWN_POINTS);
  const trace = (name: string, y: ArrayLike<number>, style: object): Figure["data"][number] => ({
    name,
    x: Array.from(y, (_, i) => left + (length * i) / (y.length - 1)),
    y: Array.from(y),
    ...style,
  });
  return {
    data: [
      trace("well", curve(potential), lineStyle("accent", 2)),
      ...states.map((state, n) =>
        trace(
          `state ${n + 1}`,
          curve(state.map((psi) => psi * psi)).map((square) => levels[n] + rise * square),
          lineStyle("contrast", 1.5),
        ),
      ),
      ...firstLevels.map((level, n) =>
        trace(`level ${n + 1} at the start`, [level, level], lineStyle("muted", 1, "dot")),
      ),
    ],
    layout: {
      xaxis: variableAxis(unitsOf(run), "x", across),
      yaxis: {
        ...axis(
          "<i>V</i>, <i>λ</i>",
          steadyAxis([low, Math.max(high, (firstLevels.at(-1) ?? low) + rise)]),
        ),
        showgrid: false,
      },
    },
  };
}
