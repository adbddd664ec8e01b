import type { Collision, Motion } from "../core/collision/collision";
import type { Findings } from "../core/collision/tracker";
import type { Domain, Sign } from "../core/equations/problem";
import type { WaveKind } from "../core/equations/waves/wave";
import type { Place } from "../core/errors";
import type { GaugeRecord } from "../core/measure/gauge";
import type { SchemeAnalysis } from "../core/methods/scheme/analysis";
import type { ErrorNorms } from "../core/measure/norms";
import type { Peak } from "../core/measure/peaks";
import type { PiecewiseCurve } from "../core/numerics/piecewise-curve";
import type { Progress } from "../core/run/run";
import type { MeasuredWave } from "../core/run/solitary-waves";
import type { Trace } from "../core/run/trace";
import type { TimeSpan } from "../core/scenario/read-span";
import type { FullScenario } from "../core/scenario/spell-out";
import type { Warning } from "../core/warning";

// Every time in these messages is a true time, which begins at the scenario's `start`.

/** A run is shown at this many equal intervals of time, so it has one frame more. */
export const FRAME_INTERVALS = 400;

/** A curve has enough points to look smooth, however coarse the grid, and no more than the screen can show. */
export const CURVE_POINTS = { fewest: 800, anyScreen: 1200, most: 4096 };

/** What the page asks for. */
export interface RunRequest {
  readonly scenario: FullScenario;
  /** The screen's longer side, in its own pixels. */
  readonly screenPoints: number;
  /**
   * Asks for a preview: an adaptive run with a loose tolerance and no measurements. It skips frames, except
   * just after this time.
   */
  readonly previewAround?: number;
}

/** Something that the page can draw against x: a field, a modulus or an energy density. */
export interface CurveInfo {
  /** As a link's view names it, such as "eta", "u_t", "Re u" or "energy". */
  readonly key: string;
  /** In plain text, such as "η". */
  readonly name: string;
  /** For an axis, in Plotly's markup. */
  readonly symbol: string;
  /** The index of the curve that is drawn thinly with it. */
  readonly companion?: number;
  /** For a modulus: the indexes of the real and the imaginary part. */
  readonly parts?: readonly [re: number, im: number];
  /** Whether it is the unknown of an equation with kinks. */
  readonly hasKinks?: boolean;
  /** Whether the levels that those kinks join are multiples of π. */
  readonly isAngle?: boolean;
  /**
   * How it extends past an end of the domain: as sign · u + jump, where u is mirrored at a wall, and else
   * periodic.
   */
  readonly extension: { readonly isMirrored: boolean; readonly sign: Sign; readonly jump: number };
}

/** A curve at one time. Its values are evenly spaced and include both ends. */
export interface FrameCurve {
  readonly u: Float32Array;
  readonly exact?: Float32Array;
  /** Only where `u` has been thinned: how many modes the whole has, and their sizes at even steps from the first to the last. */
  readonly spectrum?: { readonly modes: number; readonly sizes: Float32Array };
  /** Only where `u` has been thinned: the curves with all their detail, for a zoomed plot. */
  readonly detail?: { readonly u?: PiecewiseCurve; readonly exact?: PiecewiseCurve };
  readonly lowest: number;
  readonly highest: number;
}

/** The solution at one time, reduced to what the page draws. Its own `u` is the curve that is shown. */
export interface Frame extends FrameCurve {
  readonly t: number;
  /** One for each of the run's `curves`, where it has several. */
  readonly curves?: readonly FrameCurve[];
  readonly error?: ErrorNorms;
  /** The tallest crests and troughs of the first curve, or the centres of its kinks. */
  readonly crests: readonly Peak[];
  readonly integrals: readonly number[];
  /** With open ends: how much of each has left, and the size of its integrand at the start. */
  readonly outflows?: readonly { readonly amount: number; readonly scale: number }[];
  /** The relative change of each integral, with what has left, since the start. */
  readonly drifts: readonly number[];
}

export interface PlacedMotion extends Motion {
  readonly kind: WaveKind;
  readonly at: number;
}

/** A solitary wave found in the start, with its shape from `reach` before its crest to `reach` after. */
export interface Incoming extends PlacedMotion {
  readonly width: number;
  readonly reach: number;
  readonly shape: readonly number[];
}

/** What is known of a run from its start. */
export interface RunInfo extends TimeSpan {
  readonly domain: Domain;
  /** The first is the first unknown, or its modulus. */
  readonly curves: readonly CurveInfo[];
  /** The index of the curve that the frames show. The worker gives the first. */
  readonly shown: number;
  /** The constant state that the waves ride on, one number for each real field. */
  readonly background: readonly number[];
  /** The depth of the water at even steps from end to end, where it varies. */
  readonly depths?: Float32Array;
  readonly waves: readonly PlacedMotion[];
  readonly predictedSolitons: readonly number[];
  readonly integrals: readonly { readonly name: string; readonly latex: string }[];
}

export interface RunStatus extends Progress, Findings {
  /** A preview is never over, as the accurate run follows it. */
  readonly isOver: boolean;
  readonly isPreview: boolean;
  readonly hasBrokenDown: boolean;
  readonly warnings: readonly Warning[];
  readonly notes: readonly string[];
  readonly scheme?: SchemeAnalysis;
  /** Tallest first. */
  readonly incoming: readonly Incoming[];
  readonly gauges?: readonly GaugeRecord[];
  /** Once the run is over: each incoming wave's crest in each frame, if the tracker has them. */
  readonly tracks?: readonly (readonly (Peak | undefined)[])[];
  /** Once it is over, the crests that travel steadily at its end. */
  readonly solitaryWaves?: readonly MeasuredWave[];
  /** Once it is over, what a spare worker needs to check it. */
  readonly trace?: Trace;
}

/** The frames that one slice of computing added. */
export interface Batch {
  readonly info: RunInfo;
  readonly status: RunStatus;
  readonly frames: readonly Frame[];
}

/** The measurement of a finished run's collision. It is sent once from the run alone, and again when it is final. */
export interface CollisionProgress {
  readonly collision?: Collision;
  readonly isFinal: boolean;
}

/** An error as plain data, since its class does not survive the way to the page. */
export interface Refusal extends Place {
  readonly message: string;
}

export type Reply =
  { readonly batch: Batch; readonly hasMore: boolean } | { readonly refusal: Refusal };
