import { provideLines } from "../core/equations/open/line-of";
import { openSides } from "../core/scenario/open-sides";
import { provideSchemes } from "../core/scenario/scheme-reader";
import type { FullScenario } from "../core/scenario/spell-out";

/** Loads the code for typed schemes and for open ends, if the scenario has them. */
export async function loadSchemesFor({ method, boundary }: FullScenario): Promise<void> {
  if (method.name === "scheme")
    provideSchemes((await import("../core/scenario/read-scheme")).readScheme);
  if (openSides(boundary).length > 0)
    provideLines((await import("../core/equations/open/line")).layOutLine);
}
