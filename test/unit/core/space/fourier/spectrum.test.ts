import { describe, expect, test } from "vitest";
import { hasGap } from "../../../../../src/core/space/fourier/spectrum";

describe("gaps in a spectrum", () => {
  const spectrumOf = (size) => new Float64Array(400).map((_, i) => (i % 2 ? 0 : size(i / 2)));

  test.each([
    ["a steady fall", (n) => Math.exp(-n / 10), false],
    ["the beats of two waves", (n) => Math.exp(-n / 10) * (1 + Math.cos(n)), false],
    ["a pile-up that is too small to count", (n) => Math.exp(-n / 4) + 1e-9 * +(n > 190), false],
    ["the harmonics of a short wave", (n) => (n % 34 === 0 ? Math.exp(-n / 34) : 0), true],
    ["one short wave alone", (n) => +(n === 120), true],
  ])("%s", (_, size, expected) => {
    expect(hasGap(spectrumOf(size), 0, 200, 1e-6)).toBe(expected);
  });
});
