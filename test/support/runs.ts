import { InputError, type Scenario } from "../../src";
import { Simulation } from "../../src/core/run/simulate";
import { FormulaReader } from "../../src/core/scenario/formula-reader";
import { prepare } from "../../src/core/scenario/prepare";
import { readEquation } from "../../src/core/scenario/read-equation";
import { spellOut } from "../../src/core/scenario/spell-out";

export type Fields = Omit<Scenario, "version">;

/** What `simulate` gives. Carrying a collision on can cost many runs, so that waits until a test asks for the collision. */
export function run(fields: Fields, at?: number[], check = false) {
  const simulation = new Simulation({ version: 1, ...fields }, { at, check });
  while (!simulation.isOver && (check || !simulation.progress.isMeasuring)) simulation.advance();
  const result = simulation.result();
  const all = {
    ...result,
    last: result.frames.at(-1)!,
    codes: result.warnings.map(({ code }) => code),
  };
  if (simulation.isOver || !result.collision) return all;
  let finished: typeof result | undefined;
  return Object.defineProperty(all, "collision", {
    get() {
      while (!simulation.isOver) simulation.advance();
      return (finished ??= simulation.result()).collision;
    },
  });
}

/** The normal form of an equation, read as a scenario reads it. A general equation has none. */
export function formOf(equation: string, parameters = {}) {
  return readEquation({ equation }, new FormulaReader(parameters)).normal;
}

/** The error that `act` is refused with. */
export function refusalOf(act: () => unknown): InputError {
  try {
    act();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error("The input was accepted.");
}

export function largest(values: ArrayLike<number>) {
  return Array.from(values).reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

export function distance(a: ArrayLike<number>, b: ArrayLike<number>) {
  if (a.length !== b.length) throw new Error(`Lengths differ: ${a.length} and ${b.length}.`);
  return largest(Array.from(a, (value, i) => value - b[i]));
}

/** The observed order between two errors whose resolutions differ by a factor of two. */
export function order(coarse: number | undefined, fine: number | undefined) {
  return Math.log2(coarse! / fine!);
}

export const sech = (x: number) => 1 / Math.cosh(x);

export const typedScenario = (equation, initial, domain, end, more = {}) => ({
  equation,
  initial,
  domain,
  end,
  ...more,
});
export const warningOf = (fields, code) =>
  run(fields).warnings.find((warning) => warning.code === code)?.message;

export const atStart = (fields: Partial<Fields>) =>
  run({ equation: "ew", domain: [-40, 40], end: 1e-9, tolerance: 1e-10, ...fields }, [0]).last;

export const planOf = (fields: Fields) => prepare(spellOut({ version: 1, ...fields }));
