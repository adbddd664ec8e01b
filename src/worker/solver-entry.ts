import { expose } from "comlink";
import { loadPartsFor } from "./load-parts";
import { loadSchemesFor } from "./load-schemes";
import type { Reply, RunRequest } from "./messages";
import { Solver } from "./solver";

const solver = new Solver();

expose({
  async start(request: RunRequest): Promise<Reply> {
    await Promise.all([loadPartsFor(request.scenario), loadSchemesFor(request.scenario)]);
    return solver.start(request);
  },
  advance: () => solver.advance(),
  measure: () => solver.measure(),
} satisfies Record<keyof Solver, unknown>);
