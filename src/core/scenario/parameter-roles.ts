import { entryNamed } from "../equations/catalogue/catalogue";
import { InputError, unlessRefused } from "../errors";
import { compile } from "../formula/evaluate";
import { parseEquations, parseWithDoubts } from "../formula/parse";
import { mentionsU, namesIn, nodesOf, type Tree } from "../formula/tree";
import { listed } from "../wording";
import { equationText } from "./equation-text";
import { readerOf, type FormulaReader } from "./formula-reader";
import type { FullScenario } from "./schema";

type Given = Pick<FullScenario, "equation" | "parameters" | "operators">;

/** As much of one product in an equation as tells what it does. */
interface Term {
  /** The sign of its coefficient, or NaN where that depends on x or t. */
  readonly sign: number;
  /** The power of the imaginary unit. */
  readonly i: number;
  /** The parameters that are factors of it, with their powers. A power is NaN if the name is inside a function. */
  readonly factors: readonly (readonly [name: string, power: number])[];
  /** The indexes of the unknowns in it. */
  readonly unknowns: readonly number[];
  /** Its degree in them, or NaN if it is no power. */
  readonly degree: number;
  /** All its derivatives in x and in t, added up. */
  readonly x: number;
  readonly t: number;
  readonly operators: readonly string[];
}

const ONE: Term = {
  sign: 1,
  i: 0,
  factors: [],
  unknowns: [],
  degree: 0,
  x: 0,
  t: 0,
  operators: [],
};
/** √(gh) is the speed of long waves on water, where g and h enter every coefficient. */
const SHALLOW_WATER = /sqrt\(g *[*/] *h\)/;
const MOST_TERMS = 400;
const DEGREES: Partial<Record<number, string>> = { 3: "cubic", 4: "quartic", 5: "quintic" };

/**
 * A plain name for each parameter, such as "steepening", from the terms that it multiplies. A parameter that does
 * several things, or one that the terms do not tell, has none.
 */
export function parameterRoles(scenario: Given): Map<string, string> {
  const roles = unlessRefused(() => derivedRoles(scenario)) ?? new Map<string, string>();
  const entry = unlessRefused(() => entryNamed(scenario.equation));
  for (const [name, { meaning }] of Object.entries(entry?.parameters ?? {}))
    if (meaning) roles.set(name, meaning);
  if (SHALLOW_WATER.test(scenario.equation)) roles.set("g", "gravity").set("h", "depth");
  return roles;
}

function derivedRoles(scenario: Given): Map<string, string> {
  const reader = readerOf(scenario);
  const { equations, isComplex } = parseEquations(equationText(scenario), reader.names, {
    operators: Object.keys(scenario.operators ?? {}),
    varying: reader.varying,
    variables: reader.variables,
  });
  const expander = new Expander(scenario, reader);
  const uses = equations.flatMap(({ left, right }) => {
    const terms = expander.termsOf({ kind: "binary", operator: "-", left, right });
    const [lead] = terms
      .filter(({ degree, x, t, sign }) => degree === 1 && x === 0 && t > 0 && sign !== 0)
      .sort((a, b) => b.t - a.t) as (Term | undefined)[];
    return terms.flatMap((term) =>
      term.factors.map(([name]) => {
        const power = term.factors.reduce((sum, [own, n]) => sum + (own === name ? n : 0), 0);
        // What a parameter's term does when the parameter is positive, so that its name holds along the slider.
        const sign = expander.signWith(term, name);
        const own = lead && { ...lead, sign: expander.signWith(lead, name) };
        const role = own && power ? roleOf({ ...term, sign }, own, isComplex) : undefined;
        if (role === "stiffness" && power === 2) return { name, term, role: "wave speed" };
        return { name, term, role: role && (power < 0 ? `inverse ${role}` : role) };
      }),
    );
  });

  const roles = new Map<string, string>();
  for (const name of reader.names) {
    const own = uses.filter((use) => use.name === name);
    const names = [...new Set(own.map(({ role }) => role))];
    if (expander.exponents.has(name)) roles.set(name, "power");
    else if (own.length > 0 && names.length <= 2 && names.every((role) => role !== undefined)) {
      // Where another parameter does the same with a lower term, this one is told apart from it.
      const isAbove = (measure: (term: Term) => number): boolean =>
        uses.some(
          ({ role, term }) =>
            role === names[0] && own.every((use) => measure(use.term) > measure(term)),
        );
      const degree = own.every(({ term }) => term.degree === own[0].term.degree)
        ? DEGREES[own[0].term.degree]
        : undefined;
      const role = listed(names);
      if (role === "dispersion" && isAbove(({ x, t }) => x + t)) roles.set(name, `higher ${role}`);
      else if (/^(steepening|nonlinearity)$/.test(role) && isAbove((term) => term.degree))
        roles.set(name, `${degree ?? "higher"} ${role}`);
      else roles.set(name, role);
    }
  }
  return roles;
}

/** What a term does in the equation whose highest derivative in t is `lead`. */
function roleOf(term: Term, lead: Term, isComplex: boolean): string | undefined {
  const { degree, x, t, unknowns, operators } = term;
  if (unknowns.length === 0) return "forcing";
  const isOwn = unknowns.every((index) => index === lead.unknowns[0]);
  if (degree !== 1) {
    const isPlain = isOwn && !isComplex && lead.t === 1 && t === 0 && operators.length === 0;
    return isPlain && x === 1 ? "steepening" : "nonlinearity";
  }
  if (!isOwn) return "coupling";
  if (operators.some((name) => name !== "hilbert")) return undefined;

  // On exp(ikx − iωt) each derivative, and the Hilbert transform, brings a factor ±i. A term that is in phase with
  // the leading one changes only the frequencies, and any other changes the amplitudes.
  const turns = x + t + term.i + operators.length - lead.t - lead.i;
  if (turns % 2 === 0) {
    if (x + operators.length === 0) {
      if (t === lead.t) return lead.t === 1 ? "time scale" : "inertia";
      if (lead.t === 1) return "frequency shift";
      return t === 0 && term.sign * lead.sign > 0 ? "restoring force" : undefined;
    }
    if (operators.length > 0) return x > 1 ? "dispersion" : undefined;
    if (x === 1 && t === lead.t - 1) return "drift";
    if (lead.t === 2 && x === 2 && t === 0)
      return term.sign * lead.sign < 0 ? "stiffness" : undefined;
    return "dispersion";
  }
  if (t !== lead.t - 1 || x % 2 === 1 || operators.length > 0) return undefined;
  const loss = term.sign * lead.sign * (-1) ** ((x + term.i - lead.i) / 2);
  if (loss < 0) return "growth";
  return loss > 0 ? (x === 2 && lead.t === 1 ? "diffusion" : "damping") : undefined;
}

/** Multiplies out an equation, keeping its parameters as names. Their signs are left out of each term's own. */
class Expander {
  /** The parameters in a power of an unknown. */
  readonly exponents = new Set<string>();

  constructor(
    private readonly scenario: Given,
    private readonly reader: FormulaReader,
  ) {}

  /** The sign of a term, with this parameter positive and the other factors as they are. */
  signWith({ sign, factors }: Term, name: string): number {
    const others = factors.filter(([own, power]) => own !== name && power);
    return others.reduce(
      (product, [own, power]) => product * Math.sign(this.reader.parameters.get(own) || 1) ** power,
      sign,
    );
  }

  termsOf(tree: Tree): Term[] {
    switch (tree.kind) {
      case "number":
        return [{ ...ONE, sign: Math.sign(tree.value) }];
      case "name":
        return this.named(tree.name);
      case "u":
        return [{ ...ONE, ...tree.orders, unknowns: [tree.index ?? 0], degree: 1 }];
      case "negate":
        return product([{ ...ONE, sign: -1 }], this.termsOf(tree.operand));
      case "derivative":
        return mentionsU(tree)
          ? product([{ ...ONE, ...tree.orders }], this.termsOf(tree.operand))
          : this.opaque(tree);
      case "operator":
        return product([{ ...ONE, operators: [tree.name] }], this.termsOf(tree.operand));
      case "call":
        return tree.name === "sqrt" ? this.raised(tree.operand, 0.5, tree) : this.opaque(tree);
    }
    const { operator, left, right } = tree;
    if (operator === "+") return [...this.termsOf(left), ...this.termsOf(right)];
    if (operator === "-")
      return [...this.termsOf(left), ...this.termsOf({ kind: "negate", operand: right })];
    if (operator === "*") return product(this.termsOf(left), this.termsOf(right));
    if (operator === "/") return product(this.termsOf(left), this.raised(right, -1, right));
    const names = namesIn(right);
    if (mentionsU(left)) for (const name of names) this.exponents.add(name);
    return names.length > 0 && !mentionsU(left)
      ? this.opaque(tree)
      : this.raised(left, this.valueOf(right), tree);
  }

  /** A parameter that is a formula in others gives its term once more in those, so that they get its role too. */
  private named(name: string): Term[] {
    if (name === "i") return [{ ...ONE, i: 1 }];
    if (!this.reader.names.includes(name))
      return [{ ...ONE, sign: Math.sign(this.valueOf({ kind: "name", name })) }];
    const own = [{ ...ONE, factors: [[name, 1] as const] }];
    const formula = this.formulaOf(name);
    if (!formula) return own;
    return [...own, ...this.termsOf(formula)];
  }

  private formulaOf(name: string): Tree | undefined {
    const source = this.scenario.parameters[name];
    if (typeof source !== "string") return undefined;
    const { names, varying, variables } = this.reader;
    const { tree } = parseWithDoubts(source, names.slice(0, names.indexOf(name)), {
      varying,
      variables,
    });
    return namesIn(tree).some((own) => names.includes(own)) ? tree : undefined;
  }

  private raised(base: Tree, power: number, whole: Tree): Term[] {
    const terms = this.termsOf(base);
    const [term] = terms;
    if (
      terms.length > 1 ||
      Number.isNaN(power) ||
      (term.x + term.t > 0 && !Number.isInteger(power))
    )
      return this.opaque(whole);
    return [
      {
        ...term,
        sign: term.sign ** power,
        i: term.i * power,
        factors: term.factors.map(([name, own]) => [name, own * power]),
        degree: term.degree * power,
        x: term.x * power,
        t: term.t * power,
      },
    ];
  }

  /** A function that is not multiplied out. */
  private opaque(tree: Tree): Term[] {
    const nodes = nodesOf(tree);
    const inside = nodes.filter((node) => node.kind === "u");
    const hasDerivative =
      inside.length > 0 &&
      nodes.some((node) => "orders" in node && node.orders.x + node.orders.t > 0);
    return [
      {
        ...ONE,
        sign: Math.sign(this.valueOf(tree)),
        factors: namesIn(tree).map((name) => [name, NaN]),
        unknowns: inside.map(({ index = 0 }) => index),
        degree: inside.length > 0 ? NaN : 0,
        x: hasDerivative ? NaN : 0,
      },
    ];
  }

  /** NaN unless it is a constant. */
  private valueOf(tree: Tree): number {
    if (mentionsU(tree)) return NaN;
    const plain = this.reader.substituted(tree);
    return namesIn(plain).length === 0 ? compile(plain)(0, 0) : NaN;
  }
}

function product(left: readonly Term[], right: readonly Term[]): Term[] {
  if (left.length * right.length > MOST_TERMS) throw new InputError("There are too many terms.");
  return left.flatMap((a) =>
    right.map((b) => ({
      sign: a.sign * b.sign,
      i: a.i + b.i,
      factors: [...a.factors, ...b.factors],
      unknowns: [...a.unknowns, ...b.unknowns],
      degree: a.degree + b.degree,
      x: a.x + b.x,
      t: a.t + b.t,
      operators: [...a.operators, ...b.operators],
    })),
  );
}
