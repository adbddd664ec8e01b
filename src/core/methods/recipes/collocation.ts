import { highestOrder } from "../../equations/normal-form";
import { gaussRule } from "../../numerics/quadrature";
import { bSplines } from "../../space/banded/bases/b-spline";
import { hermite } from "../../space/banded/bases/hermite";
import { trigonometricSplines } from "../../space/banded/bases/trigonometric-spline";
import { elementCollocation, knotCollocation } from "../../space/banded/collocation";
import { pairedCollocation } from "../../space/banded/paired-collocation";
import type { EndFit } from "../../space/banded/spline-fit";
import type { Method } from "../method";
import { fromRecipe, pointsPerWavelength, regularisedOnly, upToOrder } from "../recipe";

const FITTED: { fit: EndFit } = { fit: "derivatives" };

/**
 * The largest default h. Trigonometric splines do not reproduce a constant, and the error grows
 * with h.
 */
const WIDEST_TRIGONOMETRIC = 0.2;

function polynomialSplines(
  name: string,
  title: string,
  degree: number,
  spaceOrder: string,
  citation: string,
): Method {
  return fromRecipe({
    name,
    title,
    card: {
      idea: `B-splines of degree ${degree} that satisfy the equation at every knot.`,
      spaceOrder,
      conserves: "nothing exactly",
      citation,
    },
    stepping: { time: "crank-nicolson" },
    options: FITTED,
    limits: [upToOrder(degree - 1)],
    needs: ({ form }) => ({
      perWavelength: pointsPerWavelength(degree + 1 - 2 * Math.floor(highestOrder(form) / 2)),
    }),
    space: (problem, grid, { fit }) =>
      knotCollocation(problem, grid, bSplines(degree, grid.h), { fit, meetsEnds: true }),
  });
}

export const cubicCollocation = fromRecipe({
  name: "cubic-collocation",
  title: "Cubic collocation",
  card: {
    idea: "Cubic B-splines that satisfy the equation at every knot. They have only two derivatives there, so for u_xxx a second spline stands for u_x, and for a fourth derivative for u_xx.",
    spaceOrder: "2",
    conserves: "nothing exactly",
    citation: "Dağ and Saka (2004)",
  },
  stepping: { time: "crank-nicolson" },
  limits: [upToOrder(4)],
  needs: () => ({ perWavelength: pointsPerWavelength(2) }),
  space(problem, grid) {
    const basis = bSplines(3, grid.h);
    const missing = highestOrder(problem.form) - basis.smoothness;
    return missing > 0
      ? pairedCollocation(problem, grid, basis, missing)
      : knotCollocation(problem, grid, basis, { fit: "derivatives", meetsEnds: true });
  },
});

export const quinticCollocation = polynomialSplines(
  "quintic-collocation",
  "Quintic collocation",
  5,
  "4; 2 with a fourth derivative",
  "Zeybek and Karakoç (2017)",
);

export const septicCollocation = polynomialSplines(
  "septic-collocation",
  "Septic collocation",
  7,
  "6; 4 with a fourth or fifth derivative",
  "Karakoç, Zeybek and Ak (2014)",
);

export const trigQuarticCollocation = fromRecipe({
  name: "trig-quartic-collocation",
  title: "Trigonometric quartic collocation",
  card: {
    idea: "Splines whose pieces are sines and cosines of x and 2x, collocated at the knots, with a third-order Adams-Moulton step.",
    spaceOrder: "4",
    conserves: "nothing exactly; every oscillation grows a little",
    citation: "Kırlı and Mersin (2025)",
  },
  stepping: { time: "adams-moulton", solves: 3 },
  options: FITTED,
  limits: [upToOrder(2), regularisedOnly],
  needs: ({ domain }) => ({
    perWavelength: pointsPerWavelength(4),
    widestInterval: WIDEST_TRIGONOMETRIC,
    isOdd: domain.isPeriodic,
  }),
  space: (problem, grid, { fit }) =>
    knotCollocation(problem, grid, trigonometricSplines(4, grid.h), { fit, meetsEnds: false }),
});

export const trigQuinticCollocation = fromRecipe({
  name: "trig-quintic-collocation",
  title: "Trigonometric quintic collocation",
  card: {
    idea: "Splines whose pieces are sines and cosines of x/2, 3x/2 and 5x/2, collocated at the knots. For a fifth derivative, a second spline stands for u_xxx.",
    spaceOrder: "4; 2 with u_xxxxt",
    conserves: "nothing exactly",
    citation: "Uçar, Yağmurlu, Esen and Karaağaç (2022)",
  },
  stepping: { time: "crank-nicolson", nonlinear: "rubin-graves" },
  limits: [upToOrder(5)],
  needs: ({ form }) => ({
    perWavelength: pointsPerWavelength(4),
    widestInterval: WIDEST_TRIGONOMETRIC / (highestOrder(form) === 4 ? 5 : 1),
  }),
  space(problem, grid) {
    const basis = trigonometricSplines(5, grid.h);
    return highestOrder(problem.form) > basis.smoothness
      ? pairedCollocation(problem, grid, basis, 3)
      : knotCollocation(problem, grid, basis, { meetsEnds: true });
  },
});

const CUBIC_POINTS = {
  legendre: gaussRule(2).points,
  chebyshev: [(1 - Math.SQRT1_2) / 2, (1 + Math.SQRT1_2) / 2],
};

export const cubicHermite = fromRecipe<{ points: keyof typeof CUBIC_POINTS }>({
  name: "cubic-hermite",
  title: "Cubic Hermite collocation",
  card: {
    idea: "A value and a slope at every node, with the equation satisfied at two points inside each element.",
    spaceOrder: "4 at Legendre points, 2 at Chebyshev points",
    conserves: "mass very nearly, at Legendre points",
    citation: "Kutluay, Yağmurlu and Karakaş (2025)",
  },
  stepping: { time: "crank-nicolson", nonlinear: "rubin-graves" },
  options: { points: "legendre" },
  limits: [upToOrder(2)],
  needs: (_, { points }) => ({ perWavelength: pointsPerWavelength(points === "legendre" ? 4 : 2) }),
  space: (problem, grid, { points }) =>
    elementCollocation(problem, grid, hermite(3, grid.h), CUBIC_POINTS[points]),
});

export const hepticHermite = fromRecipe({
  name: "heptic-hermite",
  title: "Heptic Hermite collocation",
  card: {
    idea: "A value and three derivatives at every node, with the equation satisfied at four Gauss points inside each element.",
    spaceOrder: "8",
    conserves: "nothing exactly",
    citation: "Mkhize, Parumasur and Singh (2023)",
  },
  stepping: { time: "crank-nicolson" },
  limits: [upToOrder(4)],
  needs: () => ({ perWavelength: 2 }),
  space: (problem, grid) =>
    elementCollocation(problem, grid, hermite(7, grid.h), gaussRule(4).points),
});
