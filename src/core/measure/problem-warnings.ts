import { sides, takesFixedEnds } from "../equations/ends";
import { fieldsNamed } from "../equations/general/general-form";
import { wallSigns } from "../equations/general/walls";
import type { Problem } from "../equations/problem";
import { largest } from "../numerics/vectors";
import { continuationOf } from "../space/fourier/continuation";
import { createGrid, sampleStart } from "../space/grid";
import type { Warning } from "../warning";
import { rounded } from "../wording";
import { exactMismatch } from "./exact-mismatch";
import { illPosed } from "./ill-posed";

/** A jump at an end counts from this fraction of the largest |u|. */
const VISIBLE_JUMP = 1e-3;
/** An end is level if the start does not change visibly over this fraction of the domain. */
const LEVEL_END = 0.05;

/** An end value is sampled at this many times. */
const TIMES = 101;

/** The warnings that can be given before any step is taken. */
export function problemWarnings(problem: Problem): Warning[] {
  return [endsMismatch(problem), exactMismatch(problem), illPosed(problem)].filter(
    (warning) => warning !== undefined,
  );
}

function endsMismatch(problem: Problem): Warning | undefined {
  const { equation, domain, starts, end } = problem;
  const samples = starts.map((start) =>
    sampleStart(start, createGrid({ ...domain, isPeriodic: false }, 1024)),
  );
  // A field that starts from rest takes its size from the values that drive it.
  const driven = (index: number): number[] =>
    sides
      .flatMap((side) => problem.ends?.[side] ?? [])
      .filter(({ field = 0, order, relation }) => field === index && order === 0 && !relation)
      .flatMap(({ value }) =>
        Array.from({ length: TIMES }, (_, n) => value((end * n) / TIMES) || 0),
      );
  const sizeOf = (name: string): number =>
    largest(
      fieldsNamed(equation, name).map((index) => largest(samples[index]) || largest(driven(index))),
    );
  const messages = equation.fields.map(({ name, unknown, isRate }, index) => {
    // A u_t counts only if it can change u noticeably within the run.
    const size = Math.max(sizeOf(name), isRate ? sizeOf(equation.unknowns[unknown]) / end : 0);
    return mismatchOf(problem, index, samples[index], size);
  });
  const message = messages.find(Boolean);
  return message ? { code: "ends-mismatch", message } : undefined;
}

function mismatchOf(
  { equation, domain, ends, symmetry }: Problem,
  index: number,
  u: Float64Array,
  size: number,
): string | undefined {
  const values = { left: u[0], right: u[u.length - 1] };
  const differ = (a: number, b: number): boolean => Math.abs(a - b) > VISIBLE_JUMP * size;
  const { name, part } = equation.fields[index];
  const own = { whole: name, re: `the real part of ${name}`, im: `the imaginary part of ${name}` }[
    part
  ];
  const start = equation.fields.length > 1 ? `The start of ${own}` : "The start";
  const { sign, jump } = continuationOf(symmetry, index);
  if (domain.isPeriodic) {
    if (!differ(sign * values.left + jump, values.right)) return undefined;
    const [left, right] = sides.map((side) =>
      rounded(Math.abs(values[side]) < 1e-9 * size ? 0 : values[side]),
    );
    const others = [
      "open ends",
      ...(wallSigns(equation, domain).length > 0 ? ["walls"] : []),
      ...(takesFixedEnds(equation) ? ["fixed ends"] : []),
    ];
    // A front between two levels would have the same jump on any domain.
    const near = Math.round(LEVEL_END * u.length);
    const isFront = !differ(u[near], values.left) && !differ(u[u.length - 1 - near], values.right);
    const advice = isFront && others.length > 0 ? others : ["a wider domain", ...others];
    return `${start} is ${left} at the left end and ${right} at the right, so the periodic domain joins them with a jump. Try ${advice.join(", or ")}.`;
  }
  for (const side of sides) {
    if (!ends && sign < 0 && differ(0, values[side]))
      return `${start} is ${rounded(values[side])} at the ${side} wall, where it must be 0. Try a wider domain, or a start that is zero there.`;
    const held = ends?.[side]
      .find(({ field = 0, order, relation }) => field === index && order === 0 && !relation)
      ?.value(0);
    if (held !== undefined && differ(held, values[side]))
      return `${start} is ${rounded(values[side])} at the ${side} end, where ${equation.fields.length > 1 ? "it" : name} is held at ${rounded(held)}. Try a wider domain, or an end value that matches.`;
  }
  return undefined;
}
