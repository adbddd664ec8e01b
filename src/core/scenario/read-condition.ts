import { EndTable } from "../equations/end-table";
import { placeOf, type EndCondition, type Side } from "../equations/ends";
import { hasRate, type GeneralForm } from "../equations/general/general-form";
import { isKnown, linearTerms, sumOfTerms } from "../equations/general/linear-terms";
import { realParts, withTimeDerivativesInside } from "../equations/general/real-parts";
import { HIGHEST_ORDER } from "../equations/normal-form";
import type { ExactSolution, Problem } from "../equations/problem";
import { InputError, located, unlessRefused } from "../errors";
import * as build from "../formula/build";
import { saidTime } from "../formula/coordinates";
import { differentiate, expandDerivatives } from "../formula/derivative";
import { compile, substitute } from "../formula/evaluate";
import type { Field } from "../formula/field";
import {
  isPointwise,
  mapChildren,
  mentionsU,
  nodesOf,
  leavesOf,
  type Leaf,
  type Tree,
} from "../formula/tree";
import { inNames, refusingInNames, type Variables } from "../formula/variables";
import { listed } from "../wording";
import type { FormulaReader } from "./formula-reader";
import { gaugeSpecs, readReadings } from "./read-gauges";
import type { EndValue, Quantity } from "./schema";

export type Setting = Pick<Problem, "equation" | "domain" | "starts" | "end" | "exact">;
type Value = Pick<EndCondition, "value" | "constant" | "boundingFormula" | "table">;

const ZERO = build.number(0);
const VARIABLES = ["x", "t", "u", "i"] as const;

const at = (x: number, tree: Tree): Tree => substitute(tree, new Map([["x", x]]));

function mapLeaves(tree: Tree, change: (leaf: Leaf) => Tree): Tree {
  return tree.kind === "u" ? change(tree) : mapChildren(tree, (child) => mapLeaves(child, change));
}

/** Reads "key = source" at one end, as one real condition, or two if it is complex. */
export function readCondition(
  side: Side,
  key: string,
  source: EndValue,
  reader: FormulaReader,
  setting: Setting,
): EndCondition[] {
  if (source === "open") return [];
  const { equation, domain } = setting;
  const [field, x] = [`boundary.${side}.${key}`, placeOf(domain, side)];
  const read = (text: Quantity): Tree[] =>
    located({ field, text: String(text) }, () => {
      const tree = reader.formula(field, text, VARIABLES);
      return refusingInNames(reader.variables, () => partsAt(x, tree, equation));
    });
  const subject = readKey(key, () => read(key), field, equation, reader.variables);
  const isFormula = typeof source !== "object" && source !== "exact";
  const given = isFormula ? read(source) : [ZERO, ZERO];
  return subject.flatMap((own, part): EndCondition | [] => {
    if (build.isNumber(own, 0) && build.isNumber(given[part], 0)) return [];
    const [relation, known] = isFormula ? separated(own, given[part]) : [own, ZERO];
    if (!mentionsU(relation))
      throw new InputError(
        mentionsU(own)
          ? `The unknowns cancel in the condition on ${key}, so it says nothing of them.`
          : `${key} is ${part === 0 ? "imaginary" : "real"}, so its value must be too.`,
        { field },
      );
    const shape = { ...shapeOf(relation), key };
    const value = located({ field }, (): Value => {
      if (source === "exact") return exactValue(relation, x, setting.exact, equation);
      if (typeof source !== "object") return formulaValue(known, reader);
      if (part > 0) return constantValue(0);
      const start = shape.relation
        ? NaN
        : valueAtStart(setting.starts[shape.field], x, shape.order);
      return tableValue(readTable(field, source, reader), start, setting.end, (onset) =>
        reader.notes.add(
          `The table at the ${side} end does not quite begin at the start's value, so the end is eased onto it by ${saidTime(reader, onset, 3)}.`,
        ),
      );
    });
    return { ...shape, ...value };
  });
}

function readKey(
  key: string,
  read: () => Tree[],
  field: string,
  equation: GeneralForm,
  variables: Variables,
): Tree[] {
  const names = equation.unknowns.flatMap((name) => [
    `"${name}"`,
    inNames(`"${name}_x"`, variables),
  ]);
  const advice = `A key is an unknown, a derivative of one, or a formula in them, such as ${listed(names, "or")}.`;
  let parts: Tree[];
  try {
    parts = read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`The key "${key}" cannot be read. ${error.message} ${advice}`, { field });
  }
  if (parts.some(mentionsU)) return parts;
  throw new InputError(`The key "${key}" has no unknown in it. ${advice}`, { field });
}

/**
 * The real and the imaginary part of a formula at x. The time derivatives that the equation is solved for are no
 * fields, so each stands in as a further unknown while the parts are taken.
 */
function partsAt(x: number, tree: Tree, equation: GeneralForm): Tree[] {
  const { fields, unknowns, operators } = equation;
  const nonlocal = nodesOf(tree).find(
    (node) => node.kind === "operator" && !isPointwise(node.name),
  );
  if (nonlocal)
    throw new InputError("An end condition cannot use an operator that is not local.", {
      span: nonlocal.span,
    });
  const highest = fields.flatMap(({ unknown, isRate }, index) =>
    isRate === hasRate(equation, unknown) ? [index] : [],
  );
  const standIns = highest.map((index) => ({
    ...fields[index],
    unknown: fields[index].unknown + unknowns.length,
    isRate: false,
  }));
  const marked = mapLeaves(withTimeDerivativesInside(tree), (leaf) => {
    const { index = 0, orders, span } = leaf;
    const order = hasRate(equation, index) ? 2 : 1;
    if (orders.t < order) return leaf;
    if (orders.t === order)
      return { ...leaf, index: index + unknowns.length, orders: { x: orders.x, t: 0 } };
    throw new InputError(
      `An end condition can have no higher derivative in time than the equation has, ${unknowns[index]}_${"t".repeat(order)}.`,
      { span },
    );
  });
  return realParts({ fields: [...fields, ...standIns], operators }, marked).map((part) =>
    mapLeaves(at(x, expandDerivatives(part)), ({ index = 0, orders }) => {
      if (orders.x > HIGHEST_ORDER)
        throw new InputError(
          `An end condition can have at most ${HIGHEST_ORDER} derivatives in x.`,
        );
      return index < fields.length
        ? { kind: "u", index, orders }
        : { kind: "u", index: highest[index - fields.length], orders: { x: orders.x, t: 1 } };
    }),
  );
}

/** left = right, as (the terms with unknowns) = (the known terms). Like linear terms are added. */
function separated(left: Tree, right: Tree): [relation: Tree, known: Tree] {
  if (left.kind === "u" && isKnown(right)) return [left, right];
  // `linearTerms` knows only derivatives in x, so a leaf is looked up by its number.
  const leaves: Leaf[] = [];
  const numbered = mapLeaves(build.minus(left, right), (leaf) => {
    const isSame = ({ index, orders }: Leaf): boolean =>
      index === leaf.index && orders.x === leaf.orders.x && orders.t === leaf.orders.t;
    if (!leaves.some(isSame)) leaves.push(leaf);
    return { kind: "u", index: leaves.findIndex(isSame), orders: { x: 0, t: 0 } };
  });
  const terms = linearTerms(numbered);
  const linear = leaves.map((leaf, i) => {
    const own = terms.filter(({ operand }) => operand.kind === "u" && operand.index === i);
    return build.times(build.number(own.reduce((sum, term) => sum + term.coefficient, 0)), leaf);
  });
  const others = terms.filter(({ operand }) => operand.kind !== "u" && !isKnown(operand));
  const known = sumOfTerms(terms.filter(({ operand }) => isKnown(operand)));
  const rest = mapLeaves(sumOfTerms(others), ({ index = 0 }) => leaves[index]);
  const relation = build.sumOf([...linear, rest]);
  // A multiple of one leaf is a plain condition.
  if (relation.kind === "binary" && relation.operator === "*")
    if (relation.left.kind === "number" && relation.right.kind === "u")
      return [relation.right, build.times(build.number(-1 / relation.left.value), known)];
  return [relation, build.negate(known)];
}

function shapeOf(relation: Tree): { field: number; order: number; relation?: Tree } {
  const [{ index = 0, orders }] = leavesOf(relation).sort((a, b) => b.orders.x - a.orders.x);
  const isPlain = relation.kind === "u" && orders.t === 0;
  return { field: index, order: orders.x, ...(!isPlain && { relation }) };
}

function constantValue(constant: number): Value {
  return { constant, value: () => constant };
}

function formulaValue(tree: Tree, reader: FormulaReader): Value {
  const formula = compile(tree);
  if (!Number.isFinite(formula(0, 0)))
    throw new InputError(`This end value is not finite at ${saidTime(reader, 0)}.`);
  if (tree.kind === "number") return constantValue(tree.value);
  return { value: (t) => formula(0, t), boundingFormula: tree };
}

function exactValue(
  relation: Tree,
  x: number,
  exact: ExactSolution | undefined,
  { fields }: GeneralForm,
): Value {
  if (!exact)
    throw new InputError('An end value is "exact", but no exact solution is given or known.');
  const leaves = leavesOf(relation);
  const solutions = leaves.map(({ index = 0, orders }) => {
    const solution = (exact.fields ?? exact.parts ?? [exact.field])[index];
    const own = orders.t === 0 ? solution : exact.rates?.[index];
    if (own) return own;
    const { name } = fields[index];
    throw new InputError(
      `An end value is "exact", but the exact ${name}${"_t".repeat(orders.t).replace(/^_/, fields[index].isRate ? "" : "_")} is not known. Give "exact" a formula for each unknown, by its name.`,
    );
  });
  const values = new Float64Array(leaves.length);
  let count = 0;
  const formula = compile(
    mapLeaves(relation, () => ({ kind: "u", orders: { x: count++, t: 0 } })),
    values,
  );
  const wholes = solutions.map(({ boundingFormula }) => boundingFormula);
  count = 0;
  return {
    value(t) {
      leaves.forEach(({ orders }, i) => (values[i] = solutions[i](x, t, orders.x)));
      return formula(x, t);
    },
    boundingFormula: wholes.every((whole) => whole !== undefined)
      ? mapLeaves(relation, ({ orders }) =>
          at(x, differentiate(wholes[count++], { x: orders.x, t: 0 })),
        )
      : undefined,
  };
}

function valueAtStart(start: Field, x: number, order: number): number {
  return unlessRefused(() => start(x, 0, order)) ?? NaN;
}

function tableValue(
  [times, values]: [times: number[], values: number[]],
  start: number,
  end: number,
  onEased: (onset: number) => void,
): Value {
  if (values.every((value) => value === values[0])) return constantValue(values[0]);
  const table = new EndTable(times, values, end, start);
  if (table.onset) onEased(table.onset);
  return { value: table.valueAt, table };
}

function readTable(
  field: string,
  { gauge, points }: Extract<EndValue, object>,
  reader: FormulaReader,
): [times: number[], values: number[]] {
  const followed = gauge === undefined ? undefined : gaugeSpecs(reader).at(gauge - 1);
  if (gauge !== undefined && !(followed && (followed.measured ?? points)))
    throw new InputError(
      `This end follows gauge ${gauge}, ${followed ? "which has no measurements" : "but there is no such gauge"}.`,
      { field },
    );
  const readings = followed?.measured
    ? readReadings(field, followed.measured, reader).sort(([a], [b]) => a - b)
    : readReadings(`${field}.points`, points ?? [], reader);
  const [times, values] = [readings.map(([t]) => t), readings.map(([, value]) => value)];
  if (times.length === 0)
    throw new InputError("A wavemaker's table needs at least one point.", { field });
  const fault = times.findIndex((t, i) => t <= times[i - 1]);
  if (fault >= 0)
    throw new InputError(
      `The times in a wavemaker's table must rise, but point ${fault + 1} has ${saidTime(reader, times[fault], 15)} after ${saidTime(reader, times[fault - 1], 15)}.`,
      { field },
    );
  return [times, values];
}
