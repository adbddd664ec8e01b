import { isError, type Case } from "./paper";
import type { Recomputed } from "./recompute";

/** The relative tolerances within which a computed value agrees with a printed one. */
const AGREEMENT = { error: 0.02, rate: 1e-3, other: 1e-4 };

export interface Entry {
  readonly t: number;
  readonly quantity: string;
  readonly printed?: number;
  /** Whether `printed` comes from theory rather than from the paper. */
  readonly isTheory?: true;
  readonly computed?: number;
  /** Absent where there is nothing to compare. */
  readonly agrees?: boolean;
}

/** Each quantity of a case at each time, with the printed value beside the computed one. */
export function entriesOf(
  { printed: rows, theory = {}, unit = 0 }: Case,
  result?: Recomputed,
): Entry[] {
  return rows.flatMap(({ t, ...quantities }, row) =>
    Object.entries(quantities).map(([quantity, value]): Entry => {
      const isTheory = Object.hasOwn(theory, quantity);
      const printed = isTheory ? theory[quantity] : (value ?? undefined);
      const computed = result?.rows[row][quantity];
      const entry: Entry = { t, quantity, printed, computed, ...(isTheory && { isTheory }) };
      if (printed === undefined || !result) return entry;
      const isErrorOrOrder = isError(quantity) || quantity.startsWith("order(");
      const tolerance = AGREEMENT[isErrorOrOrder ? "error" : isTheory ? "rate" : "other"];
      const truncation = isErrorOrOrder || !("L2" in quantities) ? unit : 0;
      return {
        ...entry,
        agrees:
          Math.abs((computed ?? NaN) - printed) <=
          Math.max(tolerance * Math.abs(printed), truncation, lastDigit(printed)),
      };
    }),
  );
}

/** Half a unit of the last digit that a number is written with; for a printed zero, round-off. */
function lastDigit(value: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  const decimals = digits.split(".")[1]?.length ?? 0;
  return value === 0 ? 1e-12 : decimals < 2 ? 0 : 0.5 * 10 ** (Number(exponent) - decimals);
}
