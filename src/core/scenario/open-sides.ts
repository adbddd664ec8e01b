import { sides, type Side } from "../equations/ends";
import type { FullScenario } from "./schema";

/** The ends that are open: both, or among fixed ends the one that has the word "open" in place of a value. */
export function openSides(boundary: FullScenario["boundary"]): readonly Side[] {
  if (typeof boundary === "string") return boundary === "open" ? sides : [];
  return sides.filter((side) => Object.values(boundary[side]).includes("open"));
}

/** The ends that take conditions. */
export function fixedSides(boundary: FullScenario["boundary"]): readonly Side[] {
  if (typeof boundary === "string") return [];
  return sides.filter((side) => !openSides(boundary).includes(side));
}
