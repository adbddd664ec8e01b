import type { Problem } from "../problem";
import { layOutLine, type Line } from "./line";

const known = new WeakMap<Problem, Line>();

/** The line of a problem, if its ends are open. */
export function lineOf(problem: Problem): Line | undefined {
  if (problem.open && !known.has(problem)) known.set(problem, layOutLine(problem, problem.open));
  return known.get(problem);
}
