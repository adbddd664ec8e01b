// Conditions for fixed ends that suit a scenario's equation and start, for when the user has not chosen them all.
import { placeOf, sides, type EndCondition, type Side } from "../equations/ends";
import type { GeneralForm } from "../equations/general/general-form";
import { startDetail } from "../equations/start-detail";
import { unlessRefused } from "../errors";
import { sumOfFields } from "../formula/field";
import { type Variables } from "../formula/variables";
import { adviceOnEnds, plainConditions, type EndAdvice } from "./check-ends";
import { readerOf, type FormulaReader } from "./formula-reader";
import { readDomain } from "./prepare";
import { readCondition, type Setting } from "./read-condition";
import { readEnds } from "./read-ends";
import { readEquation } from "./read-equation";
import { readExact } from "./read-exact";
import { readSpan } from "./read-span";
import { readStart } from "./read-start";
import type { Conditions, FullScenario, Quantity } from "./schema";

export type EndSpecs = Record<Side, Conditions>;

/** An end is held at 0 if the start is below this fraction of its size there. */
const NEGLIGIBLE = 1e-3;
const DIGITS = 12;

interface Reading {
  readonly reader: FormulaReader;
  readonly setting: Setting & { readonly variables: Variables };
}

/** `known` is the scenario's equation, if it has been read before and so has its waves ready. */
function readingOf(scenario: FullScenario, known?: GeneralForm): Reading | undefined {
  return unlessRefused(() => {
    const reader = readerOf(scenario);
    const read = readEquation(scenario, reader);
    const equation = known ?? read;
    const domain = { ...readDomain(scenario, reader), isPeriodic: false };
    const { duration: end } = readSpan(scenario, reader);
    const start = unlessRefused(() => readStart(scenario.initial, reader, equation, domain, {}));
    const { exact: typed } = scenario;
    const exact =
      typed === undefined ? start?.exact : unlessRefused(() => readExact(typed, reader, equation));
    const starts = start?.starts ?? equation.fields.map(() => sumOfFields([]));
    const { variables } = reader;
    return {
      reader,
      setting: { equation, domain, starts, end, exact, variables },
    };
  });
}

/** The advice on those of the conditions that can be read. */
function adviceIn({ reader, setting }: Reading, specs: EndSpecs): EndAdvice {
  const [left, right] = sides.map((side) =>
    Object.entries(specs[side]).flatMap(([key, source]) =>
      source === undefined
        ? []
        : (unlessRefused(() => readCondition(side, key, source, reader, setting)) ?? []),
    ),
  );
  return adviceOnEnds(setting, { left, right });
}

/** "The equation needs …", unless the scenario cannot be read that far. */
export function endNeeds(
  scenario: FullScenario,
  specs: EndSpecs,
  known?: GeneralForm,
): string | undefined {
  const reading = readingOf(scenario, known);
  return reading && unlessRefused(() => adviceIn(reading, specs).needs);
}

/**
 * Conditions that the scenario can be solved with. They keep what they can of those `wanted`, and hold what else is
 * needed at the start's own values.
 */
export function suitedEnds(
  scenario: FullScenario,
  wanted?: EndSpecs,
  known?: GeneralForm,
): EndSpecs {
  const specs = wanted ?? { left: {}, right: {} };
  const reading = readingOf(scenario, known);
  if (!reading) return wanted ?? { left: { u: 0 }, right: { u: 0 } };
  const { reader, setting } = reading;
  if (wanted && unlessRefused(() => readEnds(wanted, reader, setting))) return wanted;
  const { keys } = adviceIn(reading, specs);
  const plain = plainConditions(setting);
  const { unknowns } = setting.equation;
  const [left, right] = sides.map((side) =>
    Object.fromEntries(
      keys[side].map((key) => {
        const given = specs[side][key];
        if (
          given !== undefined &&
          unlessRefused(() => readCondition(side, key, given, reader, setting))
        )
          return [key, given];
        // A scenario keeps the conditions on a single unknown under the name u.
        const saved = unknowns.length === 1 ? key.replace(unknowns[0], "u") : key;
        return [
          saved,
          valueAtStart(
            setting,
            side,
            plain.filter((own) => own.key === key),
          ),
        ];
      }),
    ),
  );
  return { left, right };
}

function valueAtStart(
  { domain, starts }: Setting,
  side: Side,
  parts: readonly EndCondition[],
): Quantity {
  const size = Math.max(...parts.map(({ field = 0 }) => startDetail(starts[field], domain).size));
  const [re, im = 0] = parts.map(({ field = 0, order }) => {
    const value = unlessRefused(() => starts[field](placeOf(domain, side), 0, order)) ?? 0;
    return Math.abs(value) > NEGLIGIBLE * size ? Number(value.toPrecision(DIGITS)) : 0;
  });
  return im === 0 ? re : `${re} ${im < 0 ? "-" : "+"} ${Math.abs(im)}*i`;
}

/** The conditions on one equation's first unknown, as conditions on another's. */
export function carriedEnds(
  specs: EndSpecs,
  before: readonly string[],
  after: readonly string[],
): EndSpecs {
  const [from, to] = [before, after].map((unknowns) => (unknowns.length === 1 ? "u" : unknowns[0]));
  const isKept = after.length > 1 && after.includes(before[0]);
  const renamed = (text: string): string =>
    text.replace(/(?<![A-Za-z_])[A-Za-z][A-Za-z\d]*/g, (name) =>
      name === from || name === before[0] ? (isKept ? before[0] : to) : name,
    );
  const [left, right] = sides.map((side) =>
    Object.fromEntries(
      Object.entries(specs[side]).map(([key, value]) => [
        renamed(key),
        typeof value === "string" ? renamed(value) : value,
      ]),
    ),
  );
  return { left, right };
}
