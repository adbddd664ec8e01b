import { provideLines } from "../core/equations/open/line-of";
import { provideSchemes } from "../core/scenario/scheme-reader";
import type { FullScenario } from "../core/scenario/spell-out";

/** Loads the code for typed schemes and for open ends, if the scenario has them. */
export async function loadSchemesFor({ method, boundary }: FullScenario): Promise<void> {
  if (method.name === "scheme")
    provideSchemes((await import("../core/scenario/read-scheme")).readScheme);
  if (boundary === "open") provideLines((await import("../core/equations/open/line")).layOutLine);
}
