import { describe, expect, test } from "vitest";
import { randomFrom } from "../../../support/random-problems";
import { distance, refusalOf, run, sech } from "../../../support/runs";

describe("a run", () => {
  const soliton = { domain: [-20, 20] as [number, number], end: 0.5, initial: "2*sech(x)^2" };

  test("of KdV in another unknown moves the soliton at speed 4, and takes integrals in either name", () => {
    const { x, last, notes } = run({
      ...soliton,
      equation: "ηt + 6ηηx + ηxxx = 0",
      integrals: { mass: "η", square: "u^2", slope: String.raw`(\partial_x\eta)^2` },
    });
    expect(
      distance(
        last.u,
        x.map((x) => 2 * sech(x - 2) ** 2),
      ),
    ).toBeLessThan(1e-5);
    expect(Object.values(last.integrals)).toEqual(
      [4, 16 / 3, 64 / 15].map((value) => expect.closeTo(value, 4)),
    );
    expect(notes).toEqual(["The equation was read as eta_t + 6*eta*eta_x + eta_xxx = 0."]);
  });

  test("still takes ux in an integral for u times x", () => {
    const { last } = run({ ...soliton, equation: "kdv", integrals: { moment: "ux" } });
    expect(last.integrals.moment).toBeCloseTo(8, 4);
  });

  test("names the unknown in refusing a start, and refuses u as a parameter only where it is the unknown", () => {
    expect(
      refusalOf(() => run({ ...soliton, equation: "q_t = q_xx", initial: "q" })).message,
    ).toMatch(/q cannot appear/);
    expect(refusalOf(() => run({ equation: "kdv", parameters: { u: 1 } })).place.field).toBe(
      "parameters.u",
    );
  });
});

test("a named equation with a power that is not whole runs from a formula, and says how it is read", () => {
  const { codes, notes } = run({
    equation: "gew",
    parameters: { p: 2.25 },
    initial: "sech(x - 30)",
    end: 5,
  });
  expect(codes).toEqual([]);
  expect(notes.join()).toMatch(/not whole.*absolute value/);
});

/** u_t + a·u_x + b·u^p·u_x + c·u_xxx − d·u_xxt = 0, plainly and in a spelling that the seed draws. */
function twoSpellings(seed: number) {
  const { within, pick } = randomFrom(seed);
  const p = 1 + (seed % 3);
  const [a, b, c, d] = [within(0, 1), within(1, 3), within(0, 0.3), within(0.5, 1.5)];
  const [q, factor] = [pick("u", "q", "eta"), pick(1, -1, 0.3, -7)];
  const nonlinear = [
    [`(abs(${q})^2)_x/2`, `((1 + ${q})^2/2 - ${q})_x`],
    [`abs(${q})^2*${q}_x`, `(abs(${q})^2*${q})_x/3`],
    [`(abs(${q})^4)_x/4`, `${q}*abs(${q})^2*${q}_x`],
  ][p - 1][seed % 2];
  const [left, right] = [`(${q} - ${d}*${q}_xx)_t`, `(${a}*${q} + ${c}*${q}_xx)_x`];
  return {
    plain: `u_t + ${a}*u_x + ${b}*u^${p}*u_x + ${c}*u_xxx - ${d}*u_xxt = 0`,
    other: `${factor}*(${left} + ${b}*${nonlinear}) = ${-factor}*${right}`,
    factor: Math.abs(factor),
  };
}

test.each([1, 2, 3, 4, 5, 6])("two spellings of equation %i give the same results", (seed) => {
  const { plain, other, factor } = twoSpellings(seed);
  const waves = [
    { height: 1.5, at: 0 },
    { height: 0.6, at: 30 },
  ];
  const [first, second] = [plain, other].map((equation) =>
    run({ equation, domain: "fit", end: "fit", initial: { waves } }),
  );
  const near = (value: number) => expect.closeTo(value, 7);
  expect(distance(second.last.u, first.last.u)).toBeLessThan(1e-7);
  // The momentum ∫u·Mu and the energy carry the factor that M was typed with.
  const { mass, momentum, energy } = first.last.integrals;
  expect(Object.entries(second.last.integrals)).toEqual([
    ["mass", near(mass)],
    ["momentum", near(factor * momentum)],
    ["energy", near(factor * energy)],
  ]);
  expect(first.solitaryWaves.length).toBeGreaterThan(1);
  expect(second.solitaryWaves).toMatchObject(
    first.solitaryWaves.map(({ height, speed }) => ({ height: near(height), speed: near(speed) })),
  );
  expect(second.collision!.radiation! / first.collision!.radiation!).toBeCloseTo(1, 5);
});

test("an equation has the same results when an operator hides its normal form", () => {
  const waves = [
    { height: 1.5, at: 0 },
    { height: 0.6, at: 30 },
  ];
  const setting = { domain: [-60, 260] as [number, number], end: 130, initial: { waves } };
  const plain = run({ ...setting, equation: "u_t + u_x + u^2*u_x - u_xxt = 0" });
  const hidden = run({
    ...setting,
    equation: "u_t + K(u_x) + u^2*u_x - u_xxt = 0",
    operators: { K: 1 },
  });
  expect(distance(hidden.last.u, plain.last.u)).toBeLessThan(1e-5);
  for (const name of ["mass", "momentum", "energy"])
    expect(hidden.last.integrals[name]).toBeCloseTo(plain.last.integrals[name], 5);
  expect(hidden.collision!.radiation! / plain.collision!.radiation!).toBeCloseTo(1, 3);
});

test("an integrand may use an operator wherever the method has Fourier modes", () => {
  // The Hilbert transform of sin x is −cos x.
  const scenario = {
    equation: "u_t + u_xxx = 0",
    domain: [0, "2*pi"] as [number, string],
    initial: "sin(x)",
    end: 1,
    integrals: { half: "u*hilbert(u_x)" },
  };
  for (const method of ["auto", "fourier-etdrk4"])
    expect(run({ ...scenario, method }).last.integrals.half).toBeCloseTo(Math.PI, 6);
  expect(refusalOf(() => run({ ...scenario, method: "quintic-collocation" })).message).toMatch(
    /operator only with auto or a Fourier method/,
  );
});
