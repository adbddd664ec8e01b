import { HIGHEST_ORDER } from "../equations/normal-form";
import { InputError, unlessRefused } from "../errors";
import { parseEquation } from "../formula/parse";
import { plainName } from "../formula/respell";
import { isObject } from "./schema-parts";

type Fields = Record<string, unknown>;

function renamed(fields: Fields, field: string, rename: (key: string) => string): Fields {
  const keys = new Map<string, string>();
  return Object.fromEntries(
    Object.entries(fields).map(([key, value]) => {
      const name = rename(key);
      if (keys.has(name))
        throw new InputError(`"${keys.get(name)}" and "${key}" are one name. Keep one of them.`, {
          field,
        });
      keys.set(name, key);
      return [name, value];
    }),
  );
}

/** End values may be given under the unknown's own name, as `q` and `q_x`. */
function withEndsInU(boundary: Fields, equation: string, parameters: string[]): Fields {
  const inU = (key: string): string => {
    if (/^u(_|$)|[-+*/() ]/.test(key)) return key;
    const [name, ...subscript] = plainName(key).split("_");
    const sides = unlessRefused(() => parseEquation(equation, parameters, true));
    return name === sides?.unknown ? ["u", ...subscript].join("_") : key;
  };
  return Object.fromEntries(
    Object.entries(boundary).map(([side, values]) => [
      side,
      isObject(values) && Object.keys(values).length <= HIGHEST_ORDER
        ? renamed(values, `boundary.${side}`, inU)
        : values,
    ]),
  );
}

/** Saved data with its version as a number and its names in plain letters. Any other fault is left for the schema. */
export function respellScenario<Data>(data: Data): Data {
  if (!isObject(data)) return data;
  const { version, parameters, operators, equation, boundary, initial } = data;
  const plain: Fields = {};
  if (typeof version === "string" && /^\d+(\.0)?$/.test(version)) plain.version = Number(version);
  if (isObject(parameters)) plain.parameters = renamed(parameters, "parameters", plainName);
  if (isObject(operators)) plain.operators = renamed(operators, "operators", plainName);
  if (isObject(initial) && isObject(initial.fields))
    plain.initial = {
      ...initial,
      fields: renamed(initial.fields, "initial.fields", plainName),
    };
  if (isObject(boundary) && typeof equation === "string")
    plain.boundary = withEndsInU(boundary, equation, Object.keys(plain.parameters ?? {}));
  return { ...data, ...plain };
}
