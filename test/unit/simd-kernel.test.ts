import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { FourierSpace } from "../../src/core/space/fourier";
import { createGrid } from "../../src/core/space/grid";
import { distance, formOf, largest, run } from "../support/runs";

afterEach(() => vi.unstubAllGlobals());

const equations = [
  "u_t + 6*u*u_x + u_xxx = 0",
  "u_t + u*u_x - 3*u^4*u_x - u_xxt = 0",
  "u_t + u*u_xxx + 2*u_x^2*u_xx + u_xxxxx = 0",
  "u_t + u^2 - u_xx = sin(x - t)",
];
const fastSizes = [
  4, 8, 12, 16, 20, 24, 32, 36, 40, 60, 64, 100, 120, 128, 180, 256, 360, 1000, 1024,
];

test("the WebAssembly kernel and the TypeScript path give the same rate, to round-off", () => {
  const cases = fc.record({
    equation: fc.constantFrom(...equations),
    intervals: fc.constantFrom(...fastSizes),
    dealias: fc.boolean(),
    entries: fc.array(fc.integer({ min: -1000, max: 1000 }), { minLength: 1024, maxLength: 1024 }),
  });
  fc.assert(
    fc.property(cases, ({ equation, intervals, dealias, entries }) => {
      const grid = createGrid({ left: 0, length: 2 * Math.PI, isPeriodic: true }, intervals);
      const space = new FourierSpace(formOf(equation), grid, dealias);
      const kernel = space.createKernel(2);
      const [state, rate] = kernel.take(2);
      // Only vectors in the kernel's own memory share a buffer.
      expect(state.buffer).toBe(rate.buffer);
      state.set(state.map((_, i) => (i === 1 ? 0 : entries[i] / 1000)));
      const expected = new Float64Array(space.size);
      space.remainder(state, 0.3, expected);
      kernel.remainder(state, 0.3, rate);
      expect(distance(rate, expected)).toBeLessThan(1e-13 * Math.max(1, largest(expected)));
    }),
    { numRuns: 300 },
  );
});

test.each([
  { equation: "kdv", method: "fourier-etdrk4", intervals: 240, step: 0.01, end: 2 },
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
