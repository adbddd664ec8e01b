import { InputError } from "../errors";
import { integrate } from "../measure/integrals";
import { errorNorms, type ErrorNorms } from "../measure/norms";
import { findPeaks, type Peak } from "../measure/peaks";
import { prepare } from "../scenario/prepare";
import type { Scenario } from "../scenario/schema";
import { spellOut } from "../scenario/spell-out";
import { createGrid, nodeAt, type Grid } from "../space/grid";
import type { Warning } from "../warning";
import { Run, type Snapshot } from "./run";

export interface SimulateOptions {
  /** The times of the frames. By default, 0 and the end. */
  readonly at?: readonly number[];
}

/** The norms are there where an exact solution is known. */
export interface Frame extends Partial<ErrorNorms> {
  readonly t: number;
  readonly u: number[];
  readonly integrals: Record<string, number>;
  readonly peaks: Peak[];
}

export interface Result {
  readonly x: number[];
  readonly frames: Frame[];
  readonly warnings: Warning[];
  /** Choices made on the user's behalf, such as the end conditions used. */
  readonly notes: string[];
  /** The time at which the run broke down, if it did. A `breakdown` warning says why. */
  readonly stoppedAt?: number;
  readonly stats: { readonly steps: number; readonly seconds: number };
}

/** Every place that the core runs in has this clock, though the language itself does not. */
declare const performance: { now(): number };

/** Runs a scenario to its end. Throws an `InputError` if the scenario is refused. */
export function simulate(scenario: Scenario, { at }: SimulateOptions = {}): Result {
  const plan = prepare(spellOut(scenario));
  const { domain, end } = plan.problem;
  const run = new Run(plan, frameTimes(at ?? [0, end], end));
  const snapshots: Snapshot[] = [];
  const started = performance.now();
  while (!run.isOver) snapshots.push(...run.advance());
  const seconds = (performance.now() - started) / 1000;

  const grid = createGrid(domain, plan.settings.intervals ?? run.progress.intervals);
  return {
    x: Array.from({ length: grid.nodeCount }, (_, i) => nodeAt(grid, i)),
    frames: snapshots.map((snapshot) => measure(run, snapshot, grid)),
    warnings: run.warnings,
    notes: run.notes,
    ...(run.stoppedAt !== undefined && { stoppedAt: run.stoppedAt }),
    stats: { steps: run.progress.steps, seconds },
  };
}

function frameTimes(asked: readonly number[], end: number): number[] {
  const outside = asked.find((t) => !(t >= 0 && t <= end * (1 + 1e-12)));
  if (outside !== undefined)
    throw new InputError(`There is no frame at t = ${outside}: the run goes from 0 to ${end}.`);
  return [...new Set(asked.map((t) => Math.min(t, end)))].sort((a, b) => a - b);
}

function measure(run: Run, { t, solution }: Snapshot, grid: Grid): Frame {
  const u = solution.space.sample(solution.state, grid, 0);
  const exact = run.exactOn(grid, t);
  const values = integrate(run.integrals, solution, t);
  return {
    t,
    u: Array.from(u),
    ...(exact && errorNorms(u, exact, grid.h)),
    integrals: Object.fromEntries(run.integrals.map(({ name }, i) => [name, values[i].value])),
    peaks: findPeaks(solution),
  };
}
