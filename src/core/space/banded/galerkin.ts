import { conditionsNeeded } from "../../equations/end-needs";
import { sides } from "../../equations/ends";
import { highestOrder, type NormalForm } from "../../equations/normal-form";
import { degreeOf } from "../../equations/polynomial";
import type { ScalarProblem } from "../../equations/problem";
import type { Field } from "../../formula/field";
import type { Product } from "../../numerics/linear/band-pattern";
import { gaussRule } from "../../numerics/quadrature";
import { SparseRows } from "../../numerics/linear/sparse-rows";
import { BandedSystem, type TestRule } from "./assembly";
import { bSplines } from "./bases/b-spline";
import type { Basis } from "./bases/basis";
import { closeEnds, requireEndValues, sideWithExtraCondition, type Closure } from "../closure";
import { Elements } from "./elements";
import { lumped } from "../factor";
import type { Grid } from "../grid";
import type { Linearisation } from "../linearisations";
import { memoized } from "../pointwise-terms";
import { project } from "./projection";
import { ordersUpTo, type Space } from "../space";
import { interpolateAtKnots, imposeEndRows, type EndFit } from "./spline-fit";
import { testFunctions, type Vanishing } from "./test-functions";

interface GalerkinOptions {
  readonly degree: number;
  /** One less than `degree` makes it a Petrov-Galerkin method. */
  readonly testDegree?: number;
  /** The splines of a degree, if they are not polynomial, and the further Gauss points that they need. */
  readonly splinesOf?: (degree: number) => Basis;
  readonly extraPoints?: number;
  /** Whether the coefficient of each nonlinear term is constant on an element, from the mean of its two nodal values. */
  readonly isLumped?: boolean;
  /**
   * How the initial data are fitted: by L² projection, or by interpolation at the knots with these
   * end derivatives.
   */
  readonly fit: "projection" | EndFit;
  /** The most conditions to impose at an end, where more are given than the equation needs. */
  readonly mostConditions?: number;
  readonly asGiven?: boolean;
}

export interface GalerkinSpace extends Space {
  discretise(form: NormalForm, linearisation: Linearisation): BandedSystem;
  /** The L² projection of a function that meets the end conditions at the start. */
  project(field: Field): Float64Array;
}

const MOST_GAUSS_POINTS = 10;

/** How many Gauss points integrate a polynomial of this degree, within a limit. */
export function gaussPointsFor(degree: number): number {
  return Math.min(MOST_GAUSS_POINTS, Math.ceil((degree + 1) / 2));
}

function uniformElements(degree: number, grid: Grid, { splinesOf }: GalerkinOptions): Elements {
  return new Elements(splinesOf?.(degree) ?? bSplines(degree, grid.h), grid);
}

/** The Galerkin or Petrov-Galerkin method on B-splines. */
export function galerkin(
  problem: ScalarProblem,
  grid: Grid,
  options: GalerkinOptions,
): GalerkinSpace {
  const { degree, fit, mostConditions = 0, asGiven } = options;
  const elements = uniformElements(degree, grid, options);
  const needed = conditionsNeeded(problem);
  const most = {
    left: Math.max(needed.left, mostConditions),
    right: Math.max(needed.right, mostConditions),
  };
  const closure = closeEnds(problem, { most, highestOrder: degree, asGiven });
  if (highestOrder(problem.form) > degree + 1) requireEndValues(closure);
  const rule = galerkinRule(problem, elements, closure, options);
  const reader = elements.reader(closure);
  // Test functions of a lower degree cannot see a sawtooth, so a fit never projects on them.
  const fitted = (field: Field): Float64Array =>
    project(
      (options.testDegree ?? degree) === degree
        ? rule
        : galerkinRule(problem, elements, closure, { ...options, testDegree: degree }),
      field,
    );
  return {
    ...reader,
    fit(start) {
      if (fit === "projection") return fitted(start);
      const state = interpolateAtKnots(elements, start, closure?.ends, fit);
      // The lumped schemes impose the boundary conditions by changing the outermost unknowns. The
      // others project, which disturbs initial data that miss a boundary value far less.
      if (!closure || options.isLumped) return imposeEndRows(state, rule.endRows);
      return fitted((x) => reader.valueAt(state, x, 0));
    },
    project: (field) => project(rule, field),
    discretise: (form, linearisation) => new BandedSystem(form, rule, linearisation),
  };
}

function galerkinRule(
  problem: ScalarProblem,
  elements: Elements,
  closure: Closure | undefined,
  options: GalerkinOptions,
): TestRule {
  const { degree, testDegree = degree, isLumped, extraPoints = 0 } = options;
  const { grid } = elements;
  const productDegree =
    testDegree + degree * (isLumped ? 1 : Math.max(1, degreeOf(problem.form.nonlinear)));
  const gauss = gaussRule(gaussPointsFor(productDegree) + extraPoints);
  const points = elements.everywhere(gauss.points);
  const widths = elements.widths();
  const weightsAt = testFunctions(
    testDegree === degree ? elements : uniformElements(testDegree, grid, options),
    vanishingOrders(problem, closure, degree - testDegree),
    testDegree === degree,
    closure?.rows.left.length ?? 0,
  );
  const test = memoized(
    (order) =>
      new SparseRows(points.length, (i, put) =>
        weightsAt(
          points[i],
          order,
          widths[points[i].element] * gauss.weights[i % gauss.points.length],
          put,
        ),
      ),
  );
  const rule = elements.ruleAt(points, closure);
  const elementMean = memoized(
    (order) =>
      new SparseRows(points.length, (i) =>
        [0, 1].flatMap((s) => elements.stencil({ ...points[i], s }, order, 0.5)),
      ),
  );
  const ends = closure ? sides.map((side) => elements.endOf(side)) : [];

  return {
    ...rule,
    test: test(0),
    meanTrial: elementMean,
    pieces: isLumped ? (nonlinear) => [{ test: test(0), terms: lumped(nonlinear) }] : undefined,
    // Derivatives beyond the degree are moved onto the test functions by parts. Only the last
    // boundary term is kept, since in the others the test function vanishes at the boundary.
    derivative(order): Product[] {
      const moved = Math.max(0, order - degree);
      if (moved === 0) return [[test(0), rule.trial(order)]];
      const endTest = new SparseRows(ends.length, (i, put) =>
        weightsAt(ends[i], moved - 1, i === 0 ? -1 : 1, put),
      );
      return [
        [test(moved), rule.trial(degree), (-1) ** moved],
        [endTest, elements.table(ends, degree), (-1) ** (moved - 1)],
      ];
    },
  };
}

/**
 * The derivatives of the test functions that vanish at each end: one for each boundary condition,
 * which takes that function's row. If the test space is smaller by `fewer` functions, one end drops
 * that many fewer.
 */
function vanishingOrders(
  problem: ScalarProblem,
  closure: Closure | undefined,
  fewer: number,
): Vanishing {
  const [left, right] = sides.map((side) => closure?.rows[side].map(({ order }) => order) ?? []);
  const extraSide = sideWithExtraCondition({ ...problem, ends: closure?.rows });
  const orders = { left, right };
  return fewer === 0 || !closure
    ? orders
    : { ...orders, [extraSide]: ordersUpTo(orders[extraSide].length - 1 - fewer) };
}
