import { conditionsNeeded, needsInWords } from "../equations/end-needs";
import { heldAt, sides, type EndCondition, type Ends, type Side } from "../equations/ends";
import { addValues, orderOf, partial } from "../equations/polynomial";
import type { ScalarProblem } from "../equations/problem";
import { InputError } from "../errors";
import { derivativeName } from "../formula/tree";
import { inNames } from "../formula/variables";
import { listed, rounded } from "../wording";
import { createGrid, sampleField } from "./grid";
import { ordersUpTo } from "./space";

/** The boundary conditions that a method can impose. */
interface ClosureOptions {
  /** The most conditions that it takes at each end. */
  readonly most: Readonly<Record<Side, number>>;
  /** The highest derivative that it can prescribe. */
  readonly highestOrder: number;
  /**
   * For a method that needs exactly `most` rows: the derivatives to set to zero in the extra ones,
   * in order of preference.
   */
  readonly spare?: readonly number[];
  /** Leaves out conditions that the equation needs but that were not given, as a paper may have done. */
  readonly asGiven?: boolean;
}

/** A boundary closure: the conditions that a discretisation imposes at the two ends. */
export interface Closure {
  /** The conditions on u itself: those given, and those that the equation needs besides. */
  readonly ends: Ends;
  /**
   * Those, and the numerical boundary conditions that only determine the extra unknowns of the
   * basis.
   */
  readonly rows: Ends;
  readonly note: string;
}

/**
 * Chooses the conditions at each end of a bounded domain. Given conditions come first, lowest
 * derivative first. If the equation needs more, the lowest missing derivatives are set to zero.
 * Numerical boundary conditions come last.
 */
export function closeEnds(problem: ScalarProblem, options: ClosureOptions): Closure | undefined {
  const { ends: given, equation } = problem;
  if (!given) return undefined;
  const needed = conditionsNeeded(problem);
  const close = (side: Side): { own: EndCondition[]; all: EndCondition[]; words: string } => {
    const kept = given[side]
      .filter(({ order }) => order <= options.highestOrder)
      .slice(0, options.most[side]);
    refuseRobin(
      given[side].filter((condition) => !kept.includes(condition)),
      side,
    );
    const own = filled(
      kept,
      options.asGiven ? 0 : Math.min(needed[side], options.most[side]),
      ordersUpTo(options.highestOrder),
    );
    const all = filled(own, options.most[side], options.spare ?? []);
    const used = all.map(
      (condition) => describe(condition) + (kept.includes(condition) ? "" : " (added)"),
    );
    const dropped = given[side]
      .filter((condition) => !kept.includes(condition))
      .map(({ order }) => derivativeName(order));
    const rest = dropped.length > 0 ? `, which leaves no room for ${listed(dropped)}` : "";
    return {
      own,
      all,
      words: inNames(`${listed(used) || "none"} on the ${side}${rest}`, problem.variables),
    };
  };
  const [left, right] = sides.map(close);
  const isMiscounted = sides.some((side) => given[side].length !== needed[side]);
  return {
    ends: { left: left.own, right: right.own },
    rows: { left: left.all, right: right.all },
    note: `End conditions used: ${left.words}; ${right.words}.${isMiscounted ? ` ${needsInWords(equation, needed)}.` : ""}`,
  };
}

/**
 * For a method with an odd number of boundary rows: the end that gets the extra one. That is the
 * end with more given conditions, or else the inflow end, by the advection speed weighted with u².
 * The other choice is unstable.
 */
export function sideWithExtraCondition({ form, ends, start, domain }: ScalarProblem): Side {
  const surplus = ends ? ends.left.length - ends.right.length : 1;
  if (surplus !== 0) return surplus > 0 ? "left" : "right";
  const u = sampleField(start, createGrid(domain, 256), 0);
  const nonlinearSpeeds = new Float64Array(u.length);
  addValues(
    partial(form.nonlinear, 1).filter((term) => orderOf([term]) === 0),
    [u],
    nonlinearSpeeds,
  );
  const advection = u.reduce(
    (sum, value, i) => sum + value * value * (form.linear[1] + nonlinearSpeeds[i]),
    0,
  );
  return (advection || form.linear[1]) < 0 ? "right" : "left";
}

/** For a weak form whose end terms drop out only where u itself is given. */
export function requireEndValues(closure: Closure | undefined): void {
  const side = sides.find((candidate) => closure && closure.ends[candidate][0]?.order !== 0);
  if (side)
    throw new InputError(`For this equation the method needs u itself at the ${side} end.`, {
      field: `boundary.${side}.u`,
    });
}

/** For conditions that a method cannot impose as they are, and that it must not replace. */
export function refuseRobin(conditions: readonly EndCondition[], side: Side): void {
  const robin = conditions.find(({ relation }) => relation);
  if (robin)
    throw new InputError(
      `This method cannot impose the condition on ${robin.key} at the ${side} end. The method auto can.`,
      { field: `boundary.${side}.${robin.key}` },
    );
}

function filled(
  conditions: readonly EndCondition[],
  count: number,
  candidates: readonly number[],
): EndCondition[] {
  const missing = candidates.filter(
    (order) => !conditions.some((condition) => condition.order === order),
  );
  const added = missing
    .slice(0, Math.max(0, count - conditions.length))
    .map((order) => heldAt(order, 0));
  return [...conditions, ...added].sort((a, b) => a.order - b.order);
}

function describe({ order, constant, relation, key }: EndCondition): string {
  if (relation) return `the Robin condition on ${key}`;
  return derivativeName(order) + (constant === undefined ? " as given" : ` = ${rounded(constant)}`);
}
