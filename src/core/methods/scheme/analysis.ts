// Puts a scheme's truncation error into numbers and words.
import { toTree } from "../../equations/algebra/expand";
import { scaled, sum, type Expansion } from "../../equations/algebra/expansion";
import type { GeneralForm } from "../../equations/general/general-form";
import { backgroundOf } from "../../equations/general/linear-waves";
import type { Problem } from "../../equations/problem";
import { unlessRefused } from "../../errors";
import { binary, number, operator, power, sumOfProducts, times } from "../../formula/build";
import { inTrueTime } from "../../formula/coordinates";
import { toLatex } from "../../formula/latex";
import { toText } from "../../formula/plain-text";
import { nodesOf, type Tree } from "../../formula/tree";
import { cached } from "../../numerics/cached";
import { listed, rounded } from "../../wording";
import { effectFinder, type Effect } from "./effects";
import { frozenStates } from "./frozen-states";
import { valuesIn } from "./grid-tree";
import { jetAt, jetOf, jetsIn, type Jet } from "./jets";
import type { Group } from "./series";
import type { Stencils } from "./stencils";
import { persists, type RowError, type Truncation } from "./truncation";

/** A leading term of the truncation error, as it stands on the right side of the modified equation. */
export interface ErrorTerm {
  /** The time derivative that it adds to, such as "u_t". */
  readonly to: string;
  /** Such as "h/2 - dt/2", and its value on the run's grid. */
  readonly coefficient: string;
  readonly value: number;
  /** What the coefficient multiplies, such as "u_xx". */
  readonly term: string;
  /** The coefficient and the term together. */
  readonly latex: string;
  /** What it does to small waves, if it acts on them. */
  readonly effect?: Effect;
}

/** What the Taylor series of a typed scheme show. */
export interface SchemeAnalysis {
  /** Whether it tends to the scenario's equation. It is missing if the series could not be found. */
  readonly consistent?: boolean;
  /** An order is missing if it could not be found, or if the scheme is not consistent. */
  readonly order: { readonly h?: number; readonly dt?: number };
  readonly terms: readonly ErrorTerm[];
  /** For a scheme that is not consistent: the equations that it tends to. */
  readonly tendsTo?: readonly { readonly text: string; readonly latex: string }[];
  /** The verdict and the orders, in words. */
  readonly summary: string;
}

interface Increments {
  readonly h: number;
  readonly dt: number;
}

const MOST_TERMS = 60;
const LARGEST_DENOMINATOR = 5040;

function unknownOf({ fields, unknowns }: GeneralForm, { field, x, t }: Jet): Tree {
  const { unknown, isRate, part } = fields[field];
  const leaf: Tree = {
    kind: "u",
    index: unknown,
    label: unknowns[unknown],
    orders: { x, t: t + Number(isRate) },
  };
  return part === "whole" ? leaf : operator(part, leaf);
}

function treeOf(expansion: Expansion, problem: Problem): Tree {
  const rank = (term: Expansion[number]): number =>
    Math.max(0, ...jetsIn([term]).map(({ x }) => x + 1)) -
    100 * Math.max(0, ...jetsIn([term]).map(({ t }) => t));
  const tree = toTree(
    expansion.toSorted((a, b) => rank(a) - rank(b)),
    {
      leaf: (index, x) => unknownOf(problem.equation, jetAt(index, x)),
      round: (value) => Number(value.toPrecision(7)),
    },
  );
  return inTrueTime(problem, tree);
}

/** Σ c · h^a · dt^b, with fractions where the numbers are simple. */
function coefficientOf(
  parts: readonly (Increments & { readonly by: number })[],
  [h, dt]: readonly Tree[],
): Tree {
  return sumOfProducts(
    parts.map((part) => {
      const size = Math.abs(part.by);
      let divisor = 1;
      while (
        divisor <= LARGEST_DENOMINATOR &&
        Math.abs(size * divisor - Math.round(size * divisor)) > 1e-9 * size
      )
        divisor++;
      const isSimple =
        divisor <= LARGEST_DENOMINATOR &&
        size * divisor < 100 &&
        (size * divisor < 10.5 || 100 % divisor > 0) &&
        5040 % divisor === 0;
      const side = (factor: number, sign: number): Tree =>
        [
          power(h, number(Math.max(0, sign * part.h))),
          power(dt, number(Math.max(0, sign * part.dt))),
        ].reduce(times, number(factor));
      const [top, bottom] = isSimple
        ? [side(Math.round(size * divisor), 1), side(divisor, -1)]
        : [side(Number(size.toPrecision(4)), 1), side(1, -1)];
      return [Math.sign(part.by), [toText(bottom) === "1" ? top : binary("/", top, bottom)]];
    }),
  );
}

/** Whether h and dt must shrink in some ratio for a term to vanish. */
const isConditional = ({ h, dt }: Increments): boolean => h < 0 || dt < 0;

/** Whether a scheme switches on a comparison of three or more nodes, as a limiter does. */
const hasLimiter = ({ rows }: Stencils): boolean =>
  nodesOf(rows).some(
    (node) =>
      node.kind === "call" &&
      ["abs", "sign", "step"].includes(node.name) &&
      new Set(valuesIn(node.operand).map(({ j }) => j)).size > 2,
  );

/** A row's terms along dt ∝ h or dt ∝ h², at the run's own ratio, if that is where all of its persisting terms lie. */
function atOwnRatio({ limit, errors }: RowError, { h, dt }: Increments): Expansion | undefined {
  const slope = [1, 2].find(
    (own) =>
      errors.some((group) => isConditional(group) && group.h + own * group.dt === 0) &&
      errors.every((group) => group.h + own * group.dt >= 0),
  );
  if (!slope) return undefined;
  const along = errors.filter((group) => isConditional(group) && group.h + slope * group.dt === 0);
  return sum([
    limit,
    ...along.map((group) => scaled(h ** group.h * dt ** group.dt, group.coefficient)),
  ]);
}

/** The formula that a row tends to. */
function limitOf(row: RowError, grid: Increments): Expansion {
  const [worst] = row.errors.filter(persists).sort((a, b) => a.h + a.dt - b.h - b.dt);
  if (!worst) return row.limit;
  if (worst.h + worst.dt < 0 || !row.rate)
    return scaled(1 / worst.coefficient[0].coefficient, worst.coefficient);
  return atOwnRatio(row, grid) ?? row.limit;
}

/** `timeOrder` is that of the time rule, for a scheme in space alone. `hName` is "dx" where h means something else. */
export function analysisOf(
  truncation: Truncation,
  stencils: Stencils,
  problem: Problem,
  grid: Increments,
  { timeOrder, hName }: { readonly timeOrder?: number; readonly hName: string },
): SchemeAnalysis {
  const { rows, obstacle, isJudged } = truncation;
  const errors = rows.flatMap((row) => row.errors);
  const failing = rows.filter((row) => !row.rate || row.errors.some(persists));
  if (!isJudged && !errors.some(persists))
    return {
      order: {},
      terms: [],
      summary: `The scheme has no Taylor series that Wavetank can find, since ${obstacle}. A convergence study measures its order.`,
    };
  if (failing.length > 0) {
    const holdsHere = (row: RowError): boolean => {
      const own = atOwnRatio(row, grid);
      return own !== undefined && unlessRefused(() => truncation.vanishes(own)) === true;
    };
    if (failing.every(holdsHere))
      return {
        consistent: true,
        order: {},
        terms: [],
        summary: `The scheme solves the equation only at the present ratio of dt to ${hName}, which is written into its numbers. Write them with ${hName} and dt to see its order, or to change the grid.`,
      };
    const tendsTo = rows.map((row) => {
      const tree = treeOf(limitOf(row, grid), problem);
      return { text: `${toText(tree)} = 0`, latex: `${toLatex(tree)} = 0` };
    });
    return {
      consistent: false,
      order: {},
      terms: [],
      tendsTo,
      summary: `The scheme does not tend to the scenario's equation: this scheme solves ${listed(tendsTo.map(({ text }) => text))} instead. Check its signs and factors.`,
    };
  }

  const least = (powers: number[]): number | undefined =>
    powers.length > 0 ? Math.min(...powers) : undefined;
  const h = least(errors.filter((group) => group.dt <= 0).map((group) => group.h));
  const dt = least([
    ...errors.filter((group) => group.h <= 0).map((group) => group.dt),
    ...(timeOrder ? [timeOrder] : []),
  ]);
  const names: Tree[] = [hName, "dt"].map((name) => ({ kind: "name", name }));
  const ratios = (groups: readonly Group[]): string =>
    listed([
      ...new Set(groups.map((group) => toText(coefficientOf([{ ...group, by: 1 }], names)))),
    ]);
  const conditional = errors.filter(isConditional);
  const lower = errors.filter(
    (group) =>
      group.h > 0 && group.dt > 0 && group.h + group.dt < Math.min(h ?? Infinity, dt ?? Infinity),
  );
  const orders = [h && `${h} in ${hName}`, dt && `${dt} in dt`].filter(
    (words) => typeof words === "string",
  );
  const unknown = listed([h ? [] : hName, dt ? [] : "dt"].flat(), "or");
  const summary = [
    `The scheme is consistent${orders.length > 0 ? `, and of order ${listed(orders)}` : ""}.`,
    unknown &&
      (obstacle
        ? `Its order in ${unknown} was not found, since ${obstacle}.`
        : `No error in ${unknown} alone was found.`),
    conditional.length > 0 &&
      `Its error has a term in ${ratios(conditional)}, so it converges only if that tends to 0 too.`,
    lower.length > 0 && `Its term in ${ratios(lower)} lowers the order when both shrink together.`,
    (h ?? 0) > 1 &&
      hasLimiter(stencils) &&
      "The order may be lower where a max, min or sign in it switches, as a limiter does at a crest.",
  ]
    .filter(Boolean)
    .join(" ");
  return {
    consistent: true,
    order: { ...(h && { h }), ...(dt && { dt }) },
    terms: termsOf(rows, stencils, problem, grid, hName),
    summary,
  };
}

const isSum = (tree: Tree): boolean => tree.kind === "binary" && "+-".includes(tree.operator);

/** How many factors of a term are derivatives. One that has two does not act on small waves. */
function derivativesIn([{ factors }]: Expansion): number {
  return factors.reduce((count, { base, power: own }) => {
    const { x = 0, t = 0 } = jetOf(base) ?? {};
    return count + (x + t > 0 ? own : 0);
  }, 0);
}

function termsOf(
  rows: readonly RowError[],
  { solved }: Stencils,
  problem: Problem,
  grid: Increments,
  hName: string,
): ErrorTerm[] {
  const { equation } = problem;
  const [tallest] = frozenStates(problem);
  const frozen =
    equation.fields.length === 1 ? tallest : { ...tallest, state: backgroundOf(problem) };
  const effectOf = effectFinder(
    problem,
    rows.map(({ limit }) => limit),
    solved,
    frozen,
  );
  const plain: Tree[] = [hName, "dt"].map((name) => ({ kind: "name", name }));
  const typeset: Tree[] = [hName === "h" ? "h" : "\\Delta x", "\\Delta t"].map((latex) => ({
    kind: "name",
    name: "",
    latex,
  }));
  return rows.flatMap(({ rate, errors }, row) => {
    const byTerm = new Map<string, { unit: Expansion; parts: (Increments & { by: number })[] }>();
    for (const { h, dt, coefficient, reduced } of errors) {
      // Where the equation has u_xxt, time derivatives remain after it is used, and the shorter form is the plainer.
      const keepsRates = jetsIn(reduced).some(({ t }) => t > 0);
      for (const term of keepsRates && coefficient.length <= reduced.length
        ? coefficient
        : reduced) {
        const unit = [{ ...term, coefficient: 1 }];
        const key = term.factors.map((factor) => `${factor.base.key}^${factor.power}`).join();
        cached(byTerm, key, () => ({ unit, parts: [] })).parts.push({
          h,
          dt,
          by: -term.coefficient,
        });
      }
    }
    const degree = ({ parts }: { parts: Increments[] }): number =>
      Math.min(...parts.map(({ h, dt }) => h + dt));
    return [...byTerm.values()]
      .sort(
        (a, b) =>
          derivativesIn(a.unit) - derivativesIn(b.unit) ||
          a.unit[0].factors.length - b.unit[0].factors.length ||
          degree(a) - degree(b),
      )
      .slice(0, MOST_TERMS)
      .map(({ unit, parts }): ErrorTerm => {
        parts.sort((a, b) => b.h - a.h);
        const sizes = parts.map(({ by, h, dt }) => by * grid.h ** h * grid.dt ** dt);
        const total = sizes.reduce((a, b) => a + b);
        const value = Math.abs(total) < 1e-12 * Math.abs(sizes[0]) ? 0 : total;
        const term = treeOf(unit, problem);
        const effect = derivativesIn(unit) > 1 ? undefined : effectOf(row, scaled(value, unit));
        return {
          to: rate ? toText(unknownOf(equation, rate)) : "",
          coefficient: toText(coefficientOf(parts, plain)),
          value,
          term: isSum(term) ? `(${toText(term)})` : toText(term),
          latex: toLatex(times(coefficientOf(parts, typeset), term)),
          ...(effect && { effect }),
        };
      });
  });
}

/** The first few terms in words, for a terminal. */
export function termsInWords({ terms }: SchemeAnalysis, most = 6): string[] {
  const lines = terms
    .slice(0, most)
    .map(
      ({ to, coefficient, value, term, effect }) =>
        `It adds (${coefficient})*${term} to ${to}, here ${rounded(value, 3)}*${term}${effect ? `, which ${effect}` : ""}.`,
    );
  return terms.length > most ? [...lines, `It adds ${terms.length - most} more terms.`] : lines;
}
