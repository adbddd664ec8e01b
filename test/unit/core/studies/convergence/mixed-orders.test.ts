import { expect, test } from "vitest";
import { column, studied } from "../../../../support/studies";

function converge(method: string, settings: object) {
  const { notes, tables } = studied({
    study: { kind: "convergence", methods: [method], levels: 3, ...settings },
    scenario: { equation: "kdv", end: 1 },
  });
  return {
    isMixed: notes.some((note) => note.includes("mixed")),
    order: column(tables[0], "L2 order")[2],
  };
}

test("orders are called mixed where errors of two orders add up, and not where one shows alone", () => {
  expect(converge("quintic-collocation", { refine: "both" }).isMixed).toBe(true);
  expect(converge("quintic-collocation", { refine: "intervals" }).isMixed).toBe(true);
  expect(converge("quintic-collocation", { refine: "intervals", against: "finer" })).toEqual({
    isMixed: false,
    order: expect.closeTo(4, 0.5),
  });
  expect(converge("differences-midpoint", { refine: "both" })).toEqual({
    isMixed: false,
    order: expect.closeTo(2, 1),
  });
});
