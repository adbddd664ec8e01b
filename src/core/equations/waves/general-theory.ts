import { InputError, unlessRefused } from "../../errors";
import { namesIn } from "../../formula/tree";
import { rounded } from "../../wording";
import { expandedForm, type ExpandedForm } from "../algebra/expanded-form";
import { atLevels, difference } from "../algebra/expansion";
import type { GeneralForm } from "../general/general-form";
import type { WaveTheory } from "./wave-theory";
import { envelopeTheory } from "./envelopes";
import { humpTheory } from "./humps/humps";
import { kinkTheory } from "./kinks/kinks";
import { reversiblePart } from "./reversible";

/** Where coefficients vary, the kind of wave is judged at the first of these places that has one. */
const PLACES = [0, 1.1, -1.1, 11, -11];

/** The waves of an equation of the wider kind. Where its coefficients vary, each wave is that of its own place. */
export function generalTheory(equation: GeneralForm): WaveTheory | undefined {
  const forcing = equation.forcing.flatMap((row) => row?.boundingFormula ?? []);
  const varies = [...equation.mass, ...equation.terms, ...forcing].some(
    (tree) => namesIn(tree).length > 0,
  );
  if (!varies) return theoryAt(equation, 0);
  const usual = PLACES.reduce<WaveTheory | undefined>(
    (found, x) => found ?? theoryAt(equation, x),
    undefined,
  );
  return (
    usual && {
      ...approximate(usual),
      isLocal: true,
      find(request) {
        const local = request.at === undefined ? usual : theoryAt(equation, request.at);
        if (local?.kind === usual.kind) return local.find(request);
        throw new InputError(
          `With the coefficients that it has at x = ${rounded(Number(request.at))}, this equation has no such wave.`,
        );
      },
    }
  );
}

function approximate(theory: WaveTheory): WaveTheory {
  return { ...theory, isApproximate: true, isIntegrable: false, shift: undefined };
}

/** A constant term may be part of a potential. If there are no waves with it, it is left out as a forcing. */
function theoryAt(equation: GeneralForm, x: number): WaveTheory | undefined {
  const form = expandedForm(equation, x);
  const isFinite =
    form && [...form.mass, ...form.terms].flat().every((term) => Number.isFinite(term.coefficient));
  if (!isFinite) return undefined;
  return unlessRefused(() => {
    const theory = theoryOfConstant(equation, form);
    if (theory || form.terms.every((row) => atLevels(row).length === 0)) return theory;
    const terms = form.terms.map((row) => difference(row, atLevels(row)));
    const unforced = theoryOfConstant(equation, { ...form, terms });
    return unforced && approximate(unforced);
  });
}

function theoryOfConstant(equation: GeneralForm, whole: ExpandedForm): WaveTheory | undefined {
  const form = reversiblePart(whole, equation);
  const theory = equation.isComplex ? envelopeTheory(form) : (kinkTheory(form) ?? humpTheory(form));
  return theory && !form.isWhole ? approximate(theory) : theory;
}
