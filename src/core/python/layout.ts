import type { Problem, Sign } from "../equations/problem";
import { InputError } from "../errors";

/** One of the functions that a script solves for. Unlike a real field, it may be complex. */
export interface ScriptField {
  /** Such as "eta" or "u_t". */
  readonly name: string;
  readonly unknown: number;
  readonly isRate: boolean;
  /** The indexes of its real fields. */
  readonly parts: readonly number[];
  /** Its parity about the walls, or −1 if it changes sign from one end to the other. */
  readonly sign: Sign;
  /** For each real field, its value at the right end minus that at the left. */
  readonly jumps: readonly number[];
}

/** How a problem lies on the script's periodic grid. */
export interface Layout {
  readonly fields: readonly ScriptField[];
  readonly isComplex: boolean;
  /** The grid's second half is the first one's mirror image between walls, or its copy where a field changes sign across the ends. */
  readonly doubling?: "mirror" | "copy";
  /** Whether a field has different levels at the two ends, as a lone kink does. */
  readonly hasJump: boolean;
}

export function layoutOf({ equation, domain, symmetry, open }: Problem): Layout {
  if (open)
    throw new InputError(
      "A script has no absorbing layers, so it cannot have open ends. Use a periodic domain that is wide enough for the waves not to come round.",
      { field: "boundary" },
    );
  if (!domain.isPeriodic && !symmetry?.hasWalls)
    throw new InputError(
      "A script uses Fourier modes, so it needs a periodic domain or walls, and this scenario has fixed ends.",
      { field: "boundary" },
    );
  const fields = equation.fields.flatMap(({ name, unknown, isRate, part }, i): ScriptField[] => {
    if (part === "im") return [];
    const parts = part === "re" ? [i, i + 1] : [i];
    const sign = symmetry?.signs[i] ?? 1;
    const jumps = parts.map((index) => symmetry?.jumps[index] ?? 0);
    return [{ name, unknown, isRate, parts, sign, jumps }];
  });
  const changesSign = fields.some(({ sign }) => sign < 0);
  return {
    fields,
    isComplex: equation.isComplex,
    doubling: symmetry?.hasWalls ? "mirror" : changesSign ? "copy" : undefined,
    hasJump: fields.some(hasJump),
  };
}

export function hasJump(field: ScriptField): boolean {
  return field.jumps.some((jump) => jump !== 0);
}
