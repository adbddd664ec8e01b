import { describe, expect, test } from "vitest";
import { fourierSum } from "../../../../../src/core/numerics/fft/fourier-sum";
import { createRealFft, modeCount } from "../../../../../src/core/numerics/fft/real-fft";
import { scatter } from "../../../../support/noise";
import { distance } from "../../../../support/runs";

describe("the real FFT", () => {
  test.each([4, 5, 6, 14, 15, 64, 97, 120, 250, 262, 486])(
    "of %i values is the sum that defines it",
    (size) => {
      const values = Float64Array.from({ length: size }, (_, j) => scatter(j));
      const modes = new Float64Array(2 * modeCount(size));
      createRealFft(size).toModes(values, modes);
      const direct = modes.map((_, i) =>
        values.reduce((sum, value, j) => {
          const angle = (-2 * Math.PI * ((j * (i >> 1)) % size)) / size;
          return sum + (value * (i % 2 ? Math.sin(angle) : Math.cos(angle))) / size;
        }, 0),
      );
      expect(distance(modes, direct)).toBeLessThan(1e-14);
    },
  );

  test.each([9, 16, 22, 45, 60])("pads a short spectrum to %i values", (size) => {
    const modes = Float64Array.of(0.5, 0, 0, 0, 1, 0, 0, -1.5);
    const wave = (x: number) => 0.5 + 2 * Math.cos(2 * x) + 3 * Math.sin(3 * x);
    const values = new Float64Array(size);
    createRealFft(size).toValues(modes, values);
    expect(
      distance(
        values,
        values.map((_, j) => wave((2 * Math.PI * j) / size)),
      ),
    ).toBeLessThan(1e-13);
    expect(fourierSum(modes, 2 * Math.PI, 0.7, 3)).toBeCloseTo(
      16 * Math.sin(1.4) - 81 * Math.cos(2.1),
      11,
    );
  });
});
