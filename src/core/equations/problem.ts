import type { Coordinates } from "../formula/coordinates";
import type { Field } from "../formula/field";
import type { Tree } from "../formula/tree";
import type { EndCondition, Ends, Side } from "./ends";
import { generalFormOf } from "./general/from-normal-form";
import type { GeneralForm } from "./general/general-form";
import type { NormalForm } from "./normal-form";
import type { PlacedWave } from "./waves/wave";

export interface Domain {
  readonly left: number;
  readonly length: number;
  readonly isPeriodic: boolean;
}

export type Boundary = "periodic" | "walls" | "open" | "fixed";

/**
 * An absorbing layer, which adds −σ(x)(w − target) to the rate of each real field (Israeli and Orszag 1981). It lies
 * about the far ends of a line, within which is the domain with open ends.
 */
export interface Layer {
  readonly domain: Domain;
  /** How many times the domain fits into the line. */
  readonly copies: number;
  /** The largest |u| of the start, or at a fixed end. */
  readonly waveHeight: number;
  /** σ for each real field. */
  readonly rates: readonly Tree[];
  /** σ · target for each real field, unless that is zero. */
  readonly sources: readonly (Field | undefined)[];
}

export type Sign = 1 | -1;

/**
 * How each real field is extended beyond the domain, unless it is simply periodic. About a wall it is even or odd, as
 * its sign says. On a periodic domain w(x + length) = sign · w(x) + jump, which lets a single kink pass through the
 * boundary.
 */
export interface Symmetry {
  readonly hasWalls: boolean;
  readonly signs: readonly Sign[];
  readonly jumps: readonly number[];
}

/** An open end beside a fixed one, with the kinds of condition that the equation would need there. */
export interface OpenEnd {
  readonly side: Side;
  readonly conditions: readonly EndCondition[];
}

/** Open ends, and what their margins must allow for. `open/line.ts` lays those out. */
export interface OpenEnds {
  /** Present if only one is open. */
  readonly only?: OpenEnd;
  readonly waves: readonly PlacedWave[];
  readonly tolerance: number;
  /** The grid and the step, where they are fixed. */
  readonly intervals?: number;
  readonly step?: number;
  /** Whether the method has a local basis, and not Fourier modes. */
  readonly isBanded: boolean;
}

export interface ExactSolution {
  /** The first unknown, or its modulus if it is complex. */
  readonly field: Field;
  /** For a complex unknown: its real and its imaginary part. */
  readonly parts?: readonly [re: Field, im: Field];
  /** Each real field, and its rate, as far as they are known. */
  readonly fields?: readonly (Field | undefined)[];
  readonly rates?: readonly (Field | undefined)[];
  /** u_t, for a solution that was typed and so may be wrong. */
  readonly rate?: Field;
  /** The last time at which it solves the problem. A solution for the whole line fails once it reaches an end. */
  readonly until: number;
}

/**
 * An initial-value problem, with nothing yet said of how to solve it. Its t is the time since the start; a time that
 * reaches the user goes through `formula/coordinates.ts`.
 */
export interface Problem extends Coordinates {
  readonly equation: GeneralForm;
  /** For the banded methods: the normal form, if the equation has one and they can take its ends. */
  readonly form?: NormalForm;
  readonly domain: Domain;
  readonly symmetry?: Symmetry;
  /** The conditions given for fixed ends. Without a `form` they are exactly those that the equation needs. */
  readonly ends?: Ends;
  readonly open?: OpenEnds;
  /** Only on the longer line that stands for a domain with open ends. */
  readonly layer?: Layer;
  /** Each real field at t = 0. */
  readonly starts: readonly Field[];
  /** What is shown as u at t = 0: the first unknown, or its modulus if it is complex. */
  readonly start: Field;
  /** The last t, which is the duration of the run. */
  readonly end: number;
  readonly exact?: ExactSolution;
}

/** A problem that has a normal form, on a periodic domain or between fixed ends. The banded methods need one. */
export interface ScalarProblem extends Problem {
  readonly form: NormalForm;
}

/** Whether a problem has fixed ends and also a normal form, so that each method closes its conditions. */
export function hasScalarEnds(problem: Problem): problem is ScalarProblem {
  return problem.ends !== undefined && problem.form !== undefined;
}

export function scalarProblem(given: Omit<ScalarProblem, "equation" | "starts">): ScalarProblem {
  return { ...given, equation: generalFormOf(given.form), starts: [given.start] };
}
