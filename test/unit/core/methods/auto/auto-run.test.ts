import { expect, test } from "vitest";
import { distance, run, typedScenario } from "../../../../support/runs";
import {
  boundedProblems,
  errorOverTolerance,
  smoothProblems,
} from "../../../../support/smooth-problems";

test("auto matches the exact KdV two-soliton solution to 1e-8 at tolerance 1e-10", () => {
  const { frames } = run({ equation: "kdv", domain: [-40, 40], tolerance: 1e-10 }, [2.5, 4.4, 10]);
  for (const { Linf } of frames) expect(Linf).toBeLessThan(1e-8);
});

test("round-off does not build up over thousands of steps, so the check does not blame the ends", () => {
  const initial = { waves: [{ height: 2, at: -3 }] };
  const { frames, verdict, warnings } = run(
    { equation: "kdv", domain: [-30, 30], initial, end: 20, tolerance: 1e-12 },
    undefined,
    true,
  );
  expect(frames[1].Linf).toBeLessThan(10 * 1e-12 * 2);
  expect([verdict, warnings]).toEqual(["at round-off", []]);
});

test.each([...smoothProblems.filter(({ exact }) => exact), ...boundedProblems])(
  "auto keeps within ten times the tolerance on $name",
  (problem) => {
    for (const ratio of [1e-3, 1e-7].map(errorOverTolerance(problem)))
      expect(ratio).toBeLessThan(10);
  },
);

test.each([
  [1, 11],
  [2, 13],
])("a short wave, %i cos %ix, starts with its true energy, and so shows no drift", (height, k) => {
  const long = 0.01;
  const { frames, warnings } = run({
    equation: "u_t + u^2*u_x = u_xxt",
    domain: [0, "2*pi"],
    initial: `${long}*cos(x) + ${height}*cos(${k}*x)`,
    end: 5,
  });
  const meanFourthPower = (3 / 8) * (height ** 4 + long ** 4) + (3 / 2) * (height * long) ** 2;
  for (const { integrals } of frames)
    expect(integrals.energy).toBeCloseTo((2 * Math.PI * meanFourthPower) / 12, 5);
  expect(warnings).toEqual([]);
});

test("the heights after EW's inelastic collision are those of García-Archilla (1996)", () => {
  const waves = [
    { height: 10.2, at: 40 },
    { height: 5.1, at: 100 },
  ];
  const { last } = run({
    equation: "ew",
    domain: [0, 360],
    initial: { waves },
    end: 80,
    tolerance: 1e-8,
  });
  const tallest = last.peaks.filter(({ height }) => height > 1);
  expect(
    distance(
      tallest.map(({ height }) => height),
      [5.09878283, 10.20030423],
    ),
  ).toBeLessThan(2e-7);
  expect(
    distance(
      tallest.map(({ x }) => x),
      [232.74814, 314.6983],
    ),
  ).toBeLessThan(2e-5);
});

test("asking for frames changes nothing", () => {
  const [few, many] = [[40], [0.1, 7, 23.4, 40]].map((at) => run({ equation: "rlw" }, at));
  expect(many.last).toEqual(few.last);
});

test("a tiny jump at the periodic boundary gets a note, not an ever finer grid", () => {
  const { x, last, warnings, notes } = run({
    equation: "rlw",
    domain: [-40, 60],
    initial: "0.3*sech(0.150756*x)^2",
    end: 100,
  });
  expect(warnings).toEqual([]);
  expect(notes.join()).toMatch(/limits the accuracy/);
  expect(x.length).toBeLessThan(500);
  expect(last.peaks).toHaveLength(1);
  expect(last.peaks[0].x).toBeCloseTo(110 - 100, 2);
});

test("a corner at the periodic boundary does not make a stiff equation crawl", () => {
  const { stats, warnings } = run({
    equation: "kdv",
    domain: [-10, 10],
    initial: "sech(x)",
    end: 10,
  });
  expect(warnings).toEqual([]);
  expect(stats.steps).toBeLessThan(5000);
});

test("a breaking wave is followed as it sharpens, and then the run stops", () => {
  const { x, frames, stoppedAt, codes } = run(
    { equation: "u_t + u*u_x = 0", domain: [0, "2pi"], initial: "sin(x)", end: 3 },
    [0.9, 2],
  );
  expect(frames).toHaveLength(1);
  // Along the characteristics, u = sin(x − ut).
  expect(
    distance(
      frames[0].u,
      frames[0].u.map((u, i) => Math.sin(x[i] - 0.9 * u)),
    ),
  ).toBeLessThan(1e-5);
  expect(stoppedAt).toBeCloseTo(1, 1);
  expect(codes).toEqual(["breakdown", "under-resolved"]);
});

test("a blow-up stops the run, keeps its frames and says what to try", () => {
  const fields = {
    equation: "u_t + 30*u^6*u_x + u_xxx = 0",
    domain: [-15, 15] as [number, number],
    initial: "1.2*sech(x)",
    end: 3,
  };
  const { frames, warnings } = run(fields, [0, 0.01, 3]);
  expect(frames.map(({ t }) => t)).toEqual([0, 0.01]);
  expect(warnings[0].message).toMatch(/blow up.*Try/);
});

test("u_t = u² stops at its blow-up time", () => {
  expect(
    run({ equation: "u_t = u^2", domain: [0, 1], initial: "2", end: 1 }).stoppedAt,
  ).toBeCloseTo(0.5, 4);
});

test("flat water stays flat", () => {
  const { last, warnings } = run({ equation: "kdv", initial: { waves: [] } });
  expect([Math.max(...last.u.map(Math.abs)), last.peaks, warnings]).toEqual([0, [], []]);
});

test("between fixed ends auto takes just the conditions that the equation needs, and says so", () => {
  const clamped = { u: 0, u_x: 0 };
  const { notes } = run({
    equation: "kdv",
    boundary: { left: clamped, right: { u: 0 } },
    end: 0.01,
  });
  expect(notes[0]).toBe(
    "End conditions used: u = 0 on the left, which leaves no room for u_x; u = 0 and u_x = 0 (added) on the right. The equation needs 1 condition at the left end and 2 at the right.",
  );
});

test("a wave that hits a wall keeps its momentum, and the grid refines for what comes back", () => {
  const walls = { left: { u: 0 }, right: { u: 0 } };
  const { frames, warnings } = run({
    equation: "rlw",
    domain: [0, 40],
    boundary: walls,
    initial: "0.3*exp(-(x - 20)^2/9)",
    end: 30,
  });
  expect(warnings.map(({ code }) => code)).toEqual(["touches-boundary"]);
  expect(frames[1].integrals.momentum / frames[0].integrals.momentum).toBeCloseTo(1, 5);
});

test("a wave that breaks is right until then, and stops soon after", () => {
  const { x, frames, stoppedAt } = run(
    typedScenario("u_t + u*u_x = 0", "sin(x)", [0, "2*pi"], 3, { intervals: 64 }),
    [0.9],
  );
  expect(
    distance(
      frames[0].u,
      x.map((place, i) => Math.sin(place - 0.9 * frames[0].u[i])),
    ),
  ).toBeLessThan(1e-4);
  expect(stoppedAt).toBeCloseTo(1, 1);
});

test("a blow-up stops the run, and keeps the frames before it", () => {
  const { frames, codes } = run(
    typedScenario("u_t + 30*u^6*u_x + u_xxx = 0", "1.2*sech(x)", [-15, 15], 1),
    [0, 0.001, 1],
  );
  expect([frames.map(({ t }) => t), codes[0]]).toEqual([[0, 0.001], "breakdown"]);
});
