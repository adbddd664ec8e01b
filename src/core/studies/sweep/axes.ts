import { entryNamed } from "../../equations/catalogue/catalogue";
import { InputError } from "../../errors";
import { plainName } from "../../formula/respell";
import { equationText } from "../../scenario/equation-text";
import type { Quantity, WaveSpec } from "../../scenario/schema";
import type { FullScenario } from "../../scenario/spell-out";
import { speedUnit } from "../../scenario/units";
import { theoryOf } from "../../scenario/wave-specs";
import { didYouMean, listed } from "../../wording";
import type { SweepAxis } from "../settings";
import { numericOption, optionVariables } from "./method-options";
import type { Variable } from "./variable";

export type { Variable };

const SETTINGS = {
  start: "start time",
  end: "end time",
  intervals: "intervals",
  step: "time step",
  tolerance: "tolerance",
};

/** What can be varied of each kind of wave. */
const WAVE_KEYS = {
  hump: ["height", "speed", "at"],
  envelope: ["height", "speed", "phase", "at"],
  kink: ["speed", "at"],
} as const;

/** A factor on every formula and table of the start, so that a sweep can vary the height of any shape. */
const startScale: Variable = {
  name: "initial.scale",
  label: "size of the start",
  get: () => 1,
  set(scenario, value) {
    const times = (source: Quantity): Quantity =>
      typeof source === "number" ? value * source : `${value}*(${source})`;
    const scaled = <Row extends Quantity[]>(rows: Row[]): Row[] =>
      rows.map((row) => row.map((cell, i) => (i === 0 ? cell : times(cell))) as Row);
    const { formula, points, fields } = scenario.initial;
    const entries = Object.entries(fields ?? {}).map(([name, source]): [string, typeof source] => [
      name,
      typeof source === "object" ? { points: scaled(source.points) } : times(source),
    ]);
    return {
      ...scenario,
      initial: {
        ...scenario.initial,
        ...(formula !== undefined && { formula: times(formula) }),
        ...(points && { points: scaled(points) }),
        ...(fields && { fields: Object.fromEntries(entries) }),
      },
    };
  },
};

export function variablesOf(given: FullScenario): Variable[] {
  const { waves = [], formula, points, fields } = given.initial;
  const theory = waves.length > 0 ? theoryOf(given) : undefined;
  const kind = theory?.kind ?? "hump";
  const changed = (old: WaveSpec, key: keyof WaveSpec, value: number): WaveSpec => {
    if (key === "at" || kind !== "hump") return { ...old, [key]: value };
    // A hump's height and speed each fix the other.
    const direction = old.direction ?? (theory?.isTwoWay && Number(old.speed) < 0 ? -1 : undefined);
    return {
      at: old.at,
      [key]: value,
      ...(key === "height" && direction !== undefined && { direction }),
    };
  };
  const ofWave = (index: number, key: keyof WaveSpec): Variable => ({
    name: `waves.${index}.${key}`,
    label: `wave ${index + 1} ${key === "at" ? "position" : key}`,
    get: ({ initial }) => initial.waves?.[index][key],
    set(scenario, value) {
      const { initial } = scenario;
      const wave = changed(initial.waves?.[index] ?? waves[index], key, value);
      return { ...scenario, initial: { ...initial, waves: initial.waves?.with(index, wave) } };
    },
  });
  const left = Number(Number(waves[1]?.at) < Number(waves[0]?.at));
  const approach: Variable = {
    name: "waves.speed",
    label: "incoming speed",
    get: ({ initial }) => initial.waves?.[left].speed,
    set: (scenario, value) =>
      ofWave(1 - left, "speed").set(ofWave(left, "speed").set(scenario, value), -value),
  };
  const ratio: Variable = {
    name: "waves.ratio",
    label: "height ratio",
    get: () => 3,
    set: (scenario, value) =>
      ofWave(1, "height").set(scenario, Number(scenario.initial.waves?.[0].height) / value),
  };
  return [
    ...waves.flatMap((_, index) => WAVE_KEYS[kind].map((key) => ofWave(index, key))),
    ...(waves.length === 2 && theory?.isTwoWay ? [approach] : []),
    ...(waves.length > 1 && typeof waves[0].height === "number" ? [ratio] : []),
    ...((formula ?? points ?? fields) !== undefined ? [startScale] : []),
    ...Object.keys(given.parameters).map((name): Variable => ({
      name: `parameters.${name}`,
      label: name,
      get: (scenario) => scenario.parameters[name],
      set: (scenario, value) => ({
        ...scenario,
        parameters: { ...scenario.parameters, [name]: value },
      }),
    })),
    ...Object.entries(SETTINGS).map(([name, label]): Variable => ({
      name,
      label,
      get: (scenario) =>
        scenario[name as keyof typeof SETTINGS] ?? { start: 0, step: 0.01 }[name] ?? 256,
      set: (scenario, value) => ({ ...scenario, [name]: value }),
    })),
  ];
}

/** All that a sweep can vary: what a slider can, and the method's options. */
export function sweepVariables(scenario: FullScenario): Variable[] {
  return [...variablesOf(scenario), ...optionVariables(scenario)];
}

export function variableFor(scenario: FullScenario, { vary }: Pick<SweepAxis, "vary">): Variable {
  const variables = sweepVariables(scenario);
  const parameter = `parameters.${plainName(vary.replace(/^parameters\./, ""))}`;
  const found = variables.find(({ name }) => name === vary || name === parameter);
  if (found) return found;
  const names = variables.map(({ name }) => name);
  if (vary.startsWith("method.")) {
    const options = names.filter((name) => name.startsWith("method."));
    throw new InputError(
      `The method ${scenario.method.name} has no number "${vary}" to vary. It has ${listed(options) || "none"}. To compare choices such as time rules, list them as the methods of a side-by-side or a convergence study.`,
      { field: "study.axes" },
    );
  }
  throw new InputError(
    `The scenario has no "${vary}" to vary.${didYouMean(vary, names) || ` It has ${listed(names)}.`}`,
    { field: "study.axes" },
  );
}

/** The unit of a variable or a measure, by the last part of its name. */
export function unitOf(name: string, { units = {} }: FullScenario): string | undefined {
  const { x, t, u } = units;
  const known = {
    height: u,
    heights: u,
    crest: u,
    at: x,
    shift: x,
    width: x,
    start: t,
    end: t,
    step: t,
    speed: speedUnit(units),
  };
  return new Map(Object.entries(known)).get(name.replace(/^waves\.\d+\./, ""));
}

/**
 * For a parameter that is an integer exponent in the equation: an axis of a few integers, up to its present value where
 * possible. Every method takes integer powers, and a higher one may blow up.
 */
export function wholePowers(
  scenario: FullScenario,
  vary: string,
  now: number,
): SweepAxis | undefined {
  const name = vary.replace(/^parameters\./, "");
  const exponents = equationText(scenario).match(/(\^|\*\*)\s*(\([^)]*\)|\{[^}]*\}|\w+)/g) ?? [];
  const isPower = exponents.some((text) => text.split(/\W+/).includes(name));
  if (!isPower || !Number.isInteger(now) || now < 1) return undefined;
  const least = entryNamed(scenario.equation)?.parameters[name]?.min ?? 1;
  const from = Math.max(Math.min(least, now), now - 3);
  const to = Math.max(now, from + 2);
  return { vary, from, to, count: to - from + 1, log: false };
}

export function valuesAlong({ vary, from, to, count, log }: SweepAxis): number[] {
  if (from === to || (log && !(from > 0 && to > 0)))
    throw new InputError(
      `A sweep needs two different ends${log ? ", both greater than 0 for even ratios" : ""}.`,
      { field: "study.axes" },
    );
  const values = Array.from({ length: count }, (_, i) => {
    const share = i / (count - 1);
    const value = log ? from * (to / from) ** share : from + share * (to - from);
    return vary === "intervals" ? Math.round(value) : Number(value.toPrecision(12));
  });
  const { stride, label } = numericOption(vary) ?? {};
  if (!stride) return values;
  const whole = [...new Set(values.map((value) => stride * Math.round(value / stride)))];
  if (whole.length > 1) return whole;
  throw new InputError(`From ${from} to ${to}, the ${label} has only one value.`, {
    field: "study.axes",
  });
}
