import { InputError } from "../../../errors";
import { number, times } from "../../../formula/build";
import { differentiate } from "../../../formula/derivative";
import { limits } from "../../../limits";
import { logSpaced, signChanges } from "../../../numerics/roots";
import { rounded } from "../../../wording";
import { orderOf } from "../../algebra/calculus";
import { pointwise } from "../../algebra/expand";
import { secondOrderFields, type ExpandedForm } from "../../algebra/expanded-form";
import {
  basesOf,
  coefficientOf,
  difference,
  field,
  mentionsField,
  scaled,
} from "../../algebra/expansion";
import { isZero } from "../../algebra/identity";
import { DECAY_LENGTHS, type SolitaryWave, type WaveRequest } from "../wave";
import type { Levels, WaveTheory } from "../wave-theory";
import { kinkProfile, potentialStep, type Force, type KinkProfile } from "./kink-profile";

/** u_tt / c² − u_xx + V′(u) = 0, where c is `limit`, V′ is `force`, and the second field is u_t / ratio. */
interface KleinGordon {
  readonly limit: number;
  readonly force: Force;
  readonly ratio: number;
}

/** Levels are sought among this many zeros of V′ on either side of u = 0: a minimum and a maximum for each kink. */
const ZEROS_A_SIDE = 2 * limits.waves + 2;
const SIZES = [0, ...logSpaced(-4, 4, 1000)];
const ROUND_OFF = 1e-9;

function kleinGordon(form: ExpandedForm): KleinGordon | undefined {
  const [pair, ...others] = secondOrderFields(form) ?? [];
  if (!pair || others.length > 0 || pair.mass.length > 1) return undefined;
  const inertia = coefficientOf(pair.mass, field(pair.rate)) / pair.ratio;
  const tension = -coefficientOf(pair.terms, field(0, 2));
  const force = difference(scaled(1 / tension, pair.terms), scaled(-1, field(0, 2)));
  const isLocal = orderOf(force) === 0 && basesOf(force).every(({ kind }) => kind !== "operator");
  if (!(inertia * tension > 0) || !isLocal || isZero(force) || mentionsField(force, pair.rate))
    return undefined;
  return { limit: Math.sqrt(tension / inertia), force: pointwise(force), ratio: pair.ratio };
}

/** The zeros of V′ that are nearest to u = 0 on one side, from there outwards. */
function zerosOnSide(force: Force, side: number): number[] {
  const zeros: number[] = [];
  for (let i = 1; i < SIZES.length && zeros.length < ZEROS_A_SIDE; i++) {
    const found = signChanges(force, [side * SIZES[i - 1], side * SIZES[i]]);
    zeros.push(...found.filter((u) => u !== side * SIZES[i - 1]));
  }
  return zeros;
}

/** The global minima of V. */
function lowestLevels(force: Force): number[] {
  const zeros = [
    ...zerosOnSide(force, -1).reverse(),
    ...(force(0) === 0 ? [0] : []),
    ...zerosOnSide(force, 1),
  ];
  const steps = zeros.map((u, i) => (i === 0 ? 0 : potentialStep(force, zeros[i - 1], u)));
  let potential = 0;
  const potentials = steps.map((step) => (potential += step));
  const highest = Math.min(...potentials) + ROUND_OFF * Math.max(...steps.map(Math.abs));
  // Where V is flat every sample is a zero, and none is a level.
  return zeros.filter(
    (_, i) => potentials[i] <= highest && (i === 0 || steps[i] < 0) && steps[i + 1] !== 0,
  );
}

function levelsOf(force: Force): Levels {
  const values = lowestLevels(force);
  const offsets = [0.23, 0.61, -0.37, 1.9].map((share) => share * (values[1] - values[0]));
  const periodicSign: Levels["periodicSign"] = (first, last) =>
    ([1, -1] as const).find(
      (sign) =>
        (sign > 0 || Math.abs(first + last) <= ROUND_OFF * Math.abs(last)) &&
        offsets.every((offset) => {
          const own = force(first + offset);
          return Math.abs(force(last + sign * offset) - sign * own) <= ROUND_OFF * Math.abs(own);
        }),
    );
  return { values, periodicSign };
}

/** The kinks of a nonlinear Klein-Gordon equation: those at rest, contracted by the Lorentz factor. */
export function kinkTheory(form: ExpandedForm): WaveTheory | undefined {
  const equation = kleinGordon(form);
  const levels = equation && levelsOf(equation.force);
  if (!levels || levels.values.length < 2) return undefined;
  const { values } = levels;
  const { limit, force } = equation;
  const profiles = new Map<number, KinkProfile | undefined>();
  const profileAbove = (index: number): KinkProfile | undefined => {
    if (!profiles.has(index))
      profiles.set(index, kinkProfile(force, values[index], values[index + 1]));
    return profiles.get(index);
  };
  /** The index of the lower level of the kink asked for. */
  const lowerLevel = (sign: number, level?: number): number => {
    const distances = values
      .slice(1)
      .map((high, i) =>
        Math.abs(level === undefined ? values[i] : (sign > 0 ? values[i] : high) - level),
      );
    return distances.indexOf(Math.min(...distances));
  };
  const find = ({ speed = 0, sign = 1, level }: WaveRequest): SolitaryWave => {
    if (!(Math.abs(speed) < limit)) {
      throw new InputError(
        `There is no kink of speed ${rounded(speed)}: it would have no width left. The speeds lie between ${rounded(-limit)} and ${rounded(limit)}, and cannot reach them.`,
      );
    }
    const index = lowerLevel(sign, level);
    const [low, high] = values.slice(index);
    const profile = profileAbove(index);
    if (profile) return movingKink(equation, profile, sign > 0 ? [low, high] : [high, low], speed);
    throw new InputError(
      `No kink was found between the levels ${rounded(low)} and ${rounded(high)}. Start from a formula instead.`,
    );
  };
  const usual = profileAbove(lowerLevel(1));
  const sineDecay = usual?.isSine ? usual.decay : undefined;
  return {
    kind: "kink",
    isTwoWay: true,
    isApproximate: false,
    isIntegrable: sineDecay !== undefined,
    levels,
    find,
    shift: sineDecay
      ? (wave, other) => sineGordonShift(wave.speed / limit, other.speed / limit) / sineDecay
      : undefined,
  };
}

/** Perring and Skyrme's (1962) shift (2/γ) ln(1/v), with v the speed in the frame where the two are opposite. */
function sineGordonShift(speed: number, other: number): number {
  const opposite = Math.tanh((Math.atanh(speed) - Math.atanh(other)) / 2);
  return -2 * Math.sign(opposite) * Math.sqrt(1 - speed ** 2) * Math.log(Math.abs(opposite));
}

function movingKink(
  { limit, ratio }: KleinGordon,
  profile: KinkProfile,
  levels: readonly [number, number],
  speed: number,
): SolitaryWave {
  const height = levels[1] - levels[0];
  const stretch = Math.sign(height) / Math.sqrt(1 - (speed / limit) ** 2);
  const reach = DECAY_LENGTHS / Math.abs(stretch * profile.decay);
  const shape = (x: number, order = 0): number => {
    if (Math.abs(x) < reach) return stretch ** order * profile.shape(stretch * x, order);
    return order > 0 ? 0 : levels[x < 0 ? 0 : 1];
  };
  const formula = profile.formula?.(stretch);
  return {
    kind: "kink",
    height,
    speed,
    reach,
    levels,
    shape,
    fields: [
      (x, t, order) => shape(x - speed * t, order),
      (x, t, order = 0) => (-speed / ratio) * shape(x - speed * t, order + 1),
    ],
    formulas: formula && [
      formula,
      times(number(-speed / ratio), differentiate(formula, { x: 1, t: 0 })),
    ],
  };
}
