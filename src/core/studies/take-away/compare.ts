import { InputError } from "../../errors";
import { saidTime } from "../../formula/coordinates";
import { limits } from "../../limits";
import type { ErrorNorms } from "../../measure/norms";
import { largest } from "../../numerics/vectors";
import { Run } from "../../run/run";
import { prepare } from "../../scenario/prepare";
import type { FullScenario } from "../../scenario/spell-out";
import { withUnit, headingOf, labelsOf } from "../../scenario/units";
import { variablesOf } from "../../scenario/variable-names";
import { createGrid, nodesOn } from "../../space/grid";
import { listed, rounded } from "../../wording";
import { withLogAxes } from "../log-axes";
import {
  columnsOf,
  errorAndOrder,
  observedOrder,
  type Chart,
  type Report,
  type Table,
} from "../report";
import { plottedNames, plottedValues, type NodalValues } from "../unknowns";
import { readResult } from "./read-result";
import { resultGrid, type ResultGrid } from "./result-grid";
import { resultIntegrals } from "./result-integrals";
import type { Withheld } from "./run-table";
import { errorsBetween, trueSolution } from "./true-solution";

const CURVE_INTERVALS = 1024;
/** An error above this fraction of the largest |u| suggests another problem or time, rather than a poor method. */
const FAR = 0.5;

export interface ResultFile {
  readonly name: string;
  readonly text: string;
}

export interface Score extends ErrorNorms {
  readonly file: string;
  readonly intervals: number;
  readonly h: number;
  readonly integrals: Record<string, number>;
  /** From the second result on: the observed order in h of Linf, and of each norm. It is null if h is as before, or only one of the two covers the domain. */
  readonly order?: number | null;
  readonly orders?: Record<keyof ErrorNorms, number | null>;
}

export interface Comparison extends Report {
  readonly t: number;
  readonly against: "exact" | "auto";
  readonly results: readonly Score[];
  readonly doubts: readonly string[];
}

export interface ComparisonOptions {
  readonly withheld?: Withheld;
  /** Whether to put the coarsest first, for files that come in no order. */
  readonly sorts?: boolean;
}

/** Scores what other programs computed at the scenario's end. */
export function compareResults(
  scenario: FullScenario,
  files: readonly ResultFile[],
  { withheld = {}, sorts }: ComparisonOptions = {},
): Comparison {
  if (withheld.errors)
    throw new InputError(
      "This view hides the exact solution or the error, so no result can be scored.",
    );
  if (files.length > limits.grids)
    throw new InputError(`There are ${files.length} results, and the limit is ${limits.grids}.`);
  const plan = prepare(scenario);
  const { problem } = plan;
  const { domain, end, equation } = problem;
  const read = files.map(({ name, text }) => {
    try {
      const own = readResult(text, problem, scenario.units);
      return { name, own, points: resultGrid(own.x, domain) };
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
    }
  });
  if (sorts) read.sort((a, b) => b.points.h - a.points.h);
  const truth = trueSolution(plan, [end]);
  const integrals = withheld.integrals ? [] : new Run(plan, []).integrals;
  const curve = createGrid(domain, CURVE_INTERVALS);
  const trueCurve = plottedValues(truth.at(end, curve));
  const size = largest(Float64Array.from(trueCurve));
  const [notes, doubts]: string[][] = [[], [...truth.doubts]];

  const scored = read.map(({ name, own, points }) => {
    const { x, weights, intervals, h } = points;
    const cut = (values: readonly number[]): number[] => values.slice(0, x.length);
    const first = own.first.map((values) => Float64Array.from(cut(values)));
    const nodes = createGrid(domain, intervals);
    const isOnNodes = points.isEven && x.length === nodes.nodeCount && x[0] === domain.left;
    const wanted = truth.at(end, isOnNodes ? nodes : x);
    const isModulus = first.length < wanted.length;
    const errors = errorsBetween(
      first,
      isModulus ? [Float64Array.from(plottedValues(wanted))] : wanted,
    );
    const score: Score = {
      file: name,
      intervals,
      h,
      L2: Math.sqrt(errors.reduce((sum, error, i) => sum + weights[i] * error ** 2, 0)),
      Linf: largest(errors),
      integrals: resultIntegrals(
        integrals,
        points,
        own.fields.map((values) => values && cut(values)),
        problem,
      ),
    };
    notes.push(...own.notes.map((note) => `${name}: ${note}`));
    if (isModulus)
      notes.push(
        `One column is taken as the modulus, so a wrong phase does not count. Give columns Re ${equation.unknowns[0]} and Im ${equation.unknowns[0]} to score that too.`,
      );
    if (!points.isEven)
      notes.push(
        "Where points are not those of an even grid, L2 is by the trapezoid rule, and h is the mean spacing.",
      );
    const missing = integrals
      .map((one) => one.name)
      .filter((key) => !Object.hasOwn(score.integrals, key));
    if (!points.isWhole)
      doubts.push(
        `${name} covers only x from ${rounded(x[0])} to ${rounded(x[x.length - 1])}. Its errors are of that part, and it has no integrals.`,
      );
    else if (missing.length > 0)
      notes.push(
        `An integral needs at least 9 points and a column for each field in it, and can have no operator. That leaves out ${listed(missing)}.`,
      );
    if (score.Linf < 10 * errorOfRounding(points, wanted))
      doubts.push(
        `The points of ${name} are uneven. If its x was rounded, that may cause much of its error. Print x with more digits.`,
      );
    if (score.Linf < 10 * truth.error)
      doubts.push(
        `${name} is about as accurate as the run that it is measured from, so its errors and its order are uncertain.`,
      );
    if (score.Linf > FAR * size && size > 0)
      doubts.push(
        `${name} is far from the true solution. Check that it is of this problem, at ${saidTime(problem, end)}.`,
      );
    return { score, x, values: plottedValues(first), errors: Array.from(errors) };
  });

  const results = scored.map(({ score }, n): Score => {
    if (n === 0) return score;
    const before = scored[n - 1].score;
    const isComparable = read[n - 1].points.isWhole === read[n].points.isWhole;
    const [L2, Linf] = (["L2", "Linf"] as const).map((norm) =>
      isComparable ? observedOrder(before[norm], score[norm], before.h / score.h) : null,
    );
    if (before.h === score.h)
      notes.push("A result on the same grid as the one before has no order.");
    return { ...score, order: Linf, orders: { L2, Linf } };
  });
  const units = labelsOf(scenario);
  const across = { label: headingOf(units, "x") };
  const when = `at ${saidTime(problem, end)}`;
  const charts: Chart[] = [
    {
      title: `Your results ${when}`,
      x: across,
      y: { label: withUnit(plottedNames(equation)[0], units.u) },
      series: [
        ...scored.map(({ score, x, values }) => ({
          name: score.file,
          x,
          y: values,
          style: "dots" as const,
        })),
        { name: "true solution", x: nodesOn(curve), y: trueCurve },
      ],
    },
    {
      title: `Their error against ${variablesOf(scenario).x} ${when}`,
      x: across,
      y: { label: withUnit("error", units.u) },
      series: scored.map(({ score, x, errors }) => ({ name: score.file, x, y: errors })),
    },
  ];
  if (new Set(results.map(({ h }) => h)).size > 1) charts.push(orderChart(results));
  const report = {
    tables: [scoreTable(results)],
    charts,
    notes: [`Errors are distances ${when} from ${truth.source}.`, ...new Set(notes)],
  };
  return {
    t: plan.span.end,
    against: truth.isExact ? "exact" : "auto",
    results,
    ...withLogAxes(report, undefined),
    doubts,
  };
}

/** The largest change in a wave over the distance by which a point may be misplaced. */
function errorOfRounding({ x, lost = [] }: ResultGrid, wave: NodalValues): number {
  const changes = wave.flatMap((u) =>
    lost.slice(1).map((shift, i) => (shift * (u[i + 1] - u[i])) / (x[i + 1] - x[i])),
  );
  return largest(Float64Array.from(changes));
}

function orderChart(results: readonly Score[]): Chart {
  const points = results.toSorted((a, b) => b.h - a.h);
  return {
    title: "Error against the grid's spacing",
    x: { label: "h", isLog: true },
    y: { label: "error", isLog: true },
    series: (["Linf", "L2"] as const).map((name) => ({
      name,
      style: "points",
      x: points.map(({ h }) => h),
      y: points.map((point) => point[name]),
    })),
  };
}

function scoreTable(results: readonly Score[]): Table {
  const names = [...new Set(results.flatMap(({ integrals }) => Object.keys(integrals)))];
  return {
    title: "Scores",
    columns: [
      ...columnsOf(["file", "intervals"]),
      ...["L2", "Linf"].flatMap(errorAndOrder),
      ...columnsOf(names, "integral"),
    ],
    rows: results.map(({ file, intervals, L2, Linf, orders, integrals }) =>
      [
        file,
        intervals,
        L2,
        orders?.L2,
        Linf,
        orders?.Linf,
        ...names.map((name) => integrals[name]),
      ].map((cell) => cell ?? null),
    ),
  };
}
