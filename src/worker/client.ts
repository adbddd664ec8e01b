import { wrap, type Remote } from "comlink";
import { answerFrom, causeOf } from "./worker-answer";
import type { CollisionProgress, RunRequest, Reply } from "./messages";
import type { Solver } from "./solver";

/** A worker that keeps a newer scenario waiting this long is stuck in one long piece of work, and is replaced. */
export const WATCHDOG_MILLISECONDS = 500;

/**
 * The collision's measurement pauses this long after its first slice, so that no run is extended while a
 * slider moves.
 */
const MEASURING_DELAY_MILLISECONDS = 200;

interface Connection {
  readonly worker: Worker;
  readonly solver: Remote<Solver>;
  /** A worker that is still loading is slow, not stuck. */
  hasAnswered: boolean;
}

/** The page's side of the solver. Only the job given last is ever worked on or heard from. */
export class SolverClient<Job extends Omit<RunRequest, "screenPoints">> {
  private connection?: Connection;
  private waiting?: Job;
  private isBusy = false;
  private latest?: Job;
  private watchdog?: ReturnType<typeof setTimeout>;

  /** `isFirst` marks the first reply of a run. After a crash, the next run gets a new worker. With `onMeasuring`, a collision is measured in full once its run has ended. */
  constructor(
    private readonly startWorker: () => Worker,
    private readonly listen: (reply: Reply, job: Job, isFirst: boolean) => void,
    private readonly onCrash: (message: string) => void,
    private readonly onMeasuring?: (measuring: CollisionProgress, job: Job) => void,
  ) {}

  /** If the job has `previewAround`, a preview comes before the accurate run. */
  solve(job: Job): void {
    this.waiting = this.latest = job;
    if (!this.isBusy) void this.work();
    else if (this.connection?.hasAnswered)
      this.watchdog ??= setTimeout(() => this.restart(), WATCHDOG_MILLISECONDS);
  }

  /** Drops the run and its worker. */
  stop(): void {
    this.disconnect();
    clearTimeout(this.watchdog);
    this.waiting = this.latest = this.watchdog = undefined;
    this.isBusy = false;
  }

  private async work(): Promise<void> {
    this.isBusy = true;
    while (this.waiting) {
      const job = this.waiting;
      this.waiting = undefined;
      clearTimeout(this.watchdog);
      this.watchdog = undefined;
      try {
        if (job.previewAround !== undefined) await this.stream(job, job.previewAround);
        if (!this.waiting) await this.stream(job);
      } catch (error) {
        this.disconnect();
        // A newer job gets a new worker, and the old job's failure is not reported.
        if (this.waiting) continue;
        this.onCrash(
          `The solver stopped unexpectedly (${causeOf(error)}). Your settings are kept.`,
        );
      }
    }
    this.isBusy = false;
  }

  /** A call to a terminated worker never settles, so a restart simply leaves this loop behind. */
  private async stream(job: Job, previewAround?: number): Promise<void> {
    const connection = (this.connection ??= connect(this.startWorker()));
    const { worker, solver } = connection;
    const ask = (question: Promise<Reply>): Promise<Reply> => answerFrom(worker, question);
    const screenPoints = Math.ceil(devicePixelRatio * Math.max(screen.width, screen.height));
    let next: Promise<Reply> | undefined = ask(
      solver.start({ scenario: job.scenario, screenPoints, previewAround }),
    );
    for (let isFirst = true; next; isFirst = false) {
      const reply: Reply = await next;
      connection.hasAnswered = true;
      const hasMore: boolean = "batch" in reply && reply.hasMore;
      // The next slice is requested first, so that the worker computes while the page handles this
      // one.
      next = hasMore && !this.waiting ? ask(solver.advance()) : undefined;
      // While a slider moves there is always a newer scenario, so a superseded job's first slice is
      // still shown.
      if (!this.waiting || (isFirst && "batch" in reply)) this.listen(reply, job, isFirst);
      if ("batch" in reply && reply.batch.status.collision) void this.measure(job, connection);
    }
  }

  /** Asks for slices of the measurement until it is final or a newer job is given. If it fails, the figures so far stand. */
  private async measure(job: Job, { solver }: Connection): Promise<void> {
    for (let isFirst = true; this.onMeasuring && this.latest === job; isFirst = false) {
      const measuring = await solver.measure().catch((): CollisionProgress => ({ isFinal: true }));
      if (this.latest === job && (measuring.collision || measuring.isFinal))
        this.onMeasuring(measuring, job);
      if (measuring.isFinal) return;
      if (isFirst)
        await new Promise((resolve) => setTimeout(resolve, MEASURING_DELAY_MILLISECONDS));
    }
  }

  private restart(): void {
    this.disconnect();
    void this.work();
  }

  private disconnect(): void {
    this.connection?.worker.terminate();
    this.connection = undefined;
  }
}

function connect(worker: Worker): Connection {
  return { worker, solver: wrap<Solver>(worker), hasAnswered: false };
}
