import type { GeneralForm } from "../equations/general/general-form";
import { InputError, located } from "../errors";
import { namesIn } from "../formula/tree";
import type { Method } from "../methods/method";
import type { MethodOptions } from "../methods/options";
import { parseScheme, type Names } from "../methods/scheme/notation";
import { stencilsOf, type Stencils } from "../methods/scheme/stencils";
import { typedMethod } from "../methods/scheme/typed-method";
import type { FormulaReader } from "./formula-reader";

/** The names that a scheme may use, once the reader knows the equation. */
export function namesFor({ names, varying, unknowns }: FormulaReader): Names {
  return { parameters: names, varying, unknowns };
}

/** The method of a typed scheme. */
export function readScheme(
  options: MethodOptions,
  reader: FormulaReader,
  equation: GeneralForm,
): Method {
  if (!options.scheme?.trim())
    throw new InputError(
      'The method scheme needs its text in "scheme", such as (u[j,n+1] - u[j,n])/dt + Dm(u[j,n]) = 0.',
      { field: "method.scheme" },
    );
  const read = (text: string, isFirst: boolean): Stencils =>
    located({ field: isFirst ? "method.first" : "method.scheme", text }, () => {
      const notation = parseScheme(text, namesFor(reader), isFirst);
      const names = notation.lines.flatMap(({ right, left }) => [left, right].flatMap(namesIn));
      for (const name of names.filter((own) => reader.names.includes(own))) {
        if (notation.abbreviations.has(name))
          reader.notes.add(
            `In the scheme, ${name} is its own abbreviation, and not the parameter.`,
          );
        else reader.usedNames.add(name);
        if (name === "h" || name === "dt")
          reader.notes.add(
            `${name} is a parameter, so in the scheme the ${name === "h" ? "spacing is dx" : "step is Δt"}.`,
          );
      }
      const stencils = stencilsOf(notation, (name) => reader.substituted(name), equation, isFirst);
      if (isFirst && (stencils.isInSpaceAlone || stencils.newest - stencils.oldest > 1))
        throw new InputError(
          "A first step has only the start to build on, so it needs two levels, such as n and n+1.",
        );
      return stencils;
    });
  const stencils = read(options.scheme, false);
  const misplaced = stencils.isInSpaceAlone ? "first" : "time";
  if (options[misplaced] !== undefined)
    throw new InputError(
      stencils.isInSpaceAlone
        ? 'A scheme in space alone is stepped by its "time" rule, so it takes no "first".'
        : 'This scheme has time levels of its own, so it takes no "time" rule. For one, write it in space alone, as in u_t[j] + D0(u[j]) = 0.',
      { field: `method.${misplaced}` },
    );
  const first = options.first?.trim() ? read(options.first, true) : undefined;
  if (!first && stencils.newest - stencils.oldest > 1)
    reader.notes.add(
      "The scheme has no first step of its own, so its first levels come from an accurate solution.",
    );
  const hName = [...reader.names, ...reader.unknowns].includes("h") ? "dx" : "h";
  return typedMethod({ stencils, first, hName });
}
