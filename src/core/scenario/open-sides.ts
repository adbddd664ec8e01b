import { sides, type Side } from "../equations/ends";
import type { FullScenario } from "./schema";

/** The ends that are open: both, or among fixed ends the one that has the word "open" in place of a value. */
export function openSides(boundary: FullScenario["boundary"]): readonly Side[] {
  if (typeof boundary === "string") return boundary === "open" ? sides : [];
  return sides.filter((side) => Object.values(boundary[side]).includes("open"));
}
