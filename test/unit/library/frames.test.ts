import { expect, onTestFinished, test, vi } from "vitest";
import { Breakdown, framesOf, simulate, type Scenario } from "../../../src";
import { Run } from "../../../src/core/run/run";
import { refusalOf, sech } from "../../support/runs";

const soliton: Scenario = {
  version: 1,
  equation: "kdv",
  initial: { waves: [{ height: 2, at: 0 }] },
  end: 1,
};

test("the solver takes only the steps that the frames asked for need", () => {
  const advance = vi.spyOn(Run.prototype, "advance");
  onTestFinished(() => advance.mockRestore());
  const fixed = { ...soliton, method: "fourier-etdrk4", intervals: 256, step: 1 / 1024 };
  const frames = framesOf(fixed, { at: [1, 0.25, 0.5] });
  expect(advance).toHaveBeenCalledTimes(0);
  expect(frames.next().value?.t).toBe(0.25);
  expect(advance).toHaveBeenCalledTimes(256);
  expect(frames.next().value?.t).toBe(0.5);
  frames.return();
  expect(advance).toHaveBeenCalledTimes(512);
});

test("two runs may be stepped in turn, and each frame has its own nodes", () => {
  const runs = [soliton, soliton].map((scenario) => framesOf(scenario, { at: [0, 0.5, 1] }));
  for (const t of [0, 0.5, 1])
    for (const run of runs) {
      const { x, u } = run.next().value!;
      expect(u).toEqual(x.map((node) => expect.closeTo(2 * sech(node - 4 * t) ** 2, 4)));
    }
  expect(runs[0].next().done).toBe(true);
});

test("on a given grid the frames are those of simulate", () => {
  const scenario = { ...soliton, intervals: 100 };
  const { x, frames } = simulate(scenario);
  expect([...framesOf(scenario)]).toEqual(frames.map((frame) => ({ ...frame, x, warnings: [] })));
});

test("a frame beyond a breakdown throws, after those before it", () => {
  // u = 1/(1 − t).
  const frames = framesOf(
    { version: 1, equation: "u_t = u_xx + u^2", domain: [0, 1], initial: 1, end: 2 },
    { at: [0.5, 2] },
  );
  expect(frames.next().value?.u[0]).toBeCloseTo(2, 4);
  expect(() => frames.next()).toThrow(Breakdown);
});

test.each([
  [{ at: 1 }, '"options.at" must be a list of times'],
  [{ at: [2] }, "no frame at t = 2"],
  [{ check: true }, 'has no field "check"'],
])("the options %j are refused before any frame is asked for", (options, message) => {
  expect(refusalOf(() => framesOf(soliton, options as never)).message).toContain(message);
});
