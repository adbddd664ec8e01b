import { expect, test } from "vitest";
import { copyOf } from "../../../../src/core/numerics/vectors";

test("copies that share a buffer keep their own values", () => {
  const given = [3, 700, 2048, 5000, 0, 1500].flatMap((length) =>
    [1, 2, 3, 4, 5].map((n) => new Float64Array(length).fill(length + n)),
  );
  expect(given.map(copyOf)).toEqual(given);
});
