import type { FullScenario } from "../core/scenario/spell-out";

/** The core starts with `auto` on Fourier modes. Every other method and boundary needs the parts that load on demand. */
function needsParts({ method, boundary }: FullScenario): boolean {
  return method.name !== "auto" || (boundary !== "periodic" && boundary !== "walls");
}

export async function loadPartsFor(scenario: FullScenario): Promise<void> {
  if (needsParts(scenario)) await import("../core/run/on-demand");
}
