import { highestOrder, massOrder } from "../../equations/normal-form";
import { centralDifferences } from "../../space/banded/differences";
import type { Card, Method } from "../method";
import { fromRecipe, pointsPerWavelength, upToOrder } from "../recipe";
import { timeRules, type TimeRuleName } from "../time-rules";

/** With u_xxx the work of an explicit rule grows as h⁻⁴, so it settles for a coarser grid. */
const STIFF_POINTS_PER_WAVELENGTH = 12;

function differences(
  name: string,
  title: string,
  time: TimeRuleName,
  card: Omit<Card, "spaceOrder">,
): Method {
  return fromRecipe({
    name,
    title,
    card: { ...card, spaceOrder: "2" },
    stepping: { time },
    limits: [upToOrder(6)],
    needs: ({ form }) => ({
      perWavelength:
        timeRules[time].stableStep && highestOrder(form) > massOrder(form) + 1
          ? STIFF_POINTS_PER_WAVELENGTH
          : pointsPerWavelength(2),
    }),
    space: centralDifferences,
  });
}

export const differencesMidpoint = differences(
  "differences-midpoint",
  "Differences, midpoint",
  "midpoint",
  {
    idea: "Central differences, with the nonlinear term written so that it can neither add energy nor take any away.",
    conserves: "the discrete ∫u·Mu, to round-off",
    citation: "Hu and Zheng (2010); Zheng and Hu",
  },
);

export const zabuskyKruskal = differences("leapfrog", "Leapfrog (Zabusky-Kruskal)", "leapfrog", {
  idea: "The explicit scheme with which solitons were found: central differences, with u in u·u_x averaged over three points. It is stable only while the fastest wave on the grid turns by less than a radian in a step. For u_t + εuu_x + μu_xxx that means Δt < 0.38h³/μ on a fine grid, so halving h takes eight times the steps.",
  conserves: "mass, for u·u_x; a discrete ∫u·Mu built from two levels",
  citation: "Zabusky and Kruskal (1965)",
});

export const differencesThreeLevel = differences(
  "differences-three-level",
  "Differences, three-level",
  "three-level",
  {
    idea: "The same differences over three time levels, which takes one linear solve a step and no iteration.",
    conserves: "a discrete ∫u·Mu built from two levels, to round-off",
    citation: "Hu and Zheng (2010)",
  },
);
