import { describe, expect, test } from "vitest";
import { generalFormOf } from "../../src/core/equations/general/from-normal-form";
import { methods } from "../../src/core/methods/registry";
import { formOf, largest, order, run, type Fields } from "../support/runs";

const value = { u: "exact" };
const slope = { ...value, u_x: "exact" };
const hinge = { ...value, u_xx: "exact" };

/** Each equation is forced so that u = sin(x − t) solves it. */
const problems = [
  ["u_t + u_x + u*u_x - u_xxt - u_xx/5", "-cos(x - t) + sin(x - t)/5", value, value],
  ["u_t + u*u_x + u_xxx", "-2cos(x - t)", value, slope],
  ["u_t + u_x + u*u_x + u_xxxxt", "-cos(x - t)", slope, slope],
  ["u_t + u_x + u*u_x + u_xxxxt - u_xxt", "-2cos(x - t)", hinge, hinge],
  ["u_t + u*u_x + u_xxx - u_xxxxx", "-3cos(x - t)", slope, { ...slope, u_xx: "exact" }],
] as const;

const forced = (terms, forcing, left, right): Fields => ({
  equation: `${terms} = ${forcing} + sin(2x - 2t)/2`,
  domain: [0.3, 6],
  boundary: { left, right },
  initial: "sin(x)",
  exact: "sin(x - t)",
  end: 1,
});

const serving = (equation: string) =>
  methods
    .filter(
      (method) =>
        method.name !== "auto" && !method.refusal(generalFormOf(formOf(equation)), "fixed", {}),
    )
    .map(({ name }) => name);

describe.each(problems)("with forcing and moving ends, on %s", (terms, forcing, left, right) => {
  const fields = forced(terms, forcing, left, right);

  const isSecondOrder = left === value && right === value;
  const convergent = serving(terms).filter((name) => name !== "rbf" || isSecondOrder);

  test.each(convergent)("%s converges to the manufactured solution", (method) => {
    const errors = [1, 2].map(
      (n) => run({ ...fields, method, intervals: 40 * n, step: 0.01 / n }).last.Linf,
    );
    expect(order(errors[0], errors[1])).toBeGreaterThan(0.9);
    expect(errors[1]).toBeLessThan(0.02);
  });

  if (isSecondOrder || !serving(terms).includes("rbf")) return;

  test("rbf converges if its shape is held, and warns that the ends are its weak point", () => {
    const [coarse, fine] = [24, 48].map((intervals) =>
      run({ ...fields, method: { name: "rbf", shape: 1 }, intervals, step: 0.005 }),
    );
    expect(order(coarse.last.Linf, fine.last.Linf)).toBeGreaterThan(2);
    expect(fine.last.Linf).toBeLessThan(0.02);
    expect(fine.codes).toEqual(["touches-boundary"]);
  });
});

test("a coarse grid under a wave that lies on the ends is advised a modest refinement, which is enough", () => {
  const warningsAt = (intervals) =>
    run({
      ...forced(...problems[1]),
      method: "differences-midpoint",
      intervals,
      step: 0.005,
    }).warnings.map(({ message }) => message);
  expect(warningsAt(40)).toEqual([expect.stringContaining("Try 80 intervals")]);
  expect(warningsAt(80)).toEqual([]);
});

test.each([
  { time: "rk4" },
  { time: "adams" },
  { time: "three-level" },
  { time: "midpoint", splitting: "strang" },
  { time: "rk4", splitting: "ext4" },
] as const)("%j follows forcing and moving ends too", (options) => {
  const { last } = run({
    equation: `${problems[0][0]} = ${problems[0][1]} + sin(2x - 2t)/2`,
    domain: [0.3, 6],
    boundary: { left: value, right: value },
    initial: "sin(x)",
    exact: "sin(x - t)",
    method: { name: "cubic-hermite", ...options },
    intervals: 40,
    step: 0.005,
    end: 1,
  });
  expect(last.Linf).toBeLessThan(3e-5);
});

describe.each([
  ["u_t + u_x - u_xxt", 500],
  ["u_t - u_x - u_xxt", 500],
  ["u_t + u_x + u_xxx", 100],
  ["u_t + u_x + u_xxxxt", 500],
  ["u_t + u_x + u_xxx - u_xxxxx", 50],
])("the default ends for %s", (equation, end) => {
  test.each(serving(equation))("are stable under %s over many reflections", (method) => {
    const { frames } = run({
      equation,
      method,
      domain: [0, 20],
      boundary: { left: {}, right: {} },
      initial: "exp(-(x - 10)^2/2)",
      intervals: 81,
      step: end / 2500,
      end,
    });
    expect(frames).toHaveLength(2);
    expect(largest(frames[1].u)).toBeLessThan(1);
  });
});
