import { dispersionAtRest } from "../../equations/general/linear-waves";
import { highestOrder, massOrder } from "../../equations/normal-form";
import type { ScalarProblem } from "../../equations/problem";
import type { Interval } from "../../formula/bounds/interval";
import { limits } from "../../limits";
import { galerkin, type GalerkinSpace } from "../../space/banded/galerkin";
import { intervalAt } from "../../numerics/binary-search";
import { GradedElements } from "../../space/banded/graded-elements";
import { createGrid, nodeAt } from "../../space/grid";
import { DEGREE, demandsOf, gradedPlaces, type Demand } from "./graded-mesh";
import type { GridRequest } from "./solver-grid";
import { widestElement } from "./unstable-state";

/** Empirical: an even mesh is refined by this factor, which divides its error by 14. */
const GROWTH = 1.3;
/** Empirical: an even mesh need not follow the waves, so it stays while it is small, or has under this many times the elements of a graded one. */
const EVEN = { small: 100, excess: 2.5 };
/** Empirical: a new mesh is worth its cost if it can be so many times finer, has this share of the elements, or is so many times wider. */
const WORTHWHILE = { finer: 1.15, fewer: 0.8, wider: 1.9 };
/** Empirical: a ripple counts as damped if it decays by a factor e before its phase has moved this far. */
const RADIANS_PER_DECAY = 30;

/** When a mesh that is refined becomes graded. */
export type Grading = "never" | "where it saves" | "at once";

/** The knots of the splines between fixed ends. They are evenly spaced until crowding them where u is sharp saves much. */
export class SplineMesh {
  readonly count: number;
  /** The finest spacing. */
  readonly spacing: number;

  /** `kept` are the demands that hold for good. */
  private constructor(
    private readonly problem: ScalarProblem,
    readonly places: Float64Array,
    readonly isGraded: boolean,
    private readonly grading: Grading,
    private readonly kept: readonly Demand[],
  ) {
    this.count = places.length - 1;
    this.spacing = places.reduce(
      (least, x, i) => Math.min(least, x - (places[i - 1] ?? -Infinity)),
      Infinity,
    );
  }

  static even(
    problem: ScalarProblem,
    count: number,
    grading: Grading,
    kept: readonly Demand[] = [],
  ): SplineMesh {
    const grid = createGrid(problem.domain, count);
    const places = new Float64Array(count + 1).map((_, i) => nodeAt(grid, i));
    return new SplineMesh(problem, places, false, grading, kept);
  }

  createSpace(): GalerkinSpace {
    const { problem, places, count, isGraded } = this;
    const { domain } = problem;
    const nodes = isGraded
      ? Math.min(limits.adaptiveIntervals, this.countFor(this.spacing))
      : count;
    const grid = createGrid(domain, nodes);
    const elements = isGraded ? new GradedElements(DEGREE, places, grid) : undefined;
    const space = galerkin(problem, grid, {
      degree: DEGREE,
      fit: "projection",
      elements,
      isInKernel: true,
    });
    return { ...space, quadratureParts: isGraded ? 4 : DEGREE - 1 };
  }

  /** The widest spacing within a stretch. */
  spacingIn({ low, high }: Interval): number {
    const { places } = this;
    if (!this.isGraded) return this.spacing;
    let widest = 0;
    for (let i = intervalAt(places, low), last = intervalAt(places, high); i <= last; i++)
      widest = Math.max(widest, places[i + 1] - places[i]);
    return widest;
  }

  /**
   * A mesh that is finer where the errors at the inner knots are too large, unless the limits allow none. `shifts` say
   * how many elements the solution moves at those knots in a step.
   */
  finer(errors: Float64Array, request: GridRequest, shifts?: Float64Array): SplineMesh | undefined {
    const { allowed, finest, widest, focus } = request;
    const { places, count } = this;
    const canShrink = (spacing: number): boolean => spacing > WORTHWHILE.finer * finest;
    const local = focus === undefined ? 0 : this.spacingIn({ low: focus, high: focus });
    const worst = errors.indexOf(errors.reduce((a, b) => Math.max(a, b)));
    const isOpen =
      this.spacing > widest ||
      (focus === undefined ? canShrink((places[worst + 2] - places[worst]) / 2) : canShrink(local));
    if (!isOpen) return undefined;
    const added = focus === undefined ? [] : [{ x: focus, spacing: local / 2 }];
    const kept = [...this.kept, ...added];
    const most = Math.max(
      limits.adaptiveElements,
      Math.min(2 * limits.adaptiveElements, this.countFor(widest)),
    );
    const isEager = this.isGraded || this.grading === "at once";
    const grown = Math.max(
      this.countFor(widest),
      Math.min(this.countFor(finest), Math.ceil(GROWTH * count)),
    );
    const suitsGrading = count >= most || (grown > EVEN.small && this.absorbsRipples(grown));
    if (isEager || (this.grading !== "never" && suitsGrading)) {
      const demands = [...demandsOf(places, errors, allowed, shifts), ...kept];
      const graded = this.graded(demands, request, kept);
      if (
        graded.count <= most &&
        (isEager || EVEN.excess * graded.count < graded.countFor(graded.spacing))
      )
        return graded;
    }
    return !this.isGraded && count < most
      ? SplineMesh.even(this.problem, Math.min(most, grown), this.grading, kept)
      : undefined;
  }

  /** For a graded mesh: one of fewer or much wider elements, if the errors allow one. */
  coarser(
    errors: Float64Array,
    request: GridRequest,
    shifts?: Float64Array,
  ): SplineMesh | undefined {
    if (!this.isGraded) return undefined;
    const demands = [...demandsOf(this.places, errors, request.allowed, shifts), ...this.kept];
    const graded = this.graded(demands, request, this.kept);
    return graded.count < WORTHWHILE.fewer * this.count ||
      graded.spacing > WORTHWHILE.wider * this.spacing
      ? graded
      : undefined;
  }

  /**
   * Ripples on the scale of the mesh are reflected where it widens, and so gather where it is finest. A mesh is
   * graded only if they die out or stand still, or else as a last resort.
   */
  private absorbsRipples(count: number): boolean {
    const { equation, form, domain } = this.problem;
    const { growth, frequency } = dispersionAtRest(equation)((Math.PI * count) / domain.length);
    const isDamped = -RADIANS_PER_DECAY * growth > Math.abs(frequency);
    return isDamped || (massOrder(form) > 0 && highestOrder(form) === massOrder(form));
  }

  private graded(
    demands: readonly Demand[],
    request: GridRequest,
    kept: readonly Demand[],
  ): SplineMesh {
    const places = gradedPlaces(this.problem.domain, demands, request, widestElement(this.problem));
    return new SplineMesh(this.problem, places, true, this.grading, kept);
  }

  private countFor(spacing: number): number {
    return Math.ceil(this.problem.domain.length / spacing - 1e-6);
  }
}
