import { counted, listed } from "../wording";
import type { Entry } from "./compare";
import { causes, type Case, type Cause, type CauseCounts } from "./paper";

/** The quantities of a case that differ from print at some time. */
export function differingQuantities(entries: readonly Entry[]): string[] {
  const differing = entries.filter(({ agrees }) => agrees === false);
  return [...new Set(differing.map(({ quantity }) => quantity))];
}

/** Nothing if no value differs. A difference that is not on record has an unknown cause. */
export function causeIn({ difference }: Case, entries: readonly Entry[]): Cause | undefined {
  const differing = differingQuantities(entries);
  if (differing.length === 0) return undefined;
  return difference && differing.every((quantity) => difference.in.includes(quantity))
    ? difference.cause
    : "unknown";
}

export function countCauses(found: readonly (Cause | undefined)[]): CauseCounts {
  const count = (cause: Cause): number => found.filter((one) => one === cause).length;
  return { known: count("known"), probable: count("probable"), unknown: count("unknown") };
}

export function sumOfCounts(counts: readonly CauseCounts[]): CauseCounts {
  const sum = (cause: Cause): number => counts.reduce((total, one) => total + one[cause], 0);
  return { known: sum("known"), probable: sum("probable"), unknown: sum("unknown") };
}

/** "3 runs differ from print. The cause is known for 2 and unknown for 1." */
export function describeCauses(counts: CauseCounts): string {
  const total = counts.known + counts.probable + counts.unknown;
  if (total === 0) return "No run differs from print.";
  const present = causes.filter((cause) => counts[cause] > 0);
  const shares = present.map((cause) =>
    present.length === 1 ? cause : `${cause} for ${counted(counts[cause])}`,
  );
  return `${total === 1 ? "1 run differs" : `${counted(total)} runs differ`} from print. The cause is ${listed(shares)}.`;
}
