import startWorker from "worker:solver-entry";

/** public/start.js starts a solver with the page, so that it loads while the page's own script does. */
const page = globalThis as { earlySolver?: Worker };

/** The worker that was started with the page, or else a new one. */
export function startSolver(): Worker {
  const worker = page.earlySolver ?? startWorker();
  page.earlySolver = undefined;
  return worker;
}

/** Ends the worker that was started with the page, if no run has taken it. */
export function dropEarlySolver(): void {
  page.earlySolver?.terminate();
  page.earlySolver = undefined;
}
