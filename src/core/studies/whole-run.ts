import adler32 from "adler-32";
import { Breakdown } from "../errors";
import { errorFromExact } from "../measure/exact-error";
import { integrate, relativeChange } from "../measure/integrals";
import type { ErrorNorms } from "../measure/norms";
import { Run, runToEnd, type Snapshot } from "../run/run";
import type { Plan } from "../scenario/prepare";
import type { MethodSpec, Scenario } from "../scenario/schema";

export interface WholeRun {
  readonly run: Run;
  readonly snapshots: readonly Snapshot[];
  readonly last: Snapshot;
  readonly seconds: number;
  /** The codes of its warnings. */
  readonly warnings: readonly string[];
}

/** Runs a plan to its end, or throws the `Breakdown` that stopped it. */
export function wholeRun(plan: Plan, times: readonly number[]): WholeRun {
  const run = new Run(plan, times);
  const snapshots: Snapshot[] = [];
  const seconds = runToEnd(run, (snapshot) => snapshots.push(snapshot));
  const { warnings } = run;
  if (run.stoppedAt !== undefined) throw new Breakdown(warnings[0].message);
  const last = snapshots[snapshots.length - 1];
  return { run, snapshots, last, seconds, warnings: warnings.map(({ code }) => code) };
}

/** The error at the solution's own nodes, where an exact solution is known. */
export function errorAt(run: Run, { t, solution }: Snapshot): ErrorNorms | undefined {
  return errorFromExact(run.plan.problem, solution, solution.space.grid, t);
}

/** For each snapshot, the largest relative change of an integral since the first. */
export function driftsOf({ run, snapshots }: WholeRun): (number | null)[] {
  const values = snapshots.map(({ t, solution }) => integrate(run.integrals, solution, t));
  return values.map((now) =>
    now.length > 0 ? Math.max(...now.map((one, i) => relativeChange(values[0][i], one))) : null,
  );
}

export function specOf(method: NonNullable<Scenario["method"]>): MethodSpec {
  return typeof method === "string" ? { name: method } : method;
}

const SHOWN_OF_SCHEME = 40;

/** The end of a scheme's text. A checksum tells apart two long schemes that end alike. */
function shortened(scheme: string): string {
  const text = scheme
    .replace(/\s+/g, " ")
    .replace(/= ?0 ?$/, "")
    .trim();
  if (text.length <= SHOWN_OF_SCHEME) return text;
  return `…${text.slice(-SHOWN_OF_SCHEME)} #${(adler32.str(text) >>> 0) % 997}`;
}

/** A method's name, with the options that set it apart. */
export function labelOf({ name: method, scheme, first, ...others }: MethodSpec): string {
  const name = scheme ? `${method} ${shortened(scheme)}` : method;
  const options = { ...others, ...(first && { first: shortened(first) }) };
  const chosen = Object.entries(options).map(
    ([key, value]) =>
      `${key} ${typeof value === "object" && "b" in value ? `tableau with b = ${value.b.join(" ")}` : String(value)}`,
  );
  return chosen.length > 0 ? `${name} (${chosen.join(", ")})` : name;
}

const CACHE_SIZE = 8;
const cache = new Map<string, unknown>();

/** A least-recently-used cache for what several runs share, such as a reference run, so that each worker makes it once. */
export function cached<Value>(inputs: unknown, make: () => Value): Value {
  const key = JSON.stringify(inputs);
  const value = cache.has(key) ? (cache.get(key) as Value) : make();
  cache.delete(key);
  cache.set(key, value);
  if (cache.size > CACHE_SIZE) cache.delete([...cache.keys()][0]);
  return value;
}
