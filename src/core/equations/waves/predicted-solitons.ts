import { discreteSpectrum } from "../../numerics/discrete-spectrum";
import { largest } from "../../numerics/vectors";
import { counted } from "../../wording";
import type { Problem } from "../problem";
import { PROBE_INTERVALS, startDetail } from "../start-detail";
import { integrablePower } from "./solitons";

/** The most that are predicted. The work grows as the square of their number, and no plot can tell more apart. */
export const MOST_SOLITONS = 100;
/** A start counts as localized if it is below this share of its largest value at both ends. */
const LOCALIZED = 1e-3;
/** A soliton below this share of the start's largest value is left out. */
const FAINTEST = 1e-6;
/**
 * The eigenvalue solver samples each cell six times, so its first cells may span this many of the start's sampling
 * intervals.
 */
const FIRST_WIDTH = 8;

export interface Prediction {
  /** Tallest first, each to 1e-6 of the start's largest value. There are none if the start is too detailed. */
  readonly heights?: number[];
  /** Why the list is incomplete, if it is. */
  readonly notes: string[];
}

/**
 * The solitons that a localized KdV start will break into (Gardner, Greene, Kruskal and Miura 1967). For
 * u_t + εuu_x + μu_xxx = 0 each bound state of ψ″ + (ε/6μ)u₀ψ = κ²ψ becomes a soliton of height 12μκ²/ε.
 * Nothing is predicted for any other equation or start.
 */
export function predictSolitons({ form, domain, start }: Problem): Prediction {
  if (!form || integrablePower(form) !== 1) return { notes: [] };
  const { values, probe, switches, landmarks, size } = startDetail(start, domain);
  if (!(largest([values[0], values[PROBE_INTERVALS]]) < LOCALIZED * size)) return { notes: [] };

  const strength = form.nonlinear[0].coefficient / (6 * form.linear[3]);
  const depth = Math.abs(strength) * size;
  const even = Array.from({ length: PROBE_INTERVALS / FIRST_WIDTH + 1 }, (_, i) =>
    probe(FIRST_WIDTH * i),
  );
  const cuts = [...even, ...switches, ...landmarks].sort((a, b) => a - b);
  const spectrum = discreteSpectrum((x) => strength * start(x, 0), cuts, depth);
  if (!spectrum)
    return { notes: ["The start has too much detail for its solitons to be predicted."] };

  const count = spectrum.countBeyond(Math.sqrt((FAINTEST * depth) / 2));
  const kappas = spectrum.deepest(Math.min(count, MOST_SOLITONS));
  const limit = `The start holds ${counted(count)} solitons. Only the tallest ${MOST_SOLITONS} are predicted.`;
  return {
    heights: kappas.map((kappa) => (2 * kappa * kappa) / strength),
    notes: count > MOST_SOLITONS ? [limit] : [],
  };
}
