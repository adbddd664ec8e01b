import { fieldsNamed, type GeneralForm } from "../equations/general/general-form";
import { realParts } from "../equations/general/real-parts";
import type { Domain } from "../equations/problem";
import { isInWholeDepth, wavesOnDepth } from "../equations/waves/humps/serre-humps";
import { InputError, located } from "../errors";
import { saidTime } from "../formula/coordinates";
import { fieldOf, sumOfFields, type Field } from "../formula/field";
import { namesIn } from "../formula/tree";
import { inNames, refusingInNames } from "../formula/variables";
import { didYouMean, listed } from "../wording";
import { requireFiniteStart } from "./finite-start";
import type { FormulaReader } from "./formula-reader";
import { readFieldTable } from "./read-field-table";
import { readTrain } from "./read-train";
import { readWaves, type ReadWaves, type Surroundings } from "./read-waves";
import type { Quantity, Start } from "./schema";

/** Adds up the parts of `initial`. An exact solution is known only where the waves, or the train, are all that there is. */
export function readStart(
  spec: Start,
  reader: FormulaReader,
  equation: GeneralForm,
  domain: Domain,
  surroundings: Surroundings,
): ReadWaves {
  const needsDepth = Boolean(spec.waves?.length) && isInWholeDepth(equation);
  const placed = readWaves(needsDepth ? {} : spec, reader, equation, domain, surroundings);
  const parts = placed.starts.map((start) => [start]);
  const notes = [...placed.notes];
  const add = (name: string, fields: readonly Field[]): void =>
    fieldsNamed(equation, name).forEach((index, part) => parts[index].push(fields[part]));
  const table = (field: string, points: readonly (readonly Quantity[])[]): Field[] =>
    readFieldTable(field, points, reader, domain, equation.isComplex);
  const formula = (name: string, field: string, source: Quantity): Field[] => {
    const tree = reader.formula(field, source, ["x", "t", "i"]);
    const rate = `${name}_t`;
    if (
      namesIn(tree).includes("t") &&
      fieldsNamed(equation, rate).length > 0 &&
      spec.fields?.[rate] === undefined
    )
      reader.doubts.add(
        `The start of ${name} is taken at ${saidTime(reader, 0)}, and gives it no motion. For that, give ${inNames(rate, reader.variables)} in "initial.fields", as 0 if it is at rest.`,
      );
    return located({ field }, () => {
      const fields = realParts(equation, tree)
        .slice(0, equation.isComplex ? 2 : 1)
        .map(fieldOf);
      const atStart = namesIn(tree).includes("t")
        ? ` Its formula is taken at ${saidTime(reader, 0)}; "start" sets another time.`
        : "";
      try {
        for (const own of fields) requireFiniteStart(own, domain, reader);
      } catch (error) {
        throw error instanceof InputError
          ? new InputError(error.message + atStart, error.place)
          : error;
      }
      return fields;
    });
  };

  const [first] = equation.unknowns;
  const train = spec.train && readTrain(spec.train, reader, equation, domain);
  train?.fields.forEach((field, index) => parts[index].push(field));
  notes.push(...(train?.notes ?? []));
  if (spec.formula !== undefined) add(first, formula(first, "initial.formula", spec.formula));
  if (spec.points) add(first, table("initial.points", spec.points));
  for (const [key, source] of Object.entries(spec.fields ?? {})) {
    const field = `initial.fields.${key}`;
    const name = refusingInNames(reader.variables, () => fieldNamed(equation, key, field));
    add(
      name,
      typeof source === "object"
        ? table(`${field}.points`, source.points)
        : formula(name, field, source),
    );
  }
  if (needsDepth) {
    const still = sumOfFields([...parts[0]]);
    const theory = wavesOnDepth(equation, (x) => still(x, 0));
    const { starts } = readWaves(spec, reader, equation, domain, surroundings, theory);
    starts.forEach((start, index) => parts[index].push(start));
    notes.push(
      `The waves are added to the depth that the rest of the start gives. To measure a collision accurately, choose "serre-green-naghdi", which is this equation for the surface.`,
    );
  }
  const isAlone = parts.every((own) => own.length === (train ? 2 : 1));
  const isTrainExact =
    train?.isExact && placed.waves.length === 0 && (domain.isPeriodic || surroundings.endsFollow);
  const exact = isTrainExact
    ? { field: train.fields[0], fields: train.fields, until: Infinity }
    : undefined;
  return {
    starts: parts.map(sumOfFields),
    waves: placed.waves,
    exact: !isAlone ? undefined : train ? exact : placed.exact,
    notes,
  };
}

/** In a start, as in other formulas, u may stand for the one unknown whatever its name. */
function fieldNamed({ fields, unknowns }: GeneralForm, key: string, field: string): string {
  const names = [...new Set(fields.map(({ name }) => name))];
  const found = [key, unknowns.length === 1 ? key.replace(/^u(?=$|_)/, unknowns[0]) : key].find(
    (name) => names.includes(name),
  );
  if (found) return found;
  const cause = unknowns.includes(key.replace(/_t+$/, ""))
    ? `The equation itself gives ${key}, so it takes no start.`
    : `The equation has no field "${key}".${didYouMean(key, names)}`;
  throw new InputError(
    `${cause} Its ${names.length > 1 ? "fields are" : "field is"} ${listed(names)}.`,
    { field },
  );
}
