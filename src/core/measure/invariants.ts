import { asPolynomial } from "../equations/algebra/as-polynomial";
import { degreeOf } from "../equations/algebra/calculus";
import { changingMassLaws } from "../equations/algebra/changing-mass-laws";
import { conservationLaws, type Law } from "../equations/algebra/conservation-laws";
import { displayed } from "../equations/algebra/display";
import { toTree } from "../equations/algebra/expand";
import { expandedForm } from "../equations/algebra/expanded-form";
import {
  basesOf,
  constant,
  reflected,
  replaced,
  scaled,
  single,
  sum,
  type Expansion,
} from "../equations/algebra/expansion";
import { areEqual } from "../equations/algebra/identity";
import { keptBetween } from "../equations/boundary-fluxes";
import type { Ends } from "../equations/ends";
import type { GeneralForm } from "../equations/general/general-form";
import type { Problem, Symmetry } from "../equations/problem";
import { PROBE_INTERVALS, startDetail } from "../equations/start-detail";
import { aboveRest } from "../equations/waves/energy-density";
import { unlessRefused } from "../errors";
import { largest } from "../numerics/vectors";
import type { Integral } from "./integrals";

/** A field's mean counts as zero below this fraction of its mean size. */
const ZERO_MEAN = 1e-9;

/** What the problem conserves. `ends` are the conditions that the method really imposes at fixed ends. */
export function invariantsOf(problem: Problem, ends: Ends | undefined = problem.ends): Integral[] {
  const { equation, symmetry } = problem;
  const expanded = expandedForm(equation);
  const laws = unlessRefused(() =>
    expanded ? conservationLaws(expanded, equation.isComplex) : changingMassLaws(equation),
  );
  const keeps =
    ends && expanded && laws?.length
      ? unlessRefused(() => keptBetween(equation, expanded, ends))
      : undefined;
  const isKept = (density: Expansion): boolean =>
    !ends || Boolean(unlessRefused(() => keeps?.(density)));
  return (laws ?? [])
    .filter((law) => !symmetry || holdsWithSymmetry(law, symmetry))
    .filter((law) => isKept(law.density))
    .filter(({ zeroMeans = [] }) => zeroMeans.every((index) => hasZeroMean(problem, index)))
    .map((law) => {
      const density = reportedDensity(law, equation);
      return {
        name: law.index ? `mass of ${equation.fields[law.index].name}` : law.name,
        integrand: displayed(density, equation),
        density: toTree(density),
        polynomial: equation.fields.length === 1 ? asPolynomial(density) : undefined,
        leastScale: typicalSize(density, problem),
      };
    });
}

/**
 * The laws are found with the coefficient of u_t divided out. A normal form reports ∫u·Mu and its Hamiltonian with M
 * as it was typed, so that 2u_t + u_xxxxt + … has the momentum ∫(2u² + u_xx²).
 */
function reportedDensity({ name, density }: Law, equation: GeneralForm): Expansion {
  if (name === "mass") return density;
  const typed = scaled(equation.normal?.mass[0] ?? 1, density);
  return name === "energy" ? aboveRest(typed, equation) : typed;
}

/**
 * Whether a law still holds with walls or a twisted periodic boundary. Its density must be even about a wall, and
 * equal on both sides of a periodic boundary.
 */
function holdsWithSymmetry(
  { density, failsAcrossJump }: Law,
  { hasWalls, signs, jumps }: Symmetry,
): boolean {
  if (hasWalls) return areEqual(reflected(density, signs), density);
  if (failsAcrossJump && jumps.some(Boolean)) return false;
  const beyond = replaced(density, (base) =>
    base.kind === "field"
      ? sum([
          scaled(signs[base.index], single(base)),
          constant(base.order === 0 ? jumps[base.index] : 0),
        ])
      : undefined,
  );
  return areEqual(beyond, density);
}

function hasZeroMean({ starts, domain }: Problem, index: number): boolean {
  const { values } = startDetail(starts[index], domain);
  const ends = (values[0] + values[PROBE_INTERVALS]) / 2;
  const total = values.reduce((soFar, value) => soFar + value, -ends);
  return Math.abs(total) <= ZERO_MEAN * values.reduce((soFar, value) => soFar + Math.abs(value), 0);
}

/** `typicalSize` is scaled by this, so that it matters only where the density is far smaller than the estimate. */
const TYPICAL_FRACTION = 0.1;

/**
 * An estimate of the integral if every field were as large and as steep as the largest one is at the start. The drift
 * of a density that starts as zero, such as the momentum of a wave at rest, is measured against it.
 */
function typicalSize(density: Expansion, { starts, domain }: Problem): number {
  const [{ values, size }] = starts
    .map((start) => startDetail(start, domain))
    .sort((a, b) => b.size - a.size);
  const steepest = largest(values.subarray(1).map((value, i) => value - values[i]));
  const width = domain.length * Math.min(1, size / (steepest * PROBE_INTERVALS) || 1);
  const sizes = density.map((term) => {
    const order = basesOf([term]).reduce(
      (total, base) => total + (base.kind === "field" ? base.order : 0),
      0,
    );
    return Math.abs(term.coefficient) * size ** degreeOf(term) * width ** (1 - order);
  });
  return TYPICAL_FRACTION * Math.max(0, ...sizes.filter(Number.isFinite));
}
