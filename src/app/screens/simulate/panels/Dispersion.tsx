import type { ReactElement } from "react";
import type { Plotter, Figure } from "../../../plots/plotter";
import { axis, lineStyle, unitText, variableAxis } from "../../../plots/figure-style";
import { Legend, type LegendEntry } from "../../../plots/Legend";
import { Plot } from "../../../plots/Plot";
import { formatNumber } from "../../../plots/reading";
import { useRun, watchRun, type ShownRun } from "../../../state/run/run-store";
import { unitsOf } from "../../../state/run/run-units";
import { isHidden, useHidden } from "../../../state/view/view-store";
import { smallWaveSpeeds, type Branch } from "./small-wave-speeds";

/**
 * If the phase speed falls by this factor from the first wavenumber to the second, it is taken to have a pole
 * at k = 0.
 */
const POLE = 1.5;
/** The axis then ignores this first fraction of the wavenumbers. */
const PAST_THE_POLE = 0.15;

const ENTRIES: readonly LegendEntry[] = [
  { colour: "accent", label: "crests" },
  { colour: "contrast", label: "groups", style: "dashed" },
];
const SOLITARY: LegendEntry = { colour: "third", label: "the solitary waves", style: "dotted" };

export function Dispersion(): ReactElement {
  const run = useRun((state) => state.measured);
  const hidesSpeeds = useHidden("speeds");
  const { setting = "", growth } = (run && smallWaveSpeeds(run)) ?? {};
  const growing = growth ? `, which grow at rates up to ${formatNumber(growth, 3)}` : "";
  return (
    <>
      <Legend
        caption={`Speed of small waves${setting}${growing}:`}
        entries={run?.status.incoming.length && !hidesSpeeds ? [...ENTRIES, SOLITARY] : ENTRIES}
      />
      <Plot
        key={String(hidesSpeeds)}
        name="dispersion"
        description="The phase and group speeds of small waves against their wavenumber"
        throttleMilliseconds={250}
        paint={paintDispersion}
      />
    </>
  );
}

function paintDispersion(plotter: Plotter): () => void {
  return watchRun((run) => plotter.draw(() => dispersionFigure(run)), "measured");
}

function speedsInRange({ phase }: Branch): number[] {
  const hasPole = Math.abs(phase[0]) > POLE * Math.abs(phase[1]);
  return phase.slice(hasPole ? PAST_THE_POLE * phase.length : 0).filter(Number.isFinite);
}

function dispersionFigure(run: ShownRun): Figure {
  const { wavenumbers: x, branches } = smallWaveSpeeds(run);
  const most = x[x.length - 1];
  const solitary = isHidden("speeds") ? [] : run.status.incoming.map(({ speed }) => speed);
  const levels = [0, ...branches.flatMap(speedsInRange), ...solitary];
  const margin = (Math.max(...levels) - Math.min(...levels) || 1) / 5;
  const numbered = (name: string, n: number): string =>
    branches.length > 1 ? `${name} ${n + 1}` : name;
  return {
    data: [
      ...branches.flatMap(({ phase, group }, n): Figure["data"] => [
        { name: numbered("crests", n), x, y: phase, ...lineStyle("accent", 2) },
        { name: numbered("groups", n), x, y: group, ...lineStyle("contrast", 2, "dash") },
      ]),
      ...solitary.map((speed): Figure["data"][number] => ({
        name: "solitary wave",
        x: [0, most],
        y: [speed, speed],
        ...lineStyle("third", 1.5, "dot"),
      })),
    ],
    layout: {
      xaxis: variableAxis(unitsOf(run), "k", [0, most]),
      yaxis: axis(`<i>c</i>${unitText(unitsOf(run).c)}`, [
        Math.min(...levels) - margin,
        Math.max(...levels) + margin / 2,
      ]),
    },
  };
}
