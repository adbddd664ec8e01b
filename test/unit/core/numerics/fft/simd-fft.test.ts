import { expect, test } from "vitest";
import { createRealFft } from "../../../../../src/core/numerics/fft/real-fft";
import { simdRealFft } from "../../../../../src/core/numerics/fft/simd-fft";
import { distance } from "../../../../support/runs";
import { fastSizes } from "../../../../support/transform-sizes";

test.each(fastSizes)("the kernel's transform of %i points is the one in TypeScript", (size) => {
  const values = new Float64Array(size).map((_, j) => Math.sin(j * j));
  for (const length of [2, 2 * Math.ceil(size / 5), size]) {
    const [tuned, plain] = [simdRealFft(size), createRealFft(size)].map((fft) => {
      const [modes, back] = [new Float64Array(length), new Float64Array(size)];
      fft.toModes(values, modes);
      fft.toValues(modes, back);
      return [...modes, ...back];
    });
    expect(distance(tuned, plain)).toBeLessThan(1e-14);
  }
});
