import { addValues, ordersIn, type Polynomial } from "../equations/polynomial";
import type { Field } from "../formula/field";
import { addTimes, setTimes } from "../numerics/vectors";
import { OLD, type Linearisation } from "./linearisations";
import type { NonlinearPart } from "./space";

/** Takes a state to the values of one factor, such as u_x, at the points. */
export interface Trial {
  multiply(state: Float64Array, into: Float64Array): void;
}

/** Weights values at the points into the rows of the system. */
export interface Test {
  addTransposed(scale: number, values: Float64Array, into: Float64Array): void;
}

/** How a method treats N and f: they are evaluated at points, and the values are weighted into rows. */
export interface Sampling<OwnTrial extends Trial = Trial, OwnTest extends Test = Test> {
  readonly points: Float64Array;
  readonly test: OwnTest;
  /** A factor is the order of a derivative, unless `pieces` gives it another meaning. */
  trial(factor: number): OwnTrial;
  /** N as a sum of polynomials, each with a test of its own, for a method that does not test it as it stands. */
  pieces?(nonlinear: Polynomial): { readonly test: OwnTest; readonly terms: Polynomial }[];
}

/** One part of the stand-in's slope: testᵀ · diag(values) · trial. */
export interface Slope<OwnTrial, OwnTest> {
  readonly test: OwnTest;
  readonly values: Float64Array;
  readonly trial: OwnTrial;
}

/** The nonlinear part of any space that samples at points. */
export class PointwiseTerms<OwnTrial extends Trial, OwnTest extends Test> implements NonlinearPart {
  readonly slopes: readonly Slope<OwnTrial, OwnTest>[];
  private readonly pieces;
  /** The values of each factor at the points: of the latest state sampled, and from OLD on of the anchor. */
  private readonly factors: Float64Array[] = [];
  private readonly exactTrials;
  private readonly frozenTrials;
  private readonly anchorTrials;
  private readonly sum: Float64Array;

  constructor(
    sampling: Sampling<OwnTrial, OwnTest>,
    nonlinear: Polynomial,
    linearisation: Linearisation,
  ) {
    const create = (): Float64Array => new Float64Array(sampling.points.length);
    const pieces = sampling.pieces?.(nonlinear) ?? [{ test: sampling.test, terms: nonlinear }];
    // Unlike `map`, `Array.from` always makes one kind of array, so the steps' compiled code serves later runs too.
    this.pieces = Array.from(
      pieces.filter(({ terms }) => terms.length > 0),
      ({ test, terms }) => {
        const { slopes, offset } = linearisation(terms);
        const own = Array.from(slopes, ({ factor, coefficient }) => ({
          factor,
          coefficient,
          test,
          values: create(),
          trial: sampling.trial(factor),
        }));
        return { test, terms, slopes: own, offset, offsetValues: create() };
      },
    );
    const slopes = this.pieces.flatMap((piece) => piece.slopes);
    const used = ordersIn([
      ...this.pieces.flatMap(({ offset }) => offset),
      ...slopes.flatMap(({ coefficient }) => coefficient),
    ]);
    const trialsOf = (factors: number[]): { trial: OwnTrial; into: Float64Array }[] =>
      Array.from(new Set(factors), (factor) => ({
        trial: sampling.trial(factor % OLD),
        into: (this.factors[factor] ??= create()),
      }));
    this.slopes = slopes;
    this.exactTrials = trialsOf(ordersIn(this.pieces.flatMap(({ terms }) => terms)));
    this.frozenTrials = trialsOf(used.filter((factor) => factor < OLD));
    this.anchorTrials = trialsOf([
      ...used.filter((factor) => factor >= OLD),
      ...slopes.map(({ factor }) => OLD + factor),
    ]);
    this.sum = create();
  }

  addExact(scale: number, state: Float64Array, into: Float64Array): void {
    for (const { trial, into } of this.exactTrials) trial.multiply(state, into);
    for (const { test, terms } of this.pieces) {
      addValues(terms, this.factors, this.sum.fill(0));
      test.addTransposed(scale, this.sum, into);
    }
  }

  anchor(state: Float64Array): void {
    for (const { trial, into } of this.anchorTrials) trial.multiply(state, into);
  }

  linearise(about: Float64Array): void {
    for (const { trial, into } of this.frozenTrials) trial.multiply(about, into);
    for (const { slopes, offset, offsetValues } of this.pieces) {
      for (const { coefficient, values } of slopes)
        addValues(coefficient, this.factors, values.fill(0));
      if (offset.length > 0) addValues(offset, this.factors, offsetValues.fill(0));
    }
  }

  addStandIn(scale: number, into: Float64Array): void {
    const { sum } = this;
    for (const { test, slopes, offsetValues } of this.pieces) {
      sum.set(offsetValues);
      for (const { factor, values } of slopes) addTimes(sum, 1, values, this.factors[OLD + factor]);
      test.addTransposed(scale, sum, into);
    }
  }

  /** into += scale · J · direction */
  addSlope(scale: number, direction: Float64Array, into: Float64Array): void {
    const { sum } = this;
    for (const { test, values, trial } of this.slopes) {
      trial.multiply(direction, sum);
      setTimes(sum, sum, values, sum.length);
      test.addTransposed(scale, sum, into);
    }
  }
}

/** Makes the function that adds scale · f(t) to the rows. */
export function forcingTerm(
  { points, test }: Sampling,
  forcing?: Field,
): (scale: number, t: number, into: Float64Array) => void {
  const values = new Float64Array(forcing ? points.length : 0);
  return (scale, t, into) => {
    if (!forcing) return;
    for (let i = 0; i < points.length; i++) values[i] = forcing(points[i], t);
    test.addTransposed(scale, values, into);
  };
}

/** Remembers what `make` gives for each number. */
export function remembered<Value>(make: (key: number) => Value): (key: number) => Value {
  const known = new Map<number, Value>();
  return (key) => {
    const value = known.get(key) ?? make(key);
    known.set(key, value);
    return value;
  };
}
