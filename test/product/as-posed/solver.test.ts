import { expect, test } from "vitest";
import { run, type Fields } from "../../support/runs";

function expectAtEnd(fields: Fields, places: number[], values: number[]) {
  const { x, last, verdict } = run(fields, undefined, true);
  places.forEach((place, i) => expect(last.u[x.indexOf(place)]).toBeCloseTo(values[i], 5));
  expect(verdict).toMatch(/^good to [5-9] digits/);
}

test("an NLS soliton meets an end at which u = 0", () => {
  const fields: Fields = {
    equation: "i*u_t + u_xx/2 + abs(u)^2*u = 0",
    domain: [-15, 15],
    end: 7.5,
    initial: "sech(x)*exp(2*i*x)",
    boundary: { left: { u: 0 }, right: { u: 0 } },
    intervals: 60,
  };
  expectAtEnd(fields, [13, 14, 14.5], [0.568636, 0.961784, 1.612532]);
});

test("damped sine-Gordon is driven from rest by its slope", () => {
  const fields: Fields = {
    equation: "u_tt - u_xx + 0.1*u_t + sin(u) = 0",
    domain: [0, 10],
    end: 8,
    initial: "0",
    boundary: { left: { u_x: 0 }, right: { u_x: "1.5*sin(t)^4" } },
    intervals: 10,
  };
  expectAtEnd(fields, [5, 8, 10], [-0.391917, 0.091859, 0.812252]);
});

test("waves leave through Sommerfeld's ends as d'Alembert says", () => {
  const fields: Fields = {
    equation: "u_tt = u_xx",
    domain: [-6, 6],
    end: 6.5,
    initial: "exp(-x^2)",
    boundary: { left: { u_t: "u_x" }, right: { u_t: "-u_x" } },
    intervals: 12,
  };
  expectAtEnd(fields, [-6, 0, 6], [0.3894, 0, 0.3894]);
});
