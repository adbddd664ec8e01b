import { describe, expect, test } from "vitest";
import { gaugeTable } from "../../../../src/cli/gauge-table";
import { Simulation } from "../../../../src/core/run/simulate";
import { oneSoliton, soliton, times } from "../../../support/gauges";
import { crestsOf } from "../../../support/records";
import { distance, run } from "../../../support/runs";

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
  test("is partial in a run that is stopped, until its last measured time has been reached", () => {
    const measured = times.map((t): [number, number] => [t, soliton(1, t) + 0.1]);
    const gauges = [measured, measured.slice(0, 6)].map((measured) => ({ at: 1, measured }));
    const simulation = new Simulation({ version: 1, ...oneSoliton, gauges }, {});
    while (simulation.progress.done < 1 / 4) simulation.advance();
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
});
