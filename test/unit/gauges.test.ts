import { describe, expect, test } from "vitest";
import { gaugeTable } from "../../src/cli/gauge-table";
import { recordsCsv, snapshotsCsv } from "../../src/core/run/result-csv";
import { Simulation } from "../../src/core/run/simulate";
import { decodeLink, encodeLink } from "../../src/core/scenario/saved/link";
import { parseProfile } from "../../src/core/scenario/saved/table-file";
import { spellOut } from "../../src/core/scenario/spell-out";
import { waterScene } from "../../src/core/scenario/water";
import { crestsOf } from "../support/records";
import { distance, refusalOf, run, sech, type Fields } from "../support/runs";

/** u_t + 6uu_x + u_xxx = 0 has this soliton of height 2 and speed 4. */
const soliton = (x: number, t: number) => 2 * sech(x + 8 - 4 * t) ** 2;
const oneSoliton: Fields = {
  equation: "kdv",
  domain: [-20, 20],
  end: 4,
  initial: { waves: [{ height: 2, at: -8 }] },
};
const times = Array.from({ length: 41 }, (_, i) => i / 10);
const misfitTo = (measured: [number, number][]) =>
  run({ ...oneSoliton, gauges: [{ at: 1, measured }] });

describe("a gauge's record", () => {
  test("is the exact soliton at its place, and straight lines between its points are within 0.5% of that", () => {
    const gauges = run({ ...oneSoliton, gauges: [-3.3, { at: "pi", name: "far" }] }).gauges!;
    expect(gauges.map(({ at, name }) => [at, name])).toEqual([
      [-3.3, undefined],
      [Math.PI, "far"],
    ]);
    for (const { at, t, u } of gauges) {
      expect([t[0], t.at(-1)]).toEqual([0, 4]);
      expect(
        distance(
          u,
          t.map((time) => soliton(at, time)),
        ),
      ).toBeLessThan(2e-5);
      const chords = u.slice(1).map((value, i) => (value + u[i]) / 2);
      const between = t.slice(1).map((time, i) => soliton(at, (time + t[i]) / 2));
      expect(distance(chords, between)).toBeLessThan(0.01);
      expect(Math.max(...u) / 2).toBeGreaterThan(0.995);
    }
  });

  test("does not depend on the frames asked for, nor change them", () => {
    const [few, many] = [[4], times].map((at) => run({ ...oneSoliton, gauges: [0] }, at));
    expect(many.gauges).toEqual(few.gauges);
    expect(few.last.u).toEqual(run(oneSoliton).last.u);
  });

  test("holds every pass of a narrow pulse, though a linear equation takes a few huge steps", () => {
    const { gauges, stats, codes } = run({
      equation: "u_t + u_x = 0",
      domain: [0, 10],
      end: 100,
      initial: "0.2*exp(-(x - 2)^2/0.01) + exp(-(x - 5)^2)",
      gauges: [9],
    });
    expect(stats.steps).toBeLessThan(10);
    const crests = crestsOf(gauges![0], 0.1);
    expect(crests.length).toBe(20);
    crests.forEach((height, i) => expect(height / (i % 2 ? 0.2 : 1)).toBeCloseTo(1, 2));
    expect(codes).toEqual([]);
  });

  test("holds the crests of a small wave on a high level", () => {
    const fields = { equation: "u_t + u_x = 0", end: 40, initial: "100 + 0.01*sin(x)" };
    const [record] = run({ ...fields, domain: [0, "2*pi"], gauges: [0] }).gauges!;
    const crests = crestsOf(record, 100);
    expect(crests.length).toBe(6);
    for (const height of crests) expect((height - 100) / 0.01).toBeCloseTo(1, 2);
  });

  test("stays short when the steps are very many", () => {
    const method = { method: "fourier-etdrk4", intervals: 128, step: 1e-3 };
    const [{ t, u }] = run({ ...oneSoliton, ...method, gauges: [0] }).gauges!;
    expect(t.length).toBeLessThan(1000);
    expect(Math.max(...u) / 2).toBeCloseTo(1, 2);
  });

  test("ends where a run breaks down", () => {
    const fields = { equation: "u_t = u^2", end: 2, initial: 1, gauges: [0.5] };
    const { gauges, stoppedAt } = run({ ...fields, domain: [0, 1] });
    expect(gauges![0].t.at(-1)).toBe(stoppedAt);
    const early = gauges![0].t.findIndex((t) => t > 0.9);
    expect(gauges![0].u[early] * (1 - gauges![0].t[early])).toBeCloseTo(1, 4);
  });
});

describe("the misfit", () => {
  test("is 1/5 for measurements that are 5/4 of the truth, in any order", () => {
    const measured = times.toReversed().map((t): [number, number] => [t, 1.25 * soliton(1, t)]);
    expect(misfitTo(measured).gauges![0].misfit).toBeCloseTo(0.2, 5);
  });

  test("leaves out what was measured before the start or after the end", () => {
    const measured = times.map((t): [number, number] => [t, -soliton(1, t)]);
    expect(misfitTo([[-1, 50], ...measured, [4.01, 50]]).gauges![0].misfit).toBeCloseTo(2, 5);
  });

  test("is partial in a run that is stopped, until its last measured time has been reached", () => {
    const measured = times.map((t): [number, number] => [t, soliton(1, t) + 0.1]);
    const gauges = [measured, measured.slice(0, 6)].map((measured) => ({ at: 1, measured }));
    const simulation = new Simulation({ version: 1, ...oneSoliton, gauges }, {});
    while (simulation.progress.t < 1) simulation.advance();
    const result = simulation.result();
    const [waiting, done] = result.gauges!;
    const misfitUntil = (until: number) => {
      const values = measured.filter(([t]) => t <= until).map(([, u]) => u);
      return expect.closeTo((0.1 * Math.sqrt(values.length)) / Math.hypot(...values), 3);
    };
    expect(waiting).not.toHaveProperty("misfit");
    const until = result.stoppedAt!;
    expect(waiting.partialMisfit).toEqual({ value: misfitUntil(until), until });
    expect(done).not.toHaveProperty("partialMisfit");
    expect(done.misfit).toEqual(misfitUntil(0.5));
    expect(gaugeTable(result.gauges!, {})).toMatch(/\(partial, to t = 1.*\)\n.*\d$/);
  });

  test("is partial after a breakdown", () => {
    // u = 1/(1 − t) blows up at t = 1, and is twice what was measured until then.
    const measured = [0.25, 0.5, 1.5].map((t): [number, number] => [t, 0.5 / (1 - t)]);
    const { gauges, stoppedAt } = run({
      ...{ equation: "u_t = u_xx + u^2", initial: "1", domain: [0, 1], end: 2 },
      gauges: [{ at: 0.5, measured }],
    });
    expect(gauges![0]).not.toHaveProperty("misfit");
    expect(gauges![0].partialMisfit).toEqual({
      value: expect.closeTo(1, 3),
      until: expect.closeTo(stoppedAt!, 2),
    });
  });

  test.each([
    [[7, 1], "none of its measured times lies within the run"],
    [[1, 0], "are all 0"],
  ])("is absent for the one reading %j, and a note says why", ([t, u], reason) => {
    const { gauges, notes } = misfitTo([[t, u]]);
    expect(gauges![0]).not.toHaveProperty("misfit");
    expect(notes.join()).toContain(reason);
  });
});

test.each([
  [{ gauges: [0, 21] }, "gauges.1.at", "Gauge 2 is at x = 21, outside the domain"],
  [{ gauges: [{ at: 0, mesured: [] }] }, "gauges.0", 'Did you mean "measured"?'],
  [{ gauges: [{ at: 0, measured: [[1]] }] }, "gauges.0.measured.0", "a pair [t, u]"],
  [{ gauges: 3 }, "gauges", "a list of places"],
  [{ units: { y: "m" } }, "units", 'no field "y"'],
])("%j is refused with its cause", (fields, field, words) => {
  const { message, place } = refusalOf(() => run({ ...oneSoliton, ...(fields as object) }));
  expect([place.field, message]).toEqual([field, expect.stringContaining(words)]);
});

test("a link holds the gauges, their measurements, the units and the credit", () => {
  const gauges: Fields["gauges"] = [2, { at: 3, name: "Süd", measured: [[0.5, -1e-3]] }];
  const labels = { units: { x: "m" }, credit: "Our own" };
  const scenario = spellOut({ version: 1, ...oneSoliton, gauges, ...labels });
  expect(decodeLink(encodeLink({ scenario, view: {} })).scenario).toMatchObject({
    gauges,
    ...labels,
  });
});

test("tables carry the units, and snapshots with units still read back as a profile", () => {
  const units = { x: "m", t: "s", u: "cm" };
  const result = run({ ...oneSoliton, units, gauges: [1, { at: 2, name: "a, b" }] });
  expect(recordsCsv(result.gauges!, units).split("\n")[0]).toBe(
    't (s),u at x = 1 m (cm),"a, b at x = 2 m (cm)"',
  );
  expect(snapshotsCsv(result).split("\n")[0]).toBe("x (m),u(t=0 s) (cm),u(t=4 s) (cm)");
  expect(parseProfile(snapshotsCsv(result)).map(([, u]) => u)).toEqual(result.frames[0].u);
});

test("in a flume of any depth the leading wave goes at the speed √(gh)(1 + a/2h) of a solitary wave", () => {
  for (const h of [0.05, 4]) {
    const { frames, codes } = run(
      waterScene(h),
      [0.95, 1].map((share) => share * 200 * Math.sqrt(h / 9.81)),
    );
    const [early, late] = frames.map(({ peaks }) => peaks.at(-1)!);
    const speed = (late.x - early.x) / (frames[1].t - frames[0].t);
    expect(speed / Math.sqrt(9.81 * h) / (1 + late.height / h / 2)).toBeCloseTo(1, 2);
    expect(codes).toEqual([]);
  }
});
