import {
  memo,
  useCallback,
  useEffect,
  useMemo,
  useState,
  type CSSProperties,
  type ReactElement,
} from "react";
import { timeLabel } from "../../core/formula/coordinates";
import { withUncertainty } from "../../core/known-digits";
import { encodeLink } from "../../core/scenario/saved/link";
import type { Scenario } from "../../core/scenario/schema";
import { spellOut } from "../../core/scenario/spell-out";
import type { Chart } from "../../core/studies/report";
import { rounded } from "../../core/wording";
import { download, fileNameFor } from "../browser/download";
import { plotImage } from "../plots/plot-image";
import type { Plotter } from "../plots/plotter";
import { MARGINS } from "../plots/figure-style";
import { Legend } from "../plots/Legend";
import { Plot } from "../plots/Plot";
import { attempt } from "../state/view/message-store";
import { chartFigure } from "./chart-figure";
import { percentAlong, scalesOf, type Scale } from "./chart-scales";
import { looksOf, Sample } from "./series-look";
import "./reports.css";

const WITH_LABELS = { ...MARGINS, left: 6.2, bottom: 3.6 };
const WITH_COLOUR_BAR = { ...WITH_LABELS, right: 7 };

interface Props {
  readonly name: string;
  readonly chart: Chart;
  /** Which of its times is shown, if it moves. */
  readonly frame?: number;
}

export const ChartView = memo(function ChartView({ name, chart, frame }: Props): ReactElement {
  const { title, series, sheet } = chart;
  const scales = useMemo(() => scalesOf(chart), [chart]);
  const [plotter, setPlotter] = useState<Plotter>();
  const paint = useCallback((own: Plotter) => {
    setPlotter(own);
    return () => undefined;
  }, []);
  useEffect(
    () => plotter?.draw(() => chartFigure(chart, scales, frame)),
    [plotter, chart, scales, frame],
  );

  const save = (format: "png" | "svg"): Promise<void> =>
    attempt("The figure could not be saved", async () => {
      const { data, layout } = chartFigure(chart, scales, frame);
      const t = frame === undefined ? undefined : chart.times?.[frame];
      const caption = `${title}${t === undefined ? "" : `, at ${chart.timeName ?? "t"} = ${timeLabel({ start: chart.times?.[0] ?? 0 }, t, 5)}`}${sheet ? `: ${sheet.name}` : ""}`;
      download(
        fileNameFor(title, format),
        await plotImage(
          name,
          format,
          { data, layout: { ...layout, showlegend: !sheet } },
          { title: caption },
        ),
      );
    });
  return (
    <section className="chart">
      <div className="title-row">
        <h3>{title}</h3>
        {(["png", "svg"] as const).map((format) => (
          <button
            key={format}
            className="link"
            aria-label={`Save “${title}” as ${format.toUpperCase()}`}
            onClick={() => void save(format)}
          >
            {format.toUpperCase()}
          </button>
        ))}
      </div>
      <Legend
        caption={sheet && `Colour: ${sheet.name}`}
        entries={looksOf(series).map((look, i) => ({
          colour: look.colour,
          label: series[i].name,
          sample: <Sample {...look} />,
        }))}
      />
      <Plot
        name={name}
        description={`${title}: ${chart.y.label} against ${chart.x.label}`}
        margins={sheet ? WITH_COLOUR_BAR : WITH_LABELS}
        paint={paint}
      >
        <RunMarks chart={chart} scales={scales} />
      </Plot>
    </section>
  );
});

interface Mark {
  readonly x: number;
  readonly y: number | null;
  readonly value: number | null;
  readonly error?: number | null;
  readonly run: Scenario;
  /** Its whole cell, if it is on a map. */
  readonly cell?: CSSProperties;
}

/** A map's cells are all of one size, and their values rise along each axis. */
function middleOfCell(values: readonly number[], index: number): string {
  const fraction = (index + 0.5) / values.length;
  return `${100 * (values[0] < values[1] ? fraction : 1 - fraction)}%`;
}

/** A button on every point that opens its run. One without a value is a cross: in its cell of a map, or else on the axis. */
function RunMarks({
  chart: { series, sheet },
  scales: [across, up],
}: {
  readonly chart: Chart;
  readonly scales: readonly Scale[];
}): ReactElement[] {
  const marks: Mark[] = [
    ...series.flatMap(({ x, y, uncertainty, runs = [] }) =>
      runs.map((run, i) => ({ x: x[i], y: y[i], value: y[i], error: uncertainty?.y[i], run })),
    ),
    ...(sheet?.runs.flatMap((row, n) =>
      row.map((run, i) => ({
        x: sheet.x[i],
        y: sheet.y[n],
        value: sheet.z[n][i],
        error: sheet.uncertainty?.[n][i],
        run,
        cell: {
          left: middleOfCell(sheet.x, i),
          bottom: middleOfCell(sheet.y, n),
          width: `${100 / sheet.x.length}%`,
          height: `${100 / sheet.y.length}%`,
        },
      })),
    ) ?? []),
  ];
  return marks.map(({ x, y, value, error, run, cell }, i) => {
    const place = `${across.label} ${rounded(x)}${sheet ? `, ${up.label} ${rounded(y ?? NaN)}` : ""}`;
    const label = `Open the run at ${place}${value === null ? ", which has no value" : Number.isNaN(value) ? "" : `: ${error ? withUncertainty(value, error) : rounded(value)}`}`;
    return (
      <button
        key={i}
        className={cell ? "run-mark cell" : "run-mark"}
        aria-label={label}
        title={label}
        style={
          cell ?? {
            left: `${percentAlong(across, x)}%`,
            bottom: `${y === null ? 0 : percentAlong(up, y)}%`,
          }
        }
        onClick={() => location.assign(`#${encodeLink({ scenario: spellOut(run), view: {} })}`)}
      >
        {value === null && "✕"}
      </button>
    );
  });
}
