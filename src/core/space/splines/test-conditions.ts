import type { Side } from "../../equations/ends";
import { ComplexMatrix } from "../../numerics/linear/complex-matrix";
import { diagonalise } from "../../numerics/linear/diagonalise";
import type { FieldLayout } from "./field-layout";
import type { ConstantTerm } from "./point-terms";

type Terms = readonly Omit<ConstantTerm, "row">[];
/** Takes one weight for each field to another. */
type Mapping = (weights: readonly number[]) => number[];

/**
 * The conditions on the test functions at one end, given the linearised equation there. Let ∫ wᵀSw be the energy, and M₀
 * the coefficient of w_t. Galerkin's method inherits the energy bound if φ = M₀⁻ᵀSw is a test function whenever w meets
 * the homogeneous conditions Bw = 0. So the test functions must meet BS⁻¹M₀ᵀφ = 0. For one field that is Bφ = 0.
 */
export class TestConditions {
  private readonly mass: ComplexMatrix;
  private readonly inverseEnergy: Mapping;

  constructor(
    private readonly layout: FieldLayout,
    private readonly equation: readonly ConstantTerm[],
    side: Side,
    /** How many conditions the end has. */
    private readonly count: number,
  ) {
    this.mass = this.matrixOf(0, 0);
    this.inverseEnergy =
      layout.width === 1
        ? (weights) => [...weights]
        : isHyperbolic(layout, equation)
          ? this.byCharacteristics(side)
          : this.byFields();
  }

  /**
   * The choices for a condition, the best first. One that mixes a field with its rate, as u_t + u_x = 0 does, passes on
   * only the part that has the highest derivative in x. Keeping u_t instead gives growing modes for a damped beam.
   */
  choicesFor(condition: Terms): Terms[] {
    const { layout } = this;
    const moved = condition.map((term) => this.movedToDriver(term));
    const levels = condition.map(
      ({ block }, i) => layout.levelOf(block) + Number(moved[i] !== condition[i]),
    );
    const parts = [2, 1, 0]
      .map((level) => moved.filter((_, i) => levels[i] === level))
      .filter((terms) => terms.length > 0)
      .sort((a, b) => orderOf(b) - orderOf(a));
    // The last choices are the plain derivatives, so that a condition always finds a row.
    const plain = Array.from({ length: this.count * layout.width }, (_, i) => [
      { block: i % layout.width, order: Math.floor(i / layout.width), coefficient: 1 },
    ]);
    return [
      ...parts.map((terms) =>
        this.mapped(terms, (weights) => times(this.mass, this.inverseEnergy(weights))),
      ),
      ...parts.map((terms) => this.orthogonalTo(terms)),
      ...plain,
    ];
  }

  /** BM₀ᵀ, for a projection in the inner product of M. */
  orthogonalTo(condition: Terms): Terms {
    return this.mapped(condition, (weights) => times(this.mass, weights));
  }

  /**
   * In u_t = v; v_t = u_xx, a condition on u is one on v too. If it took a row of the first equation, v would drift
   * from it at the end, in a layer that no mesh resolves. So a field that is only driven by another passes its
   * conditions on, with the derivatives that it takes of that one. So does the depth in a Boussinesq system, if the
   * velocity's mass operator would otherwise be short of a condition.
   */
  private movedToDriver(term: Terms[number]): Terms[number] {
    const { layout } = this;
    const own = term.block;
    if (layout.width === 1 || layout.levelOf(own) !== 1 || own < layout.count - layout.width)
      return term;
    const orders = this.couplingOrders();
    const masses = this.massOrders();
    const isShort =
      2 * this.count <= masses.reduce((sum, order) => sum + order) && masses[own] === 0;
    const driver = orders[own].findIndex(
      (order, other) =>
        other !== own &&
        order >= Math.max(0, ...orders[own]) &&
        (isShort
          ? masses[other] > 0
          : orders[own][own] < 1 &&
            masses[own] === 0 &&
            orders[other][own] > order + masses[other]),
    );
    return driver < 0 ? term : { ...term, block: driver, order: term.order + orders[own][driver] };
  }

  /** M₀⁻¹ times the coefficients of each derivative in x. */
  private couplings(): ComplexMatrix[] {
    const { inverse } = this.mass.inverted();
    return Array.from({ length: orderOf(this.equation) + 1 }, (_, order) =>
      inverse.times(this.matrixOf(1, order).plus(this.matrixOf(2, order))),
    );
  }

  /** The highest derivative of each field in the rate of each, or −1 if it is absent. */
  private couplingOrders(): number[][] {
    const couplings = this.couplings();
    const columns = [...Array(this.layout.width).keys()];
    return columns.map((i) =>
      columns.map((j) => couplings.findLastIndex((own) => own.abs(i, j) > 0)),
    );
  }

  /** The highest derivative of each field's rate. */
  private massOrders(): number[] {
    const { count, width } = this.layout;
    return Array.from({ length: width }, (_, column) =>
      orderOf(this.equation.filter(({ block }) => block === count + column)),
    );
  }

  private mapped(terms: Terms, mapping: Mapping): Terms {
    return [...new Set(terms.map(({ order }) => order))].flatMap((order) => {
      const weights = new Array<number>(this.layout.width).fill(0);
      for (const term of terms)
        if (term.order === order) weights[this.layout.columnOf(term.block)] += term.coefficient;
      return mapping(weights).map((coefficient, block) => ({ block, order, coefficient }));
    });
  }

  private matrixOf(level: number, order: number): ComplexMatrix {
    const { layout } = this;
    const matrix = new ComplexMatrix(layout.width);
    for (const term of this.equation)
      if (layout.levelOf(term.block) === level && term.order === order)
        matrix.add(term.row, layout.columnOf(term.block), term.coefficient, 0);
    return matrix;
  }

  /**
   * Sizes sᵢ of the fields such that, in the units wᵢ/sᵢ, each pair is coupled as strongly one way as the other by its
   * highest derivatives. In shallow water that makes the energy gη² + hv².
   */
  private balancedSizes(): number[] {
    const { width } = this.layout;
    const couplings = this.couplings();
    const coupling = (i: number, j: number): number =>
      couplings.findLast((matrix) => matrix.abs(i, j) > 0)?.abs(i, j) ?? 0;
    const sizes = [1];
    for (let j = 1; j < width; j++) {
      const i = sizes.findIndex((_, other) => coupling(other, j) * coupling(j, other) > 0);
      sizes.push(i < 0 ? 1 : sizes[i] * Math.sqrt(coupling(j, i) / coupling(i, j)));
    }
    return sizes;
  }

  /** A diagonal S. A field with derivatives on its rate is infinitely heavy in short waves, and takes the condition alone. */
  private byFields(): Mapping {
    const [sizes, orders] = [this.balancedSizes(), this.massOrders()];
    return (weights) => {
      const highest = Math.max(...orders.filter((_, i) => weights[i] !== 0));
      return weights.map((weight, i) => (orders[i] === highest ? weight * sizes[i] ** 2 : 0));
    };
  }

  /**
   * For w_t + Aw_x = 0 with the speeds cᵢ and the unit eigenvectors rᵢ: S⁻¹ = Σ |cᵢ| rᵢrᵢᵀ. The flux of that energy is the
   * difference of the squared amplitudes of the waves that come in and go out. Where a condition reflects more than it
   * receives, the outgoing waves weigh more, until no energy comes in. With a diagonal S instead, giving the velocity of a
   * stream that flows in makes a mode grow at the rate 7v/h.
   */
  private byCharacteristics(side: Side): Mapping {
    const sizes = this.balancedSizes();
    const matrix = this.mass.inverted().inverse.times(this.matrixOf(1, 1));
    sizes.forEach((size, i) => {
      matrix.scaleColumn(i, size);
      matrix.scaleRow(i, 1 / size);
    });
    const { eigenvalues, basis } = diagonalise(matrix, Number.MAX_SAFE_INTEGER);
    sizes.forEach((_, n) =>
      basis.scaleColumn(n, 1 / Math.hypot(...sizes.map((_, i) => basis.abs(i, n)))),
    );
    sizes.forEach((size, i) => basis.scaleRow(i, size));
    const comesIn = eigenvalues.map(([speed]) => (side === "left" ? speed > 0 : speed < 0));
    return (weights) => {
      const amplitudes = eigenvalues.map((_, n) =>
        [0, 1].map((part) => weights.reduce((sum, w, i) => sum + w * basis.get(i, n)[part], 0)),
      );
      const [incoming, outgoing] = [true, false].map((wanted) =>
        Math.hypot(...amplitudes.filter((_, n) => comesIn[n] === wanted).flat()),
      );
      const share = outgoing > incoming ? (incoming / outgoing) ** 2 : 1;
      return weights.map((_, i) =>
        amplitudes.reduce((sum, [re, im], n) => {
          const [a, b] = basis.get(i, n);
          return sum + Math.abs(eigenvalues[n][0]) * (comesIn[n] ? 1 : share) * (a * re + b * im);
        }, 0),
      );
    };
  }
}

/** Whether the equation is a system of first order in both t and x. Its test conditions then follow the state at the end. */
export function isHyperbolic(layout: FieldLayout, equation: readonly ConstantTerm[]): boolean {
  return (
    layout.width > 1 &&
    layout.width === layout.count &&
    equation.every(({ block, order }) => order <= layout.levelOf(block))
  );
}

function orderOf(terms: Terms): number {
  return Math.max(0, ...terms.map(({ order }) => order));
}

function times(matrix: ComplexMatrix, vector: readonly number[]): number[] {
  return vector.map((_, i) =>
    vector.reduce((sum, value, j) => sum + matrix.get(i, j)[0] * value, 0),
  );
}
