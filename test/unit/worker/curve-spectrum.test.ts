import { expect, test } from "vitest";
import { curveSpectrum, wavenumberOf } from "../../../src/worker/curve-spectrum";

test.each([
  ["repeats", 4, Math.cos, { isMirrored: false, sign: 1 }],
  ["is antiperiodic", 3, Math.cos, { isMirrored: false, sign: -1 }],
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
