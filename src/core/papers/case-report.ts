import { unlessRefused } from "../errors";
import { evenTimes, type Snapshot } from "../run/run";
import { prepare } from "../scenario/prepare";
import { spellOut } from "../scenario/spell-out";
import { curveOf, curveThrough } from "../space/curve";
import type { Grid } from "../space/grid";
import type { Chart, Report, Series } from "../studies/report";
import { checkSettings } from "../studies/settings";
import { performStudy } from "../studies/study";
import { counted } from "../wording";
import { referenceRun, runCase, type CaseRun } from "./case-run";
import type { Case } from "./paper";
import { withTableEnds, errorOf } from "./quantities";

export type CaseReport = Pick<Report, "charts" | "notes" | "doubts">;

const TIME_INTERVALS = 40;
const CURVE_POINTS = 600;
const NORMS = [
  { norm: "Linf", name: "L∞" },
  { norm: "L2", name: "L₂" },
] as const;
/** The loosest tolerance for a run of `auto` that errors are measured from. */
const AUTO_TOLERANCE = 1e-6;

/**
 * A case's run and its error, as charts. The error is the one that its table measures. Where the table
 * has none, it is left out unless `withAuto`, since that takes a second run which may be much longer.
 */
export function reportOnCase(paperCase: Case, withAuto = false): CaseReport {
  const { scenario, study, reading } = paperCase;
  if (study) return performStudy({ scenario: spellOut(scenario), settings: checkSettings(study) });

  const wanted = timesOf(paperCase);
  const { run, snapshots } = runCase(paperCase, wanted);
  const frames = [...snapshots.values()].map(({ t, solution }) => ({
    t,
    solution: withTableEnds(solution, reading),
  }));
  const doubts = run.warnings.map(({ message }) => message);
  const curves = frames.map(({ solution }) => Array.from(curveOf(solution, CURVE_POINTS)));
  const waves = animation("The run", "u", frames, "this run", curves);
  const hasReference = hasOwnError(paperCase);
  if (!hasReference && !withAuto) return { charts: [waves], notes: [], doubts };

  const other = hasReference ? referenceRun(paperCase, wanted) : autoRun(paperCase, wanted);
  const truthAt = (t: number, grid: Grid): Float64Array | undefined => {
    const solution = other?.snapshots.get(t)?.solution;
    return other ? solution?.space.sample(solution.state, grid, 0) : run.exactOn(grid, t);
  };
  const truth = !other
    ? "the exact solution"
    : hasReference
      ? `the run on ${counted(reading.referenceIntervals ?? 0)} intervals`
      : "a run of auto";
  const nodalErrors = frames.map(({ t, solution: { space, state } }) => {
    const values = truthAt(t, space.grid);
    const error = values && space.sample(state, space.grid, 0).map((u, i) => u - values[i]);
    return error ? Array.from(curveThrough(error, space.grid, 3 * CURVE_POINTS)) : [];
  });
  const measured = frames.filter(({ t }, n) => t > 0 && nodalErrors[n].length > 0);
  const history = NORMS.flatMap(({ norm, name }, colour): Series[] => {
    const printed = paperCase.printed.filter((row) => row.t > 0 && row[norm]);
    const errors = measured.map((frame) =>
      errorOf(norm, run, frame, reading, other?.snapshots.get(frame.t)?.solution),
    );
    return [
      { name, colour, x: measured.map(({ t }) => t), y: errors },
      {
        name: `${name} as printed`,
        colour,
        style: "dots",
        x: printed.map(({ t }) => t),
        y: printed.map((row) => row[norm]),
      },
    ];
  });
  return {
    charts: [
      waves,
      animation("Its error at the nodes", "error", frames, `this run less ${truth}`, nodalErrors),
      {
        title: "Its error over time",
        x: { label: "t" },
        y: { label: "error", isLog: true },
        series: history.filter(({ x }) => x.length > 0),
      },
    ],
    notes: hasReference
      ? []
      : [
          `No exact solution is known, so the error is the distance from a run of auto at a tolerance of ${toleranceFor(paperCase).toExponential()}. Where this run is the more accurate of the two, that distance is auto's own error.`,
        ],
    doubts: [
      ...doubts,
      ...(other && !hasReference ? other.run.warnings : [])
        .filter(({ message }) => !doubts.includes(message))
        .map(({ message }) => `In the run of auto: ${message}`),
    ],
  };
}

/** Whether the paper defines an error for the case, by an exact solution, a reference run or a study. */
export function hasOwnError({ scenario, study, reading }: Case): boolean {
  return (
    study !== undefined ||
    reading.referenceIntervals !== undefined ||
    unlessRefused(() => prepare(spellOut(scenario)).problem.exact) !== undefined
  );
}

function toleranceFor({ scenario }: Case): number {
  return Math.min(AUTO_TOLERANCE, Number(scenario.tolerance ?? Infinity));
}

function autoRun(paperCase: Case, times: readonly number[]): CaseRun {
  const { scenario, sequel } = paperCase;
  const settings = { method: "auto", intervals: undefined, step: undefined };
  return runCase(
    { scenario: { ...scenario, ...settings, tolerance: toleranceFor(paperCase) }, sequel },
    times,
  );
}

/** Equally spaced times, moved to the nearest step: between steps, the error of interpolating would hide the scheme's. */
function timesOf({ scenario, sequel }: Case): number[] {
  const { problem, settings } = prepare(spellOut(scenario));
  const { end } = problem;
  if (sequel) return evenTimes(sequel.end - end, TIME_INTERVALS).map((t) => end + t);
  const steps = settings.step ? Math.round(end / settings.step) : TIME_INTERVALS;
  const levels = new Set(evenTimes(steps, TIME_INTERVALS).map(Math.round));
  return [...levels].map((level) => end * (level / steps));
}

function animation(
  title: string,
  label: string,
  frames: readonly Snapshot[],
  name: string,
  curves: readonly number[][],
): Chart {
  const { left, length } = frames[0].solution.space.grid;
  const x = curves[0].map((_, i, all) => left + (length * i) / (all.length - 1));
  return {
    title,
    x: { label: "x" },
    y: { label },
    times: frames.map(({ t }) => t),
    series: [{ name, x, y: curves[curves.length - 1], film: curves }],
  };
}
