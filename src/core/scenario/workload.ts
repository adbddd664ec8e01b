import { entryNamed } from "../equations/catalogue/catalogue";
import { unlessRefused } from "../errors";
import { limits } from "../limits";
import { methodNamed } from "../methods/registry";
import { readerOf } from "./formula-reader";
import { readSpan } from "./read-span";
import type { Quantity } from "./schema";
import type { FullScenario } from "./spell-out";

/** The numbers assumed where the scenario leaves the choice to the method. */
const USUAL = { intervals: 1000, steps: 2000 };
/** A step with full matrices costs as much as a banded one on this many intervals. */
const DENSE_BREAK_EVEN = 20;

/** A rough count of intervals times steps, made without solving anything. It is zero for a scenario that is refused. */
export function workOf(scenario: FullScenario): number {
  const { equation, method, intervals, step } = scenario;
  const estimate = (): number => {
    const { adaptsGrid, isDense } = methodNamed(method.name);
    const reader = readerOf(scenario);
    const read = (value: Quantity): number => reader.number("", value);
    const size = intervals === undefined || adaptsGrid ? USUAL.intervals : read(intervals);
    const { duration } = readSpan(scenario, reader);
    const steps =
      step === undefined
        ? USUAL.steps * Math.max(1, duration / (entryNamed(equation)?.scene.end ?? Infinity))
        : duration / read(step);
    if (size > limits.intervals || (step !== undefined && steps > limits.steps)) return 0;
    return size * steps * (isDense ? size / DENSE_BREAK_EVEN : 1);
  };
  return unlessRefused(estimate) ?? 0;
}

export function isHeavy(scenario: FullScenario): boolean {
  return workOf(scenario) > limits.unaskedWork;
}
