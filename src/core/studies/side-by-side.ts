import { InputError } from "../errors";
import { largest } from "../numerics/vectors";
import { evenTimes } from "../run/run";
import { prepare, type Plan } from "../scenario/prepare";
import type { FullScenario } from "../scenario/spell-out";
import { createGrid, sampleField } from "../space/grid";
import {
  doubtsAbout,
  remarkOn,
  type Chart,
  type Outcome,
  type Report,
  type StudyPlan,
} from "./report";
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
  return {
    runs,
    report: (outcomes) =>
      report(
        runs.map(({ label }) => label),
        outcomes,
      ),
  };
}

function sampledRun(plan: Plan): SampledRun {
  const { equation, domain, end } = plan.problem;
  const times = evenTimes(end, FRAME_INTERVALS);
  const whole = wholeRun(plan, times);
  const { run, snapshots, seconds, warnings } = whole;
  const grid = createGrid(domain, CURVE_INTERVALS);
  return {
    x: Array.from(sampleField((x) => x, grid, 0)),
    times,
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

function report(
  labels: readonly string[],
  outcomes: readonly (Outcome<SampledRun> | undefined)[],
): Report {
  const done = labels.flatMap((name, colour) => {
    const run = outcomes[colour]?.value;
    return run ? [{ name, colour, ...run }] : [];
  });
  const first = outcomes[0]?.value;
  const [leading = "u"] = done[0]?.names ?? [];
  const further = [...new Set(done.flatMap(({ names }) => names.slice(1)))];
  const curvesOf = ({ frames }: SampledRun, index: number): number[][] =>
    frames.map((unknowns) => plottedValues(unknowns[index]));
  const animation = (
    title: string,
    label: string,
    framesOf: (run: SampledRun) => number[][] | undefined,
    from: number,
  ): Chart => ({
    title,
    x: { label: "x" },
    y: { label },
    times: done[0]?.times,
    series: done.flatMap((run) => {
      const { name, colour, x } = run;
      const film = colour >= from ? framesOf(run) : undefined;
      return film ? [{ name, colour, x, y: film[FRAME_INTERVALS], film }] : [];
    }),
  });
  const history = (title: string, label: string, key: "errors" | "drifts"): Chart => ({
    title,
    x: { label: "t" },
    y: { label, isLog: true },
    series: done
      .filter((run) => run[key][0] !== null)
      .map((run) => ({
        name: run.name,
        colour: run.colour,
        x: run.times.slice(1),
        y: run[key].slice(1),
      })),
  });
  const rows = labels.map((label, i) => {
    const run = outcomes[i]?.value;
    return [
      label,
      run?.intervals ?? null,
      run?.steps ?? null,
      run?.seconds ?? null,
      run?.errors.at(-1) ?? null,
      first && run && i > 0 ? finalDifference(first, run) : null,
      run?.drifts.at(-1) ?? null,
      remarkOn(outcomes[i]),
    ];
  });
  return {
    charts: [
      animation("The waves", leading, (run) => curvesOf(run, 0), 0),
      ...further.map((name) =>
        animation(
          `The unknown ${name}`,
          name,
          (run) =>
            run.names.includes(name, 1) ? curvesOf(run, run.names.indexOf(name)) : undefined,
          0,
        ),
      ),
      animation(
        `Difference from ${labels[0]}`,
        "difference",
        (run) => first && differences(first, run),
        1,
      ),
      history("Largest error", "error", "errors"),
      history("Drift of the invariants", "largest relative change", "drifts"),
    ].filter(({ series }) => series.length > 0),
    tables: [
      {
        title: "At the end",
        columns: [
          ...["run", "intervals", "steps", "seconds"].map((name) => ({ name })),
          ...["error", "difference", "drift"].map((name) => ({ name, kind: "error" as const })),
          { name: "remark" },
        ],
        rows,
      },
    ],
    doubts: doubtsAbout(outcomes),
    notes: [],
  };
}
