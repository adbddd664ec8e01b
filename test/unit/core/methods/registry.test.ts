import { afterEach, expect, test, vi } from "vitest";
import { methods } from "../../../../src/core/methods/registry";
import { ResolutionMonitor } from "../../../../src/core/methods/resolution-monitor";
import { prepare } from "../../../../src/core/scenario/prepare";
import { spellOut } from "../../../../src/core/scenario/spell-out";

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

/** How many vectors, or views of one, `work` makes. */
function vectorsMade(work) {
  let count = 0;
  const copiers = ["slice", "map", "filter", "subarray"].map((name) =>
    vi.spyOn(Object.getPrototypeOf(Float64Array.prototype), name),
  );
  const construct = (target, args) => (count++, new target(...args));
  vi.stubGlobal("Float64Array", new Proxy(Float64Array, { construct }));
  work();
  return copiers.reduce((sum, spy) => sum + spy.mock.calls.length, count);
}

const ends = { left: { u: 0 }, right: { u: 0 } };

test.each([
  ...methods.map(({ name }) => ({ method: name })),
  { method: "auto", boundary: ends },
  { method: { name: "fourier-etdrk4", time: "crank-nicolson" } },
  { method: { name: "quintic-collocation", time: "rk4", splitting: "strang" }, boundary: ends },
  ...["auto", "fourier-etdrk4"].flatMap((method) =>
    [
      { equation: "i*u_t + u_xx/2 + abs(u)^2*u = 0", intervals: 240 },
      { equation: "u_tt - u_xx + sin(u) + tanh(u)*cos(t)/100 = 0", boundary: "walls" },
      { equation: "u_t + u*u_x - (2 + cos(pi*x/30))*u_xxt = 0", intervals: 240 },
    ].map((general) => ({ ...general, method, initial: "sech(x - 30)", tolerance: 1e-4 })),
  ),
])("a step of $method makes no vectors", (fields) => {
  const { problem, method, settings } = prepare(
    spellOut({
      version: 1,
      equation: "mew",
      domain: [0, 60],
      initial: { waves: [{ height: 0.5, at: 30 }] },
      end: 20,
      intervals: 241,
      step: 0.1,
      ...fields,
    }),
  );
  // The resolution monitor looks at a run a fixed number of times, however many steps it takes.
  vi.spyOn(ResolutionMonitor.prototype, "check").mockImplementation(() => {});
  const evolution = method.start(problem, settings);
  const advance = () => {
    for (let n = 0; n < 10; n++) evolution.advance();
  };
  advance();
  // A new grid needs new vectors, so what counts is ten steps that keep to one.
  let space, made;
  do {
    space = evolution.space;
    made = vectorsMade(advance);
    vi.restoreAllMocks();
  } while (space !== evolution.space);
  expect(made).toBe(0);
  expect(evolution.steps).toBeGreaterThan(10);
});
