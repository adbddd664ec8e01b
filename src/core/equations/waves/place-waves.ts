import { InputError } from "../../errors";
import { call, number, plus, times } from "../../formula/build";
import { sumOfFields, withDetail, type Field } from "../../formula/field";
import type { Tree } from "../../formula/tree";
import { sides, type Side } from "../ends";
import type { GeneralForm } from "../general/general-form";
import { modulusOf } from "../general/set-up";
import type { Domain, ExactSolution, Sign } from "../problem";
import { distanceToShare, type PlacedWave } from "./wave";
import { wavesOf } from "./waves-of";

/**
 * A solution on the whole line stops being exact once a tail has this share of its wave's height: at a fixed end, at a
 * crest across the periodic boundary, or at the crest of the wave's own image in a wall.
 */
const TOLERATED_TAIL = { fixedEnd: 1e-2, periodic: 1e-5, wall: 1e-7 };
const SIZE_SAMPLES = 32;

export interface Placement {
  /** Between walls: the parity of each real field. */
  readonly wallSigns?: readonly Sign[];
  /** The sign with which kinks come back across the periodic boundary. */
  readonly periodicSign?: Sign;
  /** Whether fixed ends take their values from the exact solution, so that waves pass through them. */
  readonly endsFollow?: boolean;
  /** The ends through which waves leave. */
  readonly open?: readonly Side[];
  /** Whether several waves make the exact multi-soliton solution, in place of their sum. */
  readonly asSolitons?: boolean;
}

export interface PlacedFields {
  readonly fields: readonly Field[];
  /** Known for a single wave, and for exact solitons. */
  readonly exact?: ExactSolution;
}

/**
 * Superposes waves on a domain, with their periodic images or their images in the walls. A domain with fixed ends is
 * cut from the whole line.
 */
export function placeWaves(
  equation: GeneralForm,
  domain: Domain,
  waves: readonly PlacedWave[],
  placement: Placement = {},
): PlacedFields {
  const areSolitons = placement.asSolitons && waves.length > 1;
  const fields = areSolitons
    ? [solitonField(equation, domain, waves)]
    : equation.fields.map((_, index) => superposition(waves, index, domain, placement));
  if (!areSolitons && waves.length !== 1) return { fields };
  const until = exactUntil(waves, domain, placement);
  const overlapsItsImage = !areSolitons && until === 0 && periodOf(domain, placement) !== undefined;
  if (overlapsItsImage) return { fields };
  const [re, im] = fields;
  return {
    fields,
    exact: equation.isComplex
      ? { field: modulusOf(re, im), parts: [re, im], fields, until }
      : { field: re, fields, until },
  };
}

/** The distance between a wave and its next image of the same orientation, unless the ends are fixed. */
export function periodOf(domain: Domain, { wallSigns }: Placement): number | undefined {
  return domain.isPeriodic ? domain.length : wallSigns && 2 * domain.length;
}

function solitonField(equation: GeneralForm, domain: Domain, waves: readonly PlacedWave[]): Field {
  const line = wavesOf(equation)?.multiSoliton?.(waves);
  if (!line) {
    throw new InputError(
      'Only KdV and mKdV can start from exact solitons. Leave out "exact" to start from the sum of the waves.',
    );
  }
  const pulses = waves.map((placed) => boundingPulse(placed, onWholeLine(placed, 0)));
  return withDetail(domain.isPeriodic ? periodicSum(line, waves, domain.length) : line, {
    boundingFormula: pulses.reduce((sum, pulse) => plus(sum, pulse)),
  });
}

/** One real field of the sum of the waves. Kinks add their rises to the level on the left of the leftmost. */
function superposition(
  waves: readonly PlacedWave[],
  index: number,
  domain: Domain,
  placement: Placement,
): Field {
  const parts = waves.map((placed) => onDomain(placed, index, domain, placement));
  const level = index === 0 && waves.toSorted((a, b) => a.at - b.at)[0]?.wave.levels?.[0];
  if (!level) return sumOfFields(parts);
  const base: Field = (_x, _t, order) => (order ? 0 : level);
  return sumOfFields([withDetail(base, { boundingFormula: number(level) }), ...parts]);
}

function onWholeLine({ wave, at }: PlacedWave, index: number): Field {
  const field = wave.fields?.[index];
  return field
    ? (x, t, order) => field(x - at, t, order)
    : (x, t, order) => wave.shape(x - at - wave.speed * t, order);
}

/** What one wave and its images add to one real field. A kink adds nothing to the left of itself. */
function onDomain(given: PlacedWave, index: number, domain: Domain, placement: Placement): Field {
  const { wallSigns, periodicSign = 1 } = placement;
  const period = periodOf(domain, placement);
  const periodicWave = period === undefined ? undefined : given.wave.periodic?.(period);
  const placed = { wave: periodicWave ?? given.wave, at: given.at };
  const { wave, at } = placed;
  const line = onWholeLine(placed, index);

  // A kink is split into a sharp step and tails that decay, since only a sum of the tails' images converges.
  const [low, high] = (index === 0 && wave.levels) || [0, 0];
  const isPast = (x: number, t: number): boolean => x - at - wave.speed * t > 0;
  const step: Field = (x, t, order) => (!order && isPast(x, t) ? high - low : 0);
  const tails: Field = wave.levels
    ? (x, t, order) => line(x, t, order) - (order ? 0 : isPast(x, t) ? high : low)
    : line;

  const repeated =
    period === undefined || periodicWave ? tails : periodicSum(tails, [placed], period);
  const mirrored: Field = wallSigns
    ? (x, t, order = 0) =>
        repeated(x, t, order) +
        wallSigns[index] * (-1) ** order * repeated(2 * domain.left - x, t, order)
    : repeated;
  const whole = !wave.levels
    ? mirrored
    : domain.isPeriodic
      ? kinkTrain(tails, step, placed, domain.length, periodicSign)
      : sumOfFields([mirrored, step]);
  return withDetail(whole, { boundingFormula: boundingPulse(placed, tails) });
}

/** Σ field(x + n·period) over all n for which one of the waves reaches that far. */
function periodicSum(field: Field, waves: readonly PlacedWave[], period: number): Field {
  return (x, t, order) => {
    let first = Infinity;
    let last = -Infinity;
    for (const { wave, at } of waves) {
      first = Math.min(first, at + wave.speed * t - wave.reach);
      last = Math.max(last, at + wave.speed * t + wave.reach);
    }
    let sum = 0;
    for (let image = Math.ceil((first - x) / period); x + image * period <= last; image++)
      sum += field(x + image * period, t, order);
    return sum;
  };
}

/** A kink and its periodic images, of which the n-th has the factor signⁿ. The one that starts in the domain rises from zero. */
function kinkTrain(
  tails: Field,
  step: Field,
  { wave, at }: PlacedWave,
  period: number,
  sign: Sign,
): Field {
  return (x, t, order) => {
    const distance = x - at - wave.speed * t;
    const [first, last] = [distance - wave.reach, distance + wave.reach].map((end) =>
      Math.floor(end / period),
    );
    let total = 0;
    for (let image = Math.min(first, 0); image <= Math.max(last, 0); image++) {
      const y = x - image * period;
      const rise = step(y, t, order) - (image < 0 ? step(Infinity, t, order) : 0);
      total += sign ** image * (tails(y, t, order) + rise);
    }
    return total;
  };
}

/** A sech pulse that travels with the wave and is as tall and as narrow as `field`, times the carrier if there is one. */
function boundingPulse({ wave, at }: PlacedWave, field: Field): Tree {
  const halfWidth = Math.max(distanceToShare(wave, 1 / 3), wave.reach / 2000);
  const sizes = Array.from({ length: SIZE_SAMPLES }, (_, i) =>
    Math.abs(field(at + (2 * halfWidth * i) / SIZE_SAMPLES, 0)),
  );
  const [x, t] = ["x", "t"].map((name): Tree => ({ kind: "name", name }));
  const offset = plus(x, number(-at));
  const distance = plus(offset, times(number(-wave.speed), t));
  const sech = call("sech", times(number(Math.acosh(3) / halfWidth), distance));
  const pulse = times(number(Math.max(...sizes)), sech);
  return wave.carrier ? times(pulse, call("cos", times(number(wave.carrier), offset))) : pulse;
}

/** The last time at which the ends of the domain leave the solution on the whole line undisturbed. */
function exactUntil(
  waves: readonly PlacedWave[],
  { left, length, isPeriodic }: Domain,
  { wallSigns, endsFollow, open = [] }: Placement,
): number {
  if (endsFollow || (isPeriodic && waves[0].wave.periodic)) return Infinity;
  const margins = waves.map(({ wave }) =>
    wallSigns
      ? distanceToShare(wave, TOLERATED_TAIL.wall) / 2
      : distanceToShare(wave, TOLERATED_TAIL[isPeriodic ? "periodic" : "fixedEnd"]),
  );
  const times = waves.flatMap(({ wave, at }, i) =>
    isPeriodic
      ? waves.map((other, j) =>
          timeToCover(
            other.at + length - at - Math.max(margins[i], margins[j]),
            wave.speed - other.wave.speed,
          ),
        )
      : [
          timeToCover(at - margins[i] - left, -wave.speed),
          timeToCover(left + length - margins[i] - at, wave.speed),
        ].filter((_, n) => !open.includes(sides[n])),
  );
  return Math.min(...times);
}

function timeToCover(distance: number, speed: number): number {
  return distance < 0 ? 0 : speed > 0 ? distance / speed : Infinity;
}
