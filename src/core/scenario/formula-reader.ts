import { InputError, located } from "../errors";
import { number } from "../formula/build";
import { inElapsedTime } from "../formula/coordinates";
import { compile, requireVariables, substitute, type Variable } from "../formula/evaluate";
import { parseWithDoubts } from "../formula/parse";
import { withinSize } from "../formula/piecewise";
import { refusingInNames, USUAL_VARIABLES, type Variables } from "../formula/variables";
import { builtInOperator, isBuiltInName } from "../formula/words";
import { namesIn, nodesOf, X, type Tree } from "../formula/tree";
import type { Quantity, Scenario } from "./schema";
import { requireVariableNames, variablesOf } from "./variable-names";

function faultOfName(name: string, isTaken: boolean): string | undefined {
  if (isTaken) return "it already has a meaning in formulas";
  return /^(?!u_)[A-Za-z]\w*$/.test(name)
    ? undefined
    : "a name is a letter followed by letters or digits";
}

export function readerOf(scenario: Pick<Scenario, "parameters" | "variables">): FormulaReader {
  return new FormulaReader(scenario.parameters ?? {}, variablesOf(scenario));
}

/** Reads a scenario's numbers and formulas with its parameters, and says which field a refusal is about. */
export class FormulaReader {
  /** The parameters that are numbers. */
  readonly parameters = new Map<string, number>();
  /** All the parameters: those, and the formulas in x and t. */
  private readonly values = new Map<string, number | Tree>();
  /** The names that the formulas read so far mention. */
  readonly usedNames = new Set<string>();
  /** Choices that were made in reading them. */
  readonly notes = new Set<string>();
  /** Readings that may well not be what was meant. */
  readonly doubts = new Set<string>();
  /** What the equation says, once it has been read. */
  unknowns: readonly string[] = ["u"];
  isComplex = false;
  /** Set with the equation. From then on, the t of each formula that is read is the time since the start. */
  startTime = 0;
  /** Set with the equation too: the gauges that an end may follow. */
  gauges?: Scenario["gauges"];
  private operatorNames: readonly string[] = [];

  /** A parameter's formula may use the parameters before it. */
  constructor(
    parameters: Readonly<Record<string, Quantity>>,
    readonly variables = USUAL_VARIABLES,
  ) {
    requireVariableNames(variables, Object.keys(parameters));
    for (const [name, value] of Object.entries(parameters)) {
      const field = `parameters.${name}`;
      // `e` is free to be a parameter, as it is among coefficients a, b, c, d, e.
      const cause = faultOfName(name, isBuiltInName(name) && name !== "e");
      if (cause) throw new InputError(`"${name}" cannot name a parameter: ${cause}.`, { field });
      const tree = withinSize(this.definition(name, parameters));
      const constant = namesIn(tree).length === 0 ? this.number(field, value) : undefined;
      if (constant !== undefined) this.parameters.set(name, constant);
      this.values.set(name, constant ?? tree);
    }
  }

  private definition(name: string, parameters: Readonly<Record<string, Quantity>>): Tree {
    try {
      return this.formula(`parameters.${name}`, parameters[name], ["x", "t"]);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const [, used = name] = /^"(\w+)" is not a parameter/.exec(error.message) ?? [];
      if (used === name || !Object.hasOwn(parameters, used)) throw error;
      throw new InputError(
        `A parameter may use only those before it. Put ${used} before ${name}.`,
        error.place,
      );
    }
  }

  get operators(): readonly string[] {
    return this.operatorNames;
  }

  set operators(names: readonly string[]) {
    requireVariableNames(this.variables, names, "an operator");
    for (const name of names) {
      const cause = this.values.has(name)
        ? "it is a parameter"
        : faultOfName(
            name,
            isBuiltInName(name) || /^[ui]$/.test(name) || builtInOperator(name) === name,
          );
      if (cause)
        throw new InputError(`"${name}" cannot name an operator: ${cause}.`, {
          field: `operators.${name}`,
        });
    }
    this.operatorNames = names;
  }

  get names(): string[] {
    return [...this.values.keys()];
  }

  /** The names of the parameters that are formulas in x and t. */
  get varying(): string[] {
    return this.names.filter((name) => !this.parameters.has(name));
  }

  /** A tree with the parameters put in, both numbers and formulas. */
  substituted(tree: Tree): Tree {
    return inElapsedTime(this, substitute(tree, this.values));
  }

  /** A formula in the given variables, with the parameters put in. Only a complex equation admits "i". */
  formula(field: string, source: Quantity, variables: readonly Variable[]): Tree {
    if (typeof source === "number") return number(source);
    return located({ field, text: source }, () => {
      const parsed = this.parsed(source, this.names, this.variables);
      const tree = this.substituted(parsed);
      const unit = nodesOf(tree).find((node) => node.kind === "name" && node.name === "i");
      if (unit && variables.includes("i") && !this.isComplex)
        throw new InputError(
          "The equation is real, so this must be real too. An i in the equation makes its unknowns complex.",
          { span: unit.span },
        );
      refusingInNames(this.variables, () => {
        this.requireConstantParameters(parsed, variables);
        requireVariables(tree, variables);
      });
      return tree;
    });
  }

  /** An operator's symbol, a formula in k, as a tree whose x stands for k. It may be complex. */
  symbol(field: string, source: Quantity): Tree {
    if (typeof source === "number") return number(source);
    return located({ field, text: source }, () => {
      const parsed = this.parsed(source, ["k", ...this.names]);
      const stray = nodesOf(this.substituted(parsed)).find(
        (node) =>
          node.kind === "u" ||
          node.kind === "operator" ||
          (node.kind === "name" && /^[xt]$/.test(node.name)),
      );
      if (stray)
        throw new InputError("A symbol is a formula in the wavenumber k and constants alone.", {
          span: stray.span,
        });
      if (this.values.has("k") && namesIn(parsed).includes("k"))
        throw new InputError(
          "k is a parameter, so it cannot be the wavenumber too. Give the parameter another name.",
        );
      return substitute(parsed, new Map([...this.values, ["k", X]]));
    });
  }

  private parsed(source: string, names: readonly string[], variables?: Variables): Tree {
    const { unknowns, operators, varying } = this;
    const { tree, doubts } = parseWithDoubts(source, names, {
      unknowns,
      operators,
      varying,
      variables,
    });
    for (const doubt of doubts) this.doubts.add(doubt);
    for (const name of namesIn(tree)) this.usedNames.add(name);
    return tree;
  }

  /** Names the parameter that brings x or t into a formula which may not have it. */
  private requireConstantParameters(parsed: Tree, variables: readonly Variable[]): void {
    for (const node of nodesOf(parsed)) {
      if (node.kind !== "name" || !this.values.has(node.name)) continue;
      const stray = namesIn(this.substituted(node)).find(
        (name) => !variables.some((variable) => variable === name),
      );
      if (stray)
        throw new InputError(`${node.name} depends on ${stray}, so it cannot be used here.`, {
          span: node.span,
        });
    }
  }

  number(field: string, source: Quantity): number {
    const value = compile(this.formula(field, source, []))(0, 0);
    if (!Number.isFinite(value))
      throw new InputError(`${source} is not a finite number.`, { field });
    return value;
  }

  positive(field: string, source: Quantity, what: string): number {
    const value = this.number(field, source);
    if (!(value > 0)) throw new InputError(`${what} must be greater than 0.`, { field });
    return value;
  }
}
