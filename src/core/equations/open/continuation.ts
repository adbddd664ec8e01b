// How the start, the forcing and the coefficients go on beyond open ends.
import * as build from "../../formula/build";
import { compile, substitute } from "../../formula/evaluate";
import { fieldOf, withDetail, type Field } from "../../formula/field";
import { mapChildren, namesIn, X, type Tree } from "../../formula/tree";
import { largest } from "../../numerics/vectors";
import { placeOf, sides, type Side } from "../ends";
import { isKnown } from "../general/linear-terms";
import type { Domain } from "../problem";

/**
 * A formula is looked at with so many `samples` to a length of the domain, as far as `lengths` beyond each end. It is then
 * followed for `more` samples, each further by the `ratio`.
 */
const PROBE = { samples: 512, lengths: 4, more: 100, ratio: 1.05 };
/**
 * Shares of a formula's size. It settles if it varies by less than `flat` in the outer half of all that, and it has
 * settled from where it stays within `near` of its level.
 */
const SETTLED = { flat: 1e-3, near: 1e-4 };
/** A slow tail counts as having settled after this many lengths of the domain. */
const LONGEST_TAIL = 8;
/** A level is read this many lengths of the domain away, where algebraic tails have died out too. */
const FAR_AWAY = 1e6;
const ROUND_OFF = 1e-12;
/** A formula is levelled off by an erf whose width is this `share` of the domain, centred so many `widths` beyond the end. */
const LEVELLING = { share: 1 / 80, widths: 4.5 };
/** A coefficient is bounded if it leaves its range in the domain by less than this share of that range. */
const BOUNDED = 0.1;

const { call, minus, number, plus, times } = build;

/** What a formula does beyond one end. */
export interface Beyond {
  /** The constant that it tends to, if it does. */
  readonly level?: number;
  /** The distance from the end at which it has come near that level. */
  readonly reach: number;
  readonly isBounded: boolean;
}

export const outwards = (side: Side): number => (side === "left" ? -1 : 1);

export function beyond(f: (x: number) => number, domain: Domain, side: Side): Beyond {
  const stride = domain.length / PROBE.samples;
  const at = (steps: number): number => f(placeOf(domain, side) + outwards(side) * stride * steps);
  const inside = Float64Array.from({ length: PROBE.samples + 1 }, (_, i) => at(-i) || 0);
  const even = PROBE.lengths * PROBE.samples;
  const stepsTo = (i: number): number => (i <= even ? i : even * PROBE.ratio ** (i - even));
  const all = Float64Array.from({ length: even + PROBE.more + 1 }, (_, i) => at(stepsTo(i)));
  // A formula may overflow far out in a tail, as exp(x)/(1 + exp(x)) does.
  const overflow = all.findIndex((value) => !Number.isFinite(value));
  const outside = overflow < 0 ? all : all.subarray(0, overflow);
  const [low, high] = [Math.min(...inside), Math.max(...inside)];
  const slack = BOUNDED * (high - low);
  const isBounded = all.every((value) => value >= low - slack && value <= high + slack);
  const size = Math.max(largest(inside), largest(outside));
  const last = outside[outside.length - 1];
  const isNear = (value: number, share: number): boolean => Math.abs(value - last) <= share * size;
  const isFlat = outside.every(
    (own, i) => 2 * stepsTo(i) < stepsTo(outside.length - 1) || isNear(own, SETTLED.flat),
  );
  if (outside.length < PROBE.samples / 8 || !isFlat) return { reach: 0, isBounded };
  const settled = 1 + outside.findLastIndex((value) => !isNear(value, SETTLED.near));
  const far = at(FAR_AWAY * PROBE.samples);
  const level = isNear(far, SETTLED.flat) ? far : last;
  return {
    level: Math.abs(level) > ROUND_OFF * size ? level : 0,
    reach: Math.min(LONGEST_TAIL * domain.length, stride * stepsTo(settled)),
    isBounded,
  };
}

/** (x − place)/width, counted outwards on this side. */
function distance(place: number, width: number, side: Side): Tree {
  return times(number(outwards(side) / width), minus(X, number(place)));
}

/** A smooth step from 0 to 1, outwards across a place. */
export function stepAt(place: number, width: number, side: Side): Tree {
  return times(number(0.5), plus(number(1), call("erf", distance(place, width, side))));
}

/** f + weight · (g − f), with its derivatives by Leibniz's rule. Neither is asked for where it has no weight. */
function mixed(f: Field, g: Field, weight: Tree): Field {
  const share = fieldOf(weight);
  const field: Field = (x, t, order = 0) => {
    const here = share(x, t);
    if (here === 0 || here === 1) return (here === 0 ? f : g)(x, t, order);
    let sum = f(x, t, order);
    for (let n = 0, binomial = 1; n <= order; binomial *= (order - n) / ++n)
      sum += binomial * share(x, t, n) * (g(x, t, order - n) - f(x, t, order - n));
    return sum;
  };
  return withDetail(field, { boundingFormula: f.boundingFormula, knots: f.knots });
}

function levelling(domain: Domain, side: Side): [place: number, width: number] {
  const width = LEVELLING.share * domain.length;
  return [placeOf(domain, side) + outwards(side) * LEVELLING.widths * width, width];
}

/** A formula of x that stops changing just beyond these ends, since x is replaced by a smooth clamp of x. */
export function levelledFormula(formula: Tree, domain: Domain, held: readonly Side[]): Tree {
  const clamped = held.reduce((x, side) => {
    const [place, width] = levelling(domain, side);
    const s = distance(place, width, side);
    const bell = call("exp", build.negate(build.power(s, number(2))));
    // The integral of the smooth step.
    const ramp = plus(
      times(s, stepAt(place, width, side)),
      times(number(0.5 / Math.sqrt(Math.PI)), bell),
    );
    return minus(x, times(number(outwards(side) * width), ramp));
  }, X);
  return held.length > 0 ? substitute(formula, new Map([["x", clamped]])) : formula;
}

/** A field that passes smoothly to its value at each end that is `held`. Wherever it overflows, it has that value too. */
export function continuedField(field: Field, domain: Domain, held: readonly Side[]): Field {
  const atEnd =
    (side: Side): Field =>
    (_, t, order) =>
      order ? 0 : field(placeOf(domain, side), t);
  const [left, right] = sides.map((side) => placeOf(domain, side));
  const levels = new Map<Side, number | undefined>();
  const finite: Field = (x, t, order) => {
    const value = field(x, t, order);
    if (Number.isFinite(value) || (x >= left && x <= right)) return value;
    const side = x < left ? "left" : "right";
    if (!levels.has(side)) levels.set(side, beyond((y) => field(y, 0), domain, side).level);
    return order ? 0 : (levels.get(side) ?? atEnd(side)(x, t));
  };
  const { boundingFormula: formula, knots } = field;
  return held.reduce(
    (inner, side) => mixed(inner, atEnd(side), stepAt(...levelling(domain, side), side)),
    withDetail(finite, {
      boundingFormula: formula && levelledFormula(formula, domain, held),
      knots,
    }),
  );
}

/** A field on the whole line made periodic on `line`, by mixing it with its images over this width about the ends. */
export function joinedField(field: Field, line: Domain, width: number): Field {
  return sides.reduce((inner, side) => {
    const image: Field = (x, t, order) => field(x - outwards(side) * line.length, t, order);
    return mixed(inner, image, stepAt(placeOf(line, side), width, side));
  }, field);
}

/** The same for a formula. One that is the same about both ends is left as it is. */
export function joinedFormula(formula: Tree, line: Domain, width: number): Tree {
  const value = compile(formula);
  const isJoined = [-1.7, -0.6, 0, 0.9, 2.3].every((widths) =>
    [0, Math.SQRT2].every((t) => {
      const [a, b] = sides.map((side) => value(placeOf(line, side) + widths * width, t));
      return Math.abs(a - b) <= ROUND_OFF * Math.max(1, Math.abs(a));
    }),
  );
  if (isJoined) return formula;
  return sides.reduce((sum, side) => {
    const shifted = minus(X, number(outwards(side) * line.length));
    const image = substitute(formula, new Map([["x", shifted]]));
    return plus(sum, times(stepAt(placeOf(line, side), width, side), minus(image, formula)));
  }, formula);
}

/** A tree with each of its coefficients that depends on x changed. */
export function withCoefficients(tree: Tree, change: (coefficient: Tree) => Tree): Tree {
  if (isKnown(tree)) return namesIn(tree).includes("x") ? change(tree) : tree;
  return mapChildren(tree, (child) => withCoefficients(child, change));
}
