import { sides, type EndCondition } from "../../equations/ends";
import { spatialTerms } from "../../equations/normal-form";
import { orderOf } from "../../equations/polynomial";
import { scalarProblem, type ScalarProblem } from "../../equations/problem";
import { reduceSteadyEquation } from "../../equations/reduce";
import { scalarRefusal } from "../../equations/require-scalar";
import { Breakdown, InputError, located, unlessRefused } from "../../errors";
import { fieldOf } from "../../formula/field";
import { gaussRule } from "../../numerics/quadrature";
import { addScaled, largest } from "../../numerics/vectors";
import { readerOf } from "../../scenario/formula-reader";
import { readDomain } from "../../scenario/prepare";
import { readGivenEnds } from "../../scenario/read-ends";
import { equationText } from "../../scenario/equation-text";
import { readEquation } from "../../scenario/read-equation";
import type { FullScenario } from "../../scenario/spell-out";
import { hermite } from "../../space/banded/bases/hermite";
import { elementCollocation } from "../../space/banded/collocation";
import { createGrid } from "../../space/grid";
import { tangent } from "../../space/linearisations";
import { addTerms, type Solution } from "../../space/space";

const MOST_ITERATIONS = 40;
const CONVERGED = 1e-13;
/** A correction that stops shrinking below this, relative to the solution, is round-off. */
const STALLED = 1e-6;
/** A correction that grows while below this means that round-off dominates, and not that Newton's method diverges. */
const ROUND_OFF_LIMIT = 1e-2;

/** The scenario's equation without its time derivatives. Its start's formula is Newton's first guess. */
export function steadyProblem(scenario: FullScenario): ScalarProblem {
  const { boundary, initial } = scenario;
  const reader = readerOf(scenario);
  const evolving = unlessRefused(() => readEquation(scenario));
  if (evolving && evolving.fields.length > 1)
    throw new InputError(`The boundary-value study ${scalarRefusal(evolving)}.`, {
      field: "equation",
    });
  const form = located({ field: "equation" }, () =>
    reduceSteadyEquation(equationText(scenario), reader.parameters, reader.variables),
  );
  if (orderOf(spatialTerms(form)) !== 4)
    throw new InputError(
      "Apart from time derivatives, the highest derivative of a boundary-value problem must be u_xxxx.",
      { field: "equation" },
    );
  const refusal = new InputError(
    "A fourth-order problem needs the values of two of u, u_x, u_xx and u_xxx at each end.",
    { field: "boundary" },
  );
  if (typeof boundary === "string") throw refusal;
  const domain = readDomain(scenario, reader);
  const typed =
    typeof scenario.exact === "object" ? Object.values(scenario.exact)[0] : scenario.exact;
  const field = typed === undefined ? undefined : fieldOf(reader.formula("exact", typed, ["x"]));
  const exact = field && { field, fields: [field], rate: () => 0, until: Infinity };
  const start = fieldOf(reader.formula("initial", initial.formula ?? 0, ["x"]));
  const problem = scalarProblem({ form, domain, start, end: 0, exact });
  const ends = readGivenEnds(boundary, reader, problem);
  const isPlain = ({ order, relation }: EndCondition): boolean => order < 4 && !relation;
  if (sides.some((side) => ends[side].length !== 2 || !ends[side].every(isPlain))) throw refusal;
  return { ...problem, ends };
}

/** Heptic Hermite collocation at four Gauss points in each element, by Newton's method (Mkhize, Parumasur and Singh 2023). */
export function solveSteady(
  problem: ScalarProblem,
  intervals: number,
): Solution & { iterations: number } {
  const grid = createGrid(problem.domain, intervals);
  const points = Array.from(gaussRule(4).points);
  const space = elementCollocation(problem, grid, hermite(7, grid.h), points);
  const system = space.discretise(problem.form, tangent);
  const state =
    problem.form.nonlinear.length > 0
      ? initialGuess(problem, space.size, grid.h)
      : new Float64Array(space.size);
  const correction = new Float64Array(space.size);
  for (let iterations = 0, last = Infinity; iterations <= MOST_ITERATIONS; iterations++) {
    addTerms(system, -1, state, 0, correction.fill(0));
    system.writeEndResiduals(state, 0, correction);
    system.nonlinear.linearise(state);
    try {
      system.solve(1, correction);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(
        "These end conditions do not fix one solution. Give u itself at an end, or try another first guess.",
        { field: "boundary" },
      );
    }
    addScaled(state, 1, correction);
    const change = largest(correction) / (largest(state) || 1);
    const isFinal = change > last / 2 || problem.form.nonlinear.length === 0;
    if (change < CONVERGED || (change < STALLED && isFinal)) return { space, state, iterations };
    if (change < ROUND_OFF_LIMIT && last < ROUND_OFF_LIMIT && change > last)
      throw new Breakdown(
        `On ${intervals} intervals round-off swamps the solution, as it grows with the fourth power of their number. Try fewer.`,
      );
    last = change;
  }
  throw new Breakdown(
    `Newton's method had not converged after ${MOST_ITERATIONS} iterations. Try another first guess; the problem may also have no solution.`,
  );
}

/** The unknowns at a node are u, h·u_x, h²·u_xx and h³·u_xxx. */
function initialGuess({ start, domain }: ScalarProblem, size: number, h: number): Float64Array {
  const state = new Float64Array(size).map(
    (_, i) => h ** (i % 4) * start(domain.left + h * (i >> 2), 0, i % 4),
  );
  if (!(largest(state) < Infinity))
    throw new InputError("The first guess, or one of its derivatives, is not finite.", {
      field: "initial",
    });
  return state;
}
