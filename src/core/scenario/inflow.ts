// A system's wavemaker gives only the first unknown. The second follows from it in a long wave that enters the tank.
import { branchesOf, symbolsAbout } from "../equations/general/linear-waves";
import { unlessRefused } from "../errors";
import { complexOver, type Complex } from "../numerics/linear/complex-matrix";
import { rounded } from "../wording";
import { readEquation } from "./read-equation";
import type { FullScenario } from "./schema";
import { extentOf, longWavenumber, numberIn, rangesOf } from "./tank-extent";
import type { Wavemaker } from "./wavemaker";

/** The fraction of the record's range over which the ratio is differenced. A smaller second term is left out. */
const STEP = 1e-4;

/**
 * The second unknown as a formula in the first, to second order: for water, v = √(g/h) (η − η²/4h). With A = T − iωM for
 * the fastest long wave that leaves the side, a simple wave has dv/dη = −A₀/A₁ in a row of A. There is no formula unless
 * the system has two real fields.
 */
export function inflowCondition(
  scenario: FullScenario,
  { side, readings }: Wavemaker,
): { key: string; value: string } | undefined {
  const equation = unlessRefused(() => readEquation(scenario));
  if (equation?.unknowns.length !== 2 || equation.fields.length !== 2) return undefined;
  const [first, key] = equation.unknowns;
  const { formula = 0, fields } = scenario.initial;
  const start = fields?.[first] ?? formula;
  const level = (typeof start !== "object" && numberIn(scenario, start)) || 0;
  const x = numberIn(scenario, extentOf(scenario)[side]);
  const ratioAt = (state: readonly number[]): number =>
    unlessRefused(() => {
      const { mass, terms } = symbolsAbout(equation, state, x)(longWavenumber(scenario));
      const { frequency } = branchesOf({ mass, terms })[side === "left" ? 0 : 1];
      const entry = (row: number, column: number): Complex => {
        const [[t, ti], [m, mi]] = [terms.get(row, column), mass.get(row, column)];
        return [t + frequency * mi, ti - frequency * m];
      };
      const row = Math.hypot(...entry(0, 1)) >= Math.hypot(...entry(1, 1)) ? 0 : 1;
      return -complexOver(entry(row, 0), entry(row, 1))[0];
    }) ?? NaN;
  const [low, high] = rangesOf(scenario, [readings]).u;
  const step = STEP * (high - low);
  const ratio = ratioAt([level, 0]);
  if (!ratio || !Number.isFinite(ratio)) return undefined;
  const bend = (ratioAt([level + step, ratio * step]) - ratio) / (2 * step);
  const rise = level === 0 ? first : `(${first} - ${level})`;
  const isBent = Math.abs(bend * (high - low)) > STEP * Math.abs(ratio);
  const second = isBent ? ` ${bend < 0 ? "-" : "+"} ${rounded(Math.abs(bend), 3)}*${rise}^2` : "";
  return { key, value: `${rounded(ratio, 5)}*${rise}${second}` };
}
