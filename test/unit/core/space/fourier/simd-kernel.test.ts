import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { prepare } from "../../../../../src/core/scenario/prepare";
import { spellOut } from "../../../../../src/core/scenario/spell-out";
import { FourierSpace } from "../../../../../src/core/space/fourier/fourier-space";
import { plainArithmetic } from "../../../../../src/core/space/fourier/plain-kernel";
import { createGrid } from "../../../../../src/core/space/grid";
import { distance, largest, run, type Fields } from "../../../../support/runs";
import { fastSizes } from "../../../../support/transform-sizes";

afterEach(() => vi.unstubAllGlobals());

const forced = "u_t + u^2 - u_xx = sin(x - t)";
const shelf =
  "eta_t + ((h + eta)*v)_x - (h^2*eta_xt)_x/6 = 0; v_t + eta_x + v*v_x - (h^2*v_t)_xx/6 = 0";
const nls = "i*u_t + u_xx/2 + abs(u)^2*u = 0";
const sineGordon = "u_tt - u_xx + sin(u) = 0";
const bed = { h: "1 + cos(x)/3" };
const step = "tanh(8*(x - pi))";

function problemOf(given: string | Fields) {
  const fields = typeof given === "string" ? { equation: given } : given;
  const defaults = { version: 1, domain: [0, "2*pi"], end: 1, initial: "cos(x)" };
  return prepare(spellOut({ ...defaults, ...fields })).problem;
}

const problems = [
  "u_t + 6*u*u_x + u_xxx = 0",
  "u_t + u*u_x - 3*u^4*u_x - u_xxt = 0",
  "u_t + u*u_xxx + 2*u_x^2*u_xx + u_xxxxx = 0",
  "u_t + u_xxx = 0",
  forced,
  nls,
  sineGordon,
  // One product goes through two transforms, and then into another product.
  "u_t + (u^2)_x + (u^2)_xx + u^2*hilbert(u^2) = cos(x)",
  "u_t + cos(x - t)*u_x - cos(u)/(2 + u^2) + sqrt(abs(u))*tanh(u_x) + (1 + u^2)^0.3 = 0",
  "u_t + v_x = u*w; v_t + w_xxx = 1 - u*v; w_t + u_x + v = exp(-w^2)",
  { equation: shelf, parameters: bed },
  { equation: shelf, parameters: bed, boundary: "walls" },
  { equation: nls, boundary: "walls", initial: "sin(x)" },
  { equation: sineGordon, initial: `pi*${step}` },
  { equation: "u_tt - u_xx - u + u^3 = 0", initial: step },
].map(problemOf);

test("the WebAssembly kernel and the TypeScript path give the same rate, to round-off", () => {
  const cases = fc.record({
    which: fc.nat(problems.length - 1),
    intervals: fc.constantFrom(...fastSizes),
    padding: fc.constantFrom(1, 1.25, 3),
    seed: fc.integer({ min: 1, max: 1000 }),
  });
  fc.assert(
    fc.property(cases, ({ which, intervals, padding, seed }) => {
      const problem = problems[which];
      const space = new FourierSpace(problem, createGrid(problem.domain, intervals), padding);
      const kernel = space.createKernel(2);
      const [state, rate] = kernel.take(2);
      // Only vectors in the kernel's own memory share a buffer.
      expect(state.buffer).toBe(rate.buffer);
      // A function of u magnifies its round-off by the size of u, so the modes of those equations fall off.
      const modes = (field: number) =>
        Float64Array.from(
          { length: 2 * space.modeCount },
          (_, i) => Math.sin((seed + field) * (i + 1) ** 2) / (problem.form ? 1 : 1 + i * i),
        );
      state.set(space.fromFields(problem.starts.map((_, field) => modes(field))));
      vi.stubGlobal("WebAssembly", undefined);
      const plain = space.createKernel(0);
      vi.unstubAllGlobals();
      const expected = new Float64Array(space.size);
      // The second call finds what the first has left in the kernel's vectors.
      for (const t of [0.3, 0.7]) {
        plain.remainder(state, t, expected);
        kernel.remainder(state, t, rate);
        const allowed = problem.form ? 1e-13 : 1e-16 * Math.max(1e4, intervals ** 2);
        expect(distance(rate, expected)).toBeLessThan(allowed * Math.max(1, largest(expected)));
      }
    }),
    { numRuns: 400 },
  );
});

test("the kernel's φ-functions are those in TypeScript, for exponents of every size and direction", () => {
  const [problem] = problems;
  // An odd number of modes leaves the last without a partner.
  const space = new FourierSpace(problem, createGrid(problem.domain, 810), 1.25);
  const kernel = space.createKernel(9);
  const [exponents, ...phis] = kernel.take(9);
  expect(exponents.buffer).toBe(phis[0].buffer);
  for (let n = 1; n < space.modeCount; n++) {
    const size = 10 ** (4 * Math.sin(n * n) ** 3 + 0.5);
    const re = n % 3 === 0 ? 0 : size * Math.cos(n);
    exponents.set([re > 50 ? -re : re, n % 3 === 1 ? 0 : size * Math.sin(n)], 2 * n);
  }
  const plain = plainArithmetic(space.size);
  const expected = plain.take(phis.length);
  kernel.phiVectors(phis, exponents, 0.7);
  plain.phiVectors(expected, exponents, 0.7);
  for (let i = 0; i < space.size; i += 2) {
    const [own, other] = [phis, expected].map((all) => all.flatMap((phi) => [phi[i], phi[i + 1]]));
    expect(distance(own, other)).toBeLessThan(1e-14 * largest(other));
  }
});

test("sums over a block of the kernel's vectors are those in TypeScript", () => {
  const [problem] = problems;
  const space = new FourierSpace(problem, createGrid(problem.domain, 810), 1.25);
  const scales = Float64Array.of(2, -0.5, 3);
  const [own, other] = [space.createKernel(9), plainArithmetic(space.size)].map((kernel) => {
    const [weights, terms, results] = [3, 3, 3].map((count) => kernel.take(count));
    [...weights, ...terms].forEach((vector, n) =>
      vector.forEach((_, i) => (vector[i] = Math.sin(n + i * i))),
    );
    kernel.sumScaledBlock(results[0], scales, terms);
    kernel.sumProductsBlock(results[1], weights, terms);
    kernel.sumProductsBlock(results[2], weights, terms, results[0]);
    kernel.addToEach(results, scales, weights[1]);
    return results.flatMap((vector) => [...vector]);
  });
  expect(largest(other)).toBeGreaterThan(1);
  expect(distance(own, other)).toBeLessThan(1e-14);
});

test.each([
  { equation: "kdv", method: "fourier-etdrk4", intervals: 240, step: 0.01, end: 2 },
  {
    equation: forced,
    initial: "sin(x)",
    domain: [0, "2*pi"],
    method: "fourier-etdrk4",
    intervals: 48,
    step: 0.01,
    end: 0.8,
  },
  ...[{ equation: nls }, { equation: sineGordon }, { equation: shelf, parameters: bed }].map(
    (own) => ({
      ...own,
      initial: "cos(x)/2",
      domain: [0, "2*pi"],
      method: "fourier-etdrk4",
      intervals: 30,
      step: 0.02,
      end: 1,
    }),
  ),
  { equation: "extended-kdv", end: 2 },
  { equation: "rosenau", end: 10 },
])("a run of $equation is the same without WebAssembly", (fields) => {
  const at = [0.777, fields.end];
  const tuned = run(fields, at);
  vi.stubGlobal("WebAssembly", undefined);
  run(fields, at).frames.forEach(({ u }, i) =>
    expect(distance(u, tuned.frames[i].u)).toBeLessThan(1e-11),
  );
});

test("a system whose M varies in x has its exact solution on the kernel", () => {
  // eta = cos(x - t) and v = sin(x - t).
  const { last } = run({
    equation:
      "m*eta_t - eta_xxt + v_x = (m + 1)*sin(x - t) + cos(x - t); m*v_t + eta_x = -m*cos(x - t) - sin(x - t)",
    parameters: { m: "2 + sin(x)" },
    domain: [0, "2*pi"],
    initial: { fields: { eta: "cos(x)", v: "sin(x)" } },
    exact: "cos(x - t)",
    end: 1,
  });
  expect(last.Linf).toBeLessThan(1e-6);
});
