// Where M(w, x, t) cannot be inverted, so that the equation cannot be solved for its time derivatives.
import { compile } from "../../formula/evaluate";
import { mapChildren, nodesOf, subscriptOf, type Tree } from "../../formula/tree";
import { expandDerivatives } from "../../formula/derivative";
import type { Variables } from "../../formula/variables";
import { cached } from "../../numerics/cached";
import type { Complex } from "../../numerics/linear/complex-matrix";
import { listed, rounded } from "../../wording";
import { serreConstants } from "../algebra/serre-form";
import { fieldsNamed, hasRate, type GeneralForm } from "./general-form";
import { matrixOf } from "./linear-waves";
import { linearise, type Frozen } from "./linearise";
import { inFields, isMassPointwise, massCoefficients } from "./mass-operator";

/** The fields at a row of neighbouring points, along x or along t. */
export interface FieldSamples {
  readonly x: Float64Array;
  readonly t: Float64Array;
  values(index: number, order: number): Float64Array;
}

export interface MassCondition {
  /** The point at which M is singular, or else nearest to it. */
  readonly worst: Frozen;
  readonly isSingular: boolean;
  readonly isSingularEverywhere: boolean;
  /** The least and the greatest |det M| over the points, for long waves and for short ones. */
  readonly ranges: readonly { readonly least: number; readonly most: number }[];
}

/** M counts as singular where its determinant is below this fraction of its largest. */
export const SINGULAR = 1e-12;
const BISECTIONS = 50;
/** A value below this is shown as 0. */
const ZERO = 1e-9;

/** "u_t", or "h_t and v_t". */
export function highestRates(equation: GeneralForm, variables?: Variables): string {
  return listed(
    equation.unknowns.map(
      (name, index) =>
        `${name}_${subscriptOf({ x: 0, t: hasRate(equation, index) ? 2 : 1 }, variables)}`,
    ),
  );
}

/** "h = 0.002": the values at a point of the fields that M depends on. */
export function saidState(
  equation: GeneralForm,
  { state, derivativeValue }: Frozen,
  variables?: Variables,
): string {
  const { fields, unknowns } = equation;
  const isPointwise = isMassPointwise(equation);
  const said = nodesOf(massCoefficients(equation)).flatMap((node) => {
    if (node.kind !== "u") return [];
    const { name, unknown, isRate } = fields[(node.index ?? 0) % fields.length];
    const order = isPointwise ? node.orders.x : 0;
    const parts = fieldsNamed(equation, name).map((index) =>
      order === 0 ? state[index] : (derivativeValue?.(index, order) ?? 0),
    );
    const value = parts.length > 1 ? Math.hypot(...parts) : parts[0];
    const subscript = subscriptOf({ x: order, t: Number(isRate) }, variables);
    const own = subscript ? `${unknowns[unknown]}_${subscript}` : name;
    return `${parts.length > 1 ? `|${own}|` : own} = ${rounded(Math.abs(value) < ZERO ? 0 : value, 3)}`;
  });
  return listed([...new Set(said)]);
}

/** A clause that says what a singular M means, if the equation is one for water. */
export function asDryBed(equation: GeneralForm, x: number): string {
  return serreConstants(equation, x) ? ", as on a dry bed" : "";
}

/**
 * Judges M by its symbol, with the coefficients frozen at each point where one of them is extreme or a part of one
 * changes sign. The symbol is taken at k = 0 and at the given wavenumber.
 */
export function massCondition(
  equation: GeneralForm,
  samples: FieldSamples,
  wavenumber: number,
): MassCondition {
  const local = (parts: readonly Tree[]): Tree[] =>
    parts
      .map((part) => expandDerivatives(inFields(part, equation)))
      .filter((part) => nodesOf(part).every(({ kind }) => kind !== "operator"));
  const coefficients = local(massCoefficients(equation));
  const columns = new Map<string, Float64Array>();
  const columnOf = (index: number, order: number): Float64Array =>
    cached(columns, `${index} ${order}`, () => samples.values(index, order));
  const isPointwise = isMassPointwise(equation);
  const frozenAt = (place: number): Frozen => ({
    x: between(samples.x, place),
    t: between(samples.t, place),
    state: equation.fields.map((_, index) => between(columnOf(index, 0), place)),
    // Under a derivative, the slopes of the coefficients give terms of lower order, whose sign decides nothing.
    derivativeValue: (index, order) => (isPointwise ? between(columnOf(index, order), place) : 0),
  });
  const along = (tree: Tree): ((place: number) => number) => sampled(tree, samples, columnOf);
  const count = samples.x.length;

  const zerosOf = (trees: readonly Tree[]): number[] =>
    trees.flatMap((tree) => (tree.kind === "number" ? [] : (firstZero(along(tree), count) ?? [])));
  const [pole] = zerosOf(local(equation.mass.flatMap(divisorsIn)));
  const places = [
    0,
    ...coefficients.flatMap((tree) => extremesOf(along(tree), count)),
    ...zerosOf(nodesOf(coefficients)),
  ];
  const determinantsAt = (place: number): Complex[] => {
    const rows = equation.mass.map((row) => linearise(row, equation, frozenAt(place)).terms);
    return [0, wavenumber].map((k) => matrixOf(rows, equation, k).inverted().determinant);
  };
  const tried = [...new Set(places)].map((place) => {
    const determinants = determinantsAt(place);
    return { place, determinants, sizes: determinants.map((own) => Math.hypot(...own) || 0) };
  });
  const ranges = [0, 1].map((k) => {
    const own = tried.map(({ sizes }) => sizes[k]);
    return { least: Math.min(...own), most: Math.max(...own) };
  });
  const share = ({ sizes }: (typeof tried)[number]): number =>
    Math.min(...sizes.map((size, k) => size / ranges[k].most || 0));
  const [best] = tried.toSorted((a, b) => b.sizes[0] - a.sizes[0]);
  const isRegular = (determinants: readonly Complex[]): boolean =>
    Math.hypot(...determinants[0]) > SINGULAR * ranges[0].most &&
    determinants.every(
      ([re, im]) => Math.abs(im) > 1e-9 * Math.abs(re) || re * best.determinants[0][0] > 0,
    );
  const bad = tried.find(({ determinants }) => !isRegular(determinants));
  const good = tried.find(({ determinants }) => isRegular(determinants));
  const edge =
    bad && good && boundaryBetween(good.place, bad.place, (at) => isRegular(determinantsAt(at)));
  const zero = tried.find(({ sizes }) => !(sizes[0] > SINGULAR * ranges[0].most));
  const [least] = tried.toSorted((a, b) => share(a) - share(b));
  return {
    worst: frozenAt(pole ?? zero?.place ?? edge ?? least.place),
    isSingular: pole !== undefined || bad !== undefined,
    isSingularEverywhere: good === undefined,
    ranges,
  };
}

/** The factors of every divisor. Each is tested alone, since h² has a zero without changing sign. */
function divisorsIn(tree: Tree): Tree[] {
  const factorsOf = (part: Tree): Tree[] => {
    if (part.kind === "binary" && part.operator === "*")
      return [part.left, part.right].flatMap(factorsOf);
    return part.kind === "binary" && part.operator === "^" ? factorsOf(part.left) : [part];
  };
  return nodesOf(tree).flatMap((node) => {
    if (node.kind !== "binary") return [];
    if (node.operator === "/") return factorsOf(node.right);
    const isNegative = node.right.kind === "number" && node.right.value < 0;
    return node.operator === "^" && isNegative ? factorsOf(node.left) : [];
  });
}

/** Linear interpolation, at a place that is counted in samples. */
function between(values: Float64Array, place: number): number {
  const i = Math.floor(place);
  return i === place ? values[i] : values[i] + (place - i) * (values[i + 1] - values[i]);
}

function sampled(
  tree: Tree,
  { x, t }: FieldSamples,
  columnOf: FieldSamples["values"],
): (place: number) => number {
  const [columns, local]: [Float64Array[], number[]] = [[], []];
  const numbered = (node: Tree): Tree =>
    node.kind === "u"
      ? { ...node, orders: { x: columns.push(columnOf(node.index ?? 0, node.orders.x)) - 1, t: 0 } }
      : mapChildren(node, numbered);
  const formula = compile(numbered(tree), local);
  return (place) => {
    for (let n = 0; n < columns.length; n++) local[n] = between(columns[n], place);
    return formula(between(x, place), between(t, place));
  };
}

/** The samples with the least and the greatest value, and the first that has none. */
function extremesOf(f: (place: number) => number, count: number): number[] {
  const values = Array.from({ length: count }, (_, i) => f(i));
  const best = (sign: number): number =>
    values.reduce((found, value, i) => (sign * value > sign * values[found] ? i : found), 0);
  return [best(-1), best(1), Math.max(0, values.findIndex(Number.isNaN))];
}

function firstZero(f: (place: number) => number, count: number): number | undefined {
  const sign = Math.sign(f(0));
  if (sign === 0) return 0;
  let high = 1;
  while (high < count && !(sign * f(high) <= 0)) high++;
  return high < count ? boundaryBetween(high - 1, high, (at) => sign * f(at) > 0) : undefined;
}

/** Bisects for the place at which a test stops holding. */
function boundaryBetween(good: number, bad: number, holds: (place: number) => boolean): number {
  for (let n = 0; n < BISECTIONS; n++) {
    const middle = (good + bad) / 2;
    if (holds(middle)) good = middle;
    else bad = middle;
  }
  return bad;
}
