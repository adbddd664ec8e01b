import { rounded } from "../../wording";
import { collect, multiply, type Polynomial } from "../polynomial";
import type { Expansion, Factor } from "./expansion";

/** Why an expansion is not a polynomial with constant coefficients in a field called `name`, if it is not. */
export function whyNotPolynomial(expansion: Expansion, name = "u"): string | undefined {
  const causeIn = ({ base, power }: Factor): string | undefined => {
    if (base.kind === "operator") return "it has an operator";
    if (base.kind === "known") return `a coefficient of ${name} cannot depend on x or t`;
    if (base.kind === "call")
      return `the equation must be a polynomial in ${name} and its derivatives, so ${name} cannot stand inside a function`;
    if (power < 0) return `a term in ${name} can be divided only by a constant`;
    if (!Number.isInteger(power))
      return `a power of ${name} must be a whole number, 0 or more, not ${rounded(power)}`;
    return base.kind === "bracket" ? whyNotPolynomial(base.operand, name) : undefined;
  };
  return expansion.flatMap(({ factors }) => factors.map(causeIn)).find(Boolean);
}

/**
 * An expansion in one field as a polynomial, if it is one. The terms are sorted, so equal polynomials are equal lists.
 * `check` sees every partial product, and may throw if one is too large.
 */
export function asPolynomial(
  expansion: Expansion,
  check?: (polynomial: Polynomial) => void,
): Polynomial | undefined {
  const multipliedOut = (terms: Expansion): Polynomial =>
    collect(
      terms.flatMap(({ coefficient, factors }) => {
        let product: Polynomial = [{ coefficient, factors: [] }];
        for (const { base, power } of factors) {
          const factor =
            "operand" in base
              ? multipliedOut(base.operand)
              : [{ coefficient: 1, factors: [base.order] }];
          for (let n = 0; n < power; n++) {
            product = multiply(product, factor);
            check?.(product);
          }
        }
        return product;
      }),
    );
  if (whyNotPolynomial(expansion)) return undefined;
  const polynomial = multipliedOut(expansion);
  check?.(polynomial);
  return polynomial.toSorted(
    (a, b) => a.factors.length - b.factors.length || (a.factors.join() < b.factors.join() ? -1 : 1),
  );
}
