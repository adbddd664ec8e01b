import { withAbsolutePowers } from "../equations/fractional-powers";
import { minus, number } from "../formula/build";
import { expandDerivatives } from "../formula/derivative";
import { parseEquations, parseWithDoubts, type Equation } from "../formula/parse";
import { namesIn, type Tree } from "../formula/tree";
import { equationText } from "../scenario/equation-text";
import { readerOf, type FormulaReader } from "../scenario/formula-reader";
import { assumesPositiveU } from "../scenario/read-equation";
import type { Quantity } from "../scenario/schema";
import type { FullScenario } from "../scenario/spell-out";

/** A scenario's formulas as they were typed. A `Problem` has numbers in place of the parameters, and a script needs their names. */
export class TypedProblem {
  readonly parameters = new Map<string, Tree>();
  /** The symbol of each of the scenario's operators, in k. */
  readonly operators = new Map<string, Tree>();
  readonly equations: readonly Equation[];
  readonly unknowns: readonly string[];
  /** Evaluates formulas with the parameters' values. */
  readonly reader: FormulaReader;

  constructor(scenario: FullScenario) {
    this.reader = readerOf(scenario);
    for (const [name, source] of Object.entries(scenario.parameters))
      this.parameters.set(name, this.formula(source));
    for (const [name, source] of Object.entries(scenario.operators ?? {}))
      this.operators.set(name, this.formula(source, "k"));
    const parsed = parseEquations(equationText(scenario), this.parameters.keys(), {
      operators: [...this.operators.keys()],
      varying: this.reader.varying,
      variables: this.reader.variables,
    });
    const extended = (side: Tree): Tree =>
      !parsed.isComplex && assumesPositiveU(scenario)
        ? withAbsolutePowers(side, (exponent) => this.reader.substituted(exponent))
        : side;
    this.equations = parsed.equations.map((own) => ({
      ...own,
      left: extended(own.left),
      right: extended(own.right),
    }));
    this.unknowns = parsed.unknowns;
  }

  formula(source: Quantity, ...otherNames: string[]): Tree {
    if (typeof source === "number") return number(source);
    const names = [...otherNames, ...this.parameters.keys()];
    const { varying, variables } = this.reader;
    // An operator's symbol is in k, whatever the variables are called.
    return parseWithDoubts(source, names, {
      varying,
      ...(!otherNames.includes("k") && { variables }),
    }).tree;
  }

  /** Each equation's left side minus its right. */
  get residuals(): Tree[] {
    return this.equations.map(({ left, right }) => minus(left, right));
  }

  /** Whether a formula has this variable in it, itself or through a parameter. */
  dependsOn(tree: Tree, variable: "x" | "t"): boolean {
    return namesIn(tree).some((name) => {
      const definition = this.parameters.get(name);
      return definition ? this.dependsOn(definition, variable) : name === variable;
    });
  }

  varies(tree: Tree): boolean {
    return this.dependsOn(tree, "x") || this.dependsOn(tree, "t");
  }

  /** Puts in the formulas of the parameters that depend on any of these variables, so that they can be differentiated. */
  inlined(tree: Tree, ...variables: ("x" | "t")[]): Tree {
    const definition = tree.kind === "name" && this.parameters.get(tree.name);
    if (definition && variables.some((variable) => this.dependsOn(definition, variable)))
      return this.inlined(definition, ...variables);
    return withOperands(tree, (operand) => this.inlined(operand, ...variables));
  }

  /** Carries out every derivative of a bracket. */
  expanded(tree: Tree): Tree {
    return tree.kind === "derivative"
      ? expandDerivatives(this.inlined(tree, "x", "t"))
      : withOperands(tree, (operand) => this.expanded(operand));
  }
}

/** The same node with `change` applied to each operand, including those of its `written` form. */
export function withOperands(tree: Tree, change: (operand: Tree) => Tree): Tree {
  const written = tree.written && { ...tree.written, operands: tree.written.operands.map(change) };
  if (tree.kind === "binary")
    return { ...tree, written, left: change(tree.left), right: change(tree.right) };
  return "operand" in tree ? { ...tree, written, operand: change(tree.operand) } : tree;
}
