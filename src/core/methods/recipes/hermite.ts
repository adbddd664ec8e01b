import { gaussRule } from "../../numerics/quadrature";
import { hermite } from "../../space/banded/bases/hermite";
import { elementCollocation } from "../../space/banded/collocation";
import { fromRecipe, pointsPerWavelength, upToOrder } from "../recipe";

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
