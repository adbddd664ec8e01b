import type { GeneralForm, RealField } from "../equations/general/general-form";
import { requireSolvable, setUp } from "../equations/general/set-up";
import type { Problem } from "../equations/problem";
import { sumOfFields, type Field } from "../formula/field";
import { checkMethod } from "../methods/registry";
import { FormulaReader } from "../scenario/formula-reader";
import { fixedSides } from "../scenario/open-sides";
import { boundaryOf, prepare, type Plan } from "../scenario/prepare";
import { readEnds } from "../scenario/read-ends";
import { readEquation } from "../scenario/read-equation";
import { spellOut, type FullScenario } from "../scenario/spell-out";
import { carriedEnds } from "../scenario/suit-ends";

/** The scenario's initial condition, unchanged, under another equation. A named one has its own parameters. */
export function underEquation(scenario: FullScenario, text: string): Plan {
  const plan = prepare(scenario);
  if (text === scenario.equation) return plan;
  const { problem, method, options } = plan;
  const { domain, end, exact, variables, startTime } = problem;
  const other = spellOut({ ...scenario, equation: text, parameters: {}, operators: undefined });
  const reader = new FormulaReader({ ...scenario.parameters, ...other.parameters }, variables);
  reader.gauges = scenario.gauges;
  const equation = readEquation(
    { ...other, operators: { ...scenario.operators, ...other.operators } },
    reader,
  );
  requireSolvable(equation, domain, problem, fixedSides(scenario.boundary));
  checkMethod(method, options, equation, boundaryOf(scenario));
  const starts = equation.fields.map((field) => startFor(field, equation, problem));
  const setting = setUp(equation, domain, scenario.boundary === "walls", starts);
  // The conditions are read anew, since the fields and the number that is needed may differ.
  const { boundary } = scenario;
  const specs =
    typeof boundary === "object" &&
    carriedEnds(boundary, problem.equation.unknowns, equation.unknowns);
  const { ends, form, openEnd } = specs
    ? readEnds(specs, reader, { ...setting, end, exact, variables })
    : { ends: undefined, form: setting.form, openEnd: undefined };
  // The scenario's own integrals are written on its real fields.
  const integrals =
    fieldSignature(equation) === fieldSignature(problem.equation) ? plan.integrals : undefined;
  const open = problem.open && { ...problem.open, waves: [], only: openEnd };
  return {
    ...plan,
    problem: { ...setting, form, ends, open, end, variables, startTime },
    integrals,
  };
}

/** A key that is equal for two equations whose real fields correspond, whatever their names. */
export function fieldSignature({ fields }: GeneralForm): string {
  return fields.map(({ unknown, isRate, part }) => [unknown, isRate, part]).join();
}

/**
 * The initial value of one field of the new equation. The first unknown starts as the old first unknown, or as its modulus
 * if only the old one is complex. Any other starts as the old unknown of the same name, or at 0 if there is none.
 */
function startFor(field: RealField, { unknowns }: GeneralForm, old: Problem): Field {
  const { equation, starts, start } = old;
  if (equation.isComplex && field.part === "whole")
    return field.unknown === 0 && !field.isRate ? start : sumOfFields([]);
  const source = field.unknown === 0 ? 0 : equation.unknowns.indexOf(unknowns[field.unknown], 1);
  const index = equation.fields.findIndex(
    ({ unknown, isRate, part }) =>
      unknown === source && isRate === field.isRate && (part === "im") === (field.part === "im"),
  );
  return starts[index] ?? sumOfFields([]);
}
