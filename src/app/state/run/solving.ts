// Joins the transitions of solving-state.ts to the stores and the worker.
import { SolverClient } from "../../../worker/client";
import { dropEarlySolver, startSolver } from "../../../worker/early-solver";
import { usePlayer } from "../view/player-store";
import { onEachVersion } from "../scenario/scenario-store";
import { useView } from "../view/view-store";
import { publishCollision, publishSolving, useRun } from "./run-store";
import { INITIAL_STATE, advance, jobOf, type Job, type SolvingEvent } from "./solving-state";

const client = new SolverClient<Job>(
  startSolver,
  (reply, job, isFirst) => dispatch({ type: "reply", job, reply, isFirst }),
  (message) => dispatch({ type: "crash", message }),
  (measuring, { scenario }) => publishCollision(measuring, scenario),
);
let state = INITIAL_STATE;
let showingCost = 0;

/** Starts a run for every change of the scenario. */
export function solveEachEdit(): void {
  onEachVersion((version) => dispatch({ type: "version", version }));
  useView.subscribe(({ field }, before) => field !== before.field && dispatch({ type: "field" }));
}

/** Ends the worker at once. The frames so far stay. */
export function stopRun(): void {
  dispatch({ type: "stop" });
}

function dispatch(event: SolvingEvent): void {
  const before = state;
  const now = performance.now();
  state = advance(before, event, {
    now,
    showingCost,
    time: usePlayer.getState().time,
    field: useView.getState().field,
  });
  const { phase, run, measured, refusal } = state;
  const job = jobOf(state);
  if (phase.name === "held") {
    client.stop();
    dropEarlySolver();
  } else if (job && job !== jobOf(before) && event.type !== "reply") client.solve(job);

  const shown = useRun.getState();
  publishSolving({
    run,
    measured,
    refusal,
    progress: phase.name === "solving" ? phase.progress : undefined,
    secondsLeft: phase.name === "solving" ? phase.secondsLeft : undefined,
    hold:
      phase === before.phase
        ? shown.hold
        : phase.name === "held"
          ? { ...phase, resume }
          : undefined,
  });
  if (run !== shown.run) timeShowing(now);
}

/** Measures the cost of publishing a run: the scripts since `started`, plus the painting of the next frame. */
function timeShowing(started: number): void {
  // React renders in a microtask, which is ahead of this one.
  queueMicrotask(() => {
    const scripts = performance.now() - started;
    requestAnimationFrame(() => {
      const painting = performance.now();
      setTimeout(() => (showingCost = scripts + performance.now() - painting));
    });
  });
}

function resume(): void {
  dispatch({ type: "resume" });
}
