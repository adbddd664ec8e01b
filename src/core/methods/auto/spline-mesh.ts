import { backgroundOf, branchesOf } from "../../equations/general/linear-waves";
import { frozenSymbols } from "../../equations/general/mode-rates";
import type { Problem } from "../../equations/problem";
import type { Interval } from "../../formula/bounds/interval";
import { limits } from "../../limits";
import { intervalAt } from "../../numerics/binary-search";
import { bSplines } from "../../space/banded/bases/b-spline";
import { Elements } from "../../space/banded/elements";
import { GradedElements } from "../../space/banded/graded-elements";
import { createGrid, nodeAt } from "../../space/grid";
import { GalerkinRule } from "../../space/splines/galerkin-rule";
import { SplineSpace } from "../../space/splines/spline-space";
import { followsEndsAtOnce } from "./start-at-end";
import { DEGREE, constraintsOf, gradedKnots, type SpacingConstraint } from "./graded-mesh";
import type { GridRequest } from "./solver-grid";
import { widestStableElement } from "./unstable-state";

/** Empirical: a uniform mesh is refined by this factor, which divides its error by 14. */
const GROWTH = 1.3;
/**
 * Empirical: a uniform mesh need not follow the waves, so it is kept while it has at most `small`
 * elements, or under `excess` times those of a graded one.
 */
const UNIFORM = { small: 100, excess: 2.5 };
/**
 * Empirical: remeshing is worth its cost if the spacing can shrink by the factor `finer` or grow by
 * `wider`, or if the elements fall to the fraction `fewer`.
 */
const LEAST_CHANGE = { finer: 1.15, fewer: 0.8, wider: 1.9 };
/** Empirical: a ripple counts as damped if it decays by a factor e before its phase has moved this far. */
const RADIANS_PER_DECAY = 30;

/** When a mesh that is refined becomes graded. */
type Grading = "never" | "where it saves" | "at once";

/**
 * The knots of the splines between fixed ends. They are uniform unless grading them towards the
 * sharp parts of u saves many elements.
 */
export class SplineMesh {
  readonly count: number;
  /** The finest spacing. */
  readonly spacing: number;

  /** The `permanent` constraints apply to every later mesh too. */
  private constructor(
    private readonly problem: Problem,
    readonly knots: Float64Array,
    readonly isGraded: boolean,
    private readonly grading: Grading,
    private readonly permanent: readonly SpacingConstraint[],
  ) {
    this.count = knots.length - 1;
    this.spacing = knots.reduce(
      (least, x, i) => Math.min(least, x - (knots[i - 1] ?? -Infinity)),
      Infinity,
    );
  }

  static uniform(
    problem: Problem,
    count: number,
    grading: Grading,
    permanent: readonly SpacingConstraint[] = [],
  ): SplineMesh {
    const grid = createGrid(problem.domain, count);
    const knots = new Float64Array(count + 1).map((_, i) => nodeAt(grid, i));
    return new SplineMesh(problem, knots, false, grading, permanent);
  }

  createRule(): GalerkinRule {
    const { problem, knots, count, isGraded } = this;
    const { domain } = problem;
    const nodes = isGraded
      ? Math.min(limits.adaptiveIntervals, this.countFor(this.spacing))
      : count;
    const grid = createGrid(domain, nodes);
    const elements = isGraded
      ? new GradedElements(DEGREE, knots, grid)
      : new Elements(bSplines(DEGREE, grid.h), grid);
    return new GalerkinRule(new SplineSpace(problem, elements, isGraded ? 4 : DEGREE - 1));
  }

  /** The widest spacing within an interval. */
  spacingIn({ low, high }: Interval): number {
    const { knots } = this;
    if (!this.isGraded) return this.spacing;
    let widest = 0;
    for (let i = intervalAt(knots, low), last = intervalAt(knots, high); i <= last; i++)
      widest = Math.max(widest, knots[i + 1] - knots[i]);
    return widest;
  }

  /**
   * A mesh that is finer where the errors at the inner knots are too large, unless the limits allow none. `shifts` say
   * how many elements the solution moves at those knots in a step.
   */
  finer(errors: Float64Array, request: GridRequest, shifts?: Float64Array): SplineMesh | undefined {
    const { finest, widest, focus } = request;
    const { knots, count } = this;
    const canShrink = (spacing: number): boolean => spacing > LEAST_CHANGE.finer * finest;
    const local = focus === undefined ? 0 : this.spacingIn({ low: focus, high: focus });
    const worst = errors.indexOf(errors.reduce((a, b) => Math.max(a, b)));
    const canRefine =
      this.spacing > widest ||
      (focus === undefined ? canShrink((knots[worst + 2] - knots[worst]) / 2) : canShrink(local));
    if (!canRefine) return undefined;
    const added = focus === undefined ? [] : [{ x: focus, spacing: local / 2 }];
    const permanent = [...this.permanent, ...added];
    const most = Math.max(
      limits.adaptiveElements,
      Math.min(2 * limits.adaptiveElements, this.countFor(widest)),
    );
    const mustGrade = this.isGraded || this.grading === "at once";
    const grown = Math.max(
      this.countFor(widest),
      Math.min(this.countFor(finest), Math.ceil(GROWTH * count)),
    );
    const suitsGrading = count >= most || (grown > UNIFORM.small && this.absorbsRipples(grown));
    // Ripples that stand still are trapped by no mesh, so once the elements have run out, even rough data get a graded one.
    const isLastResort = count >= most && followsEndsAtOnce(this.problem.equation);
    if (mustGrade || isLastResort || (this.grading !== "never" && suitsGrading)) {
      const graded = this.graded(errors, request, shifts, permanent);
      if (
        graded.count <= most &&
        (mustGrade || UNIFORM.excess * graded.count < graded.countFor(graded.spacing))
      )
        return graded;
    }
    return !this.isGraded && count < most
      ? SplineMesh.uniform(this.problem, Math.min(most, grown), this.grading, permanent)
      : undefined;
  }

  /** For a graded mesh: one of fewer or much wider elements, if the errors allow one. */
  coarser(
    errors: Float64Array,
    request: GridRequest,
    shifts?: Float64Array,
  ): SplineMesh | undefined {
    const graded = this.graded(errors, request, shifts);
    return graded.count < LEAST_CHANGE.fewer * this.count ||
      graded.spacing > LEAST_CHANGE.wider * this.spacing
      ? graded
      : undefined;
  }

  /**
   * Grid-scale waves are reflected where a mesh coarsens, and so are trapped where it is finest. A
   * mesh is graded only if they are damped or do not propagate, or else as a last resort.
   */
  private absorbsRipples(count: number): boolean {
    const { problem } = this;
    const { equation, domain } = problem;
    const state = equation.normal ? [0] : backgroundOf(problem);
    const waves = frozenSymbols(problem, { state }).flatMap((symbols) =>
      branchesOf(symbols((Math.PI * count) / domain.length)),
    );
    return (
      followsEndsAtOnce(equation) ||
      waves.every(({ growth, frequency }) => -RADIANS_PER_DECAY * growth > Math.abs(frequency))
    );
  }

  private graded(
    errors: Float64Array,
    request: GridRequest,
    shifts?: Float64Array,
    permanent = this.permanent,
  ): SplineMesh {
    const { problem } = this;
    const constraints = [
      ...constraintsOf(this.knots, errors, request.allowed, shifts),
      ...permanent,
    ];
    const knots = gradedKnots(problem.domain, constraints, request, widestStableElement(problem));
    return new SplineMesh(problem, knots, true, this.grading, permanent);
  }

  private countFor(spacing: number): number {
    return Math.ceil(this.problem.domain.length / spacing - 1e-6);
  }
}
