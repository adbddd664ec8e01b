import { afterEach, expect, test, vi } from "vitest";
import { SimdStencil } from "../../../../../src/core/numerics/linear/simd-stencil";
import { simulate } from "../../../../../src/core/run/simulate";
import { BandedSystem } from "../../../../../src/core/space/banded/assembly";
import { distance } from "../../../../support/runs";

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

const ends = { left: { u: "sin(t)/5" }, right: { u: 0 } };
const scenes = [
  { equation: "u_t + 6*u*u_x + u_xxx = 0", name: "cubic-collocation", step: 0.01 },
  { equation: "u_t + 6*u*u_x + u_xxx = 0", name: "heptic-hermite", step: 0.01 },
  { equation: "u_t + u^2*u_x - u_xxt = 0", name: "differences-midpoint" },
  {
    equation: "u_t + u*u_x + u_x - u_xxt = cos(x - t)/9",
    name: "quintic-galerkin",
    boundary: ends,
  },
  { equation: "u_t + u*u_x + u_x - u_xxt = 0", name: "petrov-galerkin", boundary: ends },
  { equation: "u_t + u*u_x = u_xx", name: "quadratic-galerkin", boundary: ends },
  { equation: "u_t + u*u_x - u_xxt = 0", name: "discontinuous-galerkin" },
];

function finalValues({ name, nonlinear = "frozen", step = 0.05, ...fields }) {
  const { frames } = simulate({
    version: 1,
    domain: [-15, 15],
    initial: "sech(x/2)^2/2",
    intervals: 120,
    method: { name, nonlinear },
    step,
    end: 60 * step,
    ...fields,
  });
  return frames[1].u;
}

test.each(scenes)("$name converges to the same steps without factoring: $equation", (scene) => {
  const solve = vi.spyOn(BandedSystem.prototype, "solve");
  const quick = finalValues(scene);
  expect(solve.mock.calls.length).toBeLessThan(20);
  vi.spyOn(BandedSystem.prototype, "solveLinear").mockReturnValue(false);
  expect(distance(quick, finalValues(scene))).toBeLessThan(1e-10);
  expect(solve.mock.calls.length).toBeGreaterThan(120);
});

test("a step too long for the iteration without factoring still converges", () => {
  const scene = {
    equation: "u_t + 9*u*u_x = u_xx/3",
    name: "quadratic-galerkin",
    step: 0.25,
    end: 3,
  };
  const solve = vi.spyOn(BandedSystem.prototype, "solve");
  const quick = finalValues(scene);
  expect(solve.mock.calls.length).toBeGreaterThan(50);
  expect(distance(quick, finalValues({ ...scene, nonlinear: "newton" }))).toBeLessThan(1e-11);
});

test.each(scenes)("$name gives the same without WebAssembly: $equation", (scene) => {
  const quick = finalValues(scene);
  vi.stubGlobal("WebAssembly", undefined);
  vi.spyOn(SimdStencil, "of").mockReturnValue(undefined);
  expect(distance(quick, finalValues(scene))).toBeLessThan(1e-10);
});
