import { namesIn } from "../../formula/tree";
import type { Problem } from "../problem";

/**
 * Whether every shift of a solution along x is a solution too. That needs a plain periodic domain, no forcing, and no
 * coefficient that depends on x.
 */
export function isTranslationInvariant({ equation, domain, symmetry, layer }: Problem): boolean {
  const { mass, terms, forcing } = equation;
  return (
    domain.isPeriodic &&
    !symmetry &&
    !layer &&
    !forcing.some(Boolean) &&
    ![...mass, ...terms].some((tree) => namesIn(tree).includes("x"))
  );
}
