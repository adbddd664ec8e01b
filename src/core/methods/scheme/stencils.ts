// Writes a typed scheme out as real equations between grid values.
import { hasRate, type GeneralForm } from "../../equations/general/general-form";
import { realParts } from "../../equations/general/real-parts";
import { InputError } from "../../errors";
import { binary, isNumber, number } from "../../formula/build";
import { differentiate } from "../../formula/derivative";
import { substitute } from "../../formula/evaluate";
import { mapChildren, mentionsU, nodesOf, type Tree } from "../../formula/tree";
import { limits } from "../../limits";
import { counted, listed } from "../../wording";
import {
  gridLeaf,
  mapLeaves,
  offsetOf,
  rangeOf,
  SPACING,
  valuesIn,
  type Offset,
  type Placed,
} from "./grid-tree";
import type { Notation } from "./notation";

/**
 * A scheme as formulas that must vanish at every node. In a scheme in space alone, the level 0 of a field stands for its
 * value, and the level 1 for its time derivative.
 */
export interface Stencils {
  readonly rows: readonly Tree[];
  /** The real fields that it solves for. Where the equation has u_tt, u_t may be missing. */
  readonly solved: readonly number[];
  readonly isInSpaceAlone: boolean;
  /** The least and the greatest offset in n. */
  readonly oldest: number;
  readonly newest: number;
}

/** A scheme that has been read for one equation. */
export interface TypedScheme {
  readonly stencils: Stencils;
  readonly first?: Stencils;
  /** "h", or "dx" where h means something else. */
  readonly hName: string;
}

type Argument = readonly [name: string, at: (shift: Offset) => Tree];

const moved = ({ j, n }: Offset, by: Partial<Offset>): Offset => ({
  j: j + (by.j ?? 0),
  n: n + (by.n ?? 0),
});

/** A value between two nodes or two levels is interpolated linearly. */
function interpolated(leaf: Tree, at: Offset): Placed {
  for (const axis of ["n", "j"] as const) {
    const below = Math.floor(at[axis] + 1e-9);
    const share = at[axis] - below;
    if (share < 1e-9) at = { ...at, [axis]: below };
    else {
      const part = (weight: number, place: number): Tree =>
        binary("*", number(weight), interpolated(leaf, { ...at, [axis]: place }));
      return binary("+", part(1 - share, below), part(share, below + 1));
    }
  }
  return { ...leaf, at };
}

/** Each equation as left − right, with its differences, abbreviations and parameters written out. */
function writtenOut({ equations, abbreviations }: Notation, valueOf: (name: Tree) => Tree): Tree[] {
  let size = 0;
  const open: string[] = [];
  const of = (tree: Placed, shift: Offset, argument?: Argument): Tree => {
    if (++size > limits.schemeTerms)
      throw new InputError(
        `Written out, this scheme has more than ${counted(limits.schemeTerms)} symbols, which is the limit. Nest fewer differences and abbreviations.`,
      );
    const here = moved(shift, tree.at ?? {});
    const { span } = tree;
    if (tree.kind === "u" || tree.kind === "derivative") {
      const operand = tree.kind === "u" ? tree : of(tree.operand, shift, argument);
      if (!mentionsU(operand)) return differentiate(operand, tree.orders);
      if (tree.kind === "u" && tree.orders.x === 0) return interpolated(tree, here);
      throw new InputError(
        "A scheme has differences in place of derivatives. Write D0(u[j,n]) for u_x, D2(u[j,n]) for u_xx, and u_t[j] in a scheme in space alone.",
        { span },
      );
    }
    if (tree.kind !== "name" && tree.kind !== "operator")
      return mapChildren({ ...tree, written: undefined }, (child) => of(child, shift, argument));
    const { name } = tree;
    if (tree.kind === "name" && name === argument?.[0]) return argument[1](here);
    const abbreviation = abbreviations.get(name);
    if (abbreviation) {
      if (open.includes(name)) throw new InputError(`${name} is defined by itself.`, { span });
      const { j = 0, n = 0 } = abbreviation.at;
      const from = moved(here, {
        j: tree.at?.j === undefined ? 0 : -j,
        n: tree.at?.n === undefined ? 0 : -n,
      });
      const outside = [...open];
      // An argument is written out where the call stands, so A(A(u)) is no circle.
      const given = (operand: Tree): Argument => [
        abbreviation.argument ?? "",
        (at) => {
          const inside = open.splice(0, open.length, ...outside);
          const result = of(operand, at, argument);
          open.splice(0, open.length, ...inside);
          return result;
        },
      ];
      open.push(name);
      const body = of(
        abbreviation.body,
        from,
        tree.kind === "operator" ? given(tree.operand) : undefined,
      );
      open.pop();
      return body;
    }
    if (tree.kind === "name")
      return mapLeaves(valueOf(tree), (leaf): Placed => ({ ...leaf, at: here }));
    const at = (j: number): Tree => of(tree.operand, moved(shift, { j }), argument);
    const twice = (part: Tree): Tree => binary("*", number(2), part);
    if (name === "Dp") return binary("/", binary("-", at(1), at(0)), SPACING);
    if (name === "Dm") return binary("/", binary("-", at(0), at(-1)), SPACING);
    if (name === "D0") return binary("/", binary("-", at(1), at(-1)), twice(SPACING));
    if (name === "D2")
      return binary(
        "/",
        binary("+", binary("-", at(1), twice(at(0))), at(-1)),
        binary("^", SPACING, number(2)),
      );
    if (name === "hilbert")
      throw new InputError("hilbert(…) is not local, so a difference scheme cannot apply it.", {
        span,
      });
    return { ...tree, operand: at(0) };
  };
  return equations.map(({ left, right }) =>
    substitute(of(binary("-", left, right), { j: 0, n: 0 }), new Map()),
  );
}

/** `valueOf` gives a parameter's number or formula. Only a first step may read a u_t that it does not solve for. */
export function stencilsOf(
  notation: Notation,
  valueOf: (name: Tree) => Tree,
  equation: GeneralForm,
  isFirst = false,
): Stencils {
  const { fields, unknowns, isComplex } = equation;
  const lines = writtenOut(notation, valueOf);
  const nodes = nodesOf(lines);
  const unit = nodes.find((node) => node.kind === "name" && node.name === "i");
  if (unit && !isComplex)
    throw new InputError(
      "The equation is real, so the scheme must be real too. For the place of a node, write x.",
      { span: unit.span },
    );
  const infinite = nodes.find((node) =>
    node.kind === "binary"
      ? node.operator === "/" && isNumber(node.right, 0)
      : node.kind === "number" && !Number.isFinite(node.value),
  );
  if (infinite) throw new InputError("This is not a finite number.", { span: infinite.span });

  const leaves = nodes.filter((node) => node.kind === "u");
  const excess = ({ index = 0, orders }: Tree & { kind: "u" }): number =>
    orders.t - Number(hasRate(equation, index));
  const isInSpaceAlone = leaves.some((leaf) => excess(leaf) > 0);
  const stray = leaves.find(
    (leaf) => excess(leaf) > 1 || (isInSpaceAlone && offsetOf(leaf).n !== 0),
  );
  if (stray)
    throw new InputError(
      excess(stray) > 1
        ? "The equation has no time derivative of this order."
        : "A scheme has either time levels, as in u[j,n+1], or a time derivative, as in u_t[j], but not both.",
      { span: stray.span },
    );

  // `realParts` keeps only a leaf's order in x, so that holds the number of its offset meanwhile.
  const offsets: Offset[] = [];
  const rows = lines.flatMap((line) => {
    const numbered = mapLeaves(line, (leaf) => {
      if (leaf.kind !== "u") return leaf;
      const rate = Math.max(0, excess(leaf));
      const x = offsets.push(moved(offsetOf(leaf), { n: rate })) - 1;
      return { ...leaf, orders: { x, t: leaf.orders.t - rate } };
    });
    return realParts(equation, numbered)
      .slice(0, isComplex ? 2 : 1)
      .map((part) =>
        mapLeaves(part, (leaf) =>
          leaf.kind === "u"
            ? gridLeaf({ field: leaf.index ?? 0, ...offsets[leaf.orders.x] })
            : leaf,
        ),
      );
  });
  const all = fields.map((_, field) => field);
  const rates = all.filter((field) => fields[field].isRate);
  const hasAllLines = !isInSpaceAlone && rows.length === fields.length;
  if (!hasAllLines && lines.length !== unknowns.length)
    throw new InputError(
      `A scheme needs one equation for each unknown (${listed(unknowns)}), and this has ${lines.length}. Any other line must abbreviate, as in m = u[j,n+1/2].${lines.length > unknowns.length ? " Give a predictor or a half step a name of its own, as in w[j+1/2] = …" : ""}`,
    );
  if (isInSpaceAlone)
    for (const field of rates)
      rows.push(
        binary(
          "-",
          gridLeaf({ field: field - (isComplex ? 2 : 1), j: 0, n: 1 }),
          gridLeaf({ field, j: 0, n: 0 }),
        ),
      );
  const solved =
    rows.length === fields.length ? all : all.filter((field) => !rates.includes(field));

  const values = valuesIn(rows);
  const [oldest, newest] = rangeOf(values.map(({ n }) => n));
  if (!(newest > oldest) && !isInSpaceAlone)
    throw new InputError(
      "A scheme needs two time levels, as in u[j,n+1] and u[j,n], or a time derivative, as in u_t[j].",
    );
  const reach = Math.max(...values.map(({ j }) => Math.abs(j)));
  if (reach > limits.schemeReach)
    throw new InputError(
      `This scheme reaches ${counted(reach)} nodes from j; the limit is ${limits.schemeReach} on each side.`,
    );
  if (newest - oldest + 1 > limits.schemeLevels)
    throw new InputError(
      `This scheme spans ${counted(newest - oldest + 1)} time levels; the limit is ${limits.schemeLevels}.`,
    );
  const unsolved = values.find(
    ({ field, n }) => !solved.includes(field) && (!isFirst || n === newest),
  );
  if (unsolved)
    throw new InputError(
      `The scheme uses ${fields[unsolved.field].name}, which then needs an equation of its own. Only a first step can read it from the start.`,
    );
  const missing = solved.find(
    (own) => !values.some(({ field, n }) => field === own && n === newest),
  );
  if (missing !== undefined)
    throw new InputError(
      `The scheme cannot be solved for ${fields[missing].name}, since it does not have that ${isInSpaceAlone ? "unknown's time derivative" : "unknown at its newest level"}.`,
    );
  if (solved.length < fields.length && newest - oldest < 2 && !isFirst)
    throw new InputError(
      "The equation is of second order in time, so the scheme needs three levels, or a line for u_t[j,n+1] too.",
    );
  return { rows, solved, isInSpaceAlone, oldest: isInSpaceAlone ? 0 : oldest, newest };
}
