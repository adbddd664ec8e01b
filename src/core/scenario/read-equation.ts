import { withAbsolutePowers } from "../equations/fractional-powers";
import type { GeneralForm } from "../equations/general/general-form";
import { isKnown } from "../equations/general/linear-terms";
import { massChanges } from "../equations/general/mass-operator";
import { builtInOperators, realOperators } from "../equations/general/operators";
import { realParts } from "../equations/general/real-parts";
import { reduceEquations, termsOf, type TypedSystem } from "../equations/reduce";
import { InputError, located, unlessRefused } from "../errors";
import { number } from "../formula/build";
import { operatorUses, parseEquations, sidesOf } from "../formula/parse";
import { mapChildren, namesIn, nodesOf, type Tree } from "../formula/tree";
import { withAdviceOnForm } from "../formula/unsolved-forms";
import { areUsual, refusingInNames, SWAP_ADVICE } from "../formula/variables";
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
    try {
      return refusingInNames(variables, () =>
        reduced({ text, equations, unknowns, isComplex, operators }),
      );
    } catch (error) {
      if (!(error instanceof InputError && areUsual(variables) && suitsSwap(sidesOf(typed))))
        throw error;
      throw new InputError(`${error.message} ${SWAP_ADVICE}`, error.place);
    }
  });
}

function reduced(system: TypedSystem): GeneralForm {
  const equation = reduceEquations(system);
  const isSlope = (tree: Tree): boolean => tree.kind === "derivative" && isKnown(tree);
  const hasSlopes = system.equations.flat().some(([term]) => nodesOf(term).some(isSlope));
  if (!hasSlopes || !massChanges(equation)) return equation;
  const flat = (tree: Tree): Tree => (isSlope(tree) ? number(0) : mapChildren(tree, flat));
  const equations = system.equations.map((terms) =>
    terms.map(([term, sign]) => [flat(term), sign] as const),
  );
  const withoutSlopes = unlessRefused(() => reduceEquations({ ...system, equations }));
  return { ...equation, withoutSlopes };
}

/** Whether the order in t is too high to be that of an evolution, and the order in x is not. */
function suitsSwap(sides: readonly Tree[]): boolean {
  const orders = nodesOf(sides).flatMap((node) => ("orders" in node ? node.orders : []));
  const [x, t] = (["x", "t"] as const).map((role) =>
    Math.max(0, ...orders.map((own) => own[role])),
  );
  return t > 2 && (x === 1 || x === 2);
}
