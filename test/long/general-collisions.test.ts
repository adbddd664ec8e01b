import { describe, expect, test } from "vitest";
import lessons from "../../public/lessons.json";
import { spellOut } from "../../src/core/scenario/spell-out";
import { slicer } from "../../src/worker/slicer";
import { BETWEEN_WINDOWS, FIRST_WINDOW } from "../support/collision-lesson-facts";
import { within } from "../support/collisions";
import { run, type Fields } from "../support/runs";
import { column, example, studied } from "../support/studies";
import {
  around,
  boussinesqShift,
  envelopes,
  fitted,
  humps,
  kinks,
  nlsShift,
  sineGordonShift,
  summed,
} from "../support/general-collisions";

/** The collision of a run that has no warning, with these shifts both measured and in theory. */
function expectShifts(fields: Fields, shifts: number[]) {
  const { collision, noCollision, codes } = run(fields);
  expect({ noCollision, codes }).toEqual({ codes: [] });
  expect(collision!.waves).toMatchObject(
    shifts.map(within(1e-3)).map((shift) => ({ shift, theoreticalShift: shift })),
  );
  return collision!;
}

test.each([
  ["nls", "passed", "elastic"],
  ["sine-gordon", "passed", "elastic"],
  ["phi4", "bounced", "inelastic"],
  ["bbm-bbm", "passed", "inelastic"],
  ["boussinesq", "passed", "elastic"],
  ["improved-boussinesq", "passed", "inelastic"],
  ["srlw", "passed", "inelastic"],
  ["benjamin-ono", "passed", "long-tails"],
  ["whitham", "passed", "inelastic"],
  ["rosenau-kawahara", "passed", "inelastic"],
])("in the opening scene of %s the waves have %s: %s", (equation, outcome, verdict) => {
  const collision = run({ equation }).collision!;
  expect([collision.outcome, collision.verdict ?? collision.noVerdict!.reason]).toEqual([
    outcome,
    verdict,
  ]);
  for (const { shift, theoreticalShift } of collision.waves)
    if (theoreticalShift !== undefined) expect(shift).toEqual(within(1e-3)(theoreticalShift));
});

describe("sine-Gordon kinks", () => {
  test.each([
    [
      "that barely touch",
      30,
      200,
      [
        [1, 0.08, -10],
        [1, -0.08, 10],
      ],
    ],
    [
      "that overtake",
      50,
      80,
      [
        [1, 0.7, -30],
        [1, 0.2, -12],
      ],
    ],
    [
      "near the limit of speed",
      20,
      20,
      [
        [1, 0.97, -10],
        [-1, -0.5, 5],
      ],
    ],
    [
      "of which one is at rest",
      40,
      60,
      [
        [-1, 0.5, -15],
        [1, 0, 0],
      ],
    ],
    [
      "three at a time",
      60,
      90,
      [
        [1, 0.7, -30],
        [1, 0, -10],
        [-1, -0.5, 25],
      ],
    ],
  ])("%s have the shifts of theory", (_, reach, end, all) => {
    const shifts = summed(
      all.map(([, speed]) => speed),
      sineGordonShift,
    );
    const collision = expectShifts(around("sine-gordon", reach, end, kinks(...all)), shifts);
    expect(collision).toMatchObject({ outcome: "passed", verdict: "elastic" });
  });

  test("that meet again across the periodic boundary are shifted twice", () => {
    const lap = around("sine-gordon", 20, 66, kinks([1, 0.6, -10], [-1, -0.6, 10]));
    expect(expectShifts(lap, [1.634642, -1.634642]).bounces).toBe(2);
  });

  test("from Perring and Skyrme's formula, in a typed equation, meet when it says", () => {
    const ratio = "sinh(0.75*(t - 17))/(0.6*cosh(1.25*x))";
    const u_t = `5*cosh(0.75*(t - 17))/cosh(1.25*x)/(1 + (${ratio})^2)`;
    const typed = around("u_tt = u_xx - sin(u)", 30, 34, {
      fields: { u: `4*atan(${ratio})`, u_t },
    });
    expect(expectShifts(typed, [0.817321, -0.817321]).meetings[0].t).toEqual(within(0.1)(17));
  });

  test("come back from a wall early, as antikinks", () => {
    const wall = { ...fitted("sine-gordon", kinks([1, -0.6])), boundary: "walls" as const };
    expect(expectShifts(wall, [0.817321])).toMatchObject({
      outcome: "bounced",
      meetings: [{ wall: "left" }],
      waves: [{ after: { height: within(1e-6)(-2 * Math.PI) } }],
    });
  });
});

describe("φ⁴ kinks", () => {
  const pair = (speed: number) => kinks([1, speed, -10], [-1, -speed, 10]);

  test.each([
    [0.18, "captured"],
    [0.2, "bounced", 2],
    [0.2048, "captured"],
    // An independent Runge-Kutta-Nyström solver in NumPy has this narrow window too.
    [0.205, "bounced", 3],
    [0.2052, "captured"],
    [0.259, "captured"],
    [0.261, "bounced", 1],
    [0.3, "bounced", 1],
  ])("at ±%f are %s", (speed, outcome, bounces?) => {
    const { collision } = run(around("phi4", 150, 300, pair(speed)));
    expect(collision).toMatchObject({ outcome, ...(bounces && { bounces }) });
  });

  test.each([
    [0.2, { outcome: "bounced", bounces: 2 }],
    [0.18, { outcome: "captured" }],
  ])("at %f fare the same at a wall, and in a fitted run", (speed, expected) => {
    const wall = { domain: [-80, 0], boundary: "walls", end: 130, initial: kinks([1, speed, -10]) };
    expect(run({ equation: "phi4", ...(wall as object) }).collision).toMatchObject(expected);
    expect(run(fitted("phi4", kinks([1, speed], [-1, -speed]))).collision).toMatchObject(expected);
  });

  test("from formulas, with a sponge that takes up the radiation, bounce twice at 0.2", () => {
    const sponge = "u_tt - u_xx - u + u^3 + (1 + tanh((abs(x) - 50)/4))*u_t/2 = 0";
    const fields = {
      u: "tanh(g*(x + 10)) - tanh(g*(x - 10)) - 1",
      u_t: "-0.2*g*(sech(g*(x + 10))^2 + sech(g*(x - 10))^2)",
    };
    const scenario = { ...around(sponge, 64, 200, { fields }), parameters: { g: "1/sqrt(1.92)" } };
    expect(run(scenario).collision).toMatchObject({ outcome: "bounced", bounces: 2 });
  });

  test("bounce across a periodic boundary that changes their sign as they do in the middle", () => {
    const three = kinks([1, -0.3, -50], [-1, 0, 0], [1, 0.3, 50]);
    const [across, middle] = [three, pair(0.3)].map(
      (start) => run(around("phi4", 60, 100, start)).collision!,
    );
    expect(across).toMatchObject({ outcome: "bounced", bounces: 1 });
    expect(across.waves[0].after!.speed).toEqual(within(1e-3)(-middle.waves[0].after!.speed));
  });

  test("have their windows where the prepared sweep and its lesson say", () => {
    const { study, scenario } = example("bounce-windows");
    const step = lessons.find(({ id }) => id === "bounces")!.steps.at(-1);
    expect(step).toMatchObject({ study, scenario });
    const [table] = studied({ study, scenario }).tables;
    const [incoming, outgoing] = ["incoming speed", "outgoing speed"].map((name) =>
      column(table, name),
    );
    const between = (low: number, high: number) =>
      outgoing.filter((_, n) => incoming[n] > low && incoming[n] < high);
    expect(between(0, 0.192)).toEqual([0, 0, 0, 0, 0]);
    expect(Math.min(...between(FIRST_WINDOW[0], FIRST_WINDOW[1]))).toBeGreaterThan(0.05);
    expect(outgoing[incoming.indexOf(BETWEEN_WINDOWS)]).toBe(0);
    // Above the critical speed, Campbell, Schonfeld and Wingate (1983) have an outgoing speed² in proportion to v² − 0.2598².
    const shares = incoming.flatMap((v, n) =>
      v > 0.264 ? outgoing[n] ** 2 / (v ** 2 - 0.2598 ** 2) : [],
    );
    expect(Math.max(...shares) / Math.min(...shares)).toBeLessThan(1.1);
  });
});

describe("envelopes", () => {
  test.each([
    [
      "of one height",
      30,
      20,
      [
        [1, 1, -10],
        [1, -1, 10],
      ],
    ],
    [
      "that are out of phase and never touch",
      30,
      110,
      [
        [1, 0.1, -9],
        [1, -0.1, 9, Math.PI],
      ],
    ],
    [
      "that meet in many fringes",
      30,
      4,
      [
        [1, 5, -10],
        [1, -5, 10],
      ],
    ],
    [
      "of which the lower overtakes",
      50,
      40,
      [
        [1.5, 0.5, -10],
        [1, 1.5, -30],
      ],
    ],
  ])("%s have the shifts of theory", (_, reach, end, all) => {
    expectShifts(around("nls", reach, end, envelopes(...all)), summed(all, nlsShift));
  });

  test("from a formula, alike and in phase, reach the sum of their heights", () => {
    const start = "sech(x + 10)*exp(i*x) + sech(x - 10)*exp(-i*x)";
    expect(expectShifts(around("nls", 30, 20, start), [Math.LN2, -Math.LN2])).toMatchObject({
      greatestHeight: within(1e-4)(2),
      verdict: "elastic",
    });
  });

  test("radiate if the equation has a quintic term", () => {
    const quintic = "i*u_t + u_xx/2 + abs(u)^2*u - 0.2*abs(u)^4*u = 0";
    const { collision } = run(fitted(quintic, envelopes([1, 0.5], [1, -0.5])));
    expect(collision!.verdict).toBe("inelastic");
    expect(collision!.waves[0]).not.toHaveProperty("theoreticalShift");
  });

  test("that share themselves between two unknowns are measured in the first, with no verdict", () => {
    const rows = ["u", "w"].map((q) => `i*${q}_t + ${q}_xx/2 + (abs(u)^2 + abs(w)^2)*${q} = 0`);
    // With one polarisation for both waves, Manakov's system is NLS.
    const start = "(sech(x + 10)*exp(i*x) + sech(x - 10)*exp(-i*x))";
    const fields = { u: `0.6*${start}`, w: `0.8*${start}` };
    expect(run(around(rows.join(";"), 30, 20, { fields })).collision).toMatchObject({
      waves: [Math.LN2, -Math.LN2].map((shift) => ({ shift: within(1e-3)(shift) })),
      noVerdict: { reason: "unknown-waves" },
    });
  });

  test("that are dark are shifted by ln(1/v)/√(1 − v²), as Zakharov and Shabat (1973) have it", () => {
    const start = "(i/2 + b*tanh(b*(x + 10)))*(-i/2 + b*tanh(b*(x - 10)))";
    const dark = around("i*u_t + u_xx/2 - abs(u)^2*u = 0", 30, 40, start);
    const { collision } = run({ ...dark, parameters: { b: "sqrt(3)/2" } });
    const shift = Math.LN2 / Math.sqrt(0.75);
    expect(collision!.waves.map((wave) => wave.shift)).toEqual([shift, -shift].map(within(1e-3)));
    expect(collision!.noVerdict!.reason).toBe("unknown-waves");
  });
});

describe("humps", () => {
  test.each([
    [0.1, 0.20476],
    [0.2, 0.41822],
  ])("of BBM-BBM of height %f reach %f, head-on and at a wall", (height, greatest) => {
    const headOn = run(fitted("bbm-bbm", humps([height, 1], [height, -1]))).collision!;
    const wall = run({ ...fitted("bbm-bbm", humps([height, 1])), boundary: "walls" }).collision!;
    expect([headOn, wall]).toMatchObject(Array(2).fill({ greatestHeight: within(1e-5)(greatest) }));
    const [{ shift }] = wall.waves;
    expect(headOn.waves.map((wave) => wave.shift)).toEqual([-shift!, shift!].map(within(1e-4)));
  });

  test("reach the same height in a run so long that its frames miss the meeting", () => {
    const long = around("bbm-bbm", 400, 600, humps([0.2, 1, -300], [0.2, -1, 300]));
    expect(run({ ...long, tolerance: 1e-5 }).collision!.greatestHeight).toEqual(
      within(1e-5)(0.41822),
    );
  });

  test("that cross a slope to a wall get no verdict, as the slope sheds ripples too", () => {
    const slope = {
      ...around("bbm-bbm", 40, 90, humps([0.1, 1, -22])),
      parameters: { h: "0.9 - tanh(x/4)/10" },
    };
    expect(run({ ...slope, boundary: "walls" }).collision).toMatchObject({
      outcome: "bounced",
      noVerdict: { message: expect.stringContaining("varying coefficients") },
    });
  });

  test("between walls meet each other, and then a wall each, in the page as in the library", () => {
    const start = humps([0.1, -1, 15], [0.2, 1, -15]);
    const scenario = { ...around("bbm-bbm", 40, 75, start), boundary: "walls" as const };
    const next = slicer({ scenario: spellOut({ version: 1, ...scenario }), screenPoints: 0 });
    let slice = next();
    while (slice.hasMore) slice = next();
    const { collision, tracks } = slice.batch.status;
    for (const found of [collision, run(scenario).collision])
      expect(found!.meetings.map(({ waves, wall }) => [waves, wall])).toEqual([
        [[0, 1], undefined],
        [[0, 0], "right"],
        [[1, 1], "left"],
      ]);
    expect(tracks).toHaveLength(401);
    expect(tracks!.at(-1)!.map((crest) => crest!.height)).toEqual([0.2, 0.1].map(within(1e-3)));
  });

  test.each([
    [0.9, -0.95],
    [0.9, -0.9],
    [0.7, 0.9],
  ])("of Boussinesq's equation at the speeds %f and %f have Hirota's shifts", (...speeds) => {
    const start = { waves: speeds.map((speed) => ({ speed })) };
    expectShifts(fitted("boussinesq", start), summed(speeds, boussinesqShift));
  });

  // The tail interaction is removed by a fit, not by distance, so its remainder grows with the width 4/height of the short wave.
  test.each([
    [4, 0.8],
    [2, 0.6],
    [1, 0.15],
  ])("of the Benjamin-Ono equation, of heights %d and %d, are not shifted", (tall, short) => {
    const waves = [{ height: tall }, { height: short }];
    const { collision, codes } = run(fitted("benjamin-ono", { waves }));
    expect(codes).toEqual([]);
    expect(collision!.waves).toMatchObject(
      Array(2).fill({ shift: within(1e-3 * (4 / short))(0), theoreticalShift: 0 }),
    );
  });

  test("of the linear wave equation add up, and are not shifted", () => {
    const fields = {
      u: "exp(-(x + 10)^2) + exp(-(x - 10)^2)/2",
      u_t: "2*(x + 10)*exp(-(x + 10)^2) - (x - 10)*exp(-(x - 10)^2)",
    };
    expect(run(around("u_tt = u_xx", 30, 20, { fields })).collision).toMatchObject({
      greatestHeight: within(1e-5)(1.5),
      waves: Array(2).fill({ shift: within(1e-5)(0) }),
    });
  });

  test("of a sweep keep their directions, and their greatest height is plotted", () => {
    const { tables } = studied({
      study: {
        kind: "sweep",
        axes: [{ vary: "waves.1.height", from: 0.1, to: 0.2, count: 2 }],
        measure: "greatest-height",
      },
      scenario: fitted("bbm-bbm", humps([0.2, 1], [0.2, -1])),
    });
    expect(column(tables[0], "greatest height")).toEqual([
      within(0.01)(0.31),
      within(1e-5)(0.41822),
    ]);
  });
});
