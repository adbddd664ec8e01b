import { InputError } from "../../errors";
import type { GeneralForm } from "../general/general-form";
import type { NormalForm } from "../normal-form";
import { disturbsWaves, findWave } from "./find-wave";
import { generalTheory } from "./general-theory";
import { integrablePower } from "./solitons";
import type { WaveTheory } from "./wave-theory";

const theories = new WeakMap<GeneralForm, WaveTheory | undefined>();

/** The theory of an equation's waves, unless none is known. */
export function wavesOf(equation: GeneralForm): WaveTheory | undefined {
  if (equation.normal) return scalarTheory(equation.normal);
  if (!theories.has(equation)) theories.set(equation, generalTheory(equation));
  return theories.get(equation);
}

export function requireWaves(equation: GeneralForm): WaveTheory {
  const theory = wavesOf(equation);
  if (theory) return theory;
  throw new InputError(
    "No solitary waves are known for this equation: it is not of a form whose kinks, envelopes or symmetric humps on a level of zero Wavetank can find. Start from a formula instead.",
  );
}

function scalarTheory(form: NormalForm): WaveTheory {
  return {
    kind: "hump",
    isTwoWay: false,
    isApproximate: disturbsWaves(form),
    isIntegrable: form.nonlinear.every((term) => integrablePower({ ...form, nonlinear: [term] })),
    find: (request) => findWave(form, request),
  };
}
