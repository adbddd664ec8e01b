// What an equation in Ostrovsky's form requires of its ends and of its start.
import { InputError } from "../../errors";
import { number, plus } from "../../formula/build";
import { inTrueTime } from "../../formula/coordinates";
import { compile } from "../../formula/evaluate";
import { toText } from "../../formula/plain-text";
import { mapChildren, mentionsU, namesIn, type Tree } from "../../formula/tree";
import { shownIn } from "../../formula/variables";
import { gaussRule } from "../../numerics/quadrature";
import { rounded } from "../../wording";
import { displayed } from "../algebra/display";
import { expand } from "../algebra/expand";
import { scaled } from "../algebra/expansion";
import type { Boundary, Problem } from "../problem";
import { startDetail } from "../start-detail";
import { fieldLeaf, type Constraint, type GeneralForm } from "./general-form";

/** A mean counts as zero below this fraction of the largest value. */
const ZERO_MEAN = 1e-6;
/** The start is integrated by Gauss's rule of so many `points`, on equal `panels` that are cut again at its features. */
const RULE = { points: 4, panels: 1024 };
const NEWTON_STEPS = 12;

/** Only on a periodic domain is it known what the constant of integration must be. */
export function requirePeriodic({ constraints, fields }: GeneralForm, boundary: Boundary): void {
  if (!constraints || boundary === "periodic") return;
  const { name } = fields[constraints[0].field];
  throw new InputError(
    `This equation gives the rate of ${name} only as an integral over the domain, and its longest waves cross any domain at once, so it is solved on a periodic domain alone. Use one that is wide enough for the waves not to come round.`,
    { field: "boundary" },
  );
}

/** Refuses a start on which the integral of the equation over one period is not zero. */
export function requireConstraintsMet(problem: Problem): void {
  for (const constraint of problem.equation.constraints ?? []) {
    const [density, slope] = [constraint.density, constraint.slope].map((tree) =>
      meanOnStart(tree, problem),
    );
    if (Math.abs(density.mean) > ZERO_MEAN * density.size)
      throw new InputError(whyNotMet(constraint, problem, density.mean), { field: "initial" });
    if (!(Math.abs(slope.mean) > ZERO_MEAN * slope.size)) {
      const { name } = problem.equation.fields[constraint.field];
      throw new InputError(
        `The mean of ${said(constraint.slope, problem)[0]} is zero on this start, and then the equation does not give the rate of the mean of ${name}. Try a start of another size.`,
        { field: "initial" },
      );
    }
  }
}

function whyNotMet(constraint: Constraint, problem: Problem, mean: number): string {
  const { field, density, slope } = constraint;
  const { name, part } = problem.equation.fields[field];
  const reason = "Integrating the equation over the periodic domain shows that the mean of";
  const shift = shiftThatMeets(constraint, problem);
  const amount = `${rounded(Math.abs(shift ?? 0), 8)}${part === "im" ? "*i" : ""}`;
  const advice =
    shift === undefined
      ? "Adding a constant to the start does not mend that, so try one of another shape, or check the equation."
      : `${shift < 0 ? `Subtract ${amount} from` : `Add ${amount} to`} the start of ${name}.`;
  if (mentionsU(slope) || namesIn(slope).length > 0) {
    const [text, sign] = said(density, problem);
    return `${reason} ${text} must be zero, and on this start it is ${rounded(sign * mean, 3)}. ${advice}`;
  }
  const own = meanOnStart(fieldLeaf(field), problem);
  const [found, needed] = [own.mean, own.mean + (shift ?? 0)].map((value) =>
    Math.abs(value) > ZERO_MEAN * own.size ? rounded(value) : "zero",
  );
  const subject = { whole: "", re: "the real part of ", im: "the imaginary part of " }[part];
  return `${reason} ${subject}${name} must be ${needed}, and that of the start is ${found}. ${advice}`;
}

/** The constant to add to the start so that it meets a constraint, if Newton's method finds one. */
function shiftThatMeets(
  { field, density, slope }: Constraint,
  problem: Problem,
): number | undefined {
  let shift = 0;
  const shifted = (tree: Tree): Tree =>
    tree.kind === "u" && (tree.index ?? 0) === field && tree.orders.x === 0
      ? plus(tree, number(shift))
      : mapChildren(tree, shifted);
  for (let n = 0; n < NEWTON_STEPS; n++) {
    const { mean, size } = meanOnStart(shifted(density), problem);
    if (Math.abs(mean) <= ZERO_MEAN ** 2 * size) return shift;
    shift -= mean / meanOnStart(shifted(slope), problem).mean;
    if (!Number.isFinite(shift)) break;
  }
  return undefined;
}

/** A formula in the real fields, in the user's names, times the sign that makes its first term positive. */
function said(tree: Tree, problem: Problem): [text: string, sign: number] {
  const terms = expand(tree);
  const sign = terms[0]?.coefficient < 0 ? -1 : 1;
  const shown = inTrueTime(problem, displayed(scaled(sign, terms), problem.equation));
  return [toText(shownIn(problem.variables, shown)), sign];
}

function meanOnStart(tree: Tree, { starts, domain }: Problem): { mean: number; size: number } {
  const leaves: ((x: number) => number)[] = [];
  const numbered = (node: Tree): Tree => {
    if (node.kind !== "u") return mapChildren(node, numbered);
    const slot = leaves.push((x) => starts[node.index ?? 0](x, 0, node.orders.x)) - 1;
    return { ...node, orders: { x: slot, t: 0 } };
  };
  const local: number[] = [];
  const formula = compile(numbered(tree), local);
  const { left, length } = domain;
  const cuts = [
    ...Array.from({ length: RULE.panels + 1 }, (_, i) => left + (length * i) / RULE.panels),
    ...starts.flatMap((start) => {
      const { switches, landmarks } = startDetail(start, domain);
      return [...switches, ...landmarks, ...(start.knots ?? [])];
    }),
  ]
    .filter((x) => x >= left && x <= left + length)
    .sort((a, b) => a - b);
  const { points, weights } = gaussRule(RULE.points);
  let [sum, size] = [0, 0];
  for (let i = 1; i < cuts.length; i++) {
    const width = cuts[i] - cuts[i - 1];
    points.forEach((point, n) => {
      const x = cuts[i - 1] + point * width;
      leaves.forEach((leaf, slot) => (local[slot] = leaf(x)));
      const value = formula(x, 0) || 0;
      sum += weights[n] * width * value;
      size = Math.max(size, Math.abs(value));
    });
  }
  return { mean: sum / length, size };
}
