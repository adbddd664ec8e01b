import { expect, test } from "vitest";
import { catalogue } from "../../src/core/equations/catalogue/catalogue";
import { distance, largest, run } from "../support/runs";

const fifthOrder = ["extended-kdv", "kawahara", "gardner-kawahara"];
const pairs = ["fourier-etdrk4", "quintic-collocation", "septic-collocation"].flatMap((method) =>
  catalogue.map(({ name }) => [method, name]),
);

test.each(pairs)(
  "%s picks a grid and step for %s that agree with auto to 2%",
  (method, equation) => {
    if (method === "quintic-collocation" && fifthOrder.includes(equation)) {
      return expect(() => run({ equation, method })).toThrow(
        /4 continuous derivatives, and the equation needs 5/,
      );
    }
    const { x, last, warnings } = run({ equation, method });
    const truth = run({ equation, intervals: x.length, tolerance: 1e-4 }).last.u;
    expect(warnings).toEqual([]);
    expect(distance(last.u, truth) / largest(truth)).toBeLessThan(0.02);
  },
);
