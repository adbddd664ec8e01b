import { InputError } from "../../errors";
import type { Field } from "../../formula/field";
import { listed } from "../../wording";
import { takesFixedEnds } from "../ends";
import type { Domain, Sign, Symmetry } from "../problem";
import { startDetail } from "../start-detail";
import type { GeneralForm } from "./general-form";
import { rowSigns, signChoices } from "./parity";

/**
 * At a wall, a start counts as zero below `zero` times its size, and as sloping above `slope` times its size over the
 * domain's length.
 */
const AT_WALL = { zero: 1e-9, slope: 0.1 };

/** The parities of the real fields about a wall that the equation allows, the usual first. */
export function wallSigns(equation: GeneralForm, domain: Domain): Sign[][] {
  return signChoices(equation).filter((signs) => rowSigns(equation, { signs, walls: domain }));
}

export function usualWallSigns(equation: GeneralForm, domain: Domain): Sign[] {
  const [usual] = wallSigns(equation, domain);
  if (usual) return usual;
  if (equation.withoutSlopes && wallSigns(equation.withoutSlopes, domain).length > 0)
    throw new InputError(
      "A coefficient, such as the depth, slopes at a wall, and this equation has terms in that slope, which a mirror would break. Let it level off before the walls, or use fixed ends at which the velocity is 0.",
      { field: "boundary" },
    );
  throw new InputError(
    "Walls need an equation that is the same in a mirror, and this one tells left from right, so a wave cannot come back from a wall. " +
      `Use a periodic domain${takesFixedEnds(equation) ? " or fixed ends" : ""}, or an equation for waves that travel both ways.`,
    { field: "boundary" },
  );
}

/** The usual parities, unless the start is pinned to zero at both walls, as a plucked string is, and the equation allows that. */
export function wallSymmetry(
  equation: GeneralForm,
  domain: Domain,
  starts: readonly Field[],
): Symmetry {
  const usual = usualWallSigns(equation, domain);
  const walls = [domain.left, domain.left + domain.length];
  const fits = (signs: readonly Sign[]): boolean =>
    starts.every((start, index) => {
      const { size } = startDetail(start, domain);
      return walls.every((x) =>
        signs[index] < 0
          ? Math.abs(start(x, 0)) <= AT_WALL.zero * size
          : !(Math.abs(start(x, 0, 1)) * domain.length > AT_WALL.slope * size),
      );
    });
  const signs = wallSigns(equation, domain).find(fits) ?? usual;
  return { hasWalls: true, signs, jumps: signs.map(() => 0) };
}

/** What holds at the walls, for a note. */
export function wallConditions({ unknowns, fields }: GeneralForm, { signs }: Symmetry): string {
  const conditions = unknowns.map((name, index) => {
    const sign = signs[fields.findIndex(({ unknown }) => unknown === index)];
    return sign > 0 ? `${name} is even (${name}_x = 0)` : `${name} is odd (${name} = 0)`;
  });
  return `About each wall, ${listed(conditions)}.`;
}
