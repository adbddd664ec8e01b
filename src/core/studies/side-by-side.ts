import { InputError } from "../errors";
import { trueTime } from "../formula/coordinates";
import { largest } from "../numerics/vectors";
import { evenTimes } from "../run/run";
import { prepare, type Plan } from "../scenario/prepare";
import type { FullScenario } from "../scenario/spell-out";
import { createGrid, nodesOn } from "../space/grid";
import { columnsOf, doubtsAbout, remarkOn } from "./report";
import type { Chart, Outcomes, Report, StudyPlan } from "./report";
import type { SettingsOf } from "./settings";
import { underEquation } from "./under-equation";
import {
  distances,
  sampleUnknowns,
  plottedNames,
  plottedValues,
  type NodalValues,
} from "./unknowns";
import { driftsOf, errorAt, labelOf, specOf, wholeRun } from "./whole-run";

const FRAME_INTERVALS = 120;
const CURVE_INTERVALS = 640;

interface SampledRun {
  readonly x: number[];
  readonly times: number[];
  /** What is drawn of each unknown, by name. */
  readonly names: string[];
  /** The unknowns at each time. */
  readonly frames: NodalValues[][];
  readonly errors: (number | null)[];
  readonly drifts: (number | null)[];
  readonly intervals: number;
  readonly steps: number;
  readonly seconds: number;
  readonly warnings: readonly string[];
}

/** Several methods on one problem, or several equations from one start. */
export function planSideBySide(
  scenario: FullScenario,
  { methods, equations }: SettingsOf<"side-by-side">,
): StudyPlan<SampledRun> {
  if (Boolean(methods) === Boolean(equations))
    throw new InputError('Give either "methods" or "equations" to compare.', { field: "study" });
  const runs = [
    ...(methods ?? []).map(specOf).map((method) => ({
      label: labelOf(method),
      inputs: { ...scenario, method },
      perform: () => sampledRun(prepare({ ...scenario, method })),
    })),
    ...(equations ?? []).map((equation) => ({
      label: equation,
      inputs: [scenario, equation],
      perform: () => sampledRun(underEquation(scenario, equation)),
    })),
  ];
  const labels = runs.map(({ label }) => label);
  return { runs, report: (outcomes) => report(labels, outcomes) };
}

function sampledRun(plan: Plan): SampledRun {
  const { equation, domain, end } = plan.problem;
  const times = evenTimes(end, FRAME_INTERVALS);
  const whole = wholeRun(plan, times);
  const { run, snapshots, seconds, warnings } = whole;
  const grid = createGrid(domain, CURVE_INTERVALS);
  return {
    x: nodesOn(grid),
    times: times.map((t) => trueTime(plan.problem, t)),
    names: plottedNames(equation),
    frames: snapshots.map(({ solution }) => sampleUnknowns(solution, equation, grid)),
    errors: snapshots.map((snapshot) => errorAt(run, snapshot)?.Linf ?? null),
    drifts: driftsOf(whole),
    intervals: run.progress.intervals,
    steps: run.progress.steps,
    seconds,
    warnings,
  };
}

/** The difference of the first unknowns at each time. That of two complex ones is its modulus, so that an error in phase counts. */
function differences(first: SampledRun, { frames }: SampledRun): number[][] {
  return frames.map(([own], n) => {
    const [other] = first.frames[n];
    if (own.length === 2 && other.length === 2) return Array.from(distances([own], [other]));
    const base = plottedValues(other);
    return plottedValues(own).map((u, i) => u - base[i]);
  });
}

/** The largest difference at the end: of all the unknowns if the two runs have the same unknowns, and otherwise of the first. */
function finalDifference(first: SampledRun, run: SampledRun): number {
  return largest(
    first.names.join() === run.names.join()
      ? distances(run.frames[FRAME_INTERVALS], first.frames[FRAME_INTERVALS])
      : differences(first, run)[FRAME_INTERVALS],
  );
}

function report(labels: readonly string[], outcomes: Outcomes<SampledRun>): Report {
  const done = labels.flatMap((name, colour) => {
    const run = outcomes[colour]?.value;
    return run ? [{ name, colour, ...run }] : [];
  });
  const first = outcomes[0]?.value;
  const [leading = "u"] = done[0]?.names ?? [];
  const further = [...new Set(done.flatMap(({ names }) => names.slice(1)))];
  const curvesOf = ({ frames }: SampledRun, index: number): number[][] | undefined =>
    index < 0 ? undefined : frames.map((unknowns) => plottedValues(unknowns[index]));
  const animation = (
    title: string,
    label: string,
    framesOf: (run: (typeof done)[number]) => number[][] | undefined,
  ): Chart => ({
    title,
    x: { label: "x" },
    y: { label },
    times: done[0]?.times,
    series: done.flatMap((run) => {
      const { name, colour, x } = run;
      const film = framesOf(run);
      return film ? [{ name, colour, x, y: film[FRAME_INTERVALS], film }] : [];
    }),
  });
  const history = (title: string, label: string, key: "errors" | "drifts"): Chart => ({
    title,
    x: { label: "t" },
    y: { label, isLog: true },
    series: done
      .filter((run) => run[key][0] !== null)
      .map(({ name, colour, times, [key]: y }) => ({
        name,
        colour,
        x: times.slice(1),
        y: y.slice(1),
      })),
  });
  const rows = labels.map((label, i) => {
    const run = outcomes[i]?.value;
    const { intervals, steps, seconds, errors, drifts } = run ?? {};
    const difference = first && run && i > 0 ? finalDifference(first, run) : null;
    const measured = [intervals, steps, seconds, errors?.at(-1), difference, drifts?.at(-1)];
    return [label, ...measured.map((cell) => cell ?? null), remarkOn(outcomes[i])];
  });
  return {
    charts: [
      animation("The waves", leading, (run) => curvesOf(run, 0)),
      ...further.map((name) =>
        animation(`The unknown ${name}`, name, (run) => curvesOf(run, run.names.indexOf(name, 1))),
      ),
      animation(`Difference from ${labels[0]}`, "difference", (run) =>
        first && run.colour > 0 ? differences(first, run) : undefined,
      ),
      history("Largest error", "error", "errors"),
      history("Drift of the invariants", "largest relative change", "drifts"),
    ].filter(({ series }) => series.length > 0),
    tables: [
      {
        title: "At the end",
        columns: [
          ...columnsOf(["run", "intervals", "steps", "seconds"]),
          ...columnsOf(["error", "difference", "drift"], "error"),
          { name: "remark" },
        ],
        rows,
      },
    ],
    doubts: doubtsAbout(outcomes),
    notes: [],
  };
}
