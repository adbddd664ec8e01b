// The sliders that `view.controls` can name. They are the variables of a sweep, under the same names.
import { unlessRefused } from "../../../core/errors";
import { limits } from "../../../core/limits";
import { kinkSpeedLimit } from "../../../core/scenario/recast-waves";
import type { Quantity, WaveSpec } from "../../../core/scenario/schema";
import type { FullScenario } from "../../../core/scenario/spell-out";
import { variableFor, type Variable } from "../../../core/studies/sweep/axes";
import { domainOf, largestOf, roundTo } from "../../state/edits/start-edits";
import { valueOf, waveTheoryOf } from "../../state/scenario/derived";
import { spanOf, timeAfter } from "../../state/scenario/run-times";
import type { SliderRange } from "../../ui/SliderField";

/** The height and speed of each wave in the run, whichever of them the scenario gives. */
export type Motions = readonly { readonly height: number; readonly speed: number }[];

/** What a slider shows. It has no value where the method chooses one. */
export function sliderValue(
  { name, get }: Variable,
  scenario: FullScenario,
  motions: Motions,
): Quantity | undefined {
  const ofWave = (index: number, key: "height" | "speed"): Quantity | undefined =>
    scenario.initial.waves?.[index]?.[key] ?? (motions[index] && roundTo(motions[index][key], 4));
  const [, index, key] = /^waves\.(\d+)\.(\w+)$/.exec(name) ?? [];
  if (key === "height" || key === "speed") return ofWave(Number(index), key);
  if (name === "waves.ratio") {
    const [first, second] = [0, 1].map((i) => valueOf(scenario, ofWave(i, "height")));
    return first && second ? roundTo(first / second, 4) : undefined;
  }
  if (name === "waves.speed") {
    const [first = 0, second = 0] = (scenario.initial.waves ?? []).map(({ at }) =>
      valueOf(scenario, at),
    );
    return ofWave(Number(second < first), "speed");
  }
  if (name === "step" || name === "intervals") return scenario[name];
  return get(scenario) ?? 0;
}

/** The waves once a slider of theirs has this value. */
export function wavesWith(
  variable: Variable,
  scenario: FullScenario,
  motions: Motions,
  value: number,
): WaveSpec[] | undefined {
  if (variable.name !== "waves.ratio") return variable.set(scenario, value).initial.waves;
  // A sweep's ratio needs the first height as a number, but another slider may have given that wave by its speed.
  const [first, second] = [0, 1].map((i) => variableFor(scenario, { vary: `waves.${i}.height` }));
  const height = (valueOf(scenario, sliderValue(first, scenario, motions)) ?? NaN) / value;
  return Number.isFinite(height)
    ? second.set(scenario, roundTo(height, 6)).initial.waves
    : undefined;
}

/** The range of a slider that is not a parameter's, around its value `now`. */
export function sliderRange(name: string, scenario: FullScenario, now = 0): SliderRange {
  const span = spanOf(scenario);
  switch (name) {
    case "start":
      return {
        min: timeAfter(span, -2 * span.duration),
        max: timeAfter(span, 0.9 * span.duration),
      };
    case "end":
      return {
        min: timeAfter(span, (now - span.start) / 10),
        max: timeAfter(span, 3 * (now - span.start)),
      };
    case "intervals":
      return { min: 16, max: 4 * (now || 256), isInteger: true, isLog: true };
    case "step":
      return { min: (now || 0.01) / 10, max: 10 * (now || 0.01), isLog: true };
    case "tolerance":
      return { min: Math.max(limits.smallestTolerance, 1e-10), max: 1e-2, isLog: true };
    case "initial.scale":
      return { min: 0.1, max: 3 };
    case "waves.ratio":
      return now < 0 ? { min: 2 * now, max: now / 4 } : { min: now / 4 || 1, max: 2 * now || 6 };
  }
  if (name.endsWith(".phase")) return { min: -3.14, max: 3.14 };
  if (name.endsWith(".at")) {
    const [min, max] = domainOf(scenario);
    return { min, max };
  }
  const key = name.endsWith(".speed") ? "speed" : "height";
  const theory = waveTheoryOf(scenario);
  // A kink any nearer to its limiting speed is too narrow to be solved while the slider moves.
  const limit = theory?.kind === "kink" && unlessRefused(() => kinkSpeedLimit(theory));
  const most = limit
    ? roundTo(0.95 * limit, 2)
    : 2 * Math.max(largestOf(scenario, key), Math.abs(now)) || 2;
  const hasEitherSign = key === "speed" && name !== "waves.speed" && theory?.kind !== "hump";
  if (hasEitherSign) return { min: -most, max: most };
  return now < 0 ? { min: -most, max: -most / 40 } : { min: most / 40, max: most };
}
