import { expect, test } from "vitest";
import { lostCollisions, waves } from "../../../support/collisions";
import { run } from "../../../support/runs";

test.each(lostCollisions)("the reason %s says “%s”", (reason, words, _, fields) => {
  const { collision, noCollision } = run(fields);
  expect(collision).toBeUndefined();
  expect(noCollision).toMatchObject({ reason, message: expect.stringContaining(words) });
});

test("waves that meet later are told when, and one wave is told nothing", () => {
  expect(run({ equation: "kdv", end: 2 }).noCollision!.meetsAt).toBeCloseTo(15 / (4 - 1), 4);
  const rippled = { equation: "kawahara", parameters: { mu: -1 }, end: 1, initial: waves([3, 0]) };
  expect(run(rippled).noCollision).toBeUndefined();
});

const packet = "0.02*cos(0.84*x)*exp(-((x + 60)/55)^12)";

test.each([
  {
    equation:
      "eta_t + ((D + eta)*v)_x - D^2*eta_xxt/6 = 0; v_t + g*eta_x + v*v_x - D^2*v_xxt/6 = 0",
    parameters: { g: 9.81, D: 0.8 },
    domain: [-140, 50],
    end: 70,
    initial: { fields: { eta: packet, v: `3.27*${packet}` } },
  },
  { equation: "rlw", domain: [-100, 100], end: 60, initial: "0.05*cos(0.3*x)*exp(-(x/50)^4)" },
  { equation: "mrlw", domain: [-60, 60], end: 40, initial: "0.1*sin(0.3*x)*exp(-(x/30)^4)" },
  { equation: "u_tt - u_xx + u = 0", domain: [-60, 60], end: 30, initial: "cos(x)*exp(-(x/20)^4)" },
])("a wave train in $equation is not a collision", (fields) => {
  const { collision, noCollision } = run(fields as never);
  expect(collision).toBeUndefined();
  expect(noCollision).toMatchObject({
    reason: "not-waves",
    message: expect.stringContaining("train"),
  });
});
