import { expect, test } from "vitest";
import { spellOut } from "../../../src/core/scenario/spell-out";
import { slicer } from "../../../src/worker/slicer";

const scene = (equation: string, fields = {}) => spellOut({ version: 1, equation, ...fields });

test("the frames of two complex unknowns hold each modulus and each part", () => {
  const scenario = scene("i*psi_t + psi_xx = 0; i*b_t + b_xx = 0", {
    domain: [0, "2*pi"],
    end: 0.1,
    initial: { fields: { psi: "2*exp(i*x)", b: "3*i" } },
  });
  const { info, frames } = slicer({ scenario, screenPoints: 800 })().batch;
  expect(info.curves.map(({ name }) => name)).toEqual([
    "|ψ|",
    "Re ψ",
    "Im ψ",
    "|b|",
    "Re b",
    "Im b",
  ]);
  expect(frames[0].curves!.map(({ u }) => u.at(-1))).toEqual(
    [2, 2, 0, 3, 0, 3].map((value) => expect.closeTo(value, 6)),
  );
});
