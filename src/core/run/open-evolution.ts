import type { Side } from "../equations/ends";
import type { Line } from "../equations/open/line";
import { lineOf } from "../equations/open/line-of";
import type { Problem } from "../equations/problem";
import { saidTime } from "../formula/coordinates";
import type { Evolution, Method, Settings } from "../methods/method";
import type { Solution, SpaceReader } from "../space/space";
import { windowOn } from "../space/window";
import type { Warning } from "../warning";

/** Starts a method on a problem. With open ends it runs on their line, and shows only the domain. */
export function startEvolution(method: Method, problem: Problem, settings: Settings): Evolution {
  const line = lineOf(problem);
  return line
    ? new OpenEvolution(method.start(line.problem, settings), line)
    : method.start(problem, settings);
}

const named = (ends: readonly Side[]): string =>
  ends.length > 1 ? "both ends" : `the ${ends[0]} end`;

class OpenEvolution implements Evolution {
  private window?: { line: SpaceReader; space: SpaceReader };

  constructor(
    private readonly whole: Evolution,
    private readonly line: Line,
  ) {}

  get t(): number {
    return this.whole.t;
  }

  get steps(): number {
    return this.whole.steps;
  }

  get dt(): number {
    return this.whole.dt;
  }

  get space(): SpaceReader {
    const line = this.whole.space;
    const { domain, waveHeight } = this.line.problem.layer;
    if (this.window?.line !== line)
      this.window = { line, space: windowOn(line, domain, waveHeight) };
    return this.window.space;
  }

  get accuracy(): number | undefined {
    return this.whole.accuracy;
  }

  get shortfallCause(): string | undefined {
    return this.whole.shortfallCause;
  }

  get history(): Evolution["history"] {
    return this.whole.history;
  }

  get work(): number | undefined {
    return this.whole.work;
  }

  get notes(): string[] {
    const { coefficient } = this.line.held;
    const note = `A coefficient would grow without bound beyond ${named(coefficient)}, so just outside the domain it is levelled off.`;
    return [...(coefficient.length > 0 ? [note] : []), ...this.whole.notes];
  }

  get warnings(): Warning[] {
    const { held, soundUntil, problem } = this.line;
    const warnings = [...this.whole.warnings];
    for (const what of ["start", "forcing"] as const)
      if (held[what].length > 0)
        warnings.push({
          code: "ends-mismatch",
          message: `The ${what} does not settle to a level beyond ${named(held[what])}. It is taken to keep its end value outside the domain, so no more of it comes in. Try a ${what} that dies away, or a periodic domain.`,
        });
    if (soundUntil !== undefined && this.t > soundUntil)
      warnings.push({
        code: "touches-boundary",
        message: `In a run this long, the longest waves may come back through the open ends from ${saidTime(problem, soundUntil, 2)} on. Try an earlier end time.`,
      });
    return warnings;
  }

  advance(): void {
    this.whole.advance();
  }

  solutionAt(t: number): Solution {
    return { space: this.space, state: this.whole.solutionAt(t).state };
  }

  release(): void {
    this.whole.release?.();
  }
}
