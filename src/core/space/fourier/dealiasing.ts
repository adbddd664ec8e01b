import type { GeneralForm } from "../../equations/general/general-form";
import { isKnown, multiplierKey } from "../../equations/general/linear-terms";
import { massDependsOnFields } from "../../equations/general/mass-operator";
import { namesIn, type Tree } from "../../formula/tree";
import { quickestSize } from "../../numerics/fft/fft";
import { modeCount } from "../../numerics/fft/real-fft";
import { createGrid } from "../grid";
import { continuationOf } from "./continuation";
import { LinearPart } from "./eigenmodes";
import { plainRoutine } from "./plain-program";
import { ProgramWriter, type ProgramContext } from "./program-writer";
import { bandAmplitude, tailAmplitude } from "./spectrum";

/** Empirical: a function that is no polynomial is padded as one of this degree. */
const NOMINAL_DEGREE = 3;
/** Empirical: truncated modes count once they exceed this many times the tail. */
const BEYOND_TAIL = 30;

/**
 * The polynomial degree of a term in the fields. A coefficient that depends on x counts as one
 * factor.
 */
function degreeIn(tree: Tree): number {
  if (isKnown(tree)) return Number(namesIn(tree).includes("x"));
  if (tree.kind !== "binary")
    return tree.kind === "call" ? NOMINAL_DEGREE : "operand" in tree ? degreeIn(tree.operand) : 1;
  const { operator, left, right } = tree;
  if (operator === "+" || operator === "-") return Math.max(degreeIn(left), degreeIn(right));
  if (operator === "^")
    return right.kind === "number" && Number.isInteger(right.value) && right.value > 0
      ? right.value * degreeIn(left)
      : NOMINAL_DEGREE;
  return operator === "*" || isKnown(right) ? degreeIn(left) + degreeIn(right) : NOMINAL_DEGREE;
}

/** Whether modes interact: the equation is nonlinear, or has a coefficient that depends on x. */
export function couplesModes({ mass, terms }: GeneralForm): boolean {
  return [...mass, ...terms].some((tree) => degreeIn(tree) > 1);
}

/**
 * The padding factor that dealiases all products: (p + 1)/2 for degree p, which for p = 2 is the
 * 3/2 rule.
 */
export function fullPadding(equation: GeneralForm): number {
  const { mass, terms } = equation;
  const rows = massDependsOnFields(equation) ? [...mass, ...terms] : terms;
  return (Math.max(2, ...rows.map(degreeIn)) + 1) / 2;
}

/**
 * Makes the function that measures the fraction of a product that lies beyond the fields' modes. It
 * gives 0 if the tail of the spectrum shows that error anyway. The tail fails to show it when the
 * spectrum has gaps, as between the harmonics of one short wave.
 */
export function truncatedFraction(
  context: ProgramContext,
): (fields: readonly Float64Array[], t: number) => number {
  const { problem } = context;
  const { copies } = continuationOf(problem.symmetry, 0);
  const grid = createGrid(
    context.grid,
    quickestSize(fullPadding(problem.equation) * context.grid.intervals),
  );
  const size = 2 * modeCount(copies * grid.intervals);
  const groups = LinearPart.of(problem).split.products.flatMap((terms) =>
    [...new Set(terms.map(multiplierKey))].map((key) =>
      terms
        .filter((term) => multiplierKey(term) === key)
        .map((term) => ({ ...term, order: 0, operators: [] })),
    ),
  );
  const count = problem.equation.fields.length;
  const writer = new ProgramWriter({ ...context, grid, size }, count, groups.length);
  const write = plainRoutine(writer.finish(groups.map((terms) => writer.modesOf(terms))));
  const [padded, products] = [count, groups.length].map(
    (blocks) => new Float64Array(blocks * size),
  );
  const blocks = groups.map((_, n) => products.subarray(n * size, (n + 1) * size));
  const kept = context.size / 2;
  return (fields, t) => {
    fields.forEach((modes, index) => padded.set(modes, index * size));
    write(padded, t, products);
    const fractions = blocks.map((modes) => {
      const truncated = bandAmplitude(modes, kept);
      return truncated > BEYOND_TAIL * tailAmplitude(modes, kept)
        ? truncated / bandAmplitude(modes)
        : 0;
    });
    return Math.max(0, ...fractions);
  };
}
