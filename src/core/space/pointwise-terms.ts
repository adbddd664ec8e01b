import { addValues, ordersIn, type Polynomial } from "../equations/polynomial";
import type { Field } from "../formula/field";
import { cached } from "../numerics/cached";
import { isSame, setTimes } from "../numerics/vectors";
import { plainWorkspace, type Workspace } from "../numerics/workspace";
import { atLatestIterate, atOldLevel, atPoints, meaningOf, type Factor } from "./factor";
import type { Linearisation } from "./linearisations";
import type { NonlinearPart } from "./space";

/** Takes a state to the values of one factor, such as u_x, at the points. */
export interface Trial {
  multiply(state: Float64Array, into: Float64Array, workspace?: Workspace): void;
}

/** Applies the test functions: takes values at the points to the rows of the system. */
interface Test {
  addTransposed(
    scale: number,
    values: Float64Array,
    into: Float64Array,
    workspace?: Workspace,
  ): void;
}

/**
 * How a method discretises N and f: it evaluates them at quadrature or collocation points, and
 * applies its test functions to the values.
 */
export interface PointRule<OwnTrial extends Trial = Trial, OwnTest extends Test = Test> {
  readonly points: Float64Array;
  readonly test: OwnTest;
  trial(order: number): OwnTrial;
  /** The mean of a derivative over each point's element, for a method whose `pieces` ask for it. */
  meanTrial?(order: number): OwnTrial;
  /**
   * N as a sum of polynomials, each with its own test functions, for a method that rewrites N, as
   * in a skew-symmetric or lumped form.
   */
  pieces?(nonlinear: Polynomial): { readonly test: OwnTest; readonly terms: Polynomial<Factor> }[];
}

/** One term of the Jacobian J: testᵀ · diag(values) · trial. */
interface JacobianTerm<OwnTrial, OwnTest> {
  readonly test: OwnTest;
  readonly values: Float64Array;
  readonly trial: OwnTrial;
}

interface SampledFactor {
  readonly trial: Trial;
  /** Its values at the points for the state sampled last, if `isCurrent`. */
  readonly values: Float64Array;
  isCurrent: boolean;
}

const BOTH = [0, 1];

/** The nonlinear part of any space that samples at points. */
export class PointwiseTerms<OwnTrial extends Trial, OwnTest extends Test> implements NonlinearPart {
  readonly slopes: readonly JacobianTerm<OwnTrial, OwnTest>[];
  /** How many times the slopes have been written. */
  linearisations = 0;
  private readonly pieces;
  /** The values of each factor at the points: of the latest state sampled, or of the anchor if it is at the old level. */
  private readonly factors: Float64Array[] = [];
  private readonly allFactors: SampledFactor[] = [];
  private readonly exactFactors;
  private readonly frozenFactors;
  private readonly anchorFactors;
  private readonly anchorValues;
  private sampled?: Float64Array;
  private readonly sum: Float64Array;
  private readonly pair: Float64Array[] = [];

  constructor(
    rule: PointRule<OwnTrial, OwnTest>,
    nonlinear: Polynomial,
    linearisation: Linearisation,
    private readonly workspace = plainWorkspace,
  ) {
    const create = (): Float64Array => workspace.take(1, rule.points.length)[0];
    const trialOf = (factor: Factor): OwnTrial => {
      const { order, isMean } = meaningOf(factor);
      if (!isMean) return rule.trial(order);
      if (!rule.meanTrial) throw new Error("This space has no means over its elements.");
      return rule.meanTrial(order);
    };
    const pieces = rule.pieces?.(nonlinear) ?? [{ test: rule.test, terms: atPoints(nonlinear) }];
    // Unlike `map`, `Array.from` gives arrays with the same internal representation every time, so
    // V8 need not reoptimise the steps for a later run.
    this.pieces = Array.from(
      pieces.filter(({ terms }) => terms.length > 0),
      ({ test, terms }) => {
        const { slopes, offset } = linearisation(terms);
        const own = Array.from(slopes, ({ factor, coefficient }) => ({
          factor,
          oldFactor: atOldLevel(factor),
          coefficient,
          test,
          values: create(),
          trial: trialOf(factor),
        }));
        return { test, terms, slopes: own, offset, offsetValues: create() };
      },
    );
    const slopes = this.pieces.flatMap((piece) => piece.slopes);
    const used = ordersIn([
      ...this.pieces.flatMap(({ offset }) => offset),
      ...slopes.flatMap(({ coefficient }) => coefficient),
    ]);
    const sampledOf = memoized((factor: Factor): SampledFactor => {
      const values = (this.factors[factor] = create());
      const sampled = { trial: trialOf(factor), values, isCurrent: false };
      this.allFactors.push(sampled);
      return sampled;
    });
    const anchored = new Set([
      ...used.filter((factor) => meaningOf(factor).isOld).map(atLatestIterate),
      ...slopes.map(({ factor }) => factor),
    ]);
    this.slopes = slopes;
    this.exactFactors = Array.from(ordersIn(this.pieces.flatMap(({ terms }) => terms)), sampledOf);
    this.frozenFactors = Array.from(
      used.filter((factor) => !meaningOf(factor).isOld),
      sampledOf,
    );
    this.anchorFactors = Array.from(anchored, sampledOf);
    this.anchorValues = Array.from(
      anchored,
      (factor) => (this.factors[atOldLevel(factor)] = create()),
    );
    this.sum = create();
  }

  addExact(scale: number, state: Float64Array, into: Float64Array): void {
    this.sample(this.exactFactors, state);
    for (const { test, terms } of this.pieces) {
      addValues(terms, this.factors, this.sum.fill(0), this.workspace);
      test.addTransposed(scale, this.sum, into, this.workspace);
    }
  }

  anchor(state: Float64Array): void {
    const { anchorFactors, anchorValues } = this;
    this.sample(anchorFactors, state);
    for (let i = 0; i < anchorFactors.length; i++) anchorValues[i].set(anchorFactors[i].values);
  }

  linearise(about: Float64Array): void {
    this.linearisations++;
    this.sample(this.frozenFactors, about);
    for (const { slopes, offset, offsetValues } of this.pieces) {
      for (const { coefficient, values } of slopes)
        addValues(coefficient, this.factors, values.fill(0), this.workspace);
      if (offset.length > 0) addValues(offset, this.factors, offsetValues.fill(0), this.workspace);
    }
  }

  addLinearised(scale: number, into: Float64Array): void {
    const { sum, pair } = this;
    for (const { test, slopes, offsetValues } of this.pieces) {
      sum.set(offsetValues);
      for (const { oldFactor, values } of slopes) {
        pair[0] = values;
        pair[1] = this.factors[oldFactor];
        this.workspace.addProduct(sum, 1, pair, BOTH);
      }
      test.addTransposed(scale, sum, into, this.workspace);
    }
  }

  /** into += scale · J · direction */
  addJacobianProduct(scale: number, direction: Float64Array, into: Float64Array): void {
    const { sum } = this;
    for (const { test, values, trial } of this.slopes) {
      trial.multiply(direction, sum, this.workspace);
      setTimes(sum, sum, values, sum.length);
      test.addTransposed(scale, sum, into, this.workspace);
    }
  }

  /**
   * Evaluates factors at the points. The values are cached, since a step asks for those of its old
   * level up to three times.
   */
  private sample(factors: readonly SampledFactor[], state: Float64Array): void {
    this.sampled ??= new Float64Array(state.length);
    if (!isSame(this.sampled, state)) {
      this.sampled.set(state);
      for (const factor of this.allFactors) factor.isCurrent = false;
    }
    for (const factor of factors) {
      if (!factor.isCurrent) factor.trial.multiply(state, factor.values, this.workspace);
      factor.isCurrent = true;
    }
  }
}

/** Makes the function that adds scale · f(t) to the rows. */
export function forcingTerm(
  { points, test }: PointRule,
  forcing?: Field,
  workspace?: Workspace,
): (scale: number, t: number, into: Float64Array) => void {
  const values = new Float64Array(forcing ? points.length : 0);
  let latest = NaN;
  return (scale, t, into) => {
    if (!forcing) return;
    // A step starts at the time at which the last one ended, to round-off, so those values are
    // reused.
    if (!(Math.abs(t - latest) <= 2 * Number.EPSILON * Math.abs(t))) {
      for (let i = 0; i < points.length; i++) values[i] = forcing(points[i], t);
      latest = t;
    }
    test.addTransposed(scale, values, into, workspace);
  };
}

/** Caches the result of `make` for each argument. */
export function memoized<Value, Key extends number = number>(
  make: (key: Key) => Value,
): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => cached(known, key, make);
}
