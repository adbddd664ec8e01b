import { backgroundOf, branchesOf, symbolsAbout } from "../../equations/general/linear-waves";
import type { Problem } from "../../equations/problem";

/** For each unknown: how large each unknown becomes in response to a unit wave of it. */
export type Responses = readonly (readonly number[])[];

/** Empirical: at an end, a spline holds waves as short as this fraction of an element, in radians. */
export const SHORTEST_WAVE = 1 / 30;
/** Empirical: a cap on the gains, beyond which round-off would take over. */
const MOST_GAIN = 300;
/** Empirical: an unknown that receives more than that has noise on the scale of the mesh, so its errors weigh only this much. */
const NOISY = 0.2;

/** The responses to small waves of wavenumber 1/`length`, from the resolvent (sM + L)⁻¹M at an s beyond their rates. */
export function responsesAt(problem: Problem, length: number): Responses {
  const { equation, domain, end } = problem;
  if (equation.unknowns.length === 1) return [[1]];
  const middle = domain.left + domain.length / 2;
  const symbols = symbolsAbout(equation, backgroundOf(problem), middle)(1 / length);
  const rates = branchesOf(symbols).map(({ growth, frequency }) => Math.hypot(growth, frequency));
  const { inverse } = symbols.mass
    .scaled(2 * Math.max(1 / end, ...rates))
    .plus(symbols.terms)
    .inverted();
  const resolvent = inverse.times(symbols.mass);
  const fields = equation.unknowns.map((_, n) =>
    equation.fields.findIndex(({ unknown }) => unknown === n),
  );
  return fields.map((from) =>
    fields.map((to) => resolvent.abs(to, from) / resolvent.abs(from, from) || 0),
  );
}

/**
 * For each unknown: the factor by which its relative error on the scale of the mesh grows as it passes to another. In
 * u_t = v; v_t = u_xx, that is the shortest wave's frequency. A finer mesh cannot remove such an error once it is made.
 */
export function errorGains(responses: Responses, sizes: readonly number[]): number[] {
  const gains = responses.map((own, from) =>
    own.map((response, to) => (response * sizes[from]) / sizes[to] || 0),
  );
  return gains.map((own, n) =>
    gains.some((other) => other[n] > MOST_GAIN) ? NOISY : Math.min(MOST_GAIN, Math.max(1, ...own)),
  );
}
