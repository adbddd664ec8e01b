import { InputError, unlessRefused } from "../../errors";
import { namesIn } from "../../formula/tree";
import { rounded } from "../../wording";
import { linearPart } from "../algebra/calculus";
import { expandedForm, type ExpandedForm } from "../algebra/expanded-form";
import { atLevels, difference, mentionsField } from "../algebra/expansion";
import type { GeneralForm } from "../general/general-form";
import { massChanges } from "../general/mass-operator";
import { envelopeTheory } from "./envelopes";
import { humpTheory } from "./humps/humps";
import { isInWholeDepth, serreTheory } from "./humps/serre-humps";
import { kinkTheory } from "./kinks/kinks";
import { reversiblePart } from "./reversible";
import { solitonTheory } from "./solitons";
import type { WaveTheory } from "./wave-theory";

/** Where coefficients vary, the kind of wave is judged at the first of these positions that has one. */
const PROBE_POSITIONS = [0, 1.1, -1.1, 11, -11];

const theories = new WeakMap<GeneralForm, WaveTheory | undefined>();

/** The theory of an equation's waves, unless none is known. */
export function wavesOf(equation: GeneralForm): WaveTheory | undefined {
  if (!theories.has(equation)) theories.set(equation, deriveTheory(equation));
  return theories.get(equation);
}

export function requireWaves(equation: GeneralForm): WaveTheory {
  const theory = wavesOf(equation);
  if (theory) return theory;
  if (equation.constraints)
    throw new InputError(
      "Wavetank finds no solitary waves for an equation in Ostrovsky's form, in which a hump alone breaks the condition on the mean. Start from a formula, such as a hump less its mean.",
    );
  if (isInWholeDepth(equation))
    throw new InputError(
      `This needs waves on a level of zero, and here ${equation.unknowns[0]} is the whole depth. Choose the equation "serre-green-naghdi", which is this one for the surface above still water.`,
    );
  const isLinear = unlessRefused(() =>
    expandedForm(equation)?.terms.every((row) => !mentionsField(difference(row, linearPart(row)))),
  );
  const cause = isLinear
    ? "This equation has no solitary waves: it is linear."
    : "No solitary waves are known for this equation: it is not of a form whose kinks, envelopes or symmetric humps on a level of zero Wavetank can find.";
  throw new InputError(`${cause} Start from a formula instead.`);
}

function deriveTheory(equation: GeneralForm): WaveTheory | undefined {
  if (equation.constraints) return undefined;
  if ([...equation.mass, ...equation.terms].some((tree) => namesIn(tree).length > 0))
    return localTheory(equation);
  const theory = theoryAt(equation, 0);
  const forcingVaries = equation.forcing.some(
    (row) => row && (!row.boundingFormula || namesIn(row.boundingFormula).length > 0),
  );
  return theory && forcingVaries ? approximate(theory) : theory;
}

/** Finds each wave with the coefficients frozen at its own position and at t = 0. */
function localTheory(equation: GeneralForm): WaveTheory | undefined {
  const typical = PROBE_POSITIONS.reduce<WaveTheory | undefined>(
    (found, x) => found ?? theoryAt(equation, x),
    undefined,
  );
  if (!typical) return undefined;
  return {
    ...approximate(typical),
    isLocal: true,
    find(request) {
      const local = request.at === undefined ? typical : theoryAt(equation, request.at);
      if (local?.kind === typical.kind) return local.find(request);
      throw new InputError(
        `With the coefficients that it has at the place ${rounded(Number(request.at))}, this equation has no such wave.`,
      );
    },
  };
}

function approximate({ kind, isTwoWay, levels, find }: WaveTheory): WaveTheory {
  return { kind, isTwoWay, levels, find, isApproximate: true, isIntegrable: false };
}

/** A constant term may be part of a potential. If there are no waves with it, it is left out as a forcing. */
function theoryAt(equation: GeneralForm, x: number): WaveTheory | undefined {
  if (massChanges(equation)) return serreTheory(equation, x);
  const form = expandedForm(equation, x);
  const isFinite =
    form && [...form.mass, ...form.terms].flat().every((term) => Number.isFinite(term.coefficient));
  if (!isFinite) return undefined;
  return unlessRefused(() => {
    const theory = constantCoefficientTheory(equation, form);
    if (theory || form.terms.every((row) => atLevels(row).length === 0)) return theory;
    const terms = form.terms.map((row) => difference(row, atLevels(row)));
    const unforced = constantCoefficientTheory(equation, { ...form, terms });
    return unforced && approximate(unforced);
  });
}

function constantCoefficientTheory(
  equation: GeneralForm,
  whole: ExpandedForm,
): WaveTheory | undefined {
  const form = reversiblePart(whole, equation);
  const theory = equation.isComplex ? envelopeTheory(form) : (kinkTheory(form) ?? humpTheory(form));
  if (!theory) return undefined;
  if (!form.isWhole) return approximate(theory);
  return { ...theory, ...(equation.normal && solitonTheory(equation.normal)) };
}
