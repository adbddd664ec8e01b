import { describe, expect, test } from "vitest";
import { spellOut } from "../../../../src/core/scenario/spell-out";
import { planStability } from "../../../../src/core/studies/stability/plan";
import { distance, largest, refusalOf, run, type Fields } from "../../../support/runs";

const DELTA = 0.022;
const cosine: Fields = {
  equation: "kdv",
  parameters: { eps: 1, mu: DELTA ** 2 },
  domain: [0, 2],
  initial: "cos(pi*x)",
  method: "leapfrog",
  intervals: 200,
  end: "3.6/pi",
};
const h = 2 / 200;

/** Von Neumann's limit on a level u: a wave with kh = θ has ω = u·sin θ/h − 2δ²·sin θ·(1 − cos θ)/h³. */
function limitOn(u: number) {
  const frequencies = Array.from({ length: 2000 }, (_, i) => {
    const angle = (Math.PI * i) / 2000;
    return Math.sin(angle) * (u / h - (2 * DELTA ** 2 * (1 - Math.cos(angle))) / h ** 3);
  });
  return 1 / largest(frequencies);
}

describe("Zabusky and Kruskal's cosine", () => {
  test("is stepped by their formula, with its three-point average", () => {
    const [dt, steps] = [5e-4, 1000];
    const change = (u: number[]) =>
      u.map((_, j) => {
        const at = (offset: number) => u[(j + offset + u.length) % u.length];
        return (
          -(dt / (3 * h)) * (at(1) + at(0) + at(-1)) * (at(1) - at(-1)) -
          ((DELTA ** 2 * dt) / h ** 3) * (at(2) - 2 * at(1) + 2 * at(-1) - at(-2))
        );
      });
    let before = Array.from({ length: 200 }, (_, j) => Math.cos(Math.PI * j * h));
    let now = change(before).map((value, j) => before[j] + value / 2);
    for (let n = 1; n < steps; n++)
      [before, now] = [now, change(now).map((value, j) => before[j] + value)];
    expect(distance(run({ ...cosine, step: dt, end: dt * steps }).last.u, now)).toBeLessThan(1e-10);
  });

  test("breaks into their eight solitons by t = 3.6/π, at the step that the method chooses", () => {
    const { last, codes } = run(cosine);
    const { u } = last;
    const crests = u.filter((value, j) => value > u.at(j - 1)! && value > u[(j + 1) % u.length]);
    expect(crests).toHaveLength(8);
    expect(largest(u) / largest(run({ ...cosine, method: "auto" }).last.u)).toBeCloseTo(1, 1);
    expect(Math.abs(u.reduce((sum, value) => sum + value * h, 0))).toBeLessThan(1e-12);
    expect(codes).not.toContain("unstable-step");
  });
});

describe("leapfrog's stability limit", () => {
  test("is given in the warning of a run that passes it, with no advice to refine the grid", () => {
    const { warnings, codes } = run({ ...cosine, step: 1.05 * limitOn(-1) });
    expect(codes).toEqual(["breakdown", "unstable-step"]);
    expect(Number(/about (\S+) on/.exec(warnings[1].message)![1]) / limitOn(-1)).toBeCloseTo(1, 1);
    expect(warnings.map(({ message }) => message).join()).not.toMatch(/more intervals/);
  });

  test("lets a step just within it run on", () => {
    const { codes, stoppedAt } = run({ ...cosine, step: 0.97 * limitOn(-1) });
    expect(stoppedAt).toBeUndefined();
    expect(codes).not.toContain("unstable-step");
  });

  test.each([
    [0.98, /no small wave grows/],
    [1.02, /grows by a factor/],
  ])("shows in the stability study at %d times 2h³/(3√3·μ)", (share, verdict) => {
    const step = (share * 2 * h ** 3) / (3 * Math.sqrt(3) * DELTA ** 2);
    const { runs, report } = planStability(
      spellOut({ version: 1, ...cosine, step, end: 10 * step }),
      { kind: "stability", level: 0 },
    );
    expect(report([{ value: runs[0].perform() }]).notes[0]).toMatch(verdict);
  });
});

test.each([
  [{ equation: "kdv-burgers" }, /damps.*unstable at any step/],
  [{ equation: "u_t + u_xxx + u^3 = 0", initial: "sech(x)", domain: [-9, 9], end: 1 }, /damps/],
  [{ equation: "kdv", boundary: { left: {}, right: {} } }, /needs a periodic domain/],
])("leapfrog refuses %j, where it could not be stable", (fields, reason) => {
  expect(refusalOf(() => run({ ...fields, method: "leapfrog" })).message).toMatch(reason);
});
