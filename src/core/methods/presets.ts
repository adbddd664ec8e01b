// The named methods that are members of a family: each fixes the family's options, and has a card of its own.
import type { Method } from "./method";
import { fromRecipe, upToOrder, type Preset } from "./recipe";
import { differenceFamily } from "./recipes/differences";
import { fourierFamily } from "./recipes/fourier";
import { splineFamily } from "./recipes/splines";

const fourier = (preset: Preset): Method => fromRecipe({ ...fourierFamily, ...preset });

const differences = (preset: Preset): Method =>
  fromRecipe({ ...differenceFamily, ...preset, fixed: { order: 2, compact: false } });

/** `derivatives` is for a paper's method that takes fewer than its family does. */
function splines(preset: Preset, derivatives = Infinity): Method {
  return fromRecipe({
    ...splineFamily,
    ...preset,
    fixed: { basis: "polynomial", ...preset.fixed },
    limits: [upToOrder(derivatives), ...splineFamily.limits],
  });
}

export const fourierPresets = [
  fourier({
    name: "fourier-etdrk4",
    title: "Fourier, ETDRK4",
    card: {
      idea: "Fourier modes on a fixed grid. The linear terms are integrated exactly, so stiffness does not limit the step.",
      spaceOrder: "spectral",
      conserves: "mass",
      citation: "Cox and Matthews (2002)",
    },
    stepping: { time: "etdrk4" },
  }),
  fourier({
    name: "fourier-adams",
    title: "Fourier, Adams",
    card: {
      idea: "Dealiased Fourier modes with an explicit Adams rule that varies its step and its order. Equations with u_xxt are not stiff, so it takes long steps.",
      spaceOrder: "spectral",
      conserves: "mass; momentum and energy to the tolerance",
      citation: "García-Archilla (1996)",
    },
    stepping: { time: "adams" },
    defaults: { dealias: true },
  }),
  fourier({
    name: "split-step",
    title: "Fourier, split-step",
    card: {
      idea: "Half a step of the linear terms, exact in Fourier modes, then a whole step of the others, then the second half. A step in which some wave of the grid turns by π or more can resonate.",
      spaceOrder: "spectral",
      conserves: "mass; for NLS, ∫|u|² very nearly",
      citation: "Strang (1968); Weideman and Herbst (1986)",
    },
    stepping: { time: "split-step" },
  }),
];

export const differencePresets = [
  differences({
    name: "differences-midpoint",
    title: "Differences, midpoint",
    card: {
      idea: "Central differences, with the nonlinear term written so that it can neither add energy nor take any away.",
      spaceOrder: "2",
      conserves: "the discrete ∫u·Mu, to round-off",
      citation: "Hu and Zheng (2010); Zheng and Hu",
    },
    stepping: { time: "midpoint" },
  }),
  differences({
    name: "differences-three-level",
    title: "Differences, three-level",
    card: {
      idea: "The same differences over three time levels, which takes one linear solve a step and no iteration.",
      spaceOrder: "2",
      conserves: "a discrete ∫u·Mu built from two levels, to round-off",
      citation: "Hu and Zheng (2010)",
    },
    stepping: { time: "three-level" },
  }),
  differences({
    name: "leapfrog",
    title: "Leapfrog (Zabusky-Kruskal)",
    card: {
      idea: "The explicit scheme with which solitons were found: central differences, with u in u·u_x averaged over three points. It is stable only while the fastest wave on the grid turns by less than a radian in a step. For u_t + εuu_x + μu_xxx that means Δt < 0.38h³/μ on a fine grid, so halving h takes eight times the steps.",
      spaceOrder: "2",
      conserves: "mass, for u·u_x; a discrete ∫u·Mu built from two levels",
      citation: "Zabusky and Kruskal (1965)",
    },
    stepping: { time: "leapfrog" },
  }),
];

export const collocationPresets = [
  splines({
    name: "cubic-collocation",
    title: "Cubic collocation",
    card: {
      idea: "Cubic B-splines that satisfy the equation at every knot. They have only two derivatives there, so for u_xxx a second spline stands for u_x, and for a fourth derivative for u_xx.",
      spaceOrder: "2",
      conserves: "nothing exactly",
      citation: "Dağ and Saka (2004)",
    },
    stepping: { time: "crank-nicolson" },
    fixed: { degree: 3, test: "collocation", fit: "derivatives" },
  }),
  splines({
    name: "quintic-collocation",
    title: "Quintic collocation",
    card: {
      idea: "B-splines of degree 5 that satisfy the equation at every knot.",
      spaceOrder: "4; 2 with a fourth derivative",
      conserves: "nothing exactly",
      citation: "Zeybek and Karakoç (2017)",
    },
    stepping: { time: "crank-nicolson" },
    fixed: { degree: 5, test: "collocation" },
  }),
  splines({
    name: "septic-collocation",
    title: "Septic collocation",
    card: {
      idea: "B-splines of degree 7 that satisfy the equation at every knot.",
      spaceOrder: "6; 4 with a fourth or fifth derivative",
      conserves: "nothing exactly",
      citation: "Karakoç, Zeybek and Ak (2014)",
    },
    stepping: { time: "crank-nicolson" },
    fixed: { degree: 7, test: "collocation" },
  }),
  splines(
    {
      name: "trig-quartic-collocation",
      title: "Trigonometric quartic collocation",
      card: {
        idea: "Splines whose pieces are sines and cosines of x and 2x, collocated at the knots, with a third-order Adams-Moulton step.",
        spaceOrder: "4",
        conserves: "nothing exactly; every oscillation grows a little",
        citation: "Kırlı and Mersin (2025)",
      },
      stepping: { time: "adams-moulton", solves: 3 },
      fixed: { degree: 4, test: "collocation", basis: "trigonometric", collocate: "knots" },
    },
    2,
  ),
  splines({
    name: "trig-quintic-collocation",
    title: "Trigonometric quintic collocation",
    card: {
      idea: "Splines whose pieces are sines and cosines of x/2, 3x/2 and 5x/2, collocated at the knots. For a fifth derivative, a second spline stands for u_xxx.",
      spaceOrder: "4; 2 with u_xxxxt",
      conserves: "nothing exactly",
      citation: "Uçar, Yağmurlu, Esen and Karaağaç (2022)",
    },
    stepping: { time: "crank-nicolson", nonlinear: "rubin-graves" },
    fixed: { degree: 5, test: "collocation", basis: "trigonometric", fit: "derivatives" },
  }),
];

export const galerkinPresets = [
  splines({
    name: "quadratic-galerkin",
    title: "Quadratic Galerkin",
    card: {
      idea: "Quadratic B-splines whose residual is orthogonal to all of them. Third and fourth derivatives are moved onto the test functions by parts.",
      spaceOrder: "4 at the knots; 2 with a fourth derivative",
      conserves: "mass and ∫u·Mu, to round-off",
      citation: "Zhao and Piao (2023)",
    },
    stepping: { time: "midpoint" },
    fixed: { degree: 2, test: "galerkin", closure: "stable" },
  }),
  splines(
    {
      name: "lumped-galerkin",
      title: "Lumped cubic Galerkin",
      card: {
        idea: "Galerkin's method on cubic B-splines, with the nonlinear coefficient held constant across each element.",
        spaceOrder: "2, because of the lumping",
        conserves: "nothing exactly",
        citation: "Karakoç and Geyikli (2012); Karta (2023)",
      },
      stepping: { time: "crank-nicolson" },
      fixed: { degree: 3, test: "lumped" },
    },
    4,
  ),
  splines({
    name: "petrov-galerkin",
    title: "Lumped Petrov-Galerkin",
    card: {
      idea: "Cubic B-splines tested against quadratic ones, with the nonlinear coefficient held constant across each element.",
      spaceOrder: "2, because of the lumping",
      conserves: "nothing exactly",
      citation: "Ak, Karakoç and Biswas (2017)",
    },
    stepping: { time: "crank-nicolson" },
    fixed: { degree: 3, test: "petrov-galerkin", lumped: true },
  }),
  splines(
    {
      name: "quintic-galerkin",
      title: "Quintic Galerkin",
      card: {
        idea: "Quintic B-splines whose residual is orthogonal to all of them. They are smooth enough for a fifth derivative as it stands.",
        spaceOrder: "6",
        conserves: "nothing exactly; ∫u·Mu very nearly",
        citation: "Ramadan and Samy",
      },
      stepping: { time: "crank-nicolson", firstSolves: 10 },
      fixed: { degree: 5, test: "galerkin" },
    },
    5,
  ),
];
