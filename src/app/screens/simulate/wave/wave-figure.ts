import type { Annotations, Layout } from "plotly.js";
import { inOwnNames } from "../../../../core/scenario/variable-names";
import { rounded } from "../../../../core/wording";
import { axis, unitText } from "../../../plots/figure-style";
import { unitsOf } from "../../../state/run/run-units";
import { angleTicks } from "../../../plots/level-ticks";
import { hasFrameAt, type ShownRun } from "../../../state/run/run-store";
import { shownCurve } from "../../../state/run/shown-curve";
import { token } from "../../../state/view/theme-store";
import { comparablePinnedRun } from "../../../state/run/pinned-run";
import { isHidden, useView } from "../../../state/view/view-store";
import { companionOf, markedHeights } from "./vertical-axis";
import { ghostCurve } from "./ghost-curve";
import { otherTimes } from "./other-times";
import type { Viewport } from "./viewport";
import { NOTHING, areaUnder, bedCurve, curveOf, wallCurve, type Curve } from "./wave-curves";

export interface WaveTrace extends Curve {
  readonly name: string;
  readonly mode: "lines";
  readonly line: { color: string; width: number; dash: "solid" | "dot" | "dash"; simplify: false };
  readonly fill?: "tozeroy" | "toself";
  readonly fillcolor?: string;
}

/** `fraction` is its width, as a fraction of the wave's. */
function trace(
  name: string,
  curve: Curve,
  colour: string,
  fraction: number,
  dash: WaveTrace["line"]["dash"] = "solid",
): WaveTrace {
  const width = fraction * Number(token("line-weight")) * Math.max(2.5, innerWidth / 480);
  return {
    ...curve,
    name,
    mode: "lines",
    line: { color: token(colour), width, dash, simplify: false },
  };
}

function filled(line: WaveTrace, fill: "tozeroy" | "toself", colour: string): WaveTrace {
  return { ...line, fill, fillcolor: token(colour) };
}

/** Whether the first unknown is drawn. Ghosts refer to it, so they are drawn only then. */
export function drawsFirstCurve(run: ShownRun): boolean {
  return run.info.shown === 0 || shownCurve(run).companion === 0;
}

/** The lines of the wave plot at one time. Their number does not change with the time, so that they can be moved in place. */
export function waveTraces(run: ShownRun, time: number, viewport: Viewport): WaveTrace[] {
  const { parts, hasKinks, extension } = shownCurve(run);
  const depths = viewport.bedReduction === undefined ? undefined : run.info.depths;
  const [pinned, companion] = [comparablePinnedRun(run), companionOf(run)];
  const wave = curveOf(run, "u", time, viewport);
  const computed = trace("computed", wave, "accent", 1);
  const exact = isHidden("exact") ? NOTHING : curveOf(run, "exact", time, viewport);
  const hasGhosts = useView.getState().ghosts && drawsFirstCurve(run);
  const isPinned = pinned && hasFrameAt(pinned, time);
  const traces = [
    // The area down to zero is not filled for kinks, whose levels need not include zero, nor over a
    // bed.
    hasKinks || depths ? computed : filled(computed, "tozeroy", "accent-wash"),
    trace("exact", exact, "contrast", 0.6, "dash"),
    trace("ghosts", hasGhosts ? ghostCurve(run, time, viewport) : NOTHING, "third", 0.7, "dot"),
    trace("pinned", isPinned ? curveOf(pinned, "u", time, viewport) : NOTHING, "faint", 0.8),
  ];
  if (parts) {
    const below = trace("envelope below", { x: wave.x, y: wave.y.map((u) => -u) }, "accent", 0.3);
    traces.push(filled(below, "tozeroy", "accent-wash"));
  }
  if (companion)
    traces.push(trace("companion", curveOf(companion, "u", time, viewport), "fourth", 0.55));
  if (depths) {
    const bed = areaUnder(bedCurve(run, depths, time, viewport), viewport);
    traces.push(
      filled(trace("water", areaUnder(wave, viewport), "accent", 0), "toself", "accent-wash"),
      filled(trace("bed", bed, "bed-line", 0.5), "toself", "bed"),
    );
  }
  if (extension.isMirrored) traces.push(trace("walls", wallCurve(run, time, viewport), "muted", 6));
  for (const { t, label, colour } of otherTimes(run))
    traces.push(trace(label, curveOf(run, "u", t, viewport), colour, 0.6));
  return traces;
}

export function waveLayout(run: ShownRun, viewport: Viewport): Partial<Layout> {
  const { left, length, speed, range } = viewport;
  const curve = shownCurve(run);
  const ticks = angleTicks(curve, range);
  const note = bedNote(viewport);
  const heights = markedHeights(run).filter((u) => u >= range[0] && u <= range[1]);
  const span = range[1] - range[0];
  const labelled = heights.filter(
    (height, i) => i === 0 || Math.abs(heights[i - 1] - height) > 0.07 * span,
  );
  const factor = isHidden("speeds") ? "<i>c</i>" : rounded(Math.abs(speed), 3);
  const frame = speed === 0 ? "" : ` ${speed > 0 ? "−" : "+"} ${factor} <i>t</i>`;
  return {
    xaxis: {
      ...axis(`${inOwnNames(run.scenario, `<i>x</i>${frame}`)}${unitText(unitsOf(run).x)}`, [
        left,
        left + length,
      ]),
      showgrid: false,
    },
    yaxis: {
      ...axis(curve.symbol + unitText(unitsOf(run).u), range),
      ...(ticks && {
        tickvals: ticks.map(({ value }) => value),
        ticktext: ticks.map(({ label }) => label),
      }),
    },
    shapes: heights.map((y) => ({
      type: "line",
      xref: "paper",
      x0: 0,
      x1: 1,
      y0: y,
      y1: y,
      line: { color: token("fourth"), width: 1.5, dash: "dot" },
    })),
    annotations: [
      ...labelled.map((y) => label(rounded(y, 3), y, "fourth")),
      ...timeLabels(run, viewport),
      ...(note ? [{ ...label(note, range[0], "text"), x: 0.025, bgcolor: token("bed") }] : []),
    ],
  };
}

/** Each other time is named over its curve's highest point, unless another label is there already. */
function timeLabels(run: ShownRun, viewport: Viewport): Partial<Annotations>[] {
  const { length, range } = viewport;
  // The highest point of a kink is a level that the other times share.
  if (shownCurve(run).hasKinks) return [];
  const placed: (Partial<Annotations> & { x: number; y: number })[] = [];
  for (const { t, label: text, colour } of otherTimes(run)) {
    const curve = curveOf(run, "u", t, viewport);
    const top = curve.y.indexOf(Math.max(...curve.y));
    const [x, y] = [curve.x[top], curve.y[top]];
    const isTaken = placed.some(
      (other) =>
        Math.abs(other.x - x) < 0.09 * length &&
        Math.abs(other.y - y) < 0.08 * (range[1] - range[0]),
    );
    if (y > range[0] && y < range[1] && !isTaken)
      placed.push({ ...label(text, y, colour), xref: "x", x, y, xanchor: "center" });
  }
  return placed;
}

/** A label at the left of the plot, just above the level y. */
function label(text: string, y: number, colour: string): Partial<Annotations> {
  const font = { color: token(colour) };
  return {
    text,
    xref: "paper",
    x: 0.005,
    y,
    xanchor: "left",
    yanchor: "bottom",
    showarrow: false,
    font,
  };
}

/** The label of the bed, which states its scale. */
export function bedNote({ bedReduction }: Viewport): string | undefined {
  if (bedReduction === undefined) return undefined;
  return bedReduction > 1 ? `bed, drawn at 1/${bedReduction} of its depth` : "bed";
}
