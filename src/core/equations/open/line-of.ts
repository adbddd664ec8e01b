// Holds the code that lays out the margins of open ends. The site's build leaves out the import below, to keep the first
// screen light, and whatever runs a problem with open ends there provides the code first.
import type { Problem } from "../problem";
import { layOutLine, type Line } from "./line";

let layOut: typeof layOutLine | undefined = layOutLine;
const known = new WeakMap<Problem, Line>();

export function provideLines(given: typeof layOutLine): void {
  layOut = given;
}

/** The line of a problem, if its ends are open. */
export function lineOf(problem: Problem): Line | undefined {
  if (problem.open && !known.has(problem)) {
    if (!layOut) throw new Error("The code for open ends has not been loaded.");
    known.set(problem, layOut(problem, problem.open));
  }
  return known.get(problem);
}
