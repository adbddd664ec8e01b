// The constants of the step controller in `adaptive-steps.ts`.

/**
 * Below this tolerance a run's errors are small enough to be linear, and it may save work on the margins of its grid and
 * steps. A looser run is cheap as it is, and its errors can feed on each other.
 */
export const SPARING_BELOW = 2e-5;

/**
 * A step of length dt may have an error bound of this many times tolerance · √(dt / end). The bound is cautious, and
 * the errors of many steps mostly cancel, so they add up like a random walk.
 */
export const STEP_SHARE = 4;

/** Steps that are many are set by fast ripples, of which the bound makes far too much. In a sparing run, each may have this share of the tolerance. */
export const LEAST_STEP_SHARE = 0.5;

export const SWEEPS = {
  /** The iteration errors of all steps together may be this many times the tolerance. */
  share: 4,
  /** That allowance shrinks once the waves have travelled more than so many of their widths. */
  widths: 10,
  /** Sweeps need be no more than this many times as exact as the run already is. */
  margin: 100,
  /** They cannot settle below this share of u. */
  roundOff: 1e-15,
};

/**
 * A moving frame takes out the waves' own motion. If a run in one still has more than so many `steps`, whose error bound
 * is above `smooth` · (pace · dt)⁷, fast ripples are the cause. What the sweeps leave is then in those ripples and does not
 * add up, so their allowance grows in proportion, by up to the factor `most`.
 */
export const RIPPLES = { steps: 200, smooth: 1e-4, most: 20 };

/** The first step is at most one part in `inRun` of the run, and the nonlinear terms change u by at most `change` in it. */
export const FIRST_STEP = { inRun: 16, change: 0.1 };

/**
 * In a frame that keeps up with a wave, the first guess is so good that the sweeps cannot show whether they converge.
 * So no step is lengthened beyond the time in which the nonlinear terms change u by this many times itself.
 */
export const FRAME_CHANGE = 2;

/** A new step is this share of the length at which the error bound would just be met. */
export const SAFETY = 0.85;

/** A rejected step is cut as its error suggests, unless that is below `trusted`. The estimate then means little, and `blind` is used. */
export const CUT = { trusted: 0.2, blind: 0.4 };

/** A new length costs new weights, about as much as a step, so changes between these factors are passed over. */
export const WORTHWHILE = { shorter: 0.9, longer: 1.15 };

/** The most that a step grows at once: with sweeps to spare, and with none. */
export const GROWTH = { easy: 2, strained: 1.2 };

/** Sweeps beyond the rule's cheap number: those that get the next step shortened, and those charged to a failed attempt. */
export const EXTRA_SWEEPS = { costly: 2, failed: 4 };

/** The steps taken after one has been shortened, before a longer one is tried. */
export const PATIENCE = 8;

/** The widest gap between the nodes of a step, as a share of it. */
export const NODE_GAP = 0.24;

/** Ripples that are too quick for the steps leave about the error of a tolerance this many times below a step's bound. */
export const RIPPLE_CAUTION = 10;

/** Steps are too short to be worth taking if there would be more than so many, each changing u by less than this share. */
export const CRAWL = { steps: 1000, change: 0.2 };

/** An attempt that grows u so many times, with an error below this share of its result, shows the size that u will have. */
export const FROM_REST = { growth: 4, share: 0.2 };

/** The most times that the nonlinear terms are taken to renew u in one run. */
export const MOST_PACE = 1e4;

/** Noise in an end value may show in a step's error bound as this many times its own size. */
export const NOISE_GAIN = 10;
