import { highestOrder, massOrder, type NormalForm } from "../../equations/normal-form";
import { degreeOf } from "../../equations/polynomial";
import type { ScalarProblem } from "../../equations/problem";
import { bSplines } from "../../space/banded/bases/b-spline";
import type { Basis } from "../../space/banded/bases/basis";
import { exponentialSplines } from "../../space/banded/bases/exponential-spline";
import { trigonometricSplines } from "../../space/banded/bases/trigonometric-spline";
import { knotCollocation } from "../../space/banded/collocation";
import { galerkin, gaussPointsFor } from "../../space/banded/galerkin";
import { pairedCollocation } from "../../space/banded/paired-collocation";
import { subdomain } from "../../space/banded/subdomain";
import type { Grid } from "../../space/grid";
import type { Space } from "../../space/space";
import type { Card } from "../method";
import type { SpaceOptions } from "../options";
import {
  pointsPerWavelength,
  regularisedOnly,
  upToOrder,
  type Family,
  type Limit,
} from "../recipe";
import type { GridNeeds } from "../resolution";

type Options = SpaceOptions & Required<Pick<SpaceOptions, "degree" | "test" | "basis">>;

/**
 * The largest default h. Trigonometric splines do not reproduce a constant, and the error grows
 * with h.
 */
const WIDEST_TRIGONOMETRIC = 0.2;
/** Only the nonlinear term is of second order, so lumping needs fewer intervals than differences do. */
const LUMPED_POINTS_PER_WAVELENGTH = 16;

const isLumped = ({ test, lumped }: Options): boolean => test === "lumped" || lumped === true;
const isAtKnots = ({ test, collocate }: Options): boolean =>
  test === "collocation" && collocate !== "midpoints";

/** Where a paper's method is a member of the family, the defaults are that paper's. */
function optionsOf(chosen: SpaceOptions): Options {
  const { degree = 5, test = "collocation", basis = "polynomial" } = chosen;
  const isEven = degree % 2 === 0;
  const usualPoints = basis === "trigonometric" && degree === 4 ? "knots" : "midpoints";
  const collocate =
    test === "collocation" && isEven ? (chosen.collocate ?? usualPoints) : undefined;
  return {
    degree,
    test,
    basis,
    ...(basis === "exponential" && { tension: chosen.tension ?? 1 }),
    ...(collocate && { collocate }),
    ...(test === "petrov-galerkin" && { lumped: chosen.lumped ?? degree === 3 }),
    ...((!isEven || collocate === "knots") && { fit: chosen.fit ?? "derivatives" }),
    ...((test === "galerkin" || test === "lumped") && { closure: chosen.closure ?? "stable" }),
  };
}

/**
 * The degree of the test functions. Collocation at the knots counts as −1, since a spike is the
 * B-spline below the box of the subdomain method.
 */
function testDegreeOf({ degree, test }: Options): number {
  if (test === "collocation") return -1;
  return test === "subdomain" ? 0 : test === "petrov-galerkin" ? degree - 1 : degree;
}

/** Whether each test function is centred midway between two trial functions, and so cannot see (−1)ʲ. */
function missesSawtooth(options: Options): boolean {
  return options.collocate !== "midpoints" && (options.degree + testDegreeOf(options)) % 2 !== 0;
}

/** Whether collocation goes beyond the splines' own derivatives, with a second spline for one of them. */
function isPaired({ degree, test, basis }: Options): boolean {
  return test === "collocation" && (degree === 3 || (degree === 5 && basis === "trigonometric"));
}

/** The most derivatives that it takes. */
function mostDerivatives(options: Options): number {
  const { degree, test } = options;
  if (isPaired(options)) return degree === 3 ? 4 : 5;
  if (test === "galerkin" || test === "lumped") return degree + 2;
  return isAtKnots(options) ? degree - 1 : degree;
}

/**
 * The order at the nodes of a periodic grid, for an equation with so many derivatives. It is the
 * lower of those of the spline's values and of the symbols of its derivatives. Each is rounded up
 * to an even number, since the stencils are symmetric.
 */
function orderOf(options: Options, derivatives: number): number {
  const { degree } = options;
  const lowest = Math.min(degree + 1, degree + testDegreeOf(options) + 2 - derivatives);
  return isLumped(options) ? 2 : Math.max(2, 2 * Math.ceil(lowest / 2));
}

/** Empirical, from the eigenvalues of a step: where the not-a-knot closure has a mode that grows as h shrinks. */
function isUnstableAtEnds(form: NormalForm, { degree, test, collocate }: Options): boolean {
  const derivatives = highestOrder(form);
  if (test === "subdomain") return derivatives <= 1 && degree >= 6;
  if (collocate !== "midpoints") return false;
  return (
    (derivatives <= 1 && degree >= 4) || (derivatives === 3 && !massOrder(form) && degree === 8)
  );
}

const limit: Limit<Options> = (form, isPeriodic, options) => {
  const most = mostDerivatives(options);
  const refusal = upToOrder(most, isPaired(options) ? most : options.degree)(form, isPeriodic, {});
  if (refusal) return refusal;
  if (!isPeriodic && isUnstableAtEnds(form, options))
    return "needs a periodic domain for this equation at this degree, as it has a growing mode at a fixed end";
  // Its first derivative is unbounded near the sawtooth, unless a higher one on u_t tames it.
  return options.collocate === "knots" ? regularisedOnly(form, isPeriodic, {}) : undefined;
};

function needsOf({ form, domain }: ScalarProblem, options: Options): GridNeeds {
  const { degree, test, basis, tension = 0 } = options;
  const derivatives = highestOrder(form);
  const order = orderOf(options, derivatives);
  const isCoarse = isLumped(options) || (test === "galerkin" && degree === 2 && derivatives === 3);
  const widest = basis === "trigonometric" ? WIDEST_TRIGONOMETRIC : WIDEST_TRIGONOMETRIC / tension;
  return {
    perWavelength: isCoarse
      ? LUMPED_POINTS_PER_WAVELENGTH
      : pointsPerWavelength(isPaired(options) ? degree - 1 : order),
    widestInterval: widest / (order === 2 && derivatives === 4 ? 5 : 1),
    // With an even number of periodic intervals, the sawtooth is then a null vector of the mass
    // matrix. Only u_xxx is sure to keep the system regular.
    isOdd: domain.isPeriodic && missesSawtooth(options) && (isAtKnots(options) || !form.linear[3]),
  };
}

function spaceOf(problem: ScalarProblem, grid: Grid, options: Options): Space {
  const { degree, test, basis, tension = 0, collocate, fit, closure } = options;
  const splinesOf = (own: number): Basis => {
    if (basis === "exponential") return exponentialSplines(own, grid.h, tension);
    return (basis === "polynomial" ? bSplines : trigonometricSplines)(own, grid.h);
  };
  // No Gauss rule is exact for pieces that are not polynomials.
  const extraPoints = basis === "polynomial" ? 0 : 1 + Math.floor(tension * grid.h);
  if (collocate === "midpoints") return subdomain(problem, grid, splinesOf(degree), 1);
  if (test === "subdomain") {
    const points = gaussPointsFor(degree * Math.max(1, degreeOf(problem.form.nonlinear)));
    return subdomain(problem, grid, splinesOf(degree), points + extraPoints, fit);
  }
  if (test === "collocation") {
    const missing = highestOrder(problem.form) - (degree - 1);
    return missing > 0
      ? pairedCollocation(problem, grid, splinesOf(degree), degree === 3 ? missing : 3)
      : knotCollocation(problem, grid, splinesOf(degree), { fit, meetsEnds: degree % 2 === 1 });
  }
  return galerkin(problem, grid, {
    degree,
    testDegree: testDegreeOf(options),
    splinesOf,
    extraPoints,
    isLumped: isLumped(options),
    fit: fit ?? "projection",
    mostConditions: test === "galerkin" && degree >= 5 ? 2 : 0,
    asGiven: closure === "as-given",
  });
}

const DERIVATIVES = ["", "", "", "third", "fourth", "fifth", "sixth", "seventh"];

function cardOf(options: Options): Card {
  const { degree, test, basis, collocate = "knots" } = options;
  const demand = {
    collocation: `that satisfy the equation at the ${collocate}`,
    galerkin: "whose residual is orthogonal to all of them",
    lumped: "whose residual is orthogonal to all of them",
    "petrov-galerkin": `tested against those of degree ${degree - 1}`,
    subdomain: "whose residual has a zero mean over each element",
  }[test];
  const lumping = isLumped(options)
    ? ", with the nonlinear coefficient held constant across each element"
    : "";
  const lower = DERIVATIVES.flatMap((name, count) =>
    name &&
    count <= mostDerivatives(options) &&
    orderOf(options, count) < orderOf(options, count - 1)
      ? [`; ${orderOf(options, count)} from a ${name} derivative`]
      : [],
  );
  const kind = { polynomial: "", trigonometric: "Trigonometric ", exponential: "Exponential " };
  return {
    idea: `${kind[basis]}B-splines of degree ${degree} ${demand}${lumping}.`,
    spaceOrder: orderOf(options, 2) + lower.join(""),
    conserves:
      test === "galerkin" && basis === "polynomial"
        ? "mass and ∫u·Mu, under the midpoint rule on a periodic domain"
        : "nothing exactly, in general",
    citation: {
      polynomial: "de Boor (1972)",
      trigonometric: "Lyche and Winther (1979)",
      exponential: "McCartin (1991)",
    }[basis],
  };
}

/** B-splines of any degree and kind, under any of the tests of the method of weighted residuals. */
export const splineFamily: Family<Options, ScalarProblem> = {
  options: optionsOf,
  limits: [limit],
  needs: needsOf,
  space: spaceOf,
  cardOf,
};
