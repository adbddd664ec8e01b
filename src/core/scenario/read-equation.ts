import { withAbsolutePowers } from "../equations/fractional-powers";
import type { GeneralForm } from "../equations/general/general-form";
import { builtInOperators, realOperators } from "../equations/general/operators";
import { realParts } from "../equations/general/real-parts";
import { reduceEquations, termsOf } from "../equations/reduce";
import { located } from "../errors";
import { operatorUses, parseEquations, sidesOf } from "../formula/parse";
import { namesIn, type Tree } from "../formula/tree";
import { withAdviceOnForm } from "../formula/unsolved-forms";
import { refusingInNames } from "../formula/variables";
import { equationText } from "./equation-text";
import { readerOf } from "./formula-reader";
import { readStartTime } from "./read-span";
import type { FullScenario } from "./schema";
import { requireVariableNames } from "./variable-names";

type Given = Pick<FullScenario, "equation" | "operators"> & Partial<FullScenario>;

/**
 * Whether fractional powers are to be taken of |u|. They are for a named equation, and where the start has solitary
 * waves.
 */
export function assumesPositiveU(scenario: Given): boolean {
  return equationText(scenario) !== scenario.equation || Boolean(scenario.initial?.waves?.length);
}

/** Reads the scenario's equation, and tells the reader of its unknowns, its operators, the start time and the gauges. */
export function readEquation(scenario: Given, reader = readerOf(scenario)): GeneralForm {
  const given = scenario.operators ?? {};
  reader.operators = Object.keys(given);
  reader.startTime = readStartTime(scenario, reader);
  reader.gauges = scenario.gauges;
  return located({ field: "equation" }, () => {
    const text = equationText(scenario);
    const { operators: names, varying, variables } = reader;
    const typed = withAdviceOnForm(text, () =>
      parseEquations(text, reader.names, { operators: names, varying, variables }),
    );
    const { unknowns, isComplex } = typed;
    for (const name of sidesOf(typed).flatMap(namesIn)) reader.usedNames.add(name);
    for (const note of typed.notes) reader.notes.add(note);
    for (const doubt of typed.doubts) reader.doubts.add(doubt);
    requireVariableNames(variables, unknowns, "an unknown");
    Object.assign(reader, { unknowns, isComplex });

    const operators = new Map(builtInOperators);
    for (const [name, source] of Object.entries(given)) {
      const field = `operators.${name}`;
      const symbol = realParts({ fields: [], operators }, reader.symbol(field, source));
      for (const piece of located({ field }, () => realOperators(name, symbol, isComplex)))
        operators.set(...piece);
      if (operatorUses(name, typed).length === 0)
        reader.notes.add(`The equation does not use the operator "${name}".`);
    }
    const isExtended = !isComplex && assumesPositiveU(scenario);
    const read = (term: Tree): Tree => {
      const plain = located({ text }, () => reader.substituted(term));
      const extended = isExtended ? withAbsolutePowers(plain) : plain;
      if (extended !== plain)
        reader.notes.add(
          "A power that is not whole has no value where its base is negative, so it is taken of the absolute value.",
        );
      return extended;
    };
    const equations = typed.equations.map((own) =>
      termsOf(own).map(([term, sign]): [Tree, number] => [read(term), sign]),
    );
    return refusingInNames(variables, () =>
      reduceEquations({ text, equations, unknowns, isComplex, operators }),
    );
  });
}
