import { InputError } from "../../errors";
import * as build from "../../formula/build";
import { compile } from "../../formula/evaluate";
import { mapChildren, X, type Tree } from "../../formula/tree";
import { logSpaced } from "../../numerics/roots";
import { rounded } from "../../wording";
import type { Parts } from "./complex-trees";
import type { RealOperator } from "./general-form";

/** The name of the antiderivative whose mean is zero. It cannot be typed, but an equation or a law may need it. */
export const PRIMITIVE = "∂⁻¹";
/** The name of the mean over a period, which cannot be typed either. */
export const MEAN = "⟨⟩";

const MINUS_ONE = build.number(-1);

/** Hilbert's transform has the symbol −i · sign(k). */
export const builtInOperators: ReadonlyMap<string, RealOperator> = new Map([
  ["hilbert", { isOdd: true, at: (k) => (k > 0 ? -1 : 0), formula: MINUS_ONE }],
  [PRIMITIVE, { isOdd: true, at: (k) => (k > 0 ? -1 / k : 0), formula: build.over(MINUS_ONE, X) }],
  [MEAN, { isOdd: false, at: (k) => (k > 0 ? 0 : 1), formula: build.number(0) }],
]);

/** A symbol's symmetry is judged at these wavenumbers. */
const TRIED = logSpaced(-4, 4, 5).map((k) => 1.234 * k);
const ROUND_OFF = 1e-12;
/** A limit at k = 0 is sought over this many decades of k, and successive values must agree to this fraction. */
const LIMIT = { decades: 60, fraction: 1e-5 };

/**
 * Any Fourier multiplier is A + iB, where A and B map real functions to real ones, and each is the sum of an even and
 * an odd operator. This gives the names of the two parts of A, and of B.
 */
export function pieceNames(name: string): [own: string[], timesI: string[]] {
  return [
    [name, `${name} odd`],
    [`${name} imaginary`, `${name} imaginary odd`],
  ];
}

function mirrored(tree: Tree): Tree {
  return tree.kind === "name" ? build.negate(tree) : mapChildren(tree, mirrored);
}

/** The even and the odd part of a real formula, each unless it is zero. */
function evenAndOdd(formula: Tree): (Tree | undefined)[] {
  const symbol = compile(formula);
  const pairs = TRIED.map((k) => [symbol(k, 0), symbol(-k, 0), k]).filter(([own]) =>
    Number.isFinite(own),
  );
  if (pairs.length === 0) throw new InputError("This symbol has no finite value.");
  const lacking = pairs.find(([, other]) => Number.isNaN(other));
  if (lacking)
    throw new InputError(
      `This symbol has no value at k = ${rounded(-lacking[2], 2)}. Write abs(k) for k.`,
    );
  const [hasEven, hasOdd] = [1, -1].map((sign) =>
    pairs.some(([own, other]) => Math.abs(own + sign * other) > ROUND_OFF * Math.abs(own)),
  );
  // A symbol that is zero but at k = 0 takes the mean.
  if (!hasEven && !hasOdd) return [symbol(0, 0) ? formula : undefined, undefined];
  if (!hasEven || !hasOdd) return [hasEven ? formula : undefined, hasOdd ? formula : undefined];
  return [build.plus, build.minus].map((join) =>
    build.times(build.number(0.5), join(formula, mirrored(formula))),
  );
}

/**
 * The value at k = 0. Where the formula has none, this is the value at the k = 10⁻ⁿ at which successive values differ
 * least, since round-off takes over below that.
 */
function limitAtZero(symbol: (k: number) => number): number {
  if (Number.isFinite(symbol(0))) return symbol(0);
  const values = Array.from({ length: LIMIT.decades }, (_, n) => symbol(10 ** -n));
  const changes = values.map((value, n) => Math.abs(value - values[n - 1]));
  const hasSettled = (n: number): boolean =>
    changes[n] <= LIMIT.fraction * Math.max(Math.abs(values[n]), Math.abs(values[0]));
  let best = changes.findIndex((_, n) => hasSettled(n));
  if (best < 0) throw new InputError("This symbol has no finite limit at k = 0.");
  while (changes[best] > 0 && changes[best + 1] < changes[best]) best++;
  return values[best];
}

/** The real operators that make up the one with this symbol, whose x stands for k. */
export function realOperators(
  name: string,
  [re, im]: Parts,
  isComplex: boolean,
): [string, RealOperator][] {
  const [[evenRe, oddRe], [evenIm, oddIm]] = [re, im].map(evenAndOdd);
  if (!isComplex && (oddRe || evenIm))
    throw new InputError(
      "This symbol would make a real unknown complex. Its real part must be even in k, as abs(k) is, and its imaginary part odd, as i*k is.",
    );
  const names = pieceNames(name).flat();
  return [evenRe, oddIm, evenIm, oddRe && build.negate(oddRe)].flatMap((formula, n) => {
    if (!formula) return [];
    const symbol = compile(formula);
    const isOdd = n % 2 === 1;
    const atZero = isOdd ? 0 : limitAtZero((k) => symbol(k, 0));
    return [[names[n], { isOdd, formula, at: (k) => (k === 0 ? atZero : symbol(k, 0)) }]];
  });
}
