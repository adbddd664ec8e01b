import type { Solution, SpaceReader } from "../../space/space";
import { WIDEST_NODE_GAP } from "../../time/adaptive-rule";
import type { Warning } from "../../warning";
import { DataStepLimiter } from "../data-step-limiter";
import type { Evolution } from "../method";
import { Policy, type RunRequest } from "./policy";
import type { ProblemData } from "./problem-data";
import { ProgressMonitor } from "./progress-monitor";
import { Refinement } from "./refinement";
import { StepController } from "./step-controller";
import type { StepHistory } from "./step-history";

/**
 * Empirical: from u = 0, the relative error of a step does not shrink with its length, since u is
 * as small as the step. So an attempt that multiplies max|u| by `growth`, with a relative error
 * below `error`, raises the size that errors are relative to.
 */
const FROM_REST = { growth: 4, error: 0.2 };

/** The method `auto`. The numbered steps are those of docs/methods.md; step 1 is `dataOf`. */
export class AutoRun implements Evolution {
  t = 0;
  steps = 0;
  readonly history: StepHistory = { times: [], spacings: [] };
  readonly policy: Policy;
  private readonly refinement: Refinement;
  private readonly controller: StepController;
  private readonly limiter: DataStepLimiter;
  private readonly progress: ProgressMonitor;
  /**
   * max|u| now, to which errors are relative, and a lower bound on it from a size that u is known
   * to reach.
   */
  private size: number;
  private leastSize: number;
  private stepWork = 0;

  constructor(data: ProblemData, requested: RunRequest) {
    const { problem, driving } = data;
    if (data.refusal) throw data.refusal;
    this.leastSize = data.leastSize;
    this.policy = new Policy(data, requested);
    // 2. Choose the first grid.
    this.refinement = new Refinement(data, this.policy);
    this.size = this.sizeOf(this.refinement.grid.rule.state);
    this.controller = new StepController(this.policy, this.refinement.grid, problem.end);
    this.limiter = new DataStepLimiter(driving, problem.end, WIDEST_NODE_GAP);
    this.progress = new ProgressMonitor(problem, driving, this.policy.isDamping);
  }

  get dt(): number {
    return this.controller.dt;
  }

  get space(): SpaceReader {
    return this.refinement.grid.space;
  }

  get work(): number {
    return this.stepWork + this.refinement.work;
  }

  get accuracy(): number {
    return this.policy.shortfall.accuracy;
  }

  get shortfallCause(): string | undefined {
    return this.policy.shortfall.cause;
  }

  get notes(): string[] {
    return [...(this.space.notes ?? []), ...this.policy.shortfall.notes];
  }

  get warnings(): Warning[] {
    return this.policy.shortfall.warnings;
  }

  /** Attempts one step, or changes the grid. */
  advance(): void {
    const { refinement, controller, policy, limiter, t, size } = this;
    const { grid } = refinement;
    this.progress.require(t, controller.dt, grid.rule.candidate, size);
    if (this.passDiscontinuity() || refinement.coarsen(t, size)) return;

    // 3. Set the tolerance in force.
    policy.allowForGrowth(t, grid, size);

    // 4. Shorten the step, or refine the grid, until no feature of the data can lie between samples.
    const wanted = Math.min(controller.dt, policy.longestStep(t));
    const step = limiter.stepFrom(t, wanted, grid.spacing, policy.tolerance * size);
    const unseen = limiter.unresolvedOnGrid(t, step.dt, grid.spacingIn, policy.tolerance * size);
    if (unseen && refinement.resolve(unseen, t, size)) return;

    // 5. Attempt the step.
    const attempt = controller.attempt(grid, step.dt, size);
    this.stepWork += grid.work(Math.min(attempt.iterations, 2 * grid.rule.cheapIterations));
    const newSize = attempt.error < Infinity ? this.sizeOf(grid.rule.candidate) : size;
    const scale = Math.max(size, newSize);
    if (newSize > FROM_REST.growth * size && attempt.error < FROM_REST.error * newSize)
      this.size = this.leastSize = newSize / 2;

    // 6. Judge it by its error estimate, and by the amplitude of the waves whose phase it does not
    // resolve.
    const verdict = controller.judge(grid, t, step, attempt, scale);
    if (!verdict.passes) return controller.reject(step, verdict);

    // 7. Repeat it on a finer grid if its tail is too large.
    if (refinement.refine(t, scale, controller.dt)) return;
    if (refinement.tooSharp) this.progress.stopAtSingularity(scale, refinement.tooSharp);

    // 8. Accept it, and choose the next length.
    grid.rule.accept();
    controller.accept(grid, step, attempt, verdict);
    this.size = newSize;
    this.t = step.landsOn ?? t + step.dt;
    this.steps++;
    this.history.times.push(this.t);
    this.history.spacings.push(grid.spacing);
    this.progress.recordStep(step.dt, newSize);
    refinement.recordStep();
    policy.recordStep(this.t, step, grid.spacing, verdict.excusedError, newSize);
  }

  solutionAt(t: number): Solution {
    return { space: this.space, state: this.refinement.grid.rule.stateAt(t) };
  }

  release(): void {
    this.refinement.grid.rule.release?.();
  }

  /** Restarts just after a discontinuity of the data in time, if one lies here. */
  private passDiscontinuity(): boolean {
    const passed = this.limiter.passDiscontinuity(this.t);
    if (!passed) return false;
    this.refinement.restart(passed.low, passed.high, this.size);
    this.t = passed.high;
    this.size = this.sizeOf(this.refinement.grid.rule.state);
    return true;
  }

  private sizeOf(state: Float64Array): number {
    return Math.max(this.leastSize, this.refinement.grid.sizeOf(state));
  }
}
