import type { NormalForm } from "../equations/normal-form";
import { findWave } from "../equations/waves/find-wave";
import { placeWaves } from "../equations/waves/place-waves";
import type { PlacedWave } from "../equations/waves/solitons";
import { unlessRefused } from "../errors";
import type { Peak } from "../measure/peaks";
import { sampleField } from "../space/grid";
import type { Solution } from "../space/space";

/**
 * The share of ∫u·Mu that is left once a solitary wave is subtracted at each crest. Nothing, if the
 * equation has no wave of one of their heights.
 */
export function radiationShare(
  form: NormalForm,
  { space, state }: Solution,
  crests: readonly Peak[],
): number | undefined {
  const { grid } = space;
  const waves = unlessRefused(() =>
    crests.map(({ x, height }): PlacedWave => ({ wave: findWave(form, { height }), at: x })),
  );
  if (!waves) return undefined;
  const { field } = placeWaves(form, grid, waves, false, true);
  let left = 0;
  let whole = 0;
  // By parts, ∫u·Mu = ∫(m₀u² − m₂u_x² + m₄u_xx²).
  for (const order of [0, 1, 2].filter((half) => form.mass[2 * half] !== 0)) {
    const weight = (-1) ** order * form.mass[2 * order];
    const solitary = sampleField((x) => field(x, 0, order), grid, 0);
    space.sample(state, grid, order).forEach((u, i) => {
      left += weight * (u - solitary[i]) ** 2;
      whole += weight * u ** 2;
    });
  }
  return left / whole;
}
