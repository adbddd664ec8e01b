import { afterEach, expect, test, vi } from "vitest";
import { KINDS, errorOf } from "../../../../support/manufactured-ends";
import { refusalOf, run } from "../../../../support/runs";

afterEach(() => void vi.unstubAllGlobals());

test.each(Object.entries(KINDS))("auto meets the tolerance on %s", (_, problem) => {
  expect(errorOf(problem, 1e-6)).toBeLessThan(1e-5);
});

test("a system of mixed order in time is solved without WebAssembly too", () => {
  vi.stubGlobal("WebAssembly", undefined);
  expect(errorOf(KINDS["unknowns of first and second order in time"], 1e-6)).toBeLessThan(1e-5);
});

test("the flux is continuous where the conductivity jumps, to an accuracy that the run warns of", () => {
  const { x, last, codes } = run({
    equation: "u_t = ((1 + 3*step(x - 0.5))*u_x)_x",
    domain: [0, 1],
    initial: "x",
    boundary: { left: { u: 0 }, right: { u: 1 } },
    end: 3,
  });
  const steady = (place: number) => Math.min(1.6 * place, 0.6 + 0.4 * place);
  x.forEach((place, i) => expect(last.u[i]).toBeCloseTo(steady(place), 2));
  expect(codes).toContain("tolerance-missed");
});

test("a nonlinear condition that nothing meets is refused", () => {
  const boundary = { left: { u: 0 }, right: { u: "u^2 + 3" } };
  const { message, place } = refusalOf(() =>
    run({ equation: "u_t = u_xx", domain: [0, 1], initial: "x", boundary, end: 1 }),
  );
  expect([message, place.field]).toEqual([expect.stringContaining("have no solution"), "boundary"]);
});
