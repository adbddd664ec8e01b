import { InputError } from "../../../errors";
import { fieldOf, type Field } from "../../../formula/field";
import { rounded } from "../../../wording";
import { serreFormAt, type SerreForm } from "../../algebra/serre-form";
import type { GeneralForm } from "../../general/general-form";
import { formulaIn, sechWave, type SolitaryWave } from "../wave";
import type { WaveTheory } from "../wave-theory";

/**
 * The waves of Serre's equations, for the depth at x. `level` is that of the first unknown in still water, and the
 * waves are what they add to it.
 */
export function serreTheory(equation: GeneralForm, x: number, level = 0): WaveTheory | undefined {
  const own = serreFormAt(equation, x);
  const form = own && { ...own, depth: own.depth + own.epsilon * level };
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

/** Whether the equation is Serre's, with the whole depth of the water as its first unknown. */
export function isInWholeDepth(equation: GeneralForm): boolean {
  return serreFormAt(equation, 0)?.depth === 0;
}

/** The waves of such an equation on still water of this depth. */
export function wavesOnDepth(equation: GeneralForm, depth: (x: number) => number): WaveTheory {
  const [name] = equation.unknowns;
  return {
    kind: "hump",
    isTwoWay: true,
    isApproximate: false,
    isIntegrable: false,
    find({ at = 0, ...request }) {
      const theory = serreTheory(equation, at, depth(at));
      if (theory) return theory.find(request);
      throw new InputError(
        `Here ${name} is the whole depth, and a wave is added to still water. Give the depth of that as the start's formula, as in "formula": "1".`,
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
