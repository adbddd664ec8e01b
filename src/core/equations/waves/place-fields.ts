import { call, number, plus, times } from "../../formula/build";
import { sumOfFields, withDetail, type Field } from "../../formula/field";
import type { Tree } from "../../formula/tree";
import type { GeneralForm } from "../general/general-form";
import { modulusOf } from "../general/set-up";
import type { Domain, ExactSolution, Sign } from "../problem";
import { pulseOutline, timeOfArrival, wrapped } from "./place-waves";
import type { PlacedWave } from "./solitons";
import { distanceToShare, travellingFields, type SolitaryWave } from "./wave";

/** A wave stops being a solution once its own image, across the seam or in a wall, reaches its crest at this share. */
const FELT_FROM_AN_IMAGE = 1e-7;
const OUTLINE_SAMPLES = 32;

/** How the fields go on beyond the ends. Without either, a domain that is not periodic is cut from the whole line. */
export interface Continuation {
  /** The parity of each real field about a wall. */
  readonly wallSigns?: readonly Sign[];
  /** The sign by which kinks come back across the seam. */
  readonly seamSign?: Sign;
}

export interface PlacedFields {
  readonly fields: readonly Field[];
  readonly exact?: ExactSolution;
}

/** Adds up waves of any equation on a domain, with their images across the seam or in the walls. */
export function placeFields(
  equation: GeneralForm,
  domain: Domain,
  waves: readonly PlacedWave[],
  continuation: Continuation = {},
): PlacedFields {
  const each = waves.map((placed) => fieldsOnDomain(placed, domain, continuation));
  const level = waves.toSorted((a, b) => a.at - b.at)[0]?.wave.levels?.[0];
  const base: Field[] = level
    ? [withDetail((_x, _t, order) => (order ? 0 : level), { boundingFormula: number(level) })]
    : [];
  const fields = equation.fields.map((_, index) =>
    sumOfFields([...(index === 0 ? base : []), ...each.map((own) => own[index])]),
  );
  const until = waves.length === 1 ? timeAlone(waves[0], domain) : 0;
  if (until === 0) return { fields };
  const [re, im] = fields;
  return {
    fields,
    exact: equation.isComplex
      ? { field: modulusOf(re, im), parts: [re, im], until }
      : { field: re, until },
  };
}

/** What one wave adds to each field. A kink adds nothing to the left of itself. */
function fieldsOnDomain(
  given: PlacedWave,
  domain: Domain,
  { wallSigns, seamSign = 1 }: Continuation,
): Field[] {
  const { left, length, isPeriodic } = domain;
  const period = isPeriodic ? length : wallSigns && 2 * length;
  const closed = period === undefined ? undefined : given.wave.periodic?.(period);
  const placed = { wave: closed ?? given.wave, at: given.at };
  const { wave, at } = placed;
  return travellingFields(wave, at).map((line, index) => {
    // A kink is a sharp step and tails that decay, and only the tails have images to be added.
    const [low, high] = (index === 0 && wave.levels) || [0, 0];
    const isPast = (x: number, t: number): boolean => x - at - wave.speed * t > 0;
    const tails: Field = (x, t, order) =>
      line(x, t, order) - (order ? 0 : isPast(x, t) ? high : low);
    const repeated =
      period === undefined || closed
        ? tails
        : isPeriodic && wave.levels
          ? kinkTrain(tails, placed, length, seamSign, (x, t) => (isPast(x, t) ? high - low : 0))
          : wrapped(tails, [placed], period);
    const whole: Field = (x, t, order = 0) => {
      const step = !isPeriodic && order === 0 && isPast(x, t) ? high - low : 0;
      const image = wallSigns
        ? wallSigns[index] * (-1) ** order * repeated(2 * left - x, t, order)
        : 0;
      return repeated(x, t, order) + step + image;
    };
    return withDetail(whole, { boundingFormula: outlineOf(placed, tails) });
  });
}

/** A kink and its copies a period apart, each with the seam's sign. The copy that starts in the domain rises from zero. */
function kinkTrain(
  tails: Field,
  { wave, at }: PlacedWave,
  period: number,
  sign: Sign,
  step: (x: number, t: number) => number,
): Field {
  return (x, t, order = 0) => {
    const distance = x - at - wave.speed * t;
    const [first, last] = [distance - wave.reach, distance + wave.reach].map((end) =>
      Math.floor(end / period),
    );
    let total = 0;
    for (let copy = Math.min(first, 0); copy <= Math.max(last, 0); copy++) {
      const y = x - copy * period;
      const rise = order > 0 ? 0 : step(y, t) - (copy < 0 ? step(Infinity, t) : 0);
      total += sign ** copy * (tails(y, t, order) + rise);
    }
    return total;
  };
}

/** A pulse as tall and as narrow as the field, on the wave's carrier if it has one. */
function outlineOf({ wave, at }: PlacedWave, tails: Field): Tree {
  const halfWidth = Math.max(distanceToShare(wave, 1 / 3), wave.reach / 2000);
  const sizes = Array.from({ length: OUTLINE_SAMPLES }, (_, i) =>
    Math.abs(tails(at + (2 * halfWidth * i) / OUTLINE_SAMPLES, 0)),
  );
  const pulse = pulseOutline(Math.max(...sizes), Math.acosh(3) / halfWidth, wave.speed, at);
  if (!wave.carrier) return pulse;
  const phase = times(number(wave.carrier), plus({ kind: "name", name: "x" }, number(-at)));
  return times(pulse, call("cos", phase));
}

function timeAlone(placed: PlacedWave, domain: Domain): number {
  const margin = (wave: SolitaryWave): number => distanceToShare(wave, FELT_FROM_AN_IMAGE);
  if (domain.isPeriodic)
    return placed.wave.periodic || margin(placed.wave) < domain.length ? Infinity : 0;
  return timeOfArrival([placed], domain, (wave) => margin(wave) / 2);
}
