// The theory of Hersh (1963) and Kreiss (1970). For large Re s, each root κ of det(sM(κ) + L(κ)) gives a solution
// exp(st + κx) that decays away from one end. That end needs one condition for each, and by Lopatinskii's condition
// they must together determine these solutions.
import type { Tree } from "../formula/tree";
import { complexOver, complexTimes, type Complex } from "../numerics/linear/complex-matrix";
import { polynomialAt, polynomialRoots } from "../numerics/polynomial-roots";
import { atRate, degreeOf, EndSymbol, type Polynomial } from "./end-symbol";
import type { Side } from "./ends";
import type { GeneralForm } from "./general/general-form";
import type { Frozen } from "./general/linearise";

/** s is this many times the largest rate in the equation. Off the real axis it misses the roots of ill-posed ones. */
const RATE = { margin: 1e10, largest: 1e30, angle: 0.3 };
/** A root counts as imaginary below this ratio of its real part to its modulus. */
const IMAGINARY = 1e-4;
/** Roots within this relative distance share one contour, which has so many points. */
const CONTOUR = { cluster: 0.05, points: 64 };
/** Fractions of its size: below the first an entry is round-off, and below the second it vanishes as s grows. */
const [NOISE, VANISHING] = [1e-9, 1e-4];

/** A number, and the size that it would have if nothing had cancelled in it. */
interface Entry {
  readonly value: Complex;
  readonly size: number;
}

const distance = (a: Complex, b: Complex): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
const shareOf = ({ value, size }: Entry): number => (size === 0 ? 0 : Math.hypot(...value) / size);

/** The solutions that decay away from one end, at one state. */
export class EndModes {
  /** How many real conditions the end needs. */
  readonly count: number;
  /** The order in x of each row of the linearised equation. */
  readonly orders: readonly number[];
  /** Whether every row has derivatives in x of its own field alone. */
  readonly isDiagonal: boolean;
  private readonly symbol: EndSymbol;
  private readonly roots: readonly Complex[];
  private readonly decaying: readonly Complex[];
  private readonly atRate: (symbol: Polynomial) => Complex[];
  private readonly rows = new Map<Tree, Entry[]>();

  constructor(equation: GeneralForm, at: Frozen, side: Side) {
    this.symbol = new EndSymbol(equation, at);
    const { determinant, matrix } = this.symbol;
    const rate = Math.min(RATE.largest, RATE.margin * largestRate(determinant));
    const lowered = Math.max(0, ...determinant.map(({ p }) => p));
    this.atRate = (symbol) => atRate(symbol, rate, RATE.angle, lowered);
    this.roots = determinant.length > 0 ? polynomialRoots(this.atRate(determinant)) : [];
    const inward = this.roots.map(([re, im]) => (side === "left" ? re : -re) / Math.hypot(re, im));
    this.decaying = this.roots.filter((_, i) => inward[i] < -IMAGINARY);
    // Imaginary roots are those of a mass operator such as 1 + ∂ₓ², and the ends share them.
    const shared = inward.filter((share) => !(Math.abs(share) > IMAGINARY)).length;
    this.count = this.decaying.length + Math.floor((shared + Number(side === "left")) / 2);
    this.orders = matrix.map((row) => degreeOf(row.flat()));
    this.isDiagonal = matrix.every((row, i) =>
      row.every((own, j) => i === j || degreeOf(own) === 0),
    );
  }

  /** Whether each condition says something of the decaying solutions that the others do not. */
  areIndependent(relations: readonly Tree[]): boolean {
    if (relations.length > this.count) return false;
    if (this.decaying.length < this.count) return true;
    const rows = relations.map((relation) => this.rowOf(relation));
    // Gaussian elimination. Each entry is compared with its own size, so no scaling of the fields matters.
    for (let pivotRow = rows.shift(); pivotRow; pivotRow = rows.shift()) {
      const shares = pivotRow.map(shareOf);
      const best = Math.max(...shares);
      if (best < VANISHING) return false;
      if (!Number.isFinite(best)) return true;
      const column = shares.indexOf(best);
      for (const [i, row] of rows.entries()) rows[i] = eliminated(row, pivotRow, column);
    }
    return true;
  }

  /**
   * The condition B on each decaying solution: ∮ B (sM + L)⁻¹ (κ − κ₀)ʲ dκ around each cluster of roots, for j below
   * their number. Unlike eigenvectors, these span the solutions where roots coincide.
   */
  private rowOf(relation: Tree): Entry[] {
    const known = this.rows.get(relation);
    if (known) return known;
    const { symbol, roots, decaying } = this;
    const determinant = this.atRate(symbol.determinant);
    const numerators = symbol.timesAdjugate(symbol.conditionRow(relation));
    const row = clustersOf(decaying).flatMap((cluster) => {
      const [centre] = cluster;
      const inner = Math.max(...cluster.map((root) => distance(root, centre)));
      const others = roots.filter((root) => !cluster.includes(root));
      const outer = Math.min(
        Math.hypot(...centre),
        ...others.map((root) => distance(root, centre)),
      );
      const radius = Math.max(outer / 3, Math.sqrt(inner * outer));
      return numerators.flatMap((numerator) => {
        const coefficients = this.atRate(numerator);
        const samples = Array.from({ length: CONTOUR.points }, (_, n): Complex => {
          const [cos, sin] = turn(n);
          const kappa: Complex = [centre[0] + radius * cos, centre[1] + radius * sin];
          return complexOver(polynomialAt(coefficients, kappa), polynomialAt(determinant, kappa));
        });
        return cluster.map((_, j) => moment(samples, j + 1));
      });
    });
    this.rows.set(relation, row);
    return row;
  }
}

function turn(n: number): Complex {
  const angle = (2 * Math.PI * n) / CONTOUR.points;
  return [Math.cos(angle), Math.sin(angle)];
}

function moment(samples: readonly Complex[], power: number): Entry {
  const terms = samples.map((sample, n) => complexTimes(sample, turn(power * n)));
  const [re, im] = [0, 1].map((part) => terms.reduce((sum, term) => sum + term[part], 0));
  return { value: [re, im], size: terms.reduce((sum, term) => sum + Math.hypot(...term), 0) };
}

function eliminated(row: Entry[], pivotRow: readonly Entry[], column: number): Entry[] {
  if (shareOf(row[column]) < NOISE) return row;
  const factor = complexOver(row[column].value, pivotRow[column].value);
  return row.map(({ value, size }, j) => {
    const [re, im] = complexTimes(factor, pivotRow[j].value);
    return {
      value: [value[0] - re, value[1] - im],
      size: size + Math.hypot(...factor) * pivotRow[j].size,
    };
  });
}

function clustersOf(roots: readonly Complex[]): Complex[][] {
  let clusters: Complex[][] = [];
  for (const root of roots) {
    const isNear = (cluster: readonly Complex[]): boolean =>
      cluster.some((other) => distance(root, other) < CONTOUR.cluster * Math.hypot(...root));
    clusters = [
      ...clusters.filter((own) => !isNear(own)),
      [...clusters.filter(isNear).flat(), root],
    ];
  }
  return clusters;
}

/**
 * The largest s, from 1 up, at which the Newton polygon of the determinant can change: where two terms with one power
 * of κ are equal, or where three with different powers lie on a line.
 */
function largestRate(determinant: Polynomial): number {
  const terms = determinant.map(({ p, k, coefficient }) => ({
    p,
    k,
    log: Math.log(Math.abs(coefficient)),
  }));
  const leading = terms.filter(({ p, k }) => !terms.some((other) => other.k === k && other.p > p));
  let largest = 0;
  for (const a of leading) {
    for (const { p, k, log } of terms)
      if (k === a.k && p < a.p) largest = Math.max(largest, (log - a.log) / (a.p - p));
    for (const b of leading.filter(({ k }) => k > a.k))
      for (const c of leading.filter(({ k }) => k > b.k)) {
        const bend = (key: "p" | "log"): number =>
          (c.k - b.k) * a[key] - (c.k - a.k) * b[key] + (b.k - a.k) * c[key];
        if (bend("p") !== 0) largest = Math.max(largest, -bend("log") / bend("p"));
      }
  }
  return Math.exp(largest);
}
