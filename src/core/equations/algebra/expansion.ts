import { InputError } from "../../errors";
import { compile } from "../../formula/evaluate";
import { X, type Tree } from "../../formula/tree";
import type { RealOperator } from "../general/general-form";

export type Call = Tree & { kind: "call" };

/** The base of one factor of a term. Two bases with the same `key` are equal. */
export type Base = { readonly key: string } & (
  | { readonly kind: "field"; readonly index: number; readonly order: number }
  /** The x-derivative of a known function of x and t, which is treated as a symbol. */
  | { readonly kind: "known"; readonly tree: Tree; readonly order: number }
  | {
      readonly kind: "operator";
      readonly name: string;
      readonly operator: RealOperator;
      readonly operand: Expansion;
    }
  | { readonly kind: "call"; readonly call: Call; readonly operand: Expansion }
  /** A sum, or a product, under a power that is not multiplied out. */
  | { readonly kind: "bracket"; readonly operand: Expansion }
);

export interface Factor {
  readonly base: Base;
  readonly power: number;
}

export interface Term {
  readonly coefficient: number;
  readonly factors: readonly Factor[];
}

/**
 * A formula in the real fields as a sum of products, with its brackets and derivatives multiplied out. It does not
 * depend on how the formula was typed.
 */
export type Expansion = readonly Term[];

const CANCELLED = 1e-12;
const HIGHEST_EXPANDED_POWER = 8;
const MOST_PRODUCTS = 20_000;

function productKey({ factors }: Term): string {
  return factors.map(({ base, power }) => `${base.key}^${power}`).join("*");
}

function keyOf(expansion: Expansion): string {
  return expansion
    .map((term) => `${term.coefficient}*${productKey(term)}`)
    .sort()
    .join("+");
}

function treeKey(tree: Tree): string {
  const isForDisplay = (name: string): boolean => name === "span" || name === "written";
  return JSON.stringify(tree, (name, value: unknown) => (isForDisplay(name) ? undefined : value));
}

export function constant(value: number): Expansion {
  return value === 0 ? [] : [{ coefficient: value, factors: [] }];
}

/** The number that an expansion is, if it is one. */
export function constantOf(expansion: Expansion): number | undefined {
  return expansion.some(({ factors }) => factors.length > 0)
    ? undefined
    : (expansion[0]?.coefficient ?? 0);
}

export function single(base: Base, power = 1): Expansion {
  return [{ coefficient: 1, factors: [{ base, power }] }];
}

export function field(index: number, order = 0): Expansion {
  return single({ kind: "field", key: `w${index}_${order}`, index, order });
}

export function known(tree: Tree, order = 0): Expansion {
  return single({ kind: "known", key: `${treeKey(tree)}_${order}`, tree, order });
}

export function called(call: Call, operand: Expansion): Expansion {
  const value = constantOf(operand);
  const ofX = { ...call, operand: X };
  if (value !== undefined) return constant(compile(ofX)(value, 0));
  return single({ kind: "call", key: `${treeKey(ofX)}(${keyOf(operand)})`, call: ofX, operand });
}

/** An operator is linear, so it is applied to each product in turn. */
export function operated(name: string, operator: RealOperator, expansion: Expansion): Expansion {
  return sum(
    expansion.map(({ coefficient, factors }) => {
      if (factors.length === 0) return constant(operator.isOdd ? 0 : coefficient * operator.at(0));
      const operand = [{ coefficient: 1, factors }];
      const key = `${name}(${keyOf(operand)})`;
      return scaled(coefficient, single({ kind: "operator", key, name, operator, operand }));
    }),
  );
}

/** Adds like terms, and drops those that cancel to round-off. */
export function sum(parts: readonly Expansion[]): Expansion {
  const totals = new Map<string, Term & { size: number }>();
  for (const term of parts.flat()) {
    const key = productKey(term);
    const { coefficient = 0, size = 0 } = totals.get(key) ?? {};
    totals.set(key, {
      factors: term.factors,
      coefficient: coefficient + term.coefficient,
      size: size + Math.abs(term.coefficient),
    });
  }
  return [...totals.values()].filter(
    ({ coefficient, size }) => !Number.isFinite(size) || Math.abs(coefficient) > CANCELLED * size,
  );
}

export function scaled(by: number, expansion: Expansion): Expansion {
  if (by === 0) return [];
  return expansion.map(({ coefficient, factors }) => ({ coefficient: by * coefficient, factors }));
}

export function difference(a: Expansion, b: Expansion): Expansion {
  return sum([a, scaled(-1, b)]);
}

export function product(...parts: readonly Expansion[]): Expansion {
  return parts.reduce((a, b) => {
    if (a.length * b.length > MOST_PRODUCTS)
      throw new InputError("This equation has too many terms to multiply out.");
    return sum(
      a.flatMap((left) =>
        b.map((right) =>
          merged(left.coefficient * right.coefficient, [...left.factors, ...right.factors]),
        ),
      ),
    );
  }, constant(1));
}

function canMultiplyOut(power: number): boolean {
  return Number.isInteger(power) && power >= 0 && power <= HIGHEST_EXPANDED_POWER;
}

/** Joins the powers of each base. A bracket whose power has become whole, as in √s·√s, is multiplied out, and |s|² becomes s². */
function merged(coefficient: number, given: readonly Factor[]): Expansion {
  const byKey = new Map<string, Factor>();
  for (const { base, power } of given)
    byKey.set(base.key, { base, power: power + (byKey.get(base.key)?.power ?? 0) });
  const factors: Factor[] = [];
  const opened: Expansion[] = [];
  for (const { base, power } of byKey.values()) {
    if (base.kind === "bracket" && canMultiplyOut(power)) opened.push(raised(base.operand, power));
    else if (base.kind === "call" && base.call.name === "abs" && power > 0 && power % 2 === 0)
      opened.push(raised(base.operand, power));
    else if (power !== 0) factors.push({ base, power });
  }
  factors.sort((a, b) => (a.base.key < b.base.key ? -1 : 1));
  const closed = [{ coefficient, factors }];
  return opened.length > 0 ? product(closed, ...opened) : closed;
}

export function raised(expansion: Expansion, power: number): Expansion {
  const value = constantOf(expansion);
  if (value !== undefined) return constant(value ** power);
  // Only a whole power may be taken factor by factor: √(u²) is not u.
  if (expansion.length === 1 && Number.isInteger(power)) {
    const [{ coefficient, factors }] = expansion;
    return merged(
      coefficient ** power,
      factors.map((factor) => ({ ...factor, power: factor.power * power })),
    );
  }
  if (canMultiplyOut(power)) return product(...Array.from({ length: power }, () => expansion));
  return single({ kind: "bracket", key: `(${keyOf(expansion)})`, operand: expansion }, power);
}

/** Substitutes for bases. Where `replace` returns nothing the base is kept, and the substitution goes on inside it. */
export function replaced(
  expansion: Expansion,
  replace: (base: Base) => Expansion | undefined,
): Expansion {
  const rebuilt = (base: Base): Expansion => {
    if (!("operand" in base)) return single(base);
    const operand = replaced(base.operand, replace);
    if (base.kind === "bracket") return operand;
    return base.kind === "call"
      ? called(base.call, operand)
      : operated(base.name, base.operator, operand);
  };
  return sum(
    expansion.map(({ coefficient, factors }) =>
      product(
        constant(coefficient),
        ...factors.map(({ base, power }) => raised(replace(base) ?? rebuilt(base), power)),
      ),
    ),
  );
}

/** Every base of an expansion, with those inside others. */
export function basesOf(expansion: Expansion): Base[] {
  return expansion.flatMap(({ factors }) =>
    factors.flatMap(({ base }) => ("operand" in base ? [base, ...basesOf(base.operand)] : [base])),
  );
}

export function mentionsField(expansion: Expansion, index?: number): boolean {
  return basesOf(expansion).some(
    (base) => base.kind === "field" && (index === undefined || base.index === index),
  );
}

/** The coefficient of the product that `like`, a single term, has. */
export function coefficientOf(expansion: Expansion, like: Expansion): number {
  const key = productKey(like[0]);
  return expansion.find((term) => productKey(term) === key)?.coefficient ?? 0;
}

/** The value where each field is constant in x. */
export function atLevels(expansion: Expansion, levels: readonly number[] = []): Expansion {
  return replaced(expansion, (base) =>
    base.kind === "field" ? constant(base.order > 0 ? 0 : (levels[base.index] ?? 0)) : undefined,
  );
}

/**
 * A formula under x → −x, where each field is also multiplied by its sign and the known functions are taken as even.
 */
export function reflected(expansion: Expansion, signs: readonly number[]): Expansion {
  return replaced(expansion, (base) => {
    if (base.kind === "field") return scaled(signs[base.index] * (-1) ** base.order, single(base));
    if (base.kind === "known") return scaled((-1) ** base.order, single(base));
    if (base.kind !== "operator" || !base.operator.isOdd) return undefined;
    return scaled(-1, operated(base.name, base.operator, reflected(base.operand, signs)));
  });
}
