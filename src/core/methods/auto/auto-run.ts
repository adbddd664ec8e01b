import type { Solution, Space } from "../../space/space";
import { WIDEST_NODE_GAP } from "../../time/adaptive-rule";
import type { Warning } from "../../warning";
import { DataStepLimiter } from "../data-step-limiter";
import type { Evolution } from "../method";
import { Policy, type Aim } from "./policy";
import type { Data } from "./problem-data";
import { ProgressMonitor } from "./progress-monitor";
import { Refinement } from "./refinement";
import { StepController } from "./step-controller";
import type { StepHistory } from "./step-history";

/**
 * Empirical: from rest, every step errs by a like share of the little that there is, however short it is. So an attempt
 * that multiplies |u| by `growth`, with a relative error below `error`, sets the size against which errors count.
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
  private readonly watch: DataStepLimiter;
  private readonly progress: ProgressMonitor;
  /** max|u| now, to which errors are relative, and a size that u is known to reach. */
  private size: number;
  private leastSize: number;
  private stepWork = 0;

  constructor(data: Data, aim: Aim) {
    const { problem, driving } = data;
    if (data.refusal) throw data.refusal;
    this.leastSize = data.leastSize;
    this.policy = new Policy(data, aim);
    // 2. Choose the first grid.
    this.refinement = new Refinement(data, this.policy);
    this.size = this.sizeOf(this.refinement.grid.rule.state);
    this.controller = new StepController(this.policy, this.refinement.grid, problem.end);
    this.watch = new DataStepLimiter(driving, problem.end, WIDEST_NODE_GAP);
    this.progress = new ProgressMonitor(problem, driving, this.policy.isDamping);
  }

  get dt(): number {
    return this.controller.dt;
  }

  get space(): Space {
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
    const { refinement, controller, policy, watch, t, size } = this;
    const { grid } = refinement;
    this.progress.require(t, controller.dt, grid.rule.candidate, size);
    if (this.passSwitch() || refinement.coarsen(t, size)) return;

    // 3. Set the tolerance in force.
    policy.allowForGrowth(t, grid, size);

    // 4. Shorten the step, or refine the grid, until no feature of the data can lie between samples.
    const wanted = Math.min(controller.dt, policy.longestStep(t));
    const stride = watch.strideFrom(t, wanted, grid.spacing, policy.tolerance * size);
    const unseen = watch.unseenOnGrid(t, stride.dt, grid.spacingIn, policy.tolerance * size);
    if (unseen && refinement.resolve(unseen, t, size)) return;

    // 5. Attempt the step.
    const attempt = controller.attempt(grid, stride.dt, size);
    this.stepWork += grid.work(Math.min(attempt.iterations, 2 * grid.rule.cheapIterations));
    const newSize = attempt.error < Infinity ? this.sizeOf(grid.rule.candidate) : size;
    const scale = Math.max(size, newSize);
    if (newSize > FROM_REST.growth * size && attempt.error < FROM_REST.error * newSize)
      this.size = this.leastSize = newSize / 2;

    // 6. Judge it by its error and by the waves that it cannot follow.
    const verdict = controller.judge(grid, t, stride, attempt, scale);
    if (!verdict.passes) return controller.reject(stride, verdict);

    // 7. Repeat it on a finer grid if its tail is too large.
    if (refinement.refine(t, scale, controller.dt)) return;
    if (refinement.tooSharp) this.progress.stopAtSingularity(scale, refinement.tooSharp);

    // 8. Accept it, and choose the next length.
    grid.rule.accept();
    controller.accept(grid, stride, attempt, verdict);
    this.size = newSize;
    this.t = stride.landsOn ?? t + stride.dt;
    this.steps++;
    this.history.times.push(this.t);
    this.history.spacings.push(grid.spacing);
    this.progress.took(stride.dt, newSize);
    refinement.took();
    policy.took(this.t, stride, grid.spacing, verdict.conceded, newSize);
  }

  solutionAt(t: number): Solution {
    return { space: this.space, state: this.refinement.grid.rule.stateAt(t) };
  }

  release(): void {
    this.refinement.grid.rule.release?.();
  }

  /** Restarts just after a discontinuity of the data in time, if one lies here. */
  private passSwitch(): boolean {
    const passed = this.watch.passSwitch(this.t);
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
