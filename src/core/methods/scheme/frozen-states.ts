import { coefficientsIn } from "../../equations/general/linear-terms";
import type { Frozen } from "../../equations/general/linearise";
import type { Problem } from "../../equations/problem";
import { compile, type Evaluator } from "../../formula/evaluate";
import { namesIn } from "../../formula/tree";

/** Functions are sampled on this many intervals in x and in t. */
const SAMPLES = { x: 512, t: 16 };
/** Besides its extremes, the start is frozen at this many evenly spaced places. */
const EVEN_PLACES = 8;

export type Place = Pick<Frozen, "x" | "t">;

/** Where a function is greatest and least, the one of larger modulus first. */
function extremesOf(value: Evaluator, { domain, end }: Problem, times: number): Place[] {
  const places = Array.from({ length: SAMPLES.x * (times + 1) }, (_, i) => ({
    x: domain.left + (domain.length * (i % SAMPLES.x)) / SAMPLES.x,
    t: times === 0 ? 0 : (end * Math.floor(i / SAMPLES.x)) / times,
  }));
  const values = places.map(({ x, t }) => value(x, t) || 0);
  return [Math.max(...values), Math.min(...values)]
    .sort((a, b) => Math.abs(b) - Math.abs(a))
    .map((extreme) => places[values.indexOf(extreme)]);
}

/** Where each of the equation's varying coefficients is greatest and least. */
export function extremePlaces(problem: Problem): Place[] {
  const { mass, terms } = problem.equation;
  const places = [...mass, ...terms]
    .flatMap(coefficientsIn)
    .flatMap((tree) =>
      extremesOf(compile(tree), problem, namesIn(tree).includes("t") ? SAMPLES.t : 0),
    );
  return [...new Map(places.map((place) => [`${place.x} ${place.t}`, place])).values()];
}

/** Places at which to freeze a scheme, each with the start's values there. The first is where the start is largest. */
export function frozenStates(problem: Problem): Frozen[] {
  const { starts, start, domain } = problem;
  const even = Array.from({ length: EVEN_PLACES }, (_, i) => ({
    x: domain.left + (domain.length * i) / EVEN_PLACES,
    t: 0,
  }));
  return [...extremesOf(start, problem, 0), ...extremePlaces(problem), ...even].map((place) => ({
    ...place,
    state: starts.map((field) => field(place.x, 0) || 0),
  }));
}
