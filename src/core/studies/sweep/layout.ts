import type { FullScenario } from "../../scenario/spell-out";
import type { Axis, Outcome } from "../report";
import type { Measure, SettingsOf } from "../settings";
import type { Measured } from "./measure-run";
import type { Observable } from "./measures";

export interface Point {
  readonly scenario: FullScenario;
  readonly values: readonly number[];
  readonly outcome?: Outcome<Measured>;
}

export interface Layout {
  readonly measure: Measure;
  readonly axes: readonly Axis[];
  /** The values along each axis. The points come in rows of the first. */
  readonly across: readonly number[];
  readonly up?: readonly number[];
  /** Whether the first axis is the height of a wave. */
  readonly variesHeight: boolean;
  /** Whether each row is another scenario. */
  readonly hasSeveral: boolean;
  /** Laboratory measurements, which are drawn over the curve. */
  readonly measured: NonNullable<SettingsOf<"sweep">["measured"]>;
}

export function nameOf({ title, equation }: FullScenario): string {
  return title ?? equation;
}

export function valuesOf(points: readonly Point[], quantity: Observable): (number | null)[] {
  return points.map(({ outcome }) => outcome?.value?.[quantity] ?? null);
}

/** The uncertainty at each point, or nothing if no point has one. */
export function uncertaintiesOf(
  points: readonly Point[],
  quantity: Observable,
): (number | null)[] | undefined {
  const errors = points.map(({ outcome }) => outcome?.value?.uncertainty[quantity] ?? null);
  return errors.some((error) => error !== null) ? errors : undefined;
}
