import * as build from "../../formula/build";
import type { Field } from "../../formula/field";
import { mapChildren, type Tree } from "../../formula/tree";
import { rounded } from "../../wording";
import type { Domain, Sign, Symmetry } from "../problem";
import { startDetail } from "../start-detail";
import type { GeneralForm } from "./general-form";
import { linearise, type Tangent } from "./linearise";
import { inFields, massCoefficients } from "./mass-operator";
import { rowSigns, signChoices } from "./parity";

/** The ends of a start count as equal, and a part of it as level, to within this fraction of its size. */
const JOINED = 0.02;
/** A kink has a plateau beside it of at least this fraction of the domain. This tells it from half a sine wave. */
const PLATEAU = 1 / 6;
/** The equation is tested at these generic values of a field. */
const TRIED = [0.371, -1.213, 2.057];
const ROUND_OFF = 1e-11;
const NEWTON_STEPS = 8;

/** A twisted periodic boundary, w(x + length) = sign · w(x) + jump, and the note that tells the user of it. */
export interface TwistedBoundary {
  readonly symmetry: Symmetry;
  readonly note: string;
}

/**
 * The twisted boundary that fits a start with a single kink, whose two ends are at different levels. The equation must
 * be invariant under the map between the levels: a shift by its period in that unknown, or a change of sign.
 */
export function twistedBoundaryOf(
  equation: GeneralForm,
  domain: Domain,
  starts: readonly Field[],
): TwistedBoundary | undefined {
  // The banded methods have no twisted boundary, and every method must solve the same problem.
  if (equation.normal) return undefined;
  const { fields, unknowns } = equation;
  /** A derivative of a start at the right end, less `sign` times that at the left end. */
  const gap = (index: number, sign: number, order = 0): number =>
    starts[index](domain.left + domain.length, 0, order) -
    sign * starts[index](domain.left, 0, order);
  // A level that the whole start stands on does not count, so that a kink is seen however high that is.
  const sizes = starts.map((start) => {
    const { values, size } = startDetail(start, domain);
    const range = Math.max(...values) - Math.min(...values);
    return range > ROUND_OFF * size ? Math.min(size, range) : size;
  });
  const slack = fields.map(
    ({ name }) => JOINED * Math.max(...sizes.filter((_, i) => fields[i].name === name)),
  );
  const joins = (index: number, sign: number, jump: number): boolean =>
    Math.abs(gap(index, sign) - jump) <= slack[index];
  const isSmooth = (index: number, sign: number): boolean =>
    fields[index].isRate ||
    (joins(index, sign, 0) &&
      !(Math.abs(gap(index, sign, 1)) * JOINED * domain.length > slack[index]));
  const mismatched = [...fields.keys()].filter((index) => !isSmooth(index, 1));
  const [first] = mismatched;
  if (first === undefined) return undefined;
  // The kink may lie anywhere, even across the boundary, so the plateau is sought all along the domain.
  const isKink = (index: number): boolean => {
    const { values } = startDetail(starts[index], domain);
    return Array.from({ length: 2 / PLATEAU - 1 }, (_, n) => (n * PLATEAU) / 2).some((from) => {
      const window = values.subarray(from * values.length, (from + PLATEAU) * values.length);
      return (
        Math.max(...window) - Math.min(...window) <= slack[index] &&
        Math.abs(window[0]) > slack[index]
      );
    });
  };
  const name = unknowns[fields[first].unknown];
  const twisted = (signs: Sign[], jumps: number[], change: string): TwistedBoundary => ({
    symmetry: { hasWalls: false, signs, jumps },
    note: `The equation is the same for ${name} and ${change}, so the ends are joined that way, and a kink that leaves at one comes in at the other.`,
  });
  const [unchanged, noJumps] = [fields.map((): Sign => 1), fields.map(() => 0)];

  const jumps = fields.map((_, index) =>
    mismatched.includes(index) ? periodNear(equation, domain, index, gap(index, 1)) : 0,
  );
  if (mismatched.every((index) => jumps[index] !== 0 && joins(index, 1, jumps[index]))) {
    const shifted = `${name} ${jumps[first] > 0 ? "+" : "−"} ${rounded(Math.abs(jumps[first]))}`;
    return twisted(unchanged, jumps, shifted);
  }
  if (!mismatched.every(isKink) || !isNonlinearIn(equation, domain, first)) return undefined;
  const signs = signChoices(equation).find(
    (choice) =>
      choice.every((sign, index) => isSmooth(index, sign)) && rowSigns(equation, { signs: choice }),
  );
  return signs && twisted(signs, noJumps, `−${name}`);
}

/** The rows of T, the coefficients of M and the constraints, at a constant state in which one field has the given level. */
function tangentsAt(
  equation: GeneralForm,
  domain: Domain,
  index: number,
  level: number,
): Tangent[] {
  const state = equation.fields.map((_, i) => (i === index ? level : TRIED[0] / (i + 1)));
  const at = { state, x: domain.left + TRIED[0] * domain.length, t: TRIED[0] };
  const rows = [
    ...equation.terms,
    ...massCoefficients(equation).map((part) => inFields(part, equation)),
    ...(equation.constraints ?? []).map(({ density }) => density),
  ];
  return rows.map((row) => linearise(withSlopes(row), equation, at));
}

/** Gives every derivative a value, so that a term such as u·u_x does not vanish at a constant state. */
function withSlopes(tree: Tree): Tree {
  if (tree.kind === "u")
    return tree.orders.x > 0 ? build.number(TRIED[1] / (tree.orders.x + 1)) : tree;
  if (tree.kind === "derivative" && tree.operand.kind !== "u") return withSlopes(tree.operand);
  return mapChildren(tree, withSlopes);
}

function slopeOf({ terms }: Tangent, index: number): number {
  const own = terms.filter(({ operand }) => operand.kind === "u" && operand.index === index);
  return own.reduce((sum, { coefficient }) => sum + coefficient, 0);
}

function isNonlinearIn(equation: GeneralForm, domain: Domain, index: number): boolean {
  const [one, other] = TRIED.map((level) => tangentsAt(equation, domain, index, level));
  return one.some(
    (row, i) =>
      Math.abs(slopeOf(row, index) - slopeOf(other[i], index)) >
      ROUND_OFF * Math.abs(slopeOf(row, index)),
  );
}

/** The period of the equation in one field that Newton's method finds from a guess, or 0 if there is none. */
function periodNear(equation: GeneralForm, domain: Domain, index: number, guess: number): number {
  if (!isNonlinearIn(equation, domain, index)) return 0;
  const levels = TRIED.map((level) => (level * guess) / 7);
  const rowsAt = (shift: number): Tangent[] =>
    levels.flatMap((level) => tangentsAt(equation, domain, index, level + shift));
  const wanted = rowsAt(0).map(({ value }) => value);
  let period = guess;
  for (let n = 0; n < NEWTON_STEPS; n++) {
    let [along, square] = [0, 0];
    rowsAt(period).forEach((row, i) => {
      along += slopeOf(row, index) * (row.value - wanted[i]);
      square += slopeOf(row, index) ** 2;
    });
    period -= along / square;
  }
  const allowed = ROUND_OFF * Math.hypot(...wanted);
  const repeats = rowsAt(period).every(({ value }, i) => Math.abs(value - wanted[i]) <= allowed);
  return repeats && Math.abs(period) > Math.abs(guess) / 2 ? period : 0;
}
