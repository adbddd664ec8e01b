// A system's wavemaker gives only the first unknown. The second follows from it in a long wave that enters the tank.
import type { Side } from "../equations/ends";
import { branchesOf, symbolsAbout } from "../equations/general/linear-waves";
import { unlessRefused } from "../errors";
import { complexOver, type Complex } from "../numerics/linear/complex-matrix";
import { readEquation } from "./read-equation";
import type { FullScenario } from "./schema";
import { extentOf, longWavenumber, numberIn } from "./tank-extent";

/** Enough for any measurement. */
const DIGITS = 5;

/**
 * The second unknown as a formula in the first, such as v = √(g/h) η for water. With A = T − iωM for the fastest long
 * wave that leaves the side, the ratio is −A₀/A₁ in a row of A. There is none unless the system has two real fields.
 */
export function inflowCondition(
  scenario: FullScenario,
  side: Side,
): { key: string; value: string } | undefined {
  const equation = unlessRefused(() => readEquation(scenario));
  if (equation?.unknowns.length !== 2 || equation.fields.length !== 2) return undefined;
  const [first, key] = equation.unknowns;
  const { formula = 0, fields } = scenario.initial;
  const start = fields?.[first] ?? formula;
  const level = (typeof start !== "object" && numberIn(scenario, start)) || 0;
  const x = numberIn(scenario, extentOf(scenario)[side]);
  const ratio = unlessRefused(() => {
    const { mass, terms } = symbolsAbout(equation, [level, 0], x)(longWavenumber(scenario));
    const { frequency } = branchesOf({ mass, terms })[side === "left" ? 0 : 1];
    const entry = (row: number, column: number): Complex => {
      const [[t, ti], [m, mi]] = [terms.get(row, column), mass.get(row, column)];
      return [t + frequency * mi, ti - frequency * m];
    };
    const row = Math.hypot(...entry(0, 1)) >= Math.hypot(...entry(1, 1)) ? 0 : 1;
    return -complexOver(entry(row, 0), entry(row, 1))[0];
  });
  if (!ratio || !Number.isFinite(ratio)) return undefined;
  const rise = level === 0 ? first : `(${first} - ${level})`;
  return { key, value: `${Number(ratio.toPrecision(DIGITS))}*${rise}` };
}
