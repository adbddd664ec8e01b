import type { GeneralForm } from "../../../../core/equations/general/general-form";
import {
  branchesOf,
  symbolsAbout,
  type SmallWave,
} from "../../../../core/equations/general/linear-waves";
import { greekLetters } from "../../../../core/formula/greek";
import { variablesOf } from "../../../../core/scenario/variable-names";
import { listed } from "../../../../core/wording";
import { formatNumber } from "../../../plots/reading";
import type { ShownRun } from "../../../state/run/run-store";
import { equationOf } from "../../../state/scenario/derived";

const SAMPLES = 200;
/** The plot goes up to this fraction of the grid's highest wavenumber, which is where the waves' energy lies. */
const SHOWN_FRACTION = 0.25;
/** The group speed is a central difference over this fraction of the axis. */
const DIFFERENCE_STEP = 1e-5;
/** Coefficients that vary in x are looked for at this many places. */
const PLACES = 16;

/** One root of the dispersion relation, at each wavenumber. */
export interface Branch {
  readonly phase: number[];
  readonly group: number[];
}

export interface SmallWaveSpeeds {
  readonly wavenumbers: number[];
  /** From the fastest to the right to the fastest to the left. */
  readonly branches: Branch[];
  /** What they are small waves on, as it follows those words. */
  readonly setting: string;
  /** The greatest rate at which one of them grows, where one does. */
  readonly growth?: number;
}

export function smallWaveSpeeds(run: ShownRun): SmallWaveSpeeds {
  const { scenario, info, status } = run;
  const widths = status.incoming.map(({ width }) => width);
  const most =
    widths.length > 0
      ? (2 * Math.PI) / Math.min(...widths)
      : (SHOWN_FRACTION * Math.PI * status.intervals) / info.domain.length;
  const all = Array.from({ length: SAMPLES + 1 }, (_, i) => (most * i) / SAMPLES);
  const nudge = DIFFERENCE_STEP * most;
  const slopes = (wavenumbers: number[], frequency: (k: number) => number): number[] =>
    wavenumbers.map((k) => (frequency(k + nudge) - frequency(k - nudge)) / (2 * nudge));
  const equation = equationOf(scenario);
  if (!equation) return { wavenumbers: all, branches: [], setting: "" };

  // The crests of a branch that has a lowest frequency are infinitely fast at k = 0.
  const wavenumbers = all.slice(1);
  const place = info.waves.at(0)?.at ?? info.domain.left;
  const wavesAt = (x: number): ((k: number) => SmallWave[]) => {
    const symbols = symbolsAbout(equation, info.background, x);
    return (k) => branchesOf(symbols(k));
  };
  const waves = wavesAt(place);
  const rows = wavenumbers.map(waves);
  const branches = equation.fields.map((_, n) => ({
    phase: rows.map((row, i) => row[n].frequency / wavenumbers[i]),
    group: slopes(wavenumbers, (k) => waves(k)[n].frequency),
  }));
  const { left, length } = info.domain;
  const varies = Array.from(
    { length: PLACES },
    (_, i) => left + (length * (i + 0.5)) / PLACES,
  ).some((x) => JSON.stringify(wavesAt(x)(most)) !== JSON.stringify(waves(most)));
  const growth = Math.max(...rows.flat().map((wave) => wave.growth));
  return {
    wavenumbers,
    branches,
    setting:
      levelsIn(equation, info.background) +
      (varies ? ` at ${variablesOf(scenario).x} = ${formatNumber(place, 3)}` : ""),
    growth: growth > 0 ? growth : undefined,
  };
}

function levelsIn({ fields, isComplex }: GeneralForm, background: readonly number[]): string {
  const levels = fields.flatMap(({ name, part }, i) =>
    background[i] !== 0 || (isComplex && i === 0 && part === "re")
      ? `${greekLetters.get(name) ?? name} = ${formatNumber(background[i], 3)}`
      : [],
  );
  return levels.length > 0 ? ` on ${listed(levels)}` : "";
}
