import { InputError } from "../../errors";
import { call, minus, negate, number, power, sumOf, times } from "../../formula/build";
import { compile } from "../../formula/evaluate";
import { withDetail, type Field } from "../../formula/field";
import { X, type Tree } from "../../formula/tree";
import { isFastSize } from "../../numerics/fft/fft";
import { largest } from "../../numerics/vectors";
import { placeOf, sides } from "../ends";
import { hasRate, type GeneralForm } from "../general/general-form";
import { modulusOf, requireSolvable } from "../general/set-up";
import type { Layer, Domain, OpenEnds, Problem } from "../problem";
import { startDetail } from "../start-detail";
import { joinedField, joinedFormula, stepAt } from "./continuation";
import { farLevel, levelRate, type FarLevel } from "./far-level";
import { LAYER_WIDTHS, marginsFor, type Margins } from "./margins";
import { endsBeyond, withLayerTerms } from "./one-end";
import { waveSpeedsOf, type WaveSpeeds } from "./wave-speeds";
import { changedEquation, wholeLineOf, type WholeLine } from "./whole-line";

/** The two sides are joined over this share of the width of σ, so that the join lies where the layer is strongest. */
const JOIN = 0.17;
/** This share of a layer is so weak that it changes no wave that passes. */
const FOOT = 0.2;
/** The value at a fixed end is sampled at this many equal intervals of time. */
const END_SAMPLES = 512;

/** A problem with open ends as a part of a longer one, whose margins absorb what leaves. That is periodic if both are open. */
export interface Line {
  readonly problem: Problem & { readonly layer: Layer };
  /** The problem on the part of the line where the layer does not act. That reaches whole eighths of the domain beyond each end. */
  readonly clear: Problem;
  /** How long the fastest of the main waves takes to cross the width of σ. */
  readonly crossingTime: number;
  readonly held: WholeLine["held"];
  readonly soundUntil?: number;
  /** The same problem as `auto` takes it, with margins that are so many times as long. */
  forAuto(widening: number): Line;
}

export function layOutLine(problem: Problem, open: OpenEnds): Line {
  const whole = wholeLineOf(problem);
  const speeds = waveSpeedsOf(problem, whole);
  return lineWith(problem, open, whole, speeds, marginsFor(problem, open, speeds, whole.reach));
}

/** How far the line reaches beyond each end. Together that is a whole number of lengths of the domain. */
function extentsOf({ length }: Domain, open: OpenEnds, { clear, layer }: Margins): number[] {
  if (open.only) {
    const needed = clear[sides.indexOf(open.only.side)] + layer;
    return sides.map((side) =>
      side === open.only?.side ? length * Math.ceil(needed / length) : 0,
    );
  }
  // The domain begins at a node of any grid that `auto` chooses, or of any grid at all for a local basis.
  const unit = length / (open.isBanded ? 1 : open.intervals ? 2 : 8);
  const [left, right] = clear.map((own) => unit * Math.ceil((own + layer) / unit));
  let copies = Math.ceil(1 + (left + right) / length - 1e-9);
  while (open.isBanded ? copies % 2 === 0 : !isFastSize(copies)) copies++;
  const spare = (copies - 1) * length - left - right;
  const before = left + unit * Math.floor(spare / unit / 2 + 1e-9);
  return [before, (copies - 1) * length - before];
}

function waveHeightOf({ start, domain, ends, end }: Problem): number {
  const driven = sides
    .flatMap((side) => ends?.[side] ?? [])
    .filter(({ field = 0, order, relation }) => field === 0 && order === 0 && !relation)
    .flatMap(({ value }) =>
      Array.from({ length: END_SAMPLES + 1 }, (_, n) => value((end * n) / END_SAMPLES)),
    );
  return Math.max(startDetail(start, domain).size, largest(driven));
}

function widened({ left, length }: Domain, [before, after]: readonly number[]): Domain {
  return { left: left - before, length: length + before + after, isPeriodic: false };
}

/** σ for each real field: a Gaussian of this width about each of these places. */
function ratesOf(
  equation: GeneralForm,
  { cutOff, growth }: WaveSpeeds,
  strength: number,
  places: readonly number[],
  width: number,
): Tree[] {
  const bells = (peak: number, own: number): Tree => {
    const distances = places.map((place) => times(number(1 / own), minus(X, number(place))));
    return times(
      number(peak),
      sumOf(distances.map((s) => call("exp", negate(power(s, number(2)))))),
    );
  };
  // The layer must outweigh an instability of the levels that it joins, unless friction holds a kink there.
  const peak = Math.max(strength / (Math.sqrt(Math.PI) * width), cutOff > 0 ? 0 : 2 * growth);
  // A kink cannot be damped away. It is stopped by friction, and its level is held only at the very ends.
  return equation.fields.map(({ unknown, isRate }) =>
    cutOff === 0 || !hasRate(equation, unknown)
      ? bells(peak, width)
      : isRate
        ? bells(2 * peak, width)
        : bells(peak, width / 2),
  );
}

function lineWith(
  given: Problem,
  open: OpenEnds,
  whole: WholeLine,
  speeds: WaveSpeeds,
  margins: Margins,
): Line {
  const { domain, end, variables, startTime } = given;
  const { only } = open;
  const { clear, strength, soundUntil } = margins;
  const extents = extentsOf(domain, open, margins);
  const line = { ...widened(domain, extents), isPeriodic: !only };
  const length = Math.min(...extents.map((own, i) => (own > 0 ? own - clear[i] : Infinity)));
  const width = length / LAYER_WIDTHS;
  const join = JOIN * width;
  const equation = only
    ? whole.equation
    : changedEquation(
        whole.equation,
        (formula) => joinedFormula(formula, line, join),
        (forcing) => joinedField(forcing, line, join),
      );
  requireSolvableBeyond(equation, line, only);
  const starts = only ? whole.starts : whole.starts.map((own) => joinedField(own, line, join));
  const start = equation.isComplex ? modulusOf(starts[0], starts[1]) : starts[0];

  const layered = sides.map((side) => only?.side ?? side);
  const places = layered.map((side) => placeOf(line, side));
  const rates = ratesOf(equation, speeds, strength, [...new Set(places)], width);
  const size = largest(given.starts.map((own) => startDetail(own, domain).size));
  const levels = layered.map((side, i) =>
    farLevel(levelRate(whole.equation, places[i]), whole.levels[sides.indexOf(side)], end, size),
  );
  const layer = {
    domain,
    copies: Math.round(line.length / domain.length),
    waveHeight: waveHeightOf(given),
    rates,
    sources: rates.map((rate, index) => sourceOf(rate, index, levels, line, join)),
  };
  const eighth = domain.length / 8;
  const unchanged = extents.map((own) =>
    Math.max(0, eighth * Math.floor((own - (1 - FOOT) * length) / eighth)),
  );
  return {
    problem: {
      equation:
        only && !open.isBanded ? withLayerTerms(equation, rates, levels[0].at(0)) : equation,
      form: open.isBanded ? given.form : undefined,
      domain: line,
      ends: only && given.ends && endsBeyond(given.ends, only, levels[0]),
      layer,
      starts,
      start,
      end,
      variables,
      startTime,
    },
    clear: { ...given, domain: widened(domain, unchanged), starts, start },
    crossingTime: width / Math.max(...speeds.tallSpeeds, ...speeds.bands[0].speeds),
    held: whole.held,
    soundUntil,
    forAuto: (widening) =>
      lineWith(given, { ...open, isBanded: false, intervals: undefined }, whole, speeds, {
        clear: clear.map((own) => widening * own),
        // Round-off must not lengthen the line by another unit.
        layer: widening * length * (1 - 1e-9),
        strength: widening * strength,
      }),
  };
}

function requireSolvableBeyond(equation: GeneralForm, line: Domain, only: OpenEnds["only"]): void {
  try {
    requireSolvable(equation, line, {}, only && sides.filter((side) => side !== only.side));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      "With open ends the equation must hold a little beyond the domain, but there a coefficient is not finite, or the depth or the factor of a time derivative reaches zero. Try a shorter domain, or a fixed end on that side.",
      { field: "boundary" },
    );
  }
}

/** σ times the far level of each side, which passes into that of the other over this width. */
function sourceOf(
  rate: Tree,
  index: number,
  levels: readonly FarLevel[],
  line: Domain,
  width: number,
): Field | undefined {
  if (levels.every(({ isSteady, at }) => isSteady && at(0)[index] === 0)) return undefined;
  const sigma = compile(rate);
  const crossings = sides.map((side) => compile(stepAt(placeOf(line, side), width, side)));
  const source: Field = (x, t) => {
    const own = Number(x > line.left + line.length / 2);
    const [near, other] = [levels[own].at(t)[index], levels[1 - own].at(t)[index]];
    return sigma(x, t) * (near === other ? near : near + crossings[own](x, t) * (other - near));
  };
  return levels.every(({ isSteady }) => isSteady)
    ? withDetail(source, { boundingFormula: rate })
    : source;
}
