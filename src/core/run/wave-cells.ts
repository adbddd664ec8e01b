import { knownDigits, withUncertainty } from "../known-digits";
import { speedUnit, withUnit, headingOf, type Labels } from "../scenario/units";
import type { MeasuredWave } from "./solitary-waves";

/** The header and a row for each wave, with only the digits that are known. */
export function waveCells(waves: readonly MeasuredWave[], units: Labels = {}): string[][] {
  return [
    [
      headingOf(units, "x", "at x"),
      withUnit("height", units.u),
      withUnit("speed", speedUnit(units)),
      withUnit("width at half height", units.x),
    ],
    ...waves.map(({ x, height, speed, width, uncertainty }) => [
      // The position only tells the waves apart, so a hundredth of a width will do.
      knownDigits(x, Math.max(width / 100, uncertainty.width))[0],
      withUncertainty(height, uncertainty.height),
      withUncertainty(speed, uncertainty.speed),
      withUncertainty(width, uncertainty.width),
    ]),
  ];
}
