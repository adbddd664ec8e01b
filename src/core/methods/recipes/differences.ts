import { highestOrder, massOrder } from "../../equations/normal-form";
import type { ScalarProblem } from "../../equations/problem";
import { centralDifferences, type DifferenceOptions } from "../../space/banded/differences";
import { pointsPerWavelength, upToOrder, type Family } from "../recipe";

/** With u_xxx the work of an explicit rule grows as h⁻⁴, so it settles for a coarser grid. */
const STIFF_POINTS_PER_WAVELENGTH = 12;

/** Central differences of even order, explicit or compact. */
export const differenceFamily: Family<DifferenceOptions, ScalarProblem> = {
  options: ({ compact = false, order = compact ? 4 : 2 }) => ({ order, compact }),
  limits: [
    upToOrder(6),
    (_form, _isPeriodic, { order, compact }) =>
      compact && order === 2 ? "has compact differences only of order 4, 6 or 8" : undefined,
  ],
  needs: ({ form }, { order }, isConditional) => ({
    perWavelength:
      order === 2 && isConditional && highestOrder(form) > massOrder(form) + 1
        ? STIFF_POINTS_PER_WAVELENGTH
        : pointsPerWavelength(order),
  }),
  space: centralDifferences,
  cardOf: ({ order, compact }) => ({
    idea: compact
      ? "Compact differences, in which each derivative solves a tridiagonal system. The nonlinear term is the derivative of its flux."
      : "Central differences, with the nonlinear term written so that it can neither add energy nor take any away.",
    spaceOrder: String(order),
    conserves: compact
      ? "mass"
      : "the discrete ∫u·Mu, under the midpoint rule on a periodic domain",
    citation: compact ? "Lele (1992)" : "Hu and Zheng (2010), for the nonlinear term",
  }),
};
