import type { Dash, ScatterData } from "plotly.js";
import { InputError } from "../../../core/errors";
import { timeLabel } from "../../../core/formula/coordinates";
import { variablesOf } from "../../../core/scenario/variable-names";
import { download } from "../../browser/download";
import { asText } from "../../plots/figure-style";
import { plotImage } from "../../plots/plot-image";
import type { Figure } from "../../plots/plotter";
import { diagramFigure } from "../../screens/simulate/diagram/diagram-figure";
import { frameShown, timeShown } from "../../state/run/playback";
import type { ShownRun } from "../../state/run/run-store";
import { unitsOf } from "../../state/run/run-units";
import { panelTitles, useView } from "../../state/view/view-store";
import { textImage } from "./text-image";

export type PictureFormat = "png" | "svg";

const DASHES: Partial<Record<string, Dash>> = { dashed: "dash", dotted: "dot" };
const OPEN_PANEL = ".panel-body[role=tabpanel]";

function atTime(run: ShownRun, t: number): string {
  return `${variablesOf(run.scenario).t} = ${timeLabel(run.info, t, 5)} ${unitsOf(run).t ?? ""}`.trim();
}

/** An entry's words. A formula is kept only where there are none, since its powers would be lost. */
function wordsOf(entry: Element): string {
  const words = [...entry.childNodes].map((node) => {
    if (!(node instanceof Element)) return node.textContent;
    const select = node instanceof HTMLSelectElement ? node : node.querySelector("select");
    return select?.selectedOptions[0].text ?? "";
  });
  const symbol = entry.querySelector(".katex-html")?.textContent.replaceAll("\u200b", "");
  return words.join("").trim() || (symbol ?? "");
}

/** The legend that the page shows, as empty traces. So a picture names just what the page does. */
function legendIn(selector: string): { caption: string; legend: Figure["data"] } {
  const entries = [...document.querySelectorAll(`${selector} ul.legend > li`)];
  const legend = entries.flatMap((entry) => {
    const swatch = entry.querySelector(".swatch");
    if (!swatch) return [];
    const { borderTopColor: color, borderTopStyle } = getComputedStyle(swatch);
    const line = { color, width: 2.5, dash: DASHES[borderTopStyle] };
    return { name: asText(wordsOf(entry)), x: [null], y: [null], mode: "lines" as const, line };
  });
  const caption = entries.find((entry) => !entry.querySelector(".swatch"))?.textContent ?? "";
  return { caption: legend.length > 0 ? caption.replace(/:$/, "") : "", legend };
}

export async function saveWave(run: ShownRun, format: PictureFormat): Promise<void> {
  const { legend } = legendIn("[data-plot=wave]");
  const title = atTime(run, timeShown(run));
  download(`wave.${format}`, await plotImage("wave", format, undefined, { title, legend }));
}

export async function saveDiagram(run: ShownRun, format: PictureFormat): Promise<void> {
  const figure = diagramFigure(run);
  const layout = {
    ...figure.layout,
    legend: { orientation: "h" as const, y: 1, yanchor: "bottom" as const },
  };
  const legend = figure.data.flatMap((trace) => {
    const { name, x, mode, line = {}, marker = {} } = trace as Partial<ScatterData>;
    return name && x?.length ? { name, x: [null], y: [null], mode, line, marker } : [];
  });
  download(
    `space-time.${format}`,
    await plotImage("space-time", format, { ...figure, layout }, { legend }),
  );
}

/** The open panel's plot, or its tables and words if it has none. */
export async function savePanel(run: ShownRun, format: PictureFormat): Promise<void> {
  const { panel } = useView.getState();
  const body = document.querySelector<HTMLElement>(OPEN_PANEL);
  if (!body) throw new InputError("No panel is open.");
  const plot = body.querySelector<HTMLElement>("[data-plot]")?.dataset.plot;
  const { caption, legend } = legendIn(OPEN_PANEL);
  const moves = panel === "spectrum" || panel === "scattering";
  const title = [
    caption || panelTitles[panel],
    ...(moves ? [atTime(run, frameShown(run).t)] : []),
  ].join(", at ");
  download(
    `${panel}.${format}`,
    await (plot
      ? plotImage(plot, format, undefined, { title, legend })
      : textImage(body, title, format)),
  );
}
