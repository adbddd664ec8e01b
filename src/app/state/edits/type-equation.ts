import { plainName } from "../../../core/formula/respell";
import { areUsual, USUAL_VARIABLES, type Variables } from "../../../core/formula/variables";
import { fitsEquation, readingsOf } from "../../../core/scenario/infer-variables";
import { withVariables } from "../../../core/scenario/rename-scenario";
import type { FullScenario, Quantity } from "../../../core/scenario/schema";
import { typedParameters, wordsOutsideEquation } from "../../../core/scenario/typed-parameters";
import { variablesOf } from "../../../core/scenario/variable-names";
import { equationOf, waveTheoryOf } from "../scenario/derived";
import { edit, withoutUndefined } from "../scenario/scenario-store";
import { endsAfter, rememberEnds } from "./end-edits";

/** The last value of each parameter, which is restored if its name disappears during typing and then returns. */
const earlierValues = new Map<string, Quantity>();
/** The same for the symbol of each operator. */
const earlierSymbols = new Map<string, Quantity>();
/** The parameters that were created automatically for the equation last typed. */
const made = { equation: "", names: new Set<string>() };

/**
 * Sets the equation's text. A new name in it becomes a parameter, and a parameter that is no longer used is
 * removed. If it has other variables, found or `chosen`, the other formulas are carried over to them.
 */
export function typeEquation(equation: string, chosen?: Variables): void {
  edit((before) => {
    const scenario = withVariablesFor(before, equation, chosen);
    if (made.equation === before.equation) made.equation = scenario.equation;
    return { variables: undefined, ...scenario, ...retyped(scenario, equation) };
  });
}

function withVariablesFor(
  scenario: FullScenario,
  equation: string,
  chosen?: Variables,
): FullScenario {
  const without = (isDropped: (name: string) => boolean): FullScenario["parameters"] =>
    Object.fromEntries(Object.entries(scenario.parameters).filter(([name]) => !isDropped(name)));
  const isMade = (name: string): boolean =>
    made.equation === scenario.equation && made.names.has(name);
  const given = { equation, operators: scenario.operators, parameters: without(isMade) };
  const present = variablesOf(scenario);
  if (!chosen && !areUsual(present) && fitsEquation(given, present)) return scenario;
  const readings = chosen ? [chosen] : readingsOf(given);
  // Half-typed text changes nothing.
  if (!chosen && !readings.some((own) => fitsEquation(given, own))) return scenario;
  const names = Object.values(readings[0]).map(plainName);
  const used = wordsOutsideEquation(scenario);
  const parameters = without((name) => names.includes(name) && !used.includes(name));
  // Where the choice is open, or a parameter that is in use has the name, the equation's refusal says so.
  const isSettled = readings.length === 1 && !names.some((name) => Object.hasOwn(parameters, name));
  return isSettled
    ? withVariables({ ...scenario, parameters }, readings[0])
    : withVariables(scenario, USUAL_VARIABLES);
}

function retyped(scenario: FullScenario, equation: string): Partial<FullScenario> {
  const { parameters, initial } = scenario;
  rememberEnds(scenario);
  for (const [name, value] of Object.entries(parameters)) earlierValues.set(name, value);
  if (made.equation !== scenario.equation)
    for (const some of [made.names, earlierSymbols]) some.clear();
  made.equation = equation;
  for (const [name, symbol] of Object.entries(scenario.operators ?? {}))
    earlierSymbols.set(name, symbol);
  const symbols = [...earlierSymbols].filter(([name]) => !Object.hasOwn(parameters, name));
  const names = typedParameters(
    { ...scenario, operators: Object.fromEntries(symbols) },
    equation,
    made.names,
  );
  if (!names) return { equation };
  for (const name of names.needed) if (!Object.hasOwn(parameters, name)) made.names.add(name);
  const withValues = (some: readonly string[]): Record<string, Quantity> =>
    Object.fromEntries(some.map((name) => [name, earlierValues.get(name) ?? 1]));
  const used = symbols.filter(([name]) => names.operators.includes(name));
  const operators = used.length > 0 ? Object.fromEntries(used) : undefined;
  const typed = { equation, operators, parameters: withValues(names.needed) };
  const read = equationOf({ ...scenario, ...typed });
  if (!read) return { ...typed, parameters: withValues([...names.standing, ...names.needed]) };
  const hasSolitons = waveTheoryOf({ ...scenario, ...typed })?.multiSoliton;
  const change = hasSolitons
    ? typed
    : { ...typed, initial: withoutUndefined({ ...initial, exact: undefined }) };
  return { ...change, boundary: endsAfter(scenario, { ...scenario, ...change }) };
}

/**
 * Turns a parameter into an operator, with a default symbol for the user to edit. That of H is the Hilbert
 * transform's.
 */
export function makeOperator(name: string): void {
  edit(({ parameters, operators, initial }) => ({
    parameters: Object.fromEntries(Object.entries(parameters).filter(([other]) => other !== name)),
    operators: { ...operators, [name]: name === "H" ? "-i*sign(k)" : "1/(1 + k^2)" },
    initial: withoutUndefined({ ...initial, exact: undefined }),
  }));
}
