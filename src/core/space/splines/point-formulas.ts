import { isKnown } from "../../equations/general/linear-terms";
import { compile, functionOf } from "../../formula/evaluate";
import { fieldOf, type Field } from "../../formula/field";
import { toText } from "../../formula/plain-text";
import { namesIn, X, type Tree } from "../../formula/tree";
import { limits } from "../../limits";
import { cached } from "../../numerics/cached";
import type { Workspace } from "../../numerics/workspace";
import { knownWriter } from "../fourier/program";
import type { Trial } from "../pointwise-terms";

/** Where formulas are evaluated. */
export interface Points {
  readonly points: Float64Array;
  trial(order: number): Trial;
  /** Transforms each coefficient before it is sampled, for example to smooth its jumps. */
  readonly adapt?: (known: Field) => Field;
}

/** coefficient · Π factors, where each factor is the number of a formula. */
interface Product {
  readonly coefficient: number;
  readonly factors: readonly number[];
}

/** How one vector of values follows from others. */
interface Pass {
  readonly inputs: readonly number[];
  run(): void;
  /** The number of the state for which it last ran. */
  state: number;
}

/**
 * Formulas in some fields at many points at once. Each is known by a number, and a part that several share is computed
 * once for each state, when it is first asked for.
 */
export class PointFormulas {
  private readonly vectors: Float64Array[] = [];
  private readonly passes: Pass[] = [];
  private readonly numbers = new Map<Tree | string, number>();
  private fields: readonly Float64Array[] = [];
  private t = 0;
  private state = 0;

  constructor(
    private readonly where: Points,
    private readonly workspace: Workspace,
  ) {}

  /** Compiles a formula that has no operator and no derivative of a bracket, and returns its number. */
  add(tree: Tree): number {
    return cached(this.numbers, tree, () => this.compile(tree));
  }

  /** Sets the coefficients of the fields, by the `index` of their leaves. They must not change until it is called again. */
  moveTo(fields: readonly Float64Array[], t: number): void {
    this.fields = fields;
    this.t = t;
    this.state++;
  }

  /** A formula's values, which the caller must not change. */
  valuesOf(formula: number): Float64Array {
    const pass = this.passes[formula];
    if (pass.state !== this.state) {
      for (const input of pass.inputs) this.valuesOf(input);
      pass.run();
      pass.state = this.state;
    }
    return this.vectors[formula];
  }

  private compile(tree: Tree): number {
    const { vectors, workspace } = this;
    if (isKnown(tree)) return this.known(tree);
    if (tree.kind === "u") {
      const { index = 0, orders } = tree;
      const trial = this.where.trial(orders.x);
      return this.pass(
        `field ${index} ${orders.x}`,
        [],
        (into) => () => trial.multiply(this.fields[index], into, workspace),
      );
    }
    if (tree.kind === "call") {
      const name = toText({ ...tree, written: undefined, operand: X });
      return this.applied(name, functionOf(tree), this.add(tree.operand));
    }
    if (tree.kind === "binary" && tree.operator === "^" && !wholePower(tree)) {
      const [base, exponent] = [this.add(tree.left), this.add(tree.right)];
      return this.pass(`${base} ^ ${exponent}`, [base, exponent], (into) => () => {
        const [a, b] = [vectors[base], vectors[exponent]];
        for (let i = 0; i < into.length; i++) into[i] = a[i] ** b[i];
      });
    }
    const terms = this.termsOf(tree, 1);
    const inputs = terms.flatMap(({ factors }) => factors);
    return this.pass(JSON.stringify(terms), inputs, (into) => () => {
      into.fill(0);
      for (const { coefficient, factors } of terms)
        workspace.addProduct(into, coefficient, vectors, factors);
    });
  }

  private termsOf(tree: Tree, sign: number): Product[] {
    if (tree.kind === "negate") return this.termsOf(tree.operand, -sign);
    if (tree.kind === "binary" && "+-".includes(tree.operator) && !isKnown(tree))
      return [
        ...this.termsOf(tree.left, sign),
        ...this.termsOf(tree.right, tree.operator === "+" ? sign : -sign),
      ];
    const { coefficient, factors } = this.productOf(tree);
    return [{ coefficient: sign * coefficient, factors: factors.toSorted((a, b) => a - b) }];
  }

  private productOf(tree: Tree): Product {
    const alone = (formula: number): Product => ({ coefficient: 1, factors: [formula] });
    if (isKnown(tree))
      return namesIn(tree).length > 0
        ? alone(this.add(tree))
        : { coefficient: compile(tree)(0, 0), factors: [] };
    if (tree.kind === "negate")
      return times({ coefficient: -1, factors: [] }, this.productOf(tree.operand));
    if (tree.kind !== "binary") return alone(this.add(tree));
    const { operator, left, right } = tree;
    if (operator === "*") return times(this.productOf(left), this.productOf(right));
    if (operator === "/") {
      const inverse =
        right.kind === "number"
          ? { coefficient: 1 / right.value, factors: [] }
          : alone(this.applied("1/x", (value) => 1 / value, this.add(right)));
      return times(this.productOf(left), inverse);
    }
    const power = wholePower(tree);
    return power
      ? { coefficient: 1, factors: new Array<number>(power).fill(this.add(left)) }
      : alone(this.add(tree));
  }

  private applied(name: string, f: (value: number) => number, operand: number): number {
    const from = this.vectors[operand];
    return this.pass(`${name} of ${operand}`, [operand], (into) => () => {
      for (let i = 0; i < into.length; i++) into[i] = f(from[i]);
    });
  }

  private known(tree: Tree): number {
    const { points, adapt } = this.where;
    const names = namesIn(tree);
    return this.pass(`known ${toText(tree)}`, [], (values) => {
      const field = adapt?.(fieldOf(tree)) ?? fieldOf(tree);
      const write = (t: number, into: Float64Array): void => {
        if (!names.includes("x")) into.fill(field(0, t));
        else for (let i = 0; i < into.length; i++) into[i] = field(points[i], t);
      };
      const isSteady = !names.includes("t");
      const writeAt = knownWriter([{ slot: 0, holds: "values", isSteady, write }], () => values);
      return () => writeAt(this.t);
    });
  }

  /** The formula that a key stands for. The first time, `runFor` is given the vector of its values. */
  private pass(
    key: string,
    inputs: readonly number[],
    runFor: (into: Float64Array) => () => void,
  ): number {
    return cached(this.numbers, key, () => {
      const [into] = this.workspace.take(1, this.where.points.length);
      this.vectors.push(into);
      return this.passes.push({ inputs, run: runFor(into), state: -1 }) - 1;
    });
  }
}

function times(a: Product, b: Product): Product {
  return { coefficient: a.coefficient * b.coefficient, factors: [...a.factors, ...b.factors] };
}

/** The exponent of a power that is multiplied out, and otherwise 0. */
function wholePower({ operator, right }: Tree & { kind: "binary" }): number {
  const value = operator === "^" && right.kind === "number" ? right.value : 0;
  return Number.isInteger(value) && value > 0 && value <= limits.degree ? value : 0;
}
