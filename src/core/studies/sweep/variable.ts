import type { Quantity } from "../../scenario/schema";
import type { FullScenario } from "../../scenario/spell-out";

/** A number of a scenario that a sweep can vary. */
export interface Variable {
  readonly name: string;
  readonly label: string;
  /** Its value now, or a typical one if the scenario does not give it. */
  get(scenario: FullScenario): Quantity | undefined;
  set(scenario: FullScenario, value: number): FullScenario;
}
