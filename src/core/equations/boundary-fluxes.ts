import { sides, type Ends } from "./ends";
import { massOrder, spatialTerms, type NormalForm } from "./normal-form";
import { U, antiderivative, multiply, type Polynomial } from "./polynomial";

export type LawName = "mass" | "momentum" | "energy";

/**
 * Whether the conditions at both ends make the flux of a conservation law, density_t + flux_x = 0, vanish there.
 * `order` is that of the highest derivative in the density.
 */
export function hasNoFluxAtEnds(
  name: LawName,
  order: number,
  form: NormalForm,
  ends: Ends,
): boolean {
  const terms = spatialTerms(form);
  const [, , m2, , m4] = form.mass;
  return sides.every((side) => {
    const constantOf = (k: number): number | undefined =>
      ends[side].find((condition) => condition.order === k)?.constant;
    const isHeld = (k: number): boolean => constantOf(k) !== undefined;
    const isZero = (k: number): boolean => constantOf(k) === 0;
    const hasZeroFlux = (divergence: Polynomial): boolean =>
      antiderivative(divergence)?.every(({ factors }) => factors.some(isZero)) ?? false;

    // To the flux of u·(Lu + N), M adds m₂·u·u_xt + m₄·(u·u_xxxt − u_x·u_xxt).
    if (name === "momentum")
      return (
        hasZeroFlux(multiply(U, terms)) &&
        (!m2 || isZero(0) || isHeld(1)) &&
        (!m4 || ((isZero(0) || isHeld(3)) && (isZero(1) || isHeld(2))))
      );
    // To the flux of Lu + N, M adds m₂·u_xt + m₄·u_xxxt.
    const keepsMass = hasZeroFlux(terms) && (!m2 || isHeld(1)) && (!m4 || isHeld(3));
    if (name === "mass") return keepsMass;
    // The energy's flux is half the square of the mass flux, plus multiples of u_t, u_xt, … below this order.
    const length = Math.max(order, massOrder(form) / 2);
    return keepsMass && Array.from({ length }).every((_, k) => isHeld(k));
  });
}
