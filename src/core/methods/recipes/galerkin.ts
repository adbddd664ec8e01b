import { highestOrder } from "../../equations/normal-form";
import { discontinuousGalerkin as discontinuousSpace } from "../../space/banded/discontinuous";
import { galerkin } from "../../space/banded/galerkin";
import type { EndFit } from "../../space/banded/spline-fit";
import {
  fromRecipe,
  pointsPerWavelength,
  regularisedOnly,
  upToOrder,
  withoutThirdDerivative,
} from "../recipe";

const FITTED: { fit: EndFit; closure: "stable" | "as-given" } = {
  fit: "derivatives",
  closure: "stable",
};

/** Only the nonlinear term is of second order, so lumping needs fewer intervals than differences do. */
const LUMPED_POINTS_PER_WAVELENGTH = 16;

export const quadraticGalerkin = fromRecipe({
  name: "quadratic-galerkin",
  title: "Quadratic Galerkin",
  card: {
    idea: "Quadratic B-splines whose residual is orthogonal to all of them. Third and fourth derivatives are moved onto the test functions by parts.",
    spaceOrder: "4 at the knots; 2 with a fourth derivative",
    conserves: "mass and ∫u·Mu, to round-off",
    citation: "Zhao and Piao (2023)",
  },
  stepping: { time: "midpoint" },
  limits: [upToOrder(4, 2)],
  needs: ({ form }) => ({
    perWavelength:
      highestOrder(form) === 3 ? 16 : pointsPerWavelength(highestOrder(form) > 3 ? 2 : 4),
  }),
  space: (problem, grid) => galerkin(problem, grid, { degree: 2, fit: "projection" }),
});

export const lumpedGalerkin = fromRecipe({
  name: "lumped-galerkin",
  title: "Lumped cubic Galerkin",
  card: {
    idea: "Galerkin's method on cubic B-splines, with the nonlinear coefficient held constant across each element.",
    spaceOrder: "2, because of the lumping",
    conserves: "nothing exactly",
    citation: "Karakoç and Geyikli (2012); Karta (2023)",
  },
  stepping: { time: "crank-nicolson" },
  options: FITTED,
  limits: [upToOrder(4, 3)],
  needs: () => ({ perWavelength: LUMPED_POINTS_PER_WAVELENGTH }),
  space: (problem, grid, { fit, closure }) =>
    galerkin(problem, grid, { degree: 3, isLumped: true, fit, asGiven: closure === "as-given" }),
});

export const petrovGalerkin = fromRecipe({
  name: "petrov-galerkin",
  title: "Lumped Petrov-Galerkin",
  card: {
    idea: "Cubic B-splines tested against quadratic ones, with the nonlinear coefficient held constant across each element.",
    spaceOrder: "2, because of the lumping",
    conserves: "nothing exactly",
    citation: "Ak, Karakoç and Biswas (2017)",
  },
  stepping: { time: "crank-nicolson" },
  options: { fit: FITTED.fit },
  limits: [upToOrder(3)],
  // With an even number of periodic intervals, the sawtooth (−1)ʲ is a null vector of the mass
  // matrix. Only u_xxx is sure to keep the system regular.
  needs: ({ form, domain }) => ({
    perWavelength: LUMPED_POINTS_PER_WAVELENGTH,
    isOdd: domain.isPeriodic && !form.linear[3],
  }),
  space: (problem, grid, { fit }) =>
    galerkin(problem, grid, { degree: 3, testDegree: 2, isLumped: true, fit }),
});

export const quinticGalerkin = fromRecipe({
  name: "quintic-galerkin",
  title: "Quintic Galerkin",
  card: {
    idea: "Quintic B-splines whose residual is orthogonal to all of them. They are smooth enough for a fifth derivative as it stands.",
    spaceOrder: "6",
    conserves: "nothing exactly; ∫u·Mu very nearly",
    citation: "Ramadan and Samy",
  },
  stepping: { time: "crank-nicolson", firstSolves: 10 },
  options: FITTED,
  limits: [upToOrder(5)],
  needs: () => ({ perWavelength: pointsPerWavelength(6) }),
  space: (problem, grid, { fit, closure }) =>
    galerkin(problem, grid, { degree: 5, fit, mostConditions: 2, asGiven: closure === "as-given" }),
});

export const discontinuousGalerkin = fromRecipe({
  name: "discontinuous-galerkin",
  title: "Discontinuous Galerkin",
  card: {
    idea: "A polynomial of its own in each element. Penalties on the jumps of u and u_x hold the pieces together.",
    spaceOrder: "4 at the nodes; 2 for quadratics with u_xxxxt",
    conserves: "nothing: backward Euler damps every wave",
    citation: "Danumjaya and Balaje",
  },
  stepping: { time: "backward-euler" },
  options: { degree: 2, penalty: 2000 },
  limits: [regularisedOnly, withoutThirdDerivative, upToOrder(4, 1)],
  needs: ({ form }, { degree }) =>
    degree === 2 && highestOrder(form) === 4
      ? { perWavelength: 24, fewestPerWavelength: 6 }
      : { perWavelength: 10 / degree, fewestPerWavelength: 4 / degree },
  space: (problem, grid, { degree, penalty }) => discontinuousSpace(problem, grid, degree, penalty),
});
