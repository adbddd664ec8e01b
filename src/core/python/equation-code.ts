// The part of a script that states the equation: T as it was typed, the symbols of M and of T's linear part, and w_t.
import { InputError } from "../errors";
import { isNumber, negate, number, plus, times } from "../formula/build";
import {
  isPointwise,
  mentionsU,
  nodesOf,
  subscriptOf,
  leavesOf,
  type Leaf,
  type Tree,
} from "../formula/tree";
import { code, differentiated, type Printer } from "./expression";
import { hasJump, type Layout, type ScriptField } from "./layout";
import type { Mirror } from "./mirror";
import { placeholder } from "./names";
import { splitTerms } from "./split-terms";
import { symbolOf } from "./symbol";
import { withOperands, type TypedProblem } from "./typed-problem";

/** One row of M w_t + T = 0. */
interface Row {
  readonly mass: Tree;
  readonly terms: Tree;
  /** Whether a leaf of `mass` belongs to w_t. Any other is in a coefficient. */
  isRate(leaf: Leaf): boolean;
}

/** The script's name for a field's derivative in x, such as u_xx or u_xt. */
export function fieldName({ name, isRate }: ScriptField, order = 0): string {
  const unknown = isRate ? name.slice(0, -"_t".length) : name;
  const subscript = subscriptOf({ x: order, t: Number(isRate) });
  return placeholder("field", subscript ? `${unknown}_${subscript}` : unknown);
}

/** The name of the slope of the linear function that is subtracted from a field to make it periodic. */
export function slopeName({ name }: ScriptField): string {
  return placeholder("symbol", `${name}_slope`);
}

/** The name of a field's mean at the start. */
export function meanName({ name }: ScriptField): string {
  return placeholder("symbol", `${name}_mean`);
}

export class EquationCode {
  private readonly rows: readonly Row[];
  private readonly isSystem: boolean;

  constructor(
    private readonly typed: TypedProblem,
    private readonly layout: Layout,
    private readonly printer: Printer,
    private readonly mirror?: Mirror,
  ) {
    const { fields } = layout;
    const rateRows = fields.flatMap(({ unknown, isRate }): Row[] => {
      const rate: Tree = { kind: "u", index: unknown, orders: { x: 0, t: 1 } };
      return isRate ? [{ mass: rate, terms: negate(rate), isRate: () => true }] : [];
    });
    this.rows = [...rateRows, ...typed.residuals.map((residual) => this.rowOf(residual))];
    this.isSystem = fields.length > 1;
  }

  /** Whether M has a coefficient in x, so that the modes do not make it diagonal. */
  get hasVaryingMass(): boolean {
    return this.rows.some(({ mass }) => this.typed.varies(mass));
  }

  /** Whether M has a coefficient that depends on the unknowns or on t, so that it cannot be inverted once for all. */
  get hasChangingMass(): boolean {
    return this.rows.some(
      ({ mass, isRate }) => this.typed.dependsOn(mass, "t") || !leavesOf(mass).every(isRate),
    );
  }

  /** Whether each row has the time derivative of its own field alone. */
  get hasSeparateMasses(): boolean {
    return this.rows.every(({ mass }, i) =>
      leavesOf(mass).every((leaf) => this.fieldOf(leaf, 1) === this.layout.fields[i]),
    );
  }

  /** The function `terms`. */
  terms(): string {
    const name = (leaf: Leaf): string => this.nameOf(leaf);
    return [
      "def terms(modes, t):",
      `    """T: all the terms but those in M w_t, as values on the grid."""`,
      ...this.samples(this.rows.flatMap(({ terms }) => leavesOf(terms))),
      this.returned(this.rows.map(({ terms }) => this.named(terms, name))),
    ].join("\n");
  }

  /** The function `mass`, for an M that varies in x. */
  mass(): string {
    const name = (leaf: Leaf): string =>
      differentiated(fieldName(this.fieldOf(leaf, 1)), leaf.orders.x);
    return [
      `def mass(${this.layout.fields.map((field) => fieldName(field)).join(", ")}):`,
      `    """M, applied to values on the grid."""`,
      this.returned(this.rows.map(({ mass }) => this.named(mass, name))),
    ].join("\n");
  }

  /** The function `mass`, for an M that changes during the run. */
  changingMass(): string {
    const rateName = ({ index = 0, orders }: Leaf): string =>
      placeholder("symbol", `${this.typed.unknowns[index]}_${subscriptOf(orders)}`);
    const rates = this.rows.flatMap(({ mass, isRate }) => leavesOf(mass).filter(isRate));
    const rateLines = rates.map((leaf) => {
      const i = this.layout.fields.indexOf(this.fieldOf(leaf, 1));
      const modes = this.isSystem ? `rates[${i}]` : "rates";
      return `    ${rateName(leaf)} = ${sampled(modes, leaf.orders.x)}`;
    });
    const rows = this.rows.map(({ mass, isRate }) =>
      this.named(mass, (leaf) => (isRate(leaf) ? rateName(leaf) : this.nameOf(leaf))),
    );
    return [
      "def mass(rates, modes, t):",
      `    """M w_t, as values on the grid, from the modes of w_t and of w."""`,
      ...this.samples(
        this.rows.flatMap(({ mass, isRate }) => leavesOf(mass).filter((leaf) => !isRate(leaf))),
      ),
      ...new Set(rateLines),
      this.returned(rows),
    ].join("\n");
  }

  /** Assigns the symbol of M, or of the linear part of T, to a name. */
  symbol(name: string, part: "mass" | "terms"): string {
    const { typed, printer } = this;
    const atRest = (leaf: Leaf): Tree => {
      const field = this.fieldOf(leaf, 0);
      return field && leaf.orders.x === 0 ? code(meanName(field)) : number(0);
    };
    const entries = this.rows.map((row) =>
      this.layout.fields.map((field) => {
        const isField = (leaf: Leaf): boolean =>
          part === "mass"
            ? row.isRate(leaf) && this.fieldOf(leaf, 1) === field
            : this.fieldOf(leaf, 0) === field;
        return symbolOf(
          row[part],
          isField,
          typed,
          printer,
          this.hasChangingMass ? atRest : undefined,
        );
      }),
    );
    if (!this.isSystem) return printer.lines(`${name} = `, entries[0][0]);
    const opening = `${name} = matrix(`;
    const rows = entries.map((row) => `[${row.map((entry) => printer.print(entry)).join(", ")}]`);
    return `${opening}${rows.join(`,\n${" ".repeat(opening.length)}`)})`;
  }

  private rowOf(residual: Tree): Row {
    const { fields } = this.layout;
    const orderOf = ({ index = 0 }: Leaf): number =>
      fields.filter(({ unknown }) => unknown === index).length;
    const { massTerms, spatialTerms, source } = splitTerms(residual, this.typed, orderOf);
    if (nodesOf(massTerms).some((node) => node.kind === "operator" && isPointwise(node.name)))
      throw new InputError("A script cannot have a time derivative inside conj, re or im.", {
        field: "equation",
      });
    const [mass, terms] = [massTerms, plus(spatialTerms, source)].map((part) => this.onGrid(part));
    const isRate = (leaf: Leaf): boolean => leaf.orders.t === orderOf(leaf);
    return { ...(this.mirror?.row(mass, terms) ?? { mass, terms }), isRate };
  }

  private nameOf(leaf: Leaf): string {
    return fieldName(this.fieldOf(leaf, 0), leaf.orders.x);
  }

  /** The lines that take these leaves from the modes. */
  private samples(leaves: readonly Leaf[]): string[] {
    return this.layout.fields.flatMap((field, i) => {
      const own = leaves.filter((leaf) => this.fieldOf(leaf, 0) === field);
      const orders = [...new Set(own.map((leaf) => leaf.orders.x))].sort((a, b) => a - b);
      return sampleLines(field, orders, this.isSystem ? `modes[${i}]` : "modes");
    });
  }

  /** Expands by the chain rule each derivative of a non-periodic expression, since the script's spectral D needs a periodic one. */
  private onGrid(tree: Tree): Tree {
    if (tree.kind !== "derivative") return withOperands(tree, (operand) => this.onGrid(operand));
    if (!mentionsU(tree)) return this.typed.expanded(tree);
    const mayJump = leavesOf(tree).some(
      (leaf) => leaf.orders.x + leaf.orders.t === 0 && hasJump(this.fieldOf(leaf, 0)),
    );
    return mayJump ? this.typed.expanded(tree) : { ...tree, operand: this.onGrid(tree.operand) };
  }

  /** The field that a leaf is a derivative of, with so many of its derivatives in t taken off. */
  private fieldOf({ index = 0, orders }: Leaf, timeOrder: number): ScriptField {
    const own = this.layout.fields.filter(({ unknown }) => unknown === index);
    return own[orders.t - timeOrder];
  }

  /** The tree with the script's names for its leaves, and with an array wherever a transform needs one. */
  private named(whole: Tree, name: (leaf: Leaf) => string): Tree {
    const of = (tree: Tree): Tree => {
      if (tree.kind === "u") return code(name(tree));
      return withOperands(tree, tree.kind === "operator" ? asArray : of);
    };
    const asArray = (tree: Tree): Tree =>
      mentionsU(tree) ? of(tree) : arrayOf(of(tree), this.typed);
    return asArray(whole);
  }

  private returned(rows: readonly Tree[]): string {
    if (!this.isSystem) return this.printer.lines("    return ", rows[0]);
    const lines = rows.map((row) => this.printer.lines("        ", row, ","));
    return ["    return [", ...lines, "    ]"].join("\n");
  }
}

/** A formula that has a value at each point of the grid, even if it does not depend on x. */
export function arrayOf(tree: Tree, typed: TypedProblem): Tree {
  if (typed.dependsOn(tree, "x")) return tree;
  return isNumber(tree, 0) ? code("np.zeros(n)") : times(tree, code("np.ones(n)"));
}

function sampled(modes: string, order: number): string {
  return `ifft(${order === 0 ? "" : order === 1 ? "ik*" : `ik**${order}*`}${modes})`;
}

/** The lines that take a field and its derivatives of these orders from its modes. */
function sampleLines(field: ScriptField, orders: readonly number[], modes: string): string[] {
  if (orders.length === 0) return [];
  const names = orders.map((order) => fieldName(field, order));
  const values =
    orders.length > 1 ? `derivatives(${modes}, ${orders.join(", ")})` : sampled(modes, orders[0]);
  const line = [`${slopeName(field)}*distance`, slopeName(field)];
  const restored = hasJump(field) ? orders.filter((own) => own < line.length) : [];
  return [
    `    ${names.join(", ")} = ${values}`,
    ...restored.map((own) => `    ${fieldName(field, own)} += ${line[own]}`),
  ];
}
