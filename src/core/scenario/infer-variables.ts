// Finds the user's names for x and t from the derivatives in a typed equation.
import { InputError, unlessRefused } from "../errors";
import { greekLetters } from "../formula/greek";
import { parseEquations, sidesOf, type Equations } from "../formula/parse";
import { plainName, respell } from "../formula/respell";
import { childrenOf, mentionsU, type Orders, type Tree } from "../formula/tree";
import { areUsual, type Variables } from "../formula/variables";
import { listed } from "../wording";
import { faultOfVariable, variablesOf, requireVariableNames } from "./variable-names";
import type { Scenario } from "./schema";

type Given = Pick<Scenario, "equation" | "variables" | "parameters" | "operators">;

/** The equation is parsed for each pair of candidates, so a long one gets fewer. */
const mostCandidates = (equation: string): number => (equation.length > 500 ? 3 : 8);
/** Where a variable may stand: in a subscript, after ∂ or d, or as an argument of diff or Differential. */
const PLACES =
  /_(?:\{[^{}]*\}|[\p{L}\d\\]+)|[ₐ-ₜᵢ-ᵪ]+|(?:∂|\\partial|(?:Differential|\.diff)\(|(?<![A-Za-z\\])[dD](?!iff|erivative|iv|ot|elta)\}?|,\s*[[({]?|[[(](?=\p{L}+\s*,))\s*(?:\\\[\w+\]|\\?\p{L}+)/gu;
const GREEK_FIRST = [...greekLetters.keys()].sort((a, b) => b.length - a.length).join("|");
const LETTER = new RegExp(`${GREEK_FIRST}|[A-Za-z]`, "g");

function lettersIn(text: string): string[] {
  return respell(text.normalize("NFKC")).text.match(LETTER) ?? [];
}

function candidatesIn(equation: string): string[] {
  const places = equation.match(PLACES) ?? [];
  const letters = places.flatMap((place) => lettersIn(place.replace(/Differential|\.diff/, "")));
  const count = (name: string): number => letters.filter((own) => own === name).length;
  return [...new Set(letters)]
    .filter((name) => !faultOfVariable(name))
    .sort((a, b) => count(b) - count(a))
    .slice(0, mostCandidates(equation));
}

function orderIn(role: keyof Orders, tree: Tree): number {
  const own = "orders" in tree && mentionsU(tree) ? tree.orders[role] : 0;
  return own + Math.max(0, ...childrenOf(tree).map((child) => orderIn(role, child)));
}

function parsedUnder(given: Given, variables: Variables, admitsNewNames = true): Equations {
  const { equation, parameters = {}, operators = {} } = given;
  const own = Object.values(variables).map(plainName);
  const names = Object.keys(parameters).filter((name) => !own.includes(name));
  const varying = names.filter((name) => typeof parameters[name] === "string");
  return parseEquations(equation, names, {
    operators: Object.keys(operators),
    varying,
    variables,
    admitsNewNames,
  });
}

function pairsFrom({ variables: fixed = {} }: Given, found: readonly string[]): Variables[] {
  const choices = (role: keyof Variables): string[] =>
    fixed[role] === undefined ? [...new Set([role, ...found])] : [fixed[role]];
  return choices("x")
    .flatMap((x) => choices("t").map((t) => variablesOf({ variables: { x, t } })))
    .filter(({ x, t }) => x !== t);
}

/** The highest derivatives of the equation under these names, if it can be read with them. */
function ordersUnder(
  given: Given,
  variables: Variables,
  admitsNewNames = true,
): Orders | undefined {
  const typed = unlessRefused(() => parsedUnder(given, variables, admitsNewNames));
  if (!typed) return undefined;
  const highest = (role: keyof Orders): number =>
    Math.max(...sidesOf(typed).map((side) => orderIn(role, side)));
  return { x: highest("x"), t: highest("t") };
}

const evolves = (orders: Orders | undefined): orders is Orders =>
  orders?.t === 1 || orders?.t === 2;

/** Whether the equation has derivatives in both of these variables, of an order in time that can be solved. */
export function fitsEquation(given: Given, variables: Variables): boolean {
  const orders = ordersUnder(given, variables);
  return evolves(orders) && orders.x > 0;
}

/**
 * The ways to read an equation whose variables are not both given. If it can be read in x and t, that is the only
 * one. Otherwise the evolution variable is the one of lower order, and the coordinate the one that the `start` is a
 * formula in. If these disagree, or neither tells, every reading is returned. None means that no names help.
 */
export function readingsOf(given: Given, start = ""): Variables[] {
  const { variables: fixed = {}, parameters = {} } = given;
  const stated = variablesOf(given);
  if (fixed.x !== undefined && fixed.t !== undefined) return [stated];
  const found = candidatesIn(given.equation);
  const words: string[] = respell(start).text.match(/[A-Za-z][A-Za-z0-9_]*/g) ?? [];
  const isInStart = (name: string): boolean => words.includes(plainName(name));
  // x and t change places only if they cannot be solved for as they are, and the start is a formula in t.
  const maySwap = Boolean(fixed.x ?? fixed.t) || (isInStart("t") && !isInStart("x"));
  if (!maySwap && found.every((name) => /^[xt]$/.test(name))) return [stated];
  const order = fitsEquation(given, stated) ? 1 : (ordersUnder(given, stated, false)?.t ?? 0);
  if (order > 2 && (/\bx\b/i.test(start) || !/\bt\b/i.test(start))) return [stated];
  if (order === 1 || order === 2) {
    const named = (role: keyof Variables, capital: string): string =>
      !fixed[role] &&
      found.includes(capital) &&
      !found.includes(role) &&
      !Object.hasOwn(parameters, capital) &&
      !Object.values(fixed).includes(capital)
        ? capital
        : stated[role];
    const capitals = { x: named("x", "X"), t: named("t", "T") };
    return [fitsEquation(given, capitals) ? capitals : stated];
  }
  let readings = pairsFrom(given, found).flatMap((variables) => {
    if (!maySwap && variables.x === "t" && variables.t === "x") return [];
    const orders = ordersUnder(given, variables);
    return evolves(orders) && (orders.x > 0 || (variables.x === stated.x && orders.t === 1))
      ? [{ variables, orders }]
      : [];
  });
  type Reading = (typeof readings)[number];
  const prefer = (test: (reading: Reading) => boolean): void => {
    if (readings.some(test)) readings = readings.filter(test);
  };
  const isFound = (name: string): boolean => found.includes(plainName(name));
  prefer(({ orders }) => orders.x > 0);
  prefer(({ variables: { x, t } }) => isFound(x) && isFound(t));
  prefer(({ variables: { x, t } }) =>
    [x, t].every((name) => !Object.hasOwn(parameters, plainName(name))),
  );

  const byStart = ({ variables: { x, t } }: Reading): boolean => isInStart(x) && !isInStart(t);
  const byOrder = ({ orders }: Reading): boolean => orders.t < orders.x;
  // Optics writes z for the evolution and t for the coordinate, so beside z the name t says nothing.
  const byName = ({ variables: { x, t } }: Reading): boolean =>
    x === "x" || (t === "t" && x !== "z");
  const telling = [byStart, byOrder].filter((test) => readings.some(test));
  prefer((reading) => (telling.length > 0 ? telling : [byName]).every((test) => test(reading)));
  return readings.map(({ variables }) => variables);
}

/** The scenario with its `variables` completed from its equation, where that has one reading. */
export function withInferredVariables(scenario: Scenario): Scenario {
  const readings = readingsOf(scenario, startText(scenario));
  if (readings.length !== 1 || areUsual(readings[0])) return scenario;
  return { ...scenario, variables: { ...readings[0], ...scenario.variables } };
}

function startText({ initial }: Scenario): string {
  const formulas =
    typeof initial === "object"
      ? [initial.formula, ...Object.values(initial.fields ?? {})]
      : [initial];
  return formulas.filter((formula) => typeof formula === "string").join(" ");
}

/** The readings that the user has still to choose from. */
export function openReadings(scenario: Scenario): Variables[] {
  const both = [readingsOf(scenario), readingsOf(scenario, startText(scenario))];
  return both.find((readings) => readings.length > 1) ?? [];
}

/** Refuses an equation that can be read in several ways, and shows what to write for each. */
export function requireOneReading(scenario: Scenario): void {
  const readings = openReadings(scenario);
  if (readings.length === 0) {
    const only = readingsOf(scenario).at(0);
    if (only) requireVariableNames(only, Object.keys(scenario.parameters ?? {}));
    else refuseTrueFault(scenario);
    return;
  }
  const choices = readings.map(
    ({ x, t }) => `"variables": {"x": "${x}", "t": "${t}"} if it evolves in ${t}`,
  );
  throw new InputError(
    `The equation does not show which variable is the coordinate. Write ${listed(choices, "or")}.`,
    { field: "equation" },
  );
}

/** An equation in other variables with a fault elsewhere, such as a misspelt function, is refused for that fault. */
function refuseTrueFault(given: Given): void {
  const faultUnder = (variables: Variables): InputError | undefined => {
    try {
      parsedUnder(given, variables);
      return undefined;
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  };
  const placeOf = (fault?: InputError): number => fault?.place.span?.start ?? Infinity;
  const plain = placeOf(faultUnder(variablesOf(given)));
  const fault = pairsFrom(given, candidatesIn(given.equation))
    .flatMap((variables) => faultUnder(variables) ?? [])
    .filter(
      (own) =>
        !/not a variable|subscript/.test(own.message) && placeOf(own) > plain && own.place.span,
    )
    .sort((a, b) => placeOf(b) - placeOf(a))
    .at(0);
  if (fault) throw new InputError(fault.message, { ...fault.place, field: "equation" });
}
