import { InputError } from "../../errors";
import { saidTime } from "../../formula/coordinates";
import { largest } from "../../numerics/vectors";
import { Run, runToEnd, type Snapshot } from "../../run/run";
import { frameOf, frameTimes } from "../../run/simulate";
import { prepare } from "../../scenario/prepare";
import type { FullScenario } from "../../scenario/spell-out";
import { furtherIntegrals, parseIntegrals } from "../../scenario/typed-integrals";
import { withUnit, headingOf, labelsOf } from "../../scenario/units";
import { inOwnNames } from "../../scenario/variable-names";
import { createGrid, nodesOn } from "../../space/grid";
import type { Chart, Report, Series } from "../report";
import { plottedNames, plottedValues } from "../unknowns";
import { runTable, type Withheld } from "./run-table";
import { errorsBetween, firstUnknown, trueSolution } from "./true-solution";

/** A curve of the wave has at least this many intervals, so that it looks smooth. */
const CURVE_INTERVALS = 800;

export interface RunReportRequest {
  readonly scenario: FullScenario;
  readonly at: readonly number[];
  /** The user's own integrands, as typed. */
  readonly integrals: string;
  readonly withheld: Withheld;
  /** Whether to measure the error against x from a fine run, where there is no exact solution. */
  readonly makesReference: boolean;
}

export interface RunReport extends Report {
  /** Whether the error against x is missing for want of that run. */
  readonly needsReference: boolean;
}

/** A run's table at chosen times, with the wave and its error at those times. */
export function reportOnRun(request: RunReportRequest): RunReport {
  const { scenario, withheld } = request;
  const units = labelsOf(scenario);
  const against = inOwnNames(scenario, "against x");
  const plan = prepare(scenario);
  const { problem } = plan;
  const { domain, exact, equation } = problem;
  const further = furtherIntegrals(scenario, parseIntegrals(request.integrals));
  const asked = frameTimes(plan, request.at);
  const run = new Run(plan, [...asked.keys()]);
  const snapshots: Snapshot[] = [];
  runToEnd(run, (snapshot) => snapshots.push(snapshot));
  const doubts = run.warnings.map(({ message }) => message);
  if (snapshots.length === 0) throw new InputError(doubts[0] ?? "Give at least one time.");

  const grid = createGrid(domain, plan.settings.intervals ?? run.progress.intervals);
  const frames = snapshots.map((snapshot) => frameOf(run, snapshot, grid, asked, further));
  const times = snapshots.map(({ t }) => t);
  const chart = (
    title: string,
    label: string,
    curveOf: (snapshot: Snapshot) => Omit<Series, "name">,
  ): Chart => ({
    title,
    x: { label: headingOf(units, "x") },
    y: { label: withUnit(label, units.u) },
    series: snapshots.map((snapshot) => ({
      name: `${saidTime(problem, snapshot.t, 6)}${units.t ? ` ${units.t}` : ""}`,
      ...curveOf(snapshot),
    })),
  });
  const smooth = createGrid(domain, Math.max(CURVE_INTERVALS, grid.intervals));
  const charts = [
    chart("The wave at these times", plottedNames(equation)[0], ({ solution }) => ({
      x: nodesOn(smooth),
      y: plottedValues(firstUnknown(plan, solution, smooth)),
    })),
  ];
  const notes: string[] = [];
  const isExact = exact !== undefined && times[times.length - 1] <= exact.until;
  if (!withheld.errors && !isExact)
    notes.push(
      `The table has L2 and Linf only where an exact solution is known, which is ${exact ? `up to ${saidTime(problem, exact.until, 3)}` : "not so for this start"}.`,
    );
  if (!withheld.errors && (isExact || request.makesReference)) {
    const truth = trueSolution(plan, times);
    const errors = chart(
      `Error ${against}`,
      equation.isComplex ? "modulus of the error" : "computed − true",
      ({ t, solution }) => ({
        x: nodesOn(grid),
        y: Array.from(errorsBetween(firstUnknown(plan, solution, grid), truth.at(t, grid))),
      }),
    );
    charts.push(errors);
    notes.push(
      `The error ${against} is at the run's ${grid.nodeCount} nodes, and is measured from ${truth.source}.`,
    );
    const greatest = Math.max(
      ...errors.series.map(({ y }) => largest(Float64Array.from(y, Number))),
    );
    if (greatest < 10 * truth.error)
      doubts.push(
        `This run is about as accurate as the one that it is measured from, so the error ${against} is uncertain.`,
      );
    doubts.push(...truth.doubts.filter((doubt) => !doubts.some((own) => doubt.endsWith(own))));
  }
  return {
    tables: [runTable(frames, units, withheld)],
    charts,
    notes,
    doubts,
    needsReference: !withheld.errors && charts.length === 1,
  };
}
