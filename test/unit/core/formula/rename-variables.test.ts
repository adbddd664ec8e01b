import fc from "fast-check";
import { expect, test } from "vitest";
import { unlessRefused } from "../../../../src/core/errors";
import { parseEquations } from "../../../../src/core/formula/parse";
import { inUsualVariables } from "../../../../src/core/formula/rename-variables";

const PIECES = String.raw`u A _ { } ( ) [ ] , = + ∂ d D 2 t x T z τ \tau tau \[Tau] ξ \xi xi ₜ ᵣ r k 𝜏 \omega sin ^ ~ " :`;

test("any text keeps its length in x and t, so that places in it hold, or is refused", () => {
  const texts = fc.array(fc.constantFrom(...PIECES.split(" "), " "), { maxLength: 14 });
  const names = fc.constantFrom(
    { x: "ξ", t: "τ" },
    { x: "t", t: "x" },
    { x: "T", t: "z" },
    { x: "r", t: "t" },
  );
  fc.assert(
    fc.property(texts, names, (pieces, variables) => {
      const text = pieces.join("");
      const usual = unlessRefused(() => inUsualVariables(text, variables, ["k"]));
      expect(usual ?? text).toHaveLength(text.length);
      unlessRefused(() => parseEquations(text, ["k"], { variables }));
    }),
    { numRuns: 1500, seed: 1 },
  );
});
