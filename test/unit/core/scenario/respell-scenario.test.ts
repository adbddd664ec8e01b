import { expect, test } from "vitest";
import { simulate, type Scenario } from "../../../../src";
import { decodeLink, encodeLink } from "../../../../src/core/scenario/saved/link";
import { spellOut } from "../../../../src/core/scenario/spell-out";
import { distance, sech } from "../../../support/runs";
import { bareScene } from "../../../support/spellings";

test("Greek parameters, another unknown and its end values last through a link and run", () => {
  const given = {
    version: "1",
    equation: "∂η/∂t + αη ∂η/∂x + β₁ ∂³η/∂x³ = 0",
    parameters: { α: 6, "\\beta_1": "α/6" },
    domain: [-12, 14],
    boundary: { left: { η: 0 }, right: { eta: 0, η_x: 0 } },
    initial: "2 sech²(x)",
    end: 0.25,
    tolerance: 1e-4,
  };
  const { scenario } = decodeLink(encodeLink({ scenario: spellOut(given), view: {} }));
  expect(scenario.parameters).toEqual({ alpha: 6, beta_1: "α/6" });
  expect(scenario.boundary).toEqual({ left: { u: 0 }, right: { u: 0, u_x: 0 } });
  const { x, frames } = simulate(given as unknown as Scenario);
  expect(
    distance(
      frames[1].u,
      x.map((x) => 2 * sech(x - 1) ** 2),
    ),
  ).toBeLessThan(1e-3);
});

test("a scenario may name its fields and operators in Greek", () => {
  const initial = { fields: { η: 1, ψₜ: 2 } };
  expect(
    spellOut({ ...bareScene, equation: "η_t = 0", operators: { Λ: "k" }, initial }),
  ).toMatchObject({
    operators: { Lambda: "k" },
    initial: { fields: { eta: 1, psi_t: 2 } },
  });
});
