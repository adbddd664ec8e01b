import { unlessRefused } from "../../../core/errors";
import { equationToLatex, nameToLatex, toLatex } from "../../../core/formula/latex";
import { parseEquations, parseFormula } from "../../../core/formula/parse";
import { shownIn } from "../../../core/formula/variables";
import { equationText } from "../../../core/scenario/equation-text";
import { readerOf } from "../../../core/scenario/formula-reader";
import type { FullScenario } from "../../../core/scenario/spell-out";
import { variablesOf } from "../../../core/scenario/variable-names";
import { changesBetween } from "./changes";
import { entryOf } from "./derived";
import { openingScene } from "./scenario-store";

/**
 * The scenario's title, or else the equation's, followed by that of its default scene while the initial
 * condition is unchanged.
 */
export function captionOf(scenario: FullScenario): string {
  const entry = entryOf(scenario);
  if (scenario.title || !entry) return scenario.title || "A typed equation";
  // A link has the same fields in another order.
  const isScene = changesBetween(scenario.initial, openingScene(entry.name).initial).length === 0;
  return isScene ? `${entry.title} · ${entry.scene.title}` : entry.title;
}

/** Each equation, and then the symbol of each operator. There are none if the equation cannot be read. */
export function latexLinesOf(scenario: FullScenario): string[] {
  const names = Object.keys(scenario.parameters);
  const operators = Object.entries(scenario.operators ?? {});
  const variables = variablesOf(scenario);
  const options = {
    operators: operators.map(([name]) => name),
    variables,
    varying: unlessRefused(() => readerOf(scenario).varying),
  };
  const read = (): string[] => [
    ...parseEquations(equationText(scenario), names, options).equations.map(({ left, right }) =>
      equationToLatex({ left: shownIn(variables, left), right: shownIn(variables, right) }),
    ),
    ...operators.map(
      ([name, symbol]) =>
        `\\hat{${nameToLatex(name)}}(k) = ${toLatex(parseFormula(String(symbol), ["k", ...names]))}`,
    ),
  ];
  return unlessRefused(read) ?? [];
}

/** The same in one line, which may break between them. */
export function latexOf(scenario: FullScenario): string {
  return latexLinesOf(scenario).join(",\\quad\\allowbreak ");
}
