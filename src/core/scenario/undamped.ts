import type { GeneralForm } from "../equations/general/general-form";
import type { NormalForm } from "../equations/normal-form";
import { wavesOf } from "../equations/waves/waves-of";
import { unlessRefused } from "../errors";
import { FormulaReader } from "./formula-reader";
import { readEquation } from "./read-equation";
import type { FullScenario } from "./spell-out";

/**
 * The scenario with the parameters at zero that only damp or force its waves. It is the same scenario if
 * nothing does, and for a normal form there is none if no parameters switch that off.
 */
export function undamped(scenario: FullScenario): FullScenario | undefined {
  const equation = equationOf(scenario);
  if (!equation) return scenario;
  const form = equation.normal;
  if (!form) return withExactWaves(scenario, equation) ?? scenario;
  if (!disturbsWaves(form)) return scenario;
  const calm = Object.keys(scenario.parameters).reduce((some, name) => {
    const other = equationOf(without(some, name))?.normal;
    return other && shapingTerms(other) === shapingTerms(form) ? without(some, name) : some;
  }, scenario);
  return disturbsWaves(equationOf(calm)?.normal ?? form) ? undefined : calm;
}

function equationOf(scenario: FullScenario): GeneralForm | undefined {
  return unlessRefused(() => readEquation(scenario, new FormulaReader(scenario.parameters)));
}

function without(scenario: FullScenario, name: string): FullScenario {
  return { ...scenario, parameters: { ...scenario.parameters, [name]: 0 } };
}

/** Whether the equation has a forcing, or linear terms of even order, which damp or amplify. */
function disturbsWaves({ forcing, linear }: NormalForm): boolean {
  return Boolean(forcing) || linear.some((value, order) => order % 2 === 0 && value !== 0);
}

/** The terms that shape an equation's solitary waves. */
function shapingTerms({ mass, linear, nonlinear }: NormalForm): string {
  return JSON.stringify([mass, linear.filter((_, order) => order % 2 === 1), nonlinear]);
}

/** The scenario without the one parameter, if there is one, that keeps waves of the wider kind from being solutions. */
function withExactWaves(scenario: FullScenario, equation: GeneralForm): FullScenario | undefined {
  const theory = wavesOf(equation);
  if (!theory?.isApproximate) return undefined;
  return Object.keys(scenario.parameters)
    .map((name) => without(scenario, name))
    .find((calm) => {
      const other = equationOf(calm);
      const exact = other && wavesOf(other);
      return (
        exact?.kind === theory.kind && exact.isTwoWay === theory.isTwoWay && !exact.isApproximate
      );
    });
}
