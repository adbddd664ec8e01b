import { unlessRefused } from "../../../core/errors";
import { parseScheme, type Notation } from "../../../core/methods/scheme/notation";
import { stencilsOf, type Stencils } from "../../../core/methods/scheme/stencils";
import { readerOf } from "../../../core/scenario/formula-reader";
import { readEquation } from "../../../core/scenario/read-equation";
import { namesFor } from "../../../core/scenario/read-scheme";
import { schemeExamples, type SchemeExample } from "../../../core/scenario/scheme-examples";
import type { FullScenario } from "../../../core/scenario/spell-out";
import { edit, withoutUndefined } from "../scenario/scenario-store";

/** As much of a scheme as can be read. The solver reports what is wrong with the rest. */
export interface SchemeReading {
  readonly notation: Notation;
  readonly stencils?: Stencils;
  readonly hName: string;
}

export function readingOf(
  scenario: FullScenario,
  text: string,
  isFirst = false,
): SchemeReading | undefined {
  return unlessRefused(() => {
    const reader = readerOf(scenario);
    const equation = readEquation(scenario, reader);
    const notation = parseScheme(text, namesFor(reader), isFirst);
    const stencils = unlessRefused(() =>
      stencilsOf(notation, (name) => reader.substituted(name), equation, isFirst),
    );
    return {
      notation,
      stencils,
      hName: [...reader.names, ...reader.unknowns].includes("h") ? "dx" : "h",
    };
  });
}

/** Drops the options that the new text cannot take. One that cannot be read yet keeps them all. */
export function typeScheme(scheme: string): void {
  edit((scenario) => {
    const { method } = scenario;
    const stencils = readingOf(scenario, scheme)?.stencils;
    if (!stencils) return { method: { ...method, scheme } };
    const kept = stencils.isInSpaceAlone
      ? { ...method, first: undefined }
      : { name: method.name, first: method.first };
    return { method: withoutUndefined({ ...kept, scheme }) };
  });
}

export function typeFirstStep(text: string): void {
  edit(({ method }) => ({
    method: withoutUndefined({ ...method, first: text.trim() ? text : undefined }),
  }));
}

function methodFor({ scheme, first, time }: SchemeExample): FullScenario["method"] {
  return withoutUndefined({ name: "scheme", scheme, first, time });
}

/** The grid and the step stay, so that two schemes can be compared on them. */
export function pickExample(example: SchemeExample): void {
  edit({ method: methodFor(example) });
}

/** Turns to a typed scheme, starting from the first example that fits the equation. */
export function startScheme(): void {
  edit((scenario) => {
    const [example = { title: "", scheme: "" }] = schemeExamples(scenario);
    return { method: methodFor(example), intervals: undefined, step: undefined };
  });
}
