import { InputError } from "../errors";
import * as build from "../formula/build";
import { differentiate } from "../formula/derivative";
import { substitute } from "../formula/evaluate";
import { fieldOf } from "../formula/field";
import { parseEquation, type Equation } from "../formula/parse";
import {
  childrenOf,
  mapChildren,
  mentionsU,
  nodesOf,
  type Parameters,
  type Tree,
} from "../formula/tree";
import type { Variables } from "../formula/variables";
import { limits } from "../limits";
import { listed, several } from "../wording";
import { whyNotPolynomial } from "./algebra/as-polynomial";
import { normalFormOf, polynomialWithinLimits, separated, type Row } from "./derive-normal-form";
import { generalFormOf } from "./general/from-normal-form";
import { fieldLeaf, type GeneralForm, type RealField } from "./general/general-form";
import { withRowsIntegrated } from "./general/integrated-rows";
import { isKnown, linearTerms, sumOfTerms } from "./general/linear-terms";
import { massChanges } from "./general/mass-operator";
import { builtInOperators } from "./general/operators";
import { realParts, withTimeDerivativesInside } from "./general/real-parts";
import { HIGHEST_ORDER, type NormalForm } from "./normal-form";

type SignedTerm = readonly [term: Tree, sign: number];

/** Typed equations, each as the terms of left − right, with the parameters put in. */
export interface TypedSystem extends Pick<GeneralForm, "unknowns" | "isComplex" | "operators"> {
  readonly text: string;
  readonly equations: readonly (readonly SignedTerm[])[];
}

/**
 * A formula as mass + rest, where the first part holds the highest time derivatives, each written with one t less. An
 * unknown in their coefficients has its index raised by the number of unknowns.
 */
type Split = readonly [mass: Tree, rest: Tree];

const ZERO = build.number(0);

/**
 * Writes typed equations as M w_t + T = f on real fields, or refuses them and names the term at fault. Where there is
 * a normal form, the trees are rewritten from it, so that every spelling of the equation gives the same trees.
 */
export function reduceEquations(system: TypedSystem): GeneralForm {
  const { text, unknowns, isComplex, operators } = system;
  if (system.equations.length !== unknowns.length) throw unequalCounts(system);
  const equations = system.equations.map((terms) =>
    terms.map(([typed, sign]) => ({ typed, term: inTerm(typed, text, () => signed(typed, sign)) })),
  );
  const leaves = equations.flat().flatMap(({ term }) => nodesOf(term));
  const orders = unknowns.map((name, index) => {
    const own = leaves.map((node) =>
      node.kind === "u" && (node.index ?? 0) === index ? node.orders.t : 0,
    );
    if (!own.some(Boolean))
      throw new InputError(
        `The equation needs a term in ${name}_t. To find a stable steady state, add one, and run until nothing changes.`,
        { text },
      );
    return Math.max(...own);
  });
  const fields = realFieldsOf(system, orders);
  const inCoefficients = fields.map((own) => ({ ...own, unknown: own.unknown + unknowns.length }));
  const layout = { fields: [...fields, ...inCoefficients], operators };
  const rows = equations.flatMap((terms) => {
    const pieces = terms.map(({ typed, term }) =>
      inTerm(typed, text, () => {
        const own = split(term, orders).map((piece) => realParts(layout, piece));
        // Each term is expanded alone first, so that the refusal of too large a polynomial can name it.
        if (fields.length === 1)
          for (const [re] of own) polynomialWithinLimits(separated(re, operators).inU);
        return own;
      }),
    );
    return (isComplex ? [0, 1] : [0]).map((part) => {
      const [mass, rest] = [0, 1].map((piece) =>
        build.sumOf(pieces.map((own) => own[piece][part])),
      );
      return rowOf(mass, rest);
    });
  });
  // A field u_t adds the row ∂ₜu − u_t = 0. The field u lies one place before it, or two if both are complex.
  fields.forEach(({ isRate }, index) => {
    if (isRate)
      rows.push(rowOf(fieldLeaf(index - (isComplex ? 2 : 1)), build.negate(fieldLeaf(index))));
  });
  const mass = rows.map((row) => row.mass);
  const mayBeNormal = fields.length === 1 && !massChanges({ mass, fields });
  const normal = mayBeNormal ? normalFormOf(rows[0], operators) : undefined;
  if (normal?.mass[0]) return { ...generalFormOf(normal, unknowns[0]), operators };
  return withRowsIntegrated({
    unknowns,
    isComplex,
    fields,
    operators,
    mass,
    terms: rows.map(({ terms }) => terms),
    forcing: rows.map(({ forcing }) => (build.isNumber(forcing, 0) ? undefined : fieldOf(forcing))),
  });
}

/** The normal form of the equation for a steady state, which leaves out the terms with a time derivative. */
export function reduceSteadyEquation(
  text: string,
  parameters: Parameters,
  variables?: Variables,
): NormalForm {
  const { unknown, ...sides } = parseEquation(text, parameters.keys(), false, variables);
  const operators = builtInOperators;
  const fields = realFieldsOf({ unknowns: [unknown], isComplex: false }, [1]);
  const terms = termsOf(sides).map(([typed, sign]) =>
    inTerm(typed, text, () => {
      const term = signed(substitute(typed, parameters), sign);
      if (nodesOf(term).some((node) => node.kind === "u" && node.orders.t > 1))
        throw new InputError("the equation must be of first order in time");
      const [re, im] = realParts({ fields, operators }, split(term, [1])[1]);
      if (!build.isNumber(im, 0)) throw new InputError("the equation must be real");
      const { inU } = separated(re, operators);
      if (polynomialWithinLimits(inU)) return re;
      throw new InputError(`${whyNotPolynomial(inU, unknown)}`);
    }),
  );
  const form = normalFormOf(rowOf(ZERO, build.sumOf(terms)), operators);
  if (!form) throw new Error("A sum of polynomials has a normal form.");
  return form;
}

/** The terms of left − right, as they were typed. */
export function termsOf({ left, right }: Equation): SignedTerm[] {
  const summands = (tree: Tree, sign: number): SignedTerm[] =>
    tree.kind !== "binary" || tree.written || !"+-".includes(tree.operator)
      ? [[tree, sign]]
      : [
          ...summands(tree.left, sign),
          ...summands(tree.right, tree.operator === "+" ? sign : -sign),
        ];
  return [...summands(left, 1), ...summands(right, -1)];
}

/** Runs `read`, and makes any refusal from it name the term and its place in the text. */
function inTerm<Value>({ span }: Tree, text: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const cause = error.message.replace(/^[A-Z](?= |his )/, (first) => first.toLowerCase());
    throw new InputError(
      `The term ${text.slice(span?.start, span?.end)} cannot be used: ${cause.replace(/\.?$/, ".")}`,
      { text, span },
    );
  }
}

function signed(term: Tree, sign: number): Tree {
  return checked(withoutZeros(build.times(build.number(sign), withTimeDerivativesInside(term))));
}

/** `orders` holds the order in time of each unknown. */
function realFieldsOf(
  { unknowns, isComplex }: Pick<TypedSystem, "unknowns" | "isComplex">,
  orders: readonly number[],
): RealField[] {
  const parts = isComplex ? (["re", "im"] as const) : (["whole"] as const);
  return unknowns.flatMap((own, unknown) =>
    [own, `${own}_t`]
      .slice(0, orders[unknown])
      .flatMap((name, order) => parts.map((part) => ({ name, unknown, isRate: order > 0, part }))),
  );
}

function unequalCounts({ text, equations, unknowns }: TypedSystem): InputError {
  return new InputError(
    `There must be one equation for each unknown, but this has ${several(equations.length, "equation")} and ${several(unknowns.length, "unknown")} (${listed(unknowns)}). ` +
      'An unknown is a name with a derivative in t, and equations are separated by ";".',
    { text },
  );
}

/** Drops what a coefficient of zero switches off, which may lower the order of the equation. */
function withoutZeros(tree: Tree): Tree {
  if (!mentionsU(tree)) return tree;
  const node = mapChildren(tree, withoutZeros);
  if (node.kind === "binary" && node.operator === "*") return build.times(node.left, node.right);
  if (node.kind === "binary" && node.operator === "/") return build.over(node.left, node.right);
  const isLinear = "operand" in node && node.kind !== "call";
  return isLinear && build.isNumber(node.operand, 0) ? node.operand : node;
}

function orderInX(tree: Tree): number {
  const own = "orders" in tree && mentionsU(tree) ? tree.orders.x : 0;
  return own + Math.max(0, ...childrenOf(tree).map(orderInX));
}

function loweringAdvice(name: string, order: number): string {
  const other = name === "w" ? "v" : "w";
  return `the equation must be of first or second order in time. Add the equation ${name}_tt = ${other} after a ";", and write ${other} for ${name}_tt in this one, so that ${name}_${"t".repeat(order)} becomes ${other}_${"t".repeat(order - 2)}`;
}

function checked(term: Tree): Tree {
  if (orderInX(term) > HIGHEST_ORDER)
    throw new InputError(
      `the limit is ${HIGHEST_ORDER} derivatives in x. For more, write K(u), with a symbol such as "operators": {"K": "(i*k)^8"}`,
    );
  for (const node of nodesOf(term)) {
    if (node.kind === "u" && node.orders.t > 2)
      throw new InputError(loweringAdvice(node.label ?? "u", node.orders.t));
    const last = node.kind === "binary" ? node.right : node;
    if (last.kind !== "number") continue;
    const operator = node.kind === "binary" ? node.operator : undefined;
    if (!Number.isFinite(operator === "/" ? 1 / last.value : last.value))
      throw new InputError("its coefficient is not finite");
    if (operator === "^" && mentionsU(node) && last.value > limits.degree)
      throw new InputError(`the limit on powers of an unknown is ${limits.degree}`);
  }
  return term;
}

function split(tree: Tree, orders: readonly number[]): Split {
  const hasHighestRate = (part: Tree): boolean =>
    nodesOf(part).some((node) => node.kind === "u" && node.orders.t === orders[node.index ?? 0]);
  const asCoefficient = (part: Tree): Tree =>
    part.kind === "u"
      ? { ...part, index: (part.index ?? 0) + orders.length }
      : mapChildren(part, asCoefficient);
  const both = (part: Tree, join: (piece: Tree, factor: Tree) => Tree, factor = ZERO): Split => {
    const [mass, rest] = split(part, orders);
    return [join(mass, asCoefficient(factor)), build.isNumber(rest, 0) ? rest : join(rest, factor)];
  };
  if (!hasHighestRate(tree)) return [ZERO, tree];
  if (tree.kind === "u")
    return [{ ...tree, orders: { ...tree.orders, t: tree.orders.t - 1 } }, ZERO];
  if (tree.kind === "negate" || tree.kind === "derivative" || tree.kind === "operator")
    return both(tree.operand, (operand) => ({ ...tree, operand }));
  if (tree.kind === "binary") {
    const { operator, left, right } = tree;
    if (operator === "+" || operator === "-") {
      const join = operator === "+" ? build.plus : build.minus;
      const [a, b] = [split(left, orders), split(right, orders)];
      return [join(a[0], b[0]), join(a[1], b[1])];
    }
    if (operator === "*" && !hasHighestRate(left))
      return both(right, (piece, factor) => build.times(factor, piece), left);
    if (operator !== "^" && !hasHighestRate(right))
      return both(left, (piece, factor) => ({ ...tree, left: piece, right: factor }), right);
  }
  throw new InputError(
    "the equation must be linear in its highest time derivatives. Solve it for them, or write it as (left - right)_t = 0 and give a start for u_t that satisfies it",
  );
}

/** The row ∂ₜ mass + rest = 0, with the known functions of x and t moved to the right as its forcing. */
function rowOf(mass: Tree, rest: Tree): Row {
  const all = linearTerms(rest);
  const known = all.filter(({ operand, operators }) => operators.length === 0 && isKnown(operand));
  const sources = known.map(({ coefficient, order, operand }) =>
    build.times(build.number(-coefficient), differentiate(operand, { x: order, t: 0 })),
  );
  const terms = sumOfTerms(all.filter((term) => !known.includes(term)));
  return { mass, terms, forcing: build.sumOf(sources) };
}
