import { InputError } from "../../errors";
import { call, minus, negate, number, plus, power, times } from "../../formula/build";
import { compile } from "../../formula/evaluate";
import { withDetail, type Field } from "../../formula/field";
import { X, type Tree } from "../../formula/tree";
import { isFastSize } from "../../numerics/fft/fft";
import { largest } from "../../numerics/vectors";
import { placeOf, sides } from "../ends";
import { hasRate } from "../general/general-form";
import { modulusOf, requireSolvable } from "../general/set-up";
import type { Domain, OpenEnds, Problem } from "../problem";
import { startDetail } from "../start-detail";
import { joinedField, joinedFormula, stepAt } from "./continuation";
import { farLevel, levelRate, type FarLevel } from "./far-level";
import type { Layer } from "./layer";
import { LAYER_WIDTHS, marginsFor, type Margins } from "./margins";
import { waveSpeedsOf, type WaveSpeeds } from "./wave-speeds";
import { changedEquation, wholeLineOf, type WholeLine } from "./whole-line";

/** The two sides are joined over this share of the width of σ, so that the join lies where the layer is strongest. */
const JOIN = 0.17;
/** The margins of the check's reference are this many times as long. */
const WIDER = 1.5;
/** This share of a layer is so weak that it changes no wave that passes. */
const FOOT = 0.2;

/** A problem with open ends as the middle of a longer periodic one, whose margins absorb what leaves. */
export interface Line {
  readonly problem: Problem & { readonly layer: Layer };
  /** The problem on the part of the line where the layer does not act. That reaches whole eighths of the domain beyond each end. */
  readonly clear: Problem;
  /** How long the fastest of the main waves takes to cross the width of σ. */
  readonly crossingTime: number;
  readonly held: WholeLine["held"];
  readonly soundUntil?: number;
  /** The same problem with longer margins. The difference shows what comes back. */
  wider(): Line;
}

export function layOutLine(problem: Problem, open: OpenEnds): Line {
  const whole = wholeLineOf(problem);
  const speeds = waveSpeedsOf(problem, whole);
  return lineWith(problem, open, whole, speeds, marginsFor(problem, open, speeds, whole.reach));
}

function lineWith(
  given: Problem,
  open: OpenEnds,
  whole: WholeLine,
  speeds: WaveSpeeds,
  margins: Margins,
): Line {
  const { domain, end, variables, startTime } = given;
  const { clear, strength, soundUntil } = margins;
  // The line begins at a node of any grid that `auto` chooses, or of any grid at all for a local basis.
  const eighth = domain.length / 8;
  const unit = open.isBanded ? domain.length : open.intervals ? domain.length / 2 : eighth;
  const [least, most] = clear.map((own) => unit * Math.ceil((own + margins.layer) / unit));
  let copies = Math.ceil(1 + (least + most) / domain.length - 1e-9);
  while (open.isBanded ? copies % 2 === 0 : !isFastSize(copies)) copies++;
  const spare = (copies - 1) * domain.length - least - most;
  const before = least + unit * Math.floor(spare / unit / 2 + 1e-9);
  const lengths = [before, (copies - 1) * domain.length - before];
  const line = { left: domain.left - before, length: copies * domain.length, isPeriodic: true };
  const length = Math.min(...lengths.map((own, i) => own - clear[i]));
  const width = length / LAYER_WIDTHS;
  const equation = changedEquation(
    whole.equation,
    (formula) => joinedFormula(formula, line, JOIN * width),
    (forcing) => joinedField(forcing, line, JOIN * width),
  );
  requireSolvableBeyond(equation, line);
  const starts = whole.starts.map((start) => joinedField(start, line, JOIN * width));

  // The layer must outweigh an instability of the levels that it joins, unless friction holds a kink there.
  const peak = Math.max(
    strength / (Math.sqrt(Math.PI) * width),
    speeds.hasCutOff ? 0 : 2 * speeds.growth,
  );
  // A kink cannot be damped away. It is stopped by friction, and its level is held only at the very ends.
  const rates = equation.fields.map(({ unknown, isRate }) =>
    !speeds.hasCutOff || !hasRate(equation, unknown)
      ? bells(line, peak, width)
      : bells(line, isRate ? 2 * peak : peak, isRate ? width : width / 2),
  );
  const size = largest(given.starts.map((start) => startDetail(start, domain).size));
  const levels = sides.map((side, i) =>
    farLevel(levelRate(whole.equation, placeOf(line, side)), whole.levels[i], end, size),
  );
  const sources = rates.map((rate, index) => sourceOf(rate, index, levels, line, JOIN * width));
  const start = equation.isComplex ? modulusOf(starts[0], starts[1]) : starts[0];
  const beyond = lengths.map((own) => eighth * Math.floor((own - (1 - FOOT) * length) / eighth));
  const fastest = Math.max(...speeds.tallSpeeds, ...speeds.bands[0].speeds);
  return {
    problem: {
      equation,
      form: open.isBanded ? equation.normal : undefined,
      domain: line,
      layer: { domain, copies, waveHeight: startDetail(given.start, domain).size, rates, sources },
      starts,
      start,
      end,
      variables,
      startTime,
    },
    clear: {
      ...given,
      domain: {
        left: domain.left - beyond[0],
        length: domain.length + beyond[0] + beyond[1],
        isPeriodic: false,
      },
      starts,
      start,
    },
    crossingTime: width / fastest,
    held: whole.held,
    soundUntil,
    wider: () =>
      lineWith(given, { ...open, isBanded: false, intervals: undefined }, whole, speeds, {
        clear: clear.map((own) => WIDER * own),
        layer: WIDER * length,
        strength: WIDER * strength,
      }),
  };
}

function requireSolvableBeyond(equation: Problem["equation"], line: Domain): void {
  try {
    requireSolvable(equation, line);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      "With open ends the equation must hold a little beyond the domain, but there a coefficient is not finite, or the depth or the factor of a time derivative reaches zero. Try a shorter domain, or fixed ends.",
      { field: "boundary" },
    );
  }
}

/** A Gaussian about each end of the line. */
function bells(line: Domain, peak: number, width: number): Tree {
  const [left, right] = sides.map((side) => {
    const distance = times(number(1 / width), minus(X, number(placeOf(line, side))));
    return call("exp", negate(power(distance, number(2))));
  });
  return times(number(peak), plus(left, right));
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
