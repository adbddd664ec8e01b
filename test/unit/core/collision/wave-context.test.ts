import { expect, test } from "vitest";
import { run } from "../../../support/runs";

test("KdV solitons on a level have the shifts that they have on zero, and are faster by six times the level", () => {
  const { collision } = run({
    equation: "kdv",
    domain: [0, 80],
    end: 12,
    initial: "0.5 + 2*sech(x - 10)^2 + 0.5*sech((x - 28)/2)^2",
  });
  const [tall, short] = collision!.waves;
  expect(tall.before.speed).toBeCloseTo(4 + 3, 3);
  expect(tall.shift).toBeCloseTo(Math.log(3), 2);
  expect(short.shift).toBeCloseTo(-2 * Math.log(3), 2);
});
