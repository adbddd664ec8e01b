import type { Problem } from "../equations/problem";
import { requireScalar } from "../equations/require-scalar";
import { InputError } from "../errors";
import { limits } from "../limits";
import { fastSize } from "../numerics/fft/fft";
import { dot } from "../numerics/vectors";
import { frozen } from "../space/linearisations";
import type { Space } from "../space/space";
import { counted, rounded } from "../wording";
import { stepForData } from "./data-resolution";
import { timeOrder, type Stepping } from "./stepping";
import { pilotRun, type Scales } from "./pilot-run";
import { timeRules } from "./time-rules";

/** What a space asks of its grid. */
export interface GridNeeds {
  /** Intervals for each wavelength of the shortest waves that matter. */
  readonly perWave: number;
  /** As many as will do where the error in time is far the larger, if that is fewer. */
  readonly fewestPerWave?: number;
  readonly widestInterval?: number;
  readonly mostIntervals?: number;
  readonly isOdd?: boolean;
}

const CHOSEN_INTERVALS = { fewest: 64, fewestBounded: 128, most: 8192 };
const CHOSEN_STEPS = { fewest: 400, most: 50_000 };
/**
 * A run that would need `excess` times the most steps has its error from the time rule. If its space can make do with
 * a coarser grid, it takes that, and puts a part of the saving into more steps.
 */
const STARVED = { excess: 10, steps: 60_000 };
/** The phase error, in radians, that a chosen step aims at. */
const PHASE_ERROR = 3e-3;
/** The parts of a split equation each move u faster than the whole does. */
const SPLIT_SPEED_UP = 2;

/** A chosen step is this many times shorter than one that barely follows the forcing and the end values. */
const DATA_MARGIN = 4;

/** The work of a trial run that only advises: some hundredths of a second, and a small share of the run's own. */
const ADVICE_WORK = { least: 3e5, share: 0.1 };

const clamp = (value: number, least: number, most: number): number =>
  Math.min(most, Math.max(least, value));

/** Chooses a grid and a step that suit a problem. The trial run behind them is made only if one is asked for. */
export class Resolution {
  private surveyed?: Scales;

  constructor(
    private readonly problem: Problem,
    private readonly needs: GridNeeds,
    private readonly stepping: Stepping,
    /** Whether neither the grid nor the step is given. */
    private readonly choosesBoth: boolean,
  ) {}

  intervals(): number {
    const { length } = this.problem.domain;
    const {
      fewestPerWave = this.needs.perWave,
      widestInterval = Infinity,
      mostIntervals = CHOSEN_INTERVALS.most,
      isOdd,
    } = this.needs;
    const perWave = this.isStarved ? fewestPerWave : this.needs.perWave;
    const fewest = this.problem.ends ? CHOSEN_INTERVALS.fewestBounded : CHOSEN_INTERVALS.fewest;
    const needed = clamp(
      (perWave * this.scales.wavenumber * length) / (2 * Math.PI),
      fewest,
      mostIntervals,
    );
    return (
      fastSize(Math.min(limits.intervals / 2, Math.max(needed, length / widestInterval))) +
      (isOdd ? 1 : 0)
    );
  }

  /** The intervals to advise for a run of so many unknowns times steps, unless finding them would add much to its cost. */
  advisedIntervals(runWork: number): number | undefined {
    this.surveyed ??= pilotRun(this.problem, ADVICE_WORK.least + ADVICE_WORK.share * runWork);
    return this.surveyed.isCutShort ? undefined : this.intervals();
  }

  stepCount(space: Space): number {
    const { end } = this.problem;
    const rule = timeRules[this.stepping.time];
    const forSolution = this.accurateStep(rule.pace?.(space, this.problem));
    const longest = end / CHOSEN_STEPS.fewest;
    const forData = stepForData(this.problem, DATA_MARGIN * longest, space.grid.h) / DATA_MARGIN;
    const accurate = Math.min(forSolution, forData);
    const stable =
      rule.stableStep?.(rule.fastestRate?.(space, this.problem) ?? this.fastestRate(space), end) ??
      Infinity;
    if (end / stable > limits.steps) {
      throw new InputError(
        `On this grid ${rule.title} is stable only with ${rounded(end / stable, 2)} steps, and the limit is ${counted(limits.steps)}. Use crank-nicolson or another implicit rule.`,
        { field: "method.time" },
      );
    }
    const most = this.isStarved ? STARVED.steps : CHOSEN_STEPS.most;
    return (
      100 *
      Math.ceil(Math.max(clamp(end / accurate, CHOSEN_STEPS.fewest, most), end / stable) / 100)
    );
  }

  private get isStarved(): boolean {
    return (
      this.choosesBoth &&
      this.needs.fewestPerWave !== undefined &&
      this.problem.end / this.accurateStep() > STARVED.excess * CHOSEN_STEPS.most
    );
  }

  /** The step that follows the solution, and any frequency `rulePace` of the rule's own. */
  private accurateStep(rulePace = 0): number {
    const { stepping, scales, problem } = this;
    const { kind, lag } = timeRules[stepping.time];
    if (kind === "exponential") return scales.step / 25;
    const order = timeOrder(stepping);
    const speedUp = (stepping.splitting ?? "none") === "none" ? 1 : SPLIT_SPEED_UP;
    // The frequencies that count are twice the mean.
    const frequency = 2 * Math.max(scales.frequency, rulePace) * speedUp;
    return (PHASE_ERROR / (lag * problem.end * frequency ** (order + 1))) ** (1 / order);
  }

  private get scales(): Scales {
    return (this.surveyed ??= pilotRun(this.problem));
  }

  /** The largest eigenvalue of M⁻¹L, from the growth of a rough vector, with a margin for N. */
  private fastestRate(space: Space): number {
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
