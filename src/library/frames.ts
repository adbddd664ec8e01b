import * as z from "zod/mini";
import { Breakdown } from "../core/errors";
import { Run } from "../core/run/run";
import { frameOf, frameTimes, type Frame, type SimulateOptions } from "../core/run/simulate";
import { prepare } from "../core/scenario/prepare";
import type { Scenario } from "../core/scenario/schema";
import { checked, fields } from "../core/scenario/schema-parts";
import { spellOut } from "../core/scenario/spell-out";
import { createGrid, nodesOn } from "../core/space/grid";
import type { Warning } from "../core/warning";

export type FrameOptions = Pick<SimulateOptions, "at">;

/** A frame of a run that is still under way. */
export interface StreamedFrame extends Frame {
  /** The nodes. Unless the scenario gives `intervals`, `auto` may refine them from one frame to the next. */
  readonly x: number[];
  /** The run's warnings so far. */
  readonly warnings: Warning[];
}

const frameOptions = fields(
  { at: z.optional(z.array(z.number("must be a number."), "must be a list of times.")) },
  "an object, such as { at: [0, 1, 2] }",
);

/**
 * The frames of a run, each computed only when it is asked for. A refused scenario throws an `InputError` at once.
 * Asking for a frame that lies beyond a breakdown throws a `Breakdown`.
 */
export function framesOf(
  scenario: Scenario,
  options: FrameOptions = {},
): Generator<StreamedFrame, void, undefined> {
  const { at } = checked(frameOptions, options, ["options"]);
  const plan = prepare(spellOut(scenario));
  const times = frameTimes(plan, at);
  return advancing(new Run(plan, [...times.keys()]), times);
}

function* advancing(
  run: Run,
  times: ReadonlyMap<number, number>,
): Generator<StreamedFrame, void, undefined> {
  const { problem, settings } = run.plan;
  try {
    for (let given = 0; given < times.size;) {
      if (run.isOver) throw new Breakdown(run.warnings[0].message);
      for (const snapshot of run.advance()) {
        const grid = createGrid(problem.domain, settings.intervals ?? run.progress.intervals);
        const x = nodesOn(grid);
        given++;
        yield { ...frameOf(run, snapshot, grid, times), x, warnings: run.warnings };
      }
    }
  } finally {
    // A run that reaches its end releases its memory itself.
    if (!run.isOver) run.evolution.release?.();
  }
}
