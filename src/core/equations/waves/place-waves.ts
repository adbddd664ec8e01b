import { InputError } from "../../errors";
import { call, number, plus, times } from "../../formula/build";
import { sumOfFields, withDetail, type Field } from "../../formula/field";
import type { Tree } from "../../formula/tree";
import { limits } from "../../limits";
import type { NormalForm } from "../normal-form";
import type { Domain, ExactSolution } from "../problem";
import { integrablePower, solitonSolution, solitonWavenumber, type PlacedWave } from "./solitons";
import { DECAY_LENGTHS, distanceToShare, travelling, type SolitaryWave } from "./wave";

/** A whole-line solution is given up once a wave is felt at this share of its height where it should not be. */
const FELT_AT_AN_END = 1e-2;
const FELT_ACROSS_THE_SEAM = 1e-5;

export interface PlacedWaves {
  readonly field: Field;
  readonly exact?: ExactSolution;
}

/**
 * Puts waves on a domain: as a plain sum, or `asSolitons` as the exact N-soliton solution. On a periodic
 * domain they wrap round the ends. With `endsFollow`, bounded ends let the waves pass.
 */
export function placeWaves(
  form: NormalForm,
  domain: Domain,
  given: readonly PlacedWave[],
  asSolitons: boolean,
  endsFollow: boolean,
): PlacedWaves {
  const { length, isPeriodic } = domain;
  const waves = given.map(({ wave, at }) => ({ wave, at: placeWithin(domain, at) }));
  const onDomain = (field: Field, members: readonly PlacedWave[]): Field =>
    isPeriodic ? wrapped(field, members, length) : field;
  const areSolitons = asSolitons && waves.length > 1;
  if (areSolitons) requireSolitons(form, waves);
  const field = areSolitons
    ? onDomain(solitonSolution(form, waves), waves)
    : sumOfFields(waves.map((placed) => onDomain(travelling(placed.wave, placed.at), [placed])));
  withDetail(field, { boundingFormula: outlineOf(waves) });
  if (!areSolitons && waves.length !== 1) return { field };
  const until = isPeriodic
    ? timeOfLapping(waves, length)
    : endsFollow
      ? Infinity
      : timeOfArrival(waves, domain, (wave) => distanceToShare(wave, FELT_AT_AN_END));
  return { field, exact: { field, until } };
}

/** On a periodic domain, the same place between its ends. */
export function placeWithin({ left, length, isPeriodic }: Domain, at: number): number {
  return isPeriodic ? at - length * Math.floor((at - left) / length) : at;
}

/** For each wave, a sech pulse that travels with it and has tails as long. */
function outlineOf(waves: readonly PlacedWave[]): Tree | undefined {
  const pulses = waves.map(({ wave: { height, speed, reach }, at }) =>
    pulseOutline(height, DECAY_LENGTHS / reach, speed, at),
  );
  return pulses.length > 0 ? pulses.reduce((sum, pulse) => plus(sum, pulse)) : undefined;
}

export function pulseOutline(height: number, decay: number, speed: number, at: number): Tree {
  const [x, t] = ["x", "t"].map((name): Tree => ({ kind: "name", name }));
  const distance = plus(plus(x, number(-at)), times(number(-speed), t));
  return times(number(height), call("sech", times(number(decay), distance)));
}

function requireSolitons(form: NormalForm, waves: readonly PlacedWave[]): void {
  if (!integrablePower(form)) {
    throw new InputError(
      'Only KdV and mKdV have exact solitons. Leave out "exact" to start from the sum of the waves.',
    );
  }
  if (waves.length > limits.exactSolitons) {
    throw new InputError(
      `The limit is ${limits.exactSolitons} exact solitons. Leave out "exact" to start from the sum of the waves.`,
    );
  }
  const k = waves.map(({ wave }) => solitonWavenumber(form, wave)).sort((a, b) => a - b);
  if (k.some((value, i) => k[i + 1] - value < 1e-6 * value)) {
    throw new InputError(
      "Exact solitons must all differ in speed. Change a height, or start from the plain sum of the waves.",
    );
  }
}

/** Adds the copies of a whole-line field that are shifted by whole periods, as far as its waves reach. */
export function wrapped(field: Field, waves: readonly PlacedWave[], period: number): Field {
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

/** When two waves first come near each other the other way round the domain, which the whole line knows nothing of. */
function timeOfLapping(waves: readonly PlacedWave[], period: number): number {
  const margins = waves.map(({ wave }) => distanceToShare(wave, FELT_ACROSS_THE_SEAM));
  const times = waves.flatMap((ahead, i) =>
    waves.map((behind, j) => {
      const room = period - Math.max(margins[i], margins[j]) - (ahead.at - behind.at);
      return i === j ? Infinity : timeToCover(room, ahead.wave.speed - behind.wave.speed);
    }),
  );
  return Math.min(...times);
}

/** When a wave first comes within its margin of an end. */
export function timeOfArrival(
  waves: readonly PlacedWave[],
  { left, length }: Domain,
  marginOf: (wave: SolitaryWave) => number,
): number {
  const times = waves.flatMap(({ wave, at }) => {
    const margin = marginOf(wave);
    return [
      timeToCover(at - margin - left, -wave.speed),
      timeToCover(left + length - margin - at, wave.speed),
    ];
  });
  return Math.min(...times);
}

function timeToCover(room: number, speed: number): number {
  return room < 0 ? 0 : speed > 0 ? room / speed : Infinity;
}
