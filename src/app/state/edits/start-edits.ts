import { unlessRefused } from "../../../core/errors";
import { alternated } from "../../../core/scenario/recast-waves";
import { inOwnVariables } from "../../../core/scenario/rename-scenario";
import type { Quantity, Start, WaveSpec } from "../../../core/scenario/schema";
import type { FullScenario } from "../../../core/scenario/spell-out";
import { rounded } from "../../../core/wording";
import { useRun } from "../run/run-store";
import { valueOf, waveTheoryOf } from "../scenario/derived";
import {
  edit,
  openScenario,
  useScenario,
  withEntry,
  withoutUndefined,
} from "../scenario/scenario-store";
import { rewind } from "../view/player-store";

export function editStart(change: Start): void {
  edit(({ initial }) => ({ initial: withoutUndefined({ ...initial, ...change }) }));
}

export function editWaves(change: (waves: WaveSpec[], scenario: FullScenario) => WaveSpec[]): void {
  edit((scenario) => {
    const before = scenario.initial.waves ?? [];
    const changed = change(before, scenario);
    const theory = waveTheoryOf(scenario);
    const waves = theory
      ? alternated(changed, before, theory, (some) => valueOf(scenario, some))
      : changed;
    return { initial: { ...scenario.initial, waves } };
  });
}

/** Changes some of a wave's keys. One set to `undefined` is removed. */
export function editWave(index: number, change: Partial<WaveSpec>): void {
  editWaves((waves) => waves.with(index, withoutUndefined({ ...waves[index], ...change })));
}

/** Sets the start of one field, or with `undefined` leaves it at zero. */
export function editField(name: string, start: Quantity | undefined): void {
  const { initial } = useScenario.getState().scenario;
  editStart({ fields: withEntry(initial.fields, name, start) });
}

export function domainOf(scenario: FullScenario): [left: number, right: number] {
  const [left = 0, right = left + 1] = scenario.domain.map((end) => valueOf(scenario, end));
  return right > left ? [left, right] : [left, left + 1];
}

/** The greatest |height| or |speed| that the waves of the start are given, or 0. */
export function largestOf(scenario: FullScenario, key: "height" | "speed"): number {
  const { waves = [] } = scenario.initial;
  return Math.max(0, ...waves.map((wave) => Math.abs(valueOf(scenario, wave[key]) ?? 0)));
}

/** Rounds to significant digits. */
export const roundTo = (value: number, digits = 3): number => Number(rounded(value, digits));

/** Adds a wave half as tall as the shortest, in the widest gap between crests. */
export function addWave(): void {
  editWaves((waves, scenario) => {
    const [left, right] = domainOf(scenario);
    const crests = waves
      .flatMap((wave) => valueOf(scenario, wave.at) ?? [])
      .filter((x) => x > left && x < right);
    const edges = [left, ...crests.sort((a, b) => a - b), right];
    const gaps = edges.slice(1).map((edge, i) => edge - edges[i]);
    const widest = gaps.indexOf(Math.max(...gaps));
    const at = roundTo(edges[widest] + 0.4 * gaps[widest]);
    const heights = waves.map(
      (wave, i) =>
        valueOf(scenario, wave.height) ?? useRun.getState().run?.info.waves[i]?.height ?? 1,
    );
    const [shortest = 2] = heights.sort((a, b) => Math.abs(a) - Math.abs(b));
    const rise = waves.reduce((sum, { sign }) => sum + (valueOf(scenario, sign) ?? 1), 0);
    return [...waves, newWave(scenario, at, roundTo(shortest / 2, 2), rise > 0 ? -1 : 1)];
  });
}

/**
 * A new wave of the equation's kind. A kink uses `sign`, and other kinds use `height`. If it may go either
 * way, it heads for the middle of the domain.
 */
export function newWave(
  scenario: FullScenario,
  at: number,
  height: number,
  sign: number,
): WaveSpec {
  const { waves = [] } = scenario.initial;
  const { kind = "hump", isTwoWay = false } = waveTheoryOf(scenario) ?? {};
  const [left, right] = domainOf(scenario);
  const direction = at > (left + right) / 2 ? -1 : 1;
  const fastest = largestOf(scenario, "speed");
  const speed = fastest && direction * fastest;
  if (kind === "kink") return { speed, sign, at };
  if (kind === "envelope") return { height: Math.abs(height), speed, at };
  if (waves.some(isIsolated)) return { at };
  if (!isTwoWay) return { height, at };
  const heading = [direction, -direction].find((way) => hasWave(scenario, height, way, at));
  return { height, direction: heading ?? direction, at };
}

/**
 * Whether the equation has a wave of this sign in this direction. In the symmetric RLW equation, for one,
 * crests and troughs travel opposite ways.
 */
export function hasWave(
  scenario: FullScenario,
  height: number,
  direction: number,
  at?: number,
): boolean {
  const found = unlessRefused(() => waveTheoryOf(scenario)?.find({ height, direction, at }));
  return found !== undefined && found.height * height > 0;
}

/** The direction of a wave of an equation that has waves in both: 1 is to the right. */
export function directionOf(scenario: FullScenario, { direction, speed }: WaveSpec): 1 | -1 {
  return (valueOf(scenario, direction ?? speed) ?? 1) < 0 ? -1 : 1;
}

/** Whether a wave is given by its position alone, as for an equation that has only one solitary wave. */
export function isIsolated(wave: WaveSpec): boolean {
  return wave.height === undefined && wave.speed === undefined;
}

/** Adds a hump that suits the domain, for the user to rewrite. */
export function addFormula(): void {
  edit((scenario) => {
    const [left, right] = domainOf(scenario);
    const centre = roundTo(left + 0.6 * (right - left), 3);
    const shifted = centre === 0 ? "x" : `(x ${centre < 0 ? "+" : "-"} ${Math.abs(centre)})`;
    return {
      initial: {
        ...scenario.initial,
        formula: inOwnVariables(
          scenario,
          `0.5*exp(-(${shifted}/${roundTo((right - left) / 20, 1)})^2)`,
        ),
      },
    };
  });
}

/**
 * Replaces the whole initial condition and rewinds. The title and the exact solution belonged to the old one,
 * so they are dropped.
 */
export function startFrom(initial: Start, change: Partial<FullScenario> = {}): void {
  const { scenario } = useScenario.getState();
  openScenario(
    withoutUndefined({
      ...scenario,
      ...change,
      initial,
      exact: undefined,
      title: undefined,
    }),
  );
  rewind();
}
