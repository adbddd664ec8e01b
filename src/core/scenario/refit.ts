import { limits } from "../limits";
import { fitCollision, type Fittable, type Fitted } from "./fit";
import { readerOf } from "./formula-reader";
import { readDomain } from "./prepare";
import type { FullScenario } from "./spell-out";

/** Fits a scenario that had numbers of its own. Its grid keeps its spacing, and a typed solution goes if the waves move. */
export function refit(given: FullScenario, fields: readonly Fittable[]): Fitted {
  const { scenario, hasRoom } = fitCollision(given, fields);
  const { exact, ...rest } = scenario;
  const fitted = fields.includes("at") || exact === undefined ? rest : scenario;
  if (given.intervals === undefined || !fields.includes("domain"))
    return { scenario: fitted, hasRoom };
  const growth = readDomain(fitted).length / readDomain(given).length;
  const count = readerOf(given).number("intervals", given.intervals);
  // A periodic method may need an odd number of intervals, or an even one.
  const intervals = count + 2 * Math.round((count * (growth - 1)) / 2);
  return { scenario: { ...fitted, intervals: Math.min(limits.intervals, intervals) }, hasRoom };
}
