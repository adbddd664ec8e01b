import { expect, test } from "vitest";
import { planOf, refusalOf } from "../../../support/runs";
import { trainScene } from "../../../support/wave-starts";

test("a train is an exact solution only alone, undamped, and where the ends let it pass", () => {
  const train = { height: 1, count: 2 };
  const isExact = (others: object) =>
    planOf(trainScene("kdv", 20, train, others)).problem.exact !== undefined;
  const ends = (u: string | number) => ({ left: { u }, right: { u, u_x: u } });
  expect([{}, { boundary: ends("exact") }].map(isExact)).toEqual([true, true]);
  for (const others of [
    { initial: { train, formula: "0.1*sin(pi*x/10)" } },
    { initial: { train, waves: [{ height: 1, at: 5 }] } },
    { boundary: ends(0) },
    { equation: "kdv-burgers" },
    { equation: "u_tt - u_xx - u" },
  ])
    expect(isExact(others)).toBe(false);
  expect(planOf(trainScene("kdv-burgers", 20, train)).notes).toEqual([
    expect.stringMatching(/damping/),
  ]);
});

test("a note gives the mean of a train whose equation fixes it", () => {
  const { notes } = planOf(trainScene("u_tt - u_xx - u + u^3", 10, { height: 0.5, mean: 1 }));
  // To second order the mean of a swing of amplitude a about u = 1 is 1 − 3a²/4.
  expect(Number(/It is ([\d.]+)/.exec(notes[0])![1])).toBeCloseTo(1 - 0.75 * 0.25 ** 2, 2);
});

test.each([
  ["kdv", { height: 0 }, "initial.train.height", /greater than 0/],
  ["kdv", { height: 1, count: 2.5 }, "initial.train.count", /whole number/],
  ["kdv", { height: 1, count: 101 }, "initial.train.count", /limit of 100/],
  ["u_t + u*u_x", { height: 1 }, "initial.train", /may have none/],
  ["u_tt - u_xx + sin(u)", { height: 7 }, "initial.train", /up to a height of 6\.28/],
  ["u_t + v_x; v_t + u_x", { height: 1 }, "initial.train", /one unknown/],
  ["i*u_t + u_xx", { height: 1 }, "initial.train", /real unknown/],
  ["u_t + (2 + cos(pi*x/5))*u_x", { height: 1 }, "initial.train", /depends on x/],
])("a train of %s with %j is refused", (equation, train, field, message) => {
  const { place, message: said } = refusalOf(() => planOf(trainScene(equation, 10, train)));
  expect([place.field, said]).toEqual([field, expect.stringMatching(message)]);
});
