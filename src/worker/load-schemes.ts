import { provideSchemes } from "../core/scenario/scheme-reader";
import type { FullScenario } from "../core/scenario/spell-out";

/** Loads the code for typed schemes, if the scenario has one. */
export async function loadSchemesFor({ method }: FullScenario): Promise<void> {
  if (method.name === "scheme")
    provideSchemes((await import("../core/scenario/read-scheme")).readScheme);
}
