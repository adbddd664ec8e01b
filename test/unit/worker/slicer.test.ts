import { expect, test } from "vitest";
import { carryOver } from "../../../src/core/scenario/carry-over";
import { prepare } from "../../../src/core/scenario/prepare";
import { spellOut } from "../../../src/core/scenario/spell-out";
import { curveSpectrum, wavenumberOf } from "../../../src/worker/curve-spectrum";
import { slicer } from "../../../src/worker/slicer";

const scene = (equation: string, fields = {}) => spellOut({ version: 1, equation, ...fields });

test.each([
  ["repeats", 4, Math.cos, { isMirrored: false, sign: 1 }],
  ["changes sign at the seam", 3, Math.cos, { isMirrored: false, sign: -1 }],
  ["is even about its walls", 5, Math.cos, { isMirrored: true, sign: 1 }],
  ["is odd about its walls", 5, Math.sin, { isMirrored: true, sign: -1 }],
] as const)("a sinusoid that %s has one mode, at its own wavenumber", (_, k, wave, extension) => {
  const u = Float32Array.from({ length: 65 }, (_, i) => wave((k * Math.PI * i) / 64));
  const whole = { ...extension, jump: 0 };
  const modes = [...curveSpectrum(u, 64, whole).entries()].filter(([, size]) => size > 1e-6);
  expect(modes.map(([mode, size]) => [wavenumberOf(mode, Math.PI, whole), size])).toEqual([
    [expect.closeTo(k, 12), expect.closeTo(1, 5)],
  ]);
});

test("the frames of two complex unknowns hold each modulus and each part", () => {
  const scenario = scene("i*psi_t + psi_xx = 0; i*b_t + b_xx = 0", {
    domain: [0, "2*pi"],
    end: 0.1,
    initial: { fields: { psi: "2*exp(i*x)", b: "3*i" } },
  });
  const { info, frames } = slicer({ scenario, screenPoints: 800 })().batch;
  expect(info.curves.map(({ name }) => name)).toEqual([
    "|ψ|",
    "Re ψ",
    "Im ψ",
    "|b|",
    "Re b",
    "Im b",
  ]);
  expect(frames[0].curves!.map(({ u }) => u.at(-1))).toEqual(
    [2, 2, 0, 3, 0, 3].map((value) => expect.closeTo(value, 6)),
  );
});

test("two humps become kinks that the new equation can join, the faster still behind", () => {
  const { waves } = prepare(carryOver(scene("kdv"), "phi4"));
  expect(waves.map(({ wave }) => Math.sign(wave.height))).toEqual([1, -1]);
  expect(waves[0].wave.speed).toBeGreaterThan(waves[1].wave.speed);
});

test("walls and fields are carried only to an equation that can have them", () => {
  const from = scene("bbm-bbm", {
    parameters: { a: 2, lump: "exp(-a*x^2)" },
    boundary: "walls",
    initial: { fields: { eta: "0.1*lump", v: "0" } },
  });
  expect(carryOver(from, "boussinesq").boundary).toBe("walls");
  const carried = carryOver(from, "kdv");
  expect(carried).toMatchObject({ boundary: "periodic", initial: { fields: { u: "0.1*lump" } } });
  expect(prepare(carried).problem.start(1, 0)).toBeCloseTo(0.1 * Math.exp(-2), 12);
});
