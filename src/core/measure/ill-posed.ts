import { backgroundOf, branchesOf, massDeterminant } from "../equations/general/linear-waves";
import type { Symbols } from "../equations/general/linear-waves";
import { frozenSymbols, greatestOver } from "../equations/general/mode-rates";
import type { Problem } from "../equations/problem";
import { nodesOf } from "../formula/tree";
import { areUsual, inNames, SWAP_ADVICE } from "../formula/variables";
import { limits } from "../limits";
import { logSpaced, signChanges } from "../numerics/roots";
import type { Warning } from "../warning";
import { rounded } from "../wording";

/** Growth counts as unbounded if it rises by this factor between the last two wavenumbers. */
const STILL_RISING = 1.01;
/** Growth and decay balance if their sum is below this fraction of the greatest growth. */
const BALANCED = 1e-3;
/**
 * The search covers these decades about the highest wavenumber of the finest grid. The eigenvalues of a system are
 * lost in round-off far beyond that grid, so for a system it ends sooner.
 */
const DECADES = { first: -5, last: 6, lastForSystem: 1 };
/** Wavenumbers in each decade. Fewer are taken where each has to be tried at several places or times. */
const SAMPLES = { constant: 30, varying: 5 };

/** Warns of an equation whose shortest waves, or those near one wavenumber, grow without bound. */
export function illPosed(problem: Problem): Warning | undefined {
  const { equation, domain } = problem;
  const isSystem = equation.fields.length > 1;
  const symbols = frozenSymbols(problem, { state: backgroundOf(problem) });
  const finest = (Math.PI * limits.adaptiveIntervals) / domain.length;
  const fractions = logSpaced(
    DECADES.first,
    isSystem ? DECADES.lastForSystem : DECADES.last,
    symbols.length > 1 ? SAMPLES.varying : SAMPLES.constant,
  );
  const wavenumbers = [0, ...fractions.map((fraction) => fraction * finest)];
  // Such as iψ_x + ψ_tt = 0, which is of second order in t and of first in x.
  const suitsSwap =
    areUsual(problem.variables) &&
    equation.fields.some(({ isRate }) => isRate) &&
    nodesOf([...equation.mass, ...equation.terms]).every(
      (node) => !("orders" in node) || node.orders.x < 2,
    );
  const advice = suitsSwap ? `${SWAP_ADVICE} Otherwise check` : "Check";
  const warning = (cause: string): Warning => ({
    code: "ill-posed",
    message: `The equation is ill-posed: ${cause}. The result depends on the grid and the domain. ${advice} the signs of the terms.`,
  });

  const [pole] = symbols.flatMap((own) =>
    signChanges((k) => {
      const [re, im] = massDeterminant(own(k));
      return Math.abs(im) > 1e-9 * Math.abs(re) ? NaN : re;
    }, wavenumbers),
  );
  if (pole !== undefined)
    return warning(
      `the terms in ${isSystem ? "the time derivatives" : inNames(`${equation.unknowns[0]}_t`, problem.variables)} cancel at the wavenumber ${rounded(pole, 3)}, and waves near it change without bound`,
    );
  const growth = greatestOver(symbols, (wave) => wave.growth);
  const [far, further] = wavenumbers.slice(-2).map(growth);
  if (!(far > 0 && further > STILL_RISING * far)) return undefined;
  if (problem.ends && symbols.every((own) => isLostOnReturn(own, wavenumbers.slice(-2))))
    return undefined;
  const from = signChanges((k) => (growth(k) > 0 ? 1 : -1), wavenumbers).at(-1) ?? 0;
  return warning(
    `above the wavenumber ${rounded(from < wavenumbers[1] ? 0 : from, 3)} waves grow, and the shorter the faster`,
  );
}

/**
 * Whether short waves gain only a bounded factor as they cross the domain, and lose it on their way back (Mizohata's
 * condition). A wave that runs inwards in i·u_t + u_rr + u_r/r = 0 grows at a rate of order k, but so is its speed.
 */
function isLostOnReturn(symbols: (k: number) => Symbols, wavenumbers: readonly number[]): boolean {
  const [far, further] = wavenumbers.map((k) => {
    const waves = branchesOf(symbols(k));
    const gains = waves.map(({ growth, frequency }) => Math.abs((growth * k) / frequency) || 0);
    const rates = waves.map(({ growth }) => growth);
    const net = rates.reduce((sum, rate) => sum + rate);
    return { gain: Math.max(...gains), isBalanced: net <= BALANCED * Math.max(...rates, 0) };
  });
  return further.isBalanced && Number.isFinite(far.gain) && further.gain <= STILL_RISING * far.gain;
}
