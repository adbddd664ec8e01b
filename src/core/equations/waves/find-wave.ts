import { InputError } from "../../errors";
import { bisect, logSpacedAround } from "../../numerics/roots";
import { listed, rounded } from "../../wording";
import { massSymbol, surveyWavenumbers } from "../dispersion";
import type { NormalForm } from "../normal-form";
import { computedWaves } from "./computed-waves";
import { balancedWave, isolatedWaves } from "./humps/isolated-humps";
import { sechWaves } from "./sech-waves";
import { profileEquation, type SolitaryWave, type WaveFamily, type WaveRequest } from "./wave";

/** An isolated wave's height or speed need only be typed to this relative accuracy. */
const ISOLATED_MATCH = 1e-4;

/** Whether the equation damps or forces its waves. `findWave` leaves such terms out. */
export function disturbsWaves(form: NormalForm): boolean {
  return (
    Boolean(form.forcing) ||
    form.linear.some((coefficient, order) => order % 2 === 0 && coefficient !== 0)
  );
}

/** The solitary wave asked for: by formula where there is one, else computed. */
export function findWave(form: NormalForm, { height, speed }: WaveRequest): SolitaryWave {
  const equation = profileEquation(form);
  if (!equation) {
    const cause =
      form.nonlinear.length === 0
        ? "This equation has no solitary waves: it is linear."
        : "No solitary waves are known for this equation: they are sought only where its nonlinear terms are the derivative of a flux that allows a symmetric hump.";
    throw new InputError(`${cause} Start from a formula instead.`);
  }
  const isolated = isolatedWaves(equation);
  const matches = (asked: number | undefined, actual: number): boolean =>
    asked === undefined || Math.abs(asked - actual) <= ISOLATED_MATCH * Math.abs(actual);
  const special = isolated.find(
    (wave) => matches(height, wave.height) && matches(speed, wave.speed),
  );
  if (special) return special;

  const isWellPosed = surveyWavenumbers.every((k) => massSymbol(form, k) > 0);
  const family = sechWaves(equation) ?? (isWellPosed ? computedWaves(equation) : undefined);
  const ofFamily =
    height !== undefined
      ? family?.byHeight(height)
      : speed !== undefined
        ? family?.bySpeed(speed)
        : undefined;
  const wave = ofFamily ?? balancedWave(equation, { height, speed });
  if (wave) return wave;

  const asked =
    height !== undefined
      ? `height ${rounded(height)}`
      : speed !== undefined
        ? `speed ${rounded(speed)}`
        : undefined;
  // Only the first integral behind the closed forms rules a wave out.
  const refusal = !asked
    ? "With these coefficients no isolated wave was found, so a wave needs a height or a speed."
    : family?.admitsHeight
      ? `There is no solitary wave of ${asked}.`
      : `No solitary wave of ${asked} was found.`;
  throw new InputError(`${refusal} ${whatExists(family, isolated, speed === undefined)}`);
}

function whatExists(
  family: WaveFamily | undefined,
  isolated: readonly SolitaryWave[],
  byHeight: boolean,
): string {
  const [quantity, admits] =
    byHeight && family?.admitsHeight
      ? ["heights", family.admitsHeight]
      : ["speeds", family?.admitsSpeed];
  const ranges = listed(admits ? describeRanges(admits) : [], "or");
  const sentences = !ranges
    ? []
    : [
        family?.admitsHeight
          ? `This equation has waves with ${quantity} ${ranges}.`
          : searched(ranges),
      ];
  if (isolated.length > 0) {
    const { height, speed } = isolated[0];
    sentences.push(
      `This equation has an isolated wave of height ${rounded(height, 7)} and speed ${rounded(speed, 7)}.`,
    );
  }
  return (
    sentences.join(" ") ||
    "With these coefficients no solitary waves are known; start from a formula instead."
  );
}

/** A wave may exist outside these ranges, or fail to within them. */
export function searched(ranges: string): string {
  return `Waves are sought where no small wave travels, at speeds ${ranges}.`;
}

/** "above 1", "between 0 and 2", … for the stretches of the line where `admits` holds. */
export function describeRanges(admits: (value: number) => boolean): string[] {
  const samples = logSpacedAround(0, 20).toSpliced(logSpacedAround(0, 20).length / 2, 0, 0);
  const inside = samples.map(admits);
  const edge = (from: number, to: number): string | undefined => {
    if (to < 0 || to === samples.length) return undefined;
    const value = bisect(admits, samples[from], samples[to]);
    return rounded(Math.abs(value) < 1e-7 ? 0 : value);
  };
  return samples
    .flatMap((_, first) => {
      if (!inside[first] || inside[first - 1]) return [];
      const beyond = inside.includes(false, first) ? inside.indexOf(false, first) : samples.length;
      const [low, high] = [edge(first, first - 1), edge(beyond - 1, beyond)];
      return [
        low && high
          ? `between ${low} and ${high}`
          : low
            ? `above ${low}`
            : high
              ? `below ${high}`
              : "of any size",
      ];
    })
    .reverse();
}
