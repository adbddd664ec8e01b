import { takesFixedEnds } from "../equations/ends";
import type { GeneralForm } from "../equations/general/general-form";
import { wallSigns } from "../equations/general/walls";
import { wavesOf } from "../equations/waves/waves-of";
import { unlessRefused } from "../errors";
import { fitCollision } from "./fit";
import { readerOf } from "./formula-reader";
import { readDomain } from "./prepare";
import { readEquation } from "./read-equation";
import { gaugeSpecs } from "./read-gauges";
import { alternated, recastWave, type ValueOf } from "./recast-waves";
import type { Quantity, Start, WaveSpec } from "./schema";
import { spellOut, type FullScenario } from "./spell-out";
import { carriedEnds, suitedEnds } from "./suit-ends";
import { endFormulas, textsIn } from "./typed-parameters";

/**
 * A named equation with another scenario's start, domain, ends, times, gauges and units. Each solitary wave keeps its
 * height and place, and takes the shape and speed that the new equation gives it. A parameter that the
 * start or the ends use keeps its value, even where the new equation has one of that name. Ends that the
 * new equation cannot have become periodic, and conditions and fields that it has not are left out.
 */
export function carryOver(from: FullScenario, equation: string): FullScenario {
  const { variables, domain, start, end, tolerance, gauges, units, credit } = from;
  const { exact: areSolitons, waves, fields, ...others } = from.initial;
  const [before, plain] = [from, spellOut({ version: 1, equation })].map(equationOf);
  const boundary = plain && !takesEnds(plain, from) ? "periodic" : from.boundary;
  const initial = { ...others, ...(waves && { waves }), ...carriedFields(fields, before, plain) };
  // The old equation's exact solution is wanted only where it gives the ends their values.
  const exact = textsIn(boundary).includes("exact") ? from.exact : undefined;
  const kept = {
    ...(variables && { variables }),
    domain,
    ...(start !== undefined && { start }),
    end,
    boundary,
    tolerance,
    initial,
    ...(exact !== undefined && { exact }),
  };
  const places = gaugeSpecs(from).map(({ at }) => at);
  const parameters = parametersIn(textsIn([kept, places, endFormulas(boundary)]), from);
  const tank = { ...(gauges && { gauges }), ...(units && { units }), ...(credit && { credit }) };
  const scenario = { ...spellOut({ version: 1, equation, parameters }), ...kept, ...tank };
  const after = equationOf(scenario);
  const staysExact = areSolitons && after && wavesOf(after)?.multiSoliton;
  const carried = refitted({
    ...scenario,
    initial: {
      ...initial,
      ...(waves && after && { waves: carriedWaves(waves, from, before, after) }),
      ...(staysExact && { exact: true }),
    },
  });
  if (typeof boundary === "string" || !after) return carried;
  const wanted = carriedEnds(boundary, before?.unknowns ?? after.unknowns, after.unknowns);
  return { ...carried, boundary: suitedEnds(carried, wanted, after) };
}

function equationOf(scenario: FullScenario): GeneralForm | undefined {
  return unlessRefused(() => readEquation(scenario));
}

function takesEnds(equation: GeneralForm, from: FullScenario): boolean {
  if (from.boundary === "open") return !equation.constraints;
  if (from.boundary === "periodic") return true;
  if (from.boundary !== "walls") return takesFixedEnds(equation);
  const domain = unlessRefused(() => readDomain(from));
  return !domain || wallSigns(equation, domain).length > 0;
}

/** The first unknown's start goes to the first unknown, whatever the two are called. */
function carriedFields(
  fields: Start["fields"],
  before?: GeneralForm,
  after?: GeneralForm,
): Pick<Start, "fields"> {
  const entries = Object.entries(fields ?? {})
    .map(
      ([name, start]) => [name === before?.unknowns[0] ? after?.unknowns[0] : name, start] as const,
    )
    .filter(([name]) => after?.fields.some((field) => field.name === name));
  return entries.length > 0 ? { fields: Object.fromEntries(entries) as Start["fields"] } : {};
}

function carriedWaves(
  waves: WaveSpec[],
  from: FullScenario,
  before: GeneralForm | undefined,
  after: GeneralForm,
): WaveSpec[] {
  const [oldTheory, theory] = [before && wavesOf(before), wavesOf(after)];
  if (!theory) return waves;
  const valueOf: ValueOf = (quantity) =>
    quantity === undefined ? undefined : unlessRefused(() => readerOf(from).number("", quantity));
  const recast = waves.map((spec) => {
    const request = Object.fromEntries(
      Object.entries(spec).map(([key, given]) => [key, valueOf(given)]),
    );
    const old = unlessRefused(() => oldTheory?.find(request));
    return recastWave(spec, theory, valueOf, old);
  });
  return alternated(recast, recast, theory, valueOf);
}

/**
 * Refits the domain and the end time to the collision, if the start is solitary waves alone on a periodic domain
 * without gauges.
 */
function refitted(scenario: FullScenario): FullScenario {
  const { formula, points, fields, train } = scenario.initial;
  const isFree = scenario.boundary === "periodic" && !scenario.gauges;
  if (!isFree || formula !== undefined || points || fields || train) return scenario;
  return unlessRefused(() => fitCollision(scenario, ["end", "domain"]).scenario) ?? scenario;
}

/** The scenario's parameters that some formulas mention: numbers by their values, and formulas with all that they use. */
function parametersIn(texts: readonly string[], scenario: FullScenario): Record<string, Quantity> {
  const reader = unlessRefused(() => readerOf(scenario));
  if (!reader) return {};
  unlessRefused(() => readEquation(scenario, reader));
  reader.usedNames.clear();
  const read = (source: Quantity): unknown =>
    unlessRefused(() => reader.formula("", source, ["x", "t"]));
  texts.forEach(read);
  // A parameter uses only those before it.
  const entries = Object.entries(scenario.parameters);
  for (const [name, source] of entries.toReversed())
    if (reader.usedNames.has(name) && !reader.parameters.has(name)) read(source);
  return Object.fromEntries(
    entries
      .filter(([name]) => reader.usedNames.has(name))
      .map(([name, source]) => [name, reader.parameters.get(name) ?? source]),
  );
}
