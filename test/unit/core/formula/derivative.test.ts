import { expect, test } from "vitest";
import { functions } from "../../../../src/core/formula/functions";
import { fieldWithParameters } from "../../../support/formulas";

const x = 0.7;
const t = 0.2;

const callOf = (name: string) => `${name}(x^2/2 + t${name === "arccosh" ? " + 1" : ""})`;

test.each([...Object.keys(functions).map(callOf), "x^x", "1/(1 + x^2)"])(
  "the derivatives of %s agree with differences",
  (text) => {
    const field = fieldWithParameters(text);
    for (const order of [1, 2, 3]) {
      const difference = (field(x + 1e-5, t, order - 1) - field(x - 1e-5, t, order - 1)) / 2e-5;
      expect(field(x, t, order)).toBeCloseTo(difference, 5);
    }
  },
);
