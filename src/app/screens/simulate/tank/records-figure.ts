import type { Annotations } from "plotly.js";
import { gaugeName, type GaugeRecord, type Reading } from "../../../../core/measure/gauge";
import { lastAtMost } from "../../../../core/numerics/binary-search";
import { gaugeSpecs } from "../../../../core/scenario/read-gauges";
import type { TimeSpan } from "../../../../core/scenario/read-span";
import { labelsOf } from "../../../../core/scenario/units";
import { inOwnNames } from "../../../../core/scenario/variable-names";
import { wavemakersIn } from "../../../../core/scenario/wavemaker";
import type { Figure } from "../../../plots/plotter";
import { asText, axis, lineStyle, unitText, variableAxis } from "../../../plots/figure-style";
import { formatNumber, formatTime, type Reading as Readout } from "../../../plots/reading";
import { ticksIn } from "../../../plots/ticks";
import type { Range } from "../../../state/run/value-range";
import { type ShownRun, useRun } from "../../../state/run/run-store";
import { valueOf } from "../../../state/scenario/derived";
import { shareOfRun } from "../../../state/scenario/run-times";
import { token } from "../../../state/view/theme-store";

/** The distance between two records in the stack, as a multiple of the range of u. */
const SPACING = 1.25;
/** More readings than this would run together as dots and hide the computed record, so they are drawn as a dotted line. */
const MAX_DOTS = 200;

/** A record in its place in the stack. */
interface Layer {
  readonly number: number;
  readonly record: GaugeRecord;
  readonly measured: readonly Reading[];
}

/** The records one under another in the order of their places, all to one scale, as a laboratory paper shows them. */
export function recordsFigure({ scenario, info, status }: ShownRun): Figure {
  const { start, end, curves } = info;
  const units = labelsOf(scenario);
  const specs = gaugeSpecs(scenario);
  const driving = wavemakersIn(scenario).map(({ index }) => index);
  const layers = (status.gauges ?? [])
    .map((record, i): Layer => {
      const readings = (specs[i].measured ?? []).map(([t, u]): Reading => [
        valueOf(scenario, t) ?? NaN,
        valueOf(scenario, u) ?? NaN,
      ]);
      const measured = readings.filter(([t]) => t >= start && t <= end).sort(([a], [b]) => a - b);
      return { number: i + 1, record, measured };
    })
    .sort((a, b) => a.record.at - b.record.at);
  const [low, high] = extentOf(layers);
  const pitch = SPACING * (high - low);
  const lift = (n: number): number => -n * pitch;
  const margin = (pitch - (high - low)) / 2;
  const range: Range = [lift(layers.length - 1) + low - margin, high + 2 * margin];
  const ticks = levelTicks(low, high, layers.length);

  // A label keeps off the line of still water, which lies at the top of a record of troughs.
  const still = layers[0]?.record.u[0] ?? low;
  const isBelow = high - still < (still - low) / 2;
  const label = (n: number, side: 0 | 1, text: string): Partial<Annotations> => ({
    text: asText(text),
    xref: "paper",
    x: side,
    xanchor: side === 0 ? "left" : "right",
    y: lift(n) + (isBelow ? (still + low) / 2 : high + 2 * margin),
    yanchor: isBelow ? "middle" : "top",
    showarrow: false,
    borderpad: 0,
    xshift: side === 0 ? 4 : 0,
    font: { color: token("text") },
  });
  return {
    data: layers.flatMap((layer, n) => tracesOf(layer, lift(n))),
    layout: {
      xaxis: variableAxis(units, "t", [start, end]),
      yaxis: {
        ...axis(`${curves[0].symbol}${unitText(units.u)}`, range),
        tickvals: layers.flatMap((_, n) => ticks.map((tick) => tick + lift(n))),
        ticktext: layers.flatMap(() => ticks.map((tick) => formatNumber(tick))),
      },
      annotations: layers.map(({ number, record }, n) => {
        const { at, name } = record;
        const parts = [
          `${number}: ${name ? `${name}, ` : ""}${gaugeName({ at }, units.x, units.variables?.x)}`,
          ...(driving.includes(number - 1) ? ["wavemaker"] : misfitLabel(record, status.isPreview)),
        ];
        return label(
          n,
          at - layers[0].record.at < layers[layers.length - 1].record.at - at ? 1 : 0,
          parts.join(" · "),
        );
      }),
    },
    read: (t) =>
      readoutAt(info, layers, t, (n, u) => [
        shareOfRun(info, t),
        (lift(n) + u - range[0]) / (range[1] - range[0]),
      ]),
  };
}

function misfitLabel({ misfit, partialMisfit }: GaugeRecord, isPreview: boolean): string[] {
  const value = misfit ?? partialMisfit?.value;
  if (value === undefined) return [];
  const kind = partialMisfit ? "partial " : isPreview ? "rough " : "";
  return [`${kind}misfit ${value.toFixed(value < 0.1 ? 3 : 2)}`];
}

function extentOf(layers: readonly Layer[]): Range {
  const values = layers.flatMap(({ record, measured }) =>
    record.u.concat(measured.map(([, u]) => u)),
  );
  const low = values.reduce((a, b) => Math.min(a, b), Infinity);
  const high = values.reduce((a, b) => Math.max(a, b), -Infinity);
  const isLevel = !(high - low > 1e-9 * Math.abs(high));
  return isLevel ? [low - (Math.abs(low) || 1), high + (Math.abs(high) || 1)] : [low, high];
}

/**
 * The ticks of one record. In a stack there is room for only two: the one nearest to zero, and the one
 * furthest from it.
 */
function levelTicks(low: number, high: number, count: number): number[] {
  const slack = (high - low) / 20;
  const ticks = ticksIn([low - slack, high + slack], 5).sort((a, b) => Math.abs(a) - Math.abs(b));
  return count === 1 ? ticks : [ticks[0], ticks[ticks.length - 1]];
}

function tracesOf({ record, measured }: Layer, lift: number): Figure["data"] {
  const color = token("contrast");
  return [
    { x: record.t, y: record.u.map((u) => u + lift), ...lineStyle("accent", 2) },
    {
      x: measured.map(([t]) => t),
      y: measured.map(([, u]) => u + lift),
      mode: measured.length > MAX_DOTS ? "lines" : "markers",
      marker: { color, size: 2.8 },
      line: { color, width: 1.8, dash: "dot" },
    },
  ];
}

function readoutAt(
  span: TimeSpan,
  layers: readonly Layer[],
  time: number,
  markOf: (n: number, u: number) => [number, number],
): Readout {
  const rows = layers.flatMap(({ number, record: { name, t, u } }, n) => {
    const i = lastAtMost(t, time);
    if (i < 0 || i === t.length - 1) return [];
    const value = u[i] + ((u[i + 1] - u[i]) * (time - t[i])) / (t[i + 1] - t[i]);
    return {
      name: name ?? `gauge ${number}`,
      value: formatNumber(value, 3),
      colour: token("accent"),
      mark: markOf(n, value),
    };
  });
  return [
    {
      name: inOwnNames(useRun.getState().measured?.scenario, "t"),
      value: formatTime(span, time, 4),
    },
    ...rows,
  ];
}
