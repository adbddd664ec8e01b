import { InputError } from "../../../errors";
import { fieldOf, type Field } from "../../../formula/field";
import { rounded } from "../../../wording";
import { serreConstants, serreFormAt, type SerreForm } from "../../algebra/serre-form";
import type { GeneralForm } from "../../general/general-form";
import { formulaIn, sechWave, type SolitaryWave } from "../wave";
import type { WaveTheory } from "../wave-theory";

/** An equation over a bed is Serre's only where that is flat, as it usually is this far away. */
const FAR = 1e4;

/** The waves of Serre's equations, for the depth at x. */
export function serreTheory(equation: GeneralForm, x: number): WaveTheory | undefined {
  const isSerre = [x, -FAR, FAR].some((place) => serreFormAt(equation, place));
  const form = isSerre ? serreConstants(equation, x) : undefined;
  if (!form || !(form.depth > 0)) return undefined;
  const { depth, g, epsilon } = form;
  return {
    kind: "hump",
    isTwoWay: true,
    isApproximate: equation.forcing.some(Boolean),
    isIntegrable: false,
    find({ height, speed, direction = 1 }) {
      const own = height ?? ((speed ?? NaN) ** 2 / g - depth) / epsilon;
      if (own > 0) return serreWave(form, own, height === undefined ? (speed ?? 1) : direction);
      const least = rounded(Math.sqrt(g * depth));
      throw new InputError(
        speed === undefined
          ? "A solitary wave of this equation needs a height above 0."
          : `A solitary wave of this equation needs a speed above ${least}, or below -${least}.`,
      );
    },
  };
}

/** η = a·sech²K(x − ct) and v = cη/H, with c² = g(depth + εa) and K² = 3εa/(4μ·depth²·(depth + εa)) (Serre 1953). */
function serreWave({ depth, g, epsilon, mu }: SerreForm, a: number, heading: number): SolitaryWave {
  const crest = depth + epsilon * a;
  const c = Math.sign(heading) * Math.sqrt(g * crest);
  const K = Math.sqrt((3 * epsilon * a) / (4 * mu * crest)) / depth;
  const wave = sechWave(a, K, 2, c);
  const velocity = formulaIn("c*a*sech(K*x)^2/(d + b*sech(K*x)^2)", {
    c,
    a,
    K,
    d: depth,
    b: epsilon * a,
  });
  const formulas = [...(wave.formulas ?? []), velocity];
  const fields = formulas.map(fieldOf).map(
    (profile): Field =>
      (x, t, order) =>
        Math.abs(x - c * t) > wave.reach ? 0 : profile(x - c * t, 0, order),
  );
  return { ...wave, formulas, fields };
}
