import { expect, test } from "vitest";
import { Extrapolation } from "../../../../src/core/time/extrapolation";
import { noisy } from "../../../support/noise";
import { distance } from "../../../support/runs";

test("extrapolation continues a polynomial, and does not magnify noise", () => {
  const guessAfter = (vectorAt) => {
    const [sequence, guess] = [new Extrapolation(500), new Float64Array(500)];
    for (let n = 0; n < 21; n++) sequence.add(vectorAt(n));
    sequence.writeGuess(guess);
    return distance(guess, vectorAt(21));
  };
  expect(guessAfter((n) => noisy(500, 0).map((a) => a * (n / 10 - 1) ** 5))).toBeLessThan(1e-12);
  expect(guessAfter((n) => noisy(500, 2000 * n))).toBeLessThanOrEqual(1);
});
