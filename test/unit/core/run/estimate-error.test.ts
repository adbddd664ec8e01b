import { expect, test } from "vitest";
import { classifyData } from "../../../../src/core/methods/auto/problem-data";
import { stepAt } from "../../../../src/core/methods/auto/step-history";
import { estimateErrors } from "../../../../src/core/run/estimate-error";
import { CAMASSA_HOLM, heldAt } from "../../../support/hard-problems";
import { soliton, traced } from "../../../support/self-check";

/** The work of about a second. */
const SECOND = 8e6;

function estimateOf(fields) {
  const { plan, trace } = traced(fields);
  const pieces = estimateErrors(classifyData(plan.problem), trace, plan.settings.tolerance);
  for (;;) {
    const piece = pieces.next();
    if (piece.done === true) return { trace, ...piece.value };
  }
}

test.each([1e-3, 1e-8, 1e-12])(
  "at tolerance %d the finer run has a finer grid and shorter steps throughout",
  (tolerance) => {
    const { trace, reference, errors } = estimateOf({ ...soliton, tolerance });
    const { history } = reference.run;
    expect(history.times.length).toBeGreaterThan(1.1 * trace.history.times.length);
    history.spacings.forEach((spacing, i) =>
      expect(spacing).toBeLessThan(stepAt(trace.history, history.times[i - 1] ?? 0).spacing),
    );
    expect(errors.at(-1)).toBeGreaterThan(0);
  },
);

test.each([
  {
    equation: "u_t = u_xx + 6*u*(1 - u)",
    domain: [0, 1],
    boundary: heldAt("1/(1 + exp(5*t))^2", "1/(1 + exp(1 - 5*t))^2"),
    initial: "1/(1 + exp(x))^2",
    end: 1,
  },
  { equation: CAMASSA_HOLM, domain: [-20, 20], initial: "exp(-abs(x))", end: 3 },
])("the check of $equation ends within five times the work of the run, or a second's", (fields) => {
  const { trace, reference } = estimateOf(fields);
  expect(reference.isCutShort).toBe(false);
  expect(reference.run.work).toBeLessThan(Math.max(5 * trace.work, SECOND));
});
