import { expose } from "comlink";
import { loadPartsFor } from "./load-parts";
import type { Reply, RunRequest } from "./messages";
import { Solver } from "./solver";

const solver = new Solver();

expose({
  async start(request: RunRequest): Promise<Reply> {
    await loadPartsFor(request.scenario);
    return solver.start(request);
  },
  advance: () => solver.advance(),
  measure: () => solver.measure(),
} satisfies Record<keyof Solver, unknown>);
