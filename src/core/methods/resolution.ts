import type { Problem } from "../equations/problem";
import { requireScalar } from "../equations/require-scalar";
import { InputError } from "../errors";
import { limits } from "../limits";
import { fastSize } from "../numerics/fft/fft";
import { dot, largest } from "../numerics/vectors";
import { frozen } from "../space/linearisations";
import { isModal, type Space } from "../space/space";
import { counted, rounded } from "../wording";
import { stepForData } from "./data-resolution";
import { timeOrder, type Stepping } from "./stepping";
import { pilotRun, type Scales } from "./pilot-run";
import { ruleOf } from "./time-rules";

/** What a space needs of its grid. */
export interface GridNeeds {
  /** Intervals per wavelength of the shortest significant waves. */
  readonly perWavelength: number;
  /** A smaller number that is enough where the time error dominates. */
  readonly fewestPerWavelength?: number;
  readonly widestInterval?: number;
  readonly mostIntervals?: number;
  readonly isOdd?: boolean;
}

const CHOSEN_INTERVALS = { fewest: 64, fewestBounded: 128, most: 8192 };
const CHOSEN_STEPS = { fewest: 400, most: 50_000 };
/**
 * The time error dominates if an accurate run would need `excess` times the most steps. If its
 * space allows a coarser grid, the run then takes that grid and up to this many `steps`.
 */
const TIME_DOMINATED = { excess: 10, steps: 60_000 };
/** The phase error, in radians, that a chosen step aims at. */
const PHASE_ERROR = 3e-3;
/** Each part of a split equation changes u faster than the whole does, by about this factor. */
const SPLIT_FREQUENCY_FACTOR = 2;

/**
 * A chosen step is this many times shorter than one that barely resolves the forcing and the
 * boundary values.
 */
const DATA_MARGIN = 4;

/**
 * The work of a pilot run that only serves a warning's advice: `least`, which is some hundredths of
 * a second, plus this `fraction` of the run's own.
 */
const ADVICE_WORK = { least: 3e5, fraction: 0.1 };

const clamp = (value: number, least: number, most: number): number =>
  Math.min(most, Math.max(least, value));

/**
 * Chooses a default grid and step for a problem. The pilot run that they need is made only when one
 * is asked for.
 */
export class Resolution {
  private pilotScales?: Scales;

  constructor(
    private readonly problem: Problem,
    private readonly needs: GridNeeds,
    private readonly stepping: Stepping,
    /** Whether neither the grid nor the step is given. */
    private readonly choosesBoth: boolean,
  ) {}

  intervals(): number {
    const { length } = this.problem.layer?.domain ?? this.problem.domain;
    const {
      fewestPerWavelength = this.needs.perWavelength,
      widestInterval = Infinity,
      mostIntervals = CHOSEN_INTERVALS.most,
      isOdd,
    } = this.needs;
    const perWavelength = this.isTimeDominated ? fewestPerWavelength : this.needs.perWavelength;
    const fewest = this.problem.ends ? CHOSEN_INTERVALS.fewestBounded : CHOSEN_INTERVALS.fewest;
    const needed = clamp(
      (perWavelength * this.scales.wavenumber * length) / (2 * Math.PI),
      fewest,
      mostIntervals,
    );
    return (
      fastSize(Math.min(limits.intervals / 2, Math.max(needed, length / widestInterval))) +
      (isOdd ? 1 : 0)
    );
  }

  /** The intervals to advise for a run whose unknowns times steps is `runWork`, unless finding them would add much to its cost. */
  advisedIntervals(runWork: number): number | undefined {
    this.pilotScales ??= pilotRun(this.problem, ADVICE_WORK.least + ADVICE_WORK.fraction * runWork);
    return this.pilotScales.isCutShort ? undefined : this.intervals();
  }

  stepCount(space: Space): number {
    const { end } = this.problem;
    const rule = ruleOf(this.stepping.time);
    const forSolution = this.accurateStep(rule.errorFrequency?.(space, this.problem));
    const longest = end / CHOSEN_STEPS.fewest;
    const forData = stepForData(this.problem, DATA_MARGIN * longest, space.grid.h) / DATA_MARGIN;
    const accurate = Math.min(forSolution, forData);
    const stable =
      rule.stableStep?.(
        rule.spectralRadius?.(space, this.problem) ?? this.spectralRadius(space),
        end,
      ) ?? Infinity;
    if (end / stable > limits.steps) {
      throw new InputError(
        `On this grid ${rule.title} is stable only with ${rounded(end / stable, 2)} steps, and the limit is ${counted(limits.steps)}. Use crank-nicolson or another implicit rule.`,
        { field: "method.time" },
      );
    }
    const most = this.isTimeDominated ? TIME_DOMINATED.steps : CHOSEN_STEPS.most;
    return (
      100 *
      Math.ceil(Math.max(clamp(end / accurate, CHOSEN_STEPS.fewest, most), end / stable) / 100)
    );
  }

  private get isTimeDominated(): boolean {
    return (
      this.choosesBoth &&
      this.needs.fewestPerWavelength !== undefined &&
      this.problem.end / this.accurateStep() > TIME_DOMINATED.excess * CHOSEN_STEPS.most
    );
  }

  /**
   * The step that meets `PHASE_ERROR`, at the solution's frequency or the rule's own if that is
   * higher.
   */
  private accurateStep(ruleFrequency = 0): number {
    const { stepping, scales, problem } = this;
    const { kind, errorConstant } = ruleOf(stepping.time);
    if (kind === "exponential") return scales.step / 25;
    const order = timeOrder(stepping);
    const splitFactor = (stepping.splitting ?? "none") === "none" ? 1 : SPLIT_FREQUENCY_FACTOR;
    // The error is dominated by frequencies of about twice the root mean square.
    const frequency = 2 * Math.max(scales.frequency, ruleFrequency) * splitFactor;
    return (PHASE_ERROR / (errorConstant * problem.end * frequency ** (order + 1))) ** (1 / order);
  }

  private get scales(): Scales {
    return (this.pilotScales ??= pilotRun(this.problem));
  }

  /** The spectral radius of M⁻¹L by the power method, with a margin for N. */
  private spectralRadius(space: Space): number {
    if (!this.problem.form && isModal(space))
      return 1.1 * largest(space.exponents) + 3 * this.scales.frequency;
    const { mass, linear } = requireScalar(this.problem, "This time rule").form;
    const system = space.discretise({ mass, linear, nonlinear: [] }, frozen);
    let vector = new Float64Array(space.size).map((_, i) => Math.sin(i * i));
    const growths = Array.from({ length: 40 }, () => {
      const image = new Float64Array(space.size);
      system.addLinear(1 / Math.sqrt(dot(vector, vector)) || 0, vector, 0, image);
      system.solve(0, image);
      vector = image;
      return Math.sqrt(dot(image, image));
    });
    const late = growths.slice(20).reduce((product, growth) => product * growth ** (1 / 20), 1);
    return 1.1 * (late || 0) + 3 * this.scales.frequency;
  }
}
