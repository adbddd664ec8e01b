import { compile } from "../../formula/evaluate";
import { namesIn } from "../../formula/tree";
import { antiderivative } from "../algebra/calculus";
import { toTree } from "../algebra/expand";
import { expandedRows } from "../algebra/expanded-form";
import { atLevels, coefficientOf, field, product, scaled } from "../algebra/expansion";
import type { GeneralForm } from "../general/general-form";

/**
 * The depth h of the still water, if the equation is a shallow-water system: one in a surface η and a velocity v,
 * where the flux of η is (h + η)v and terms with derivatives.
 */
export function depthOf(equation: GeneralForm): ((x: number) => number) | undefined {
  const isPair = equation.unknowns.length === 2 && equation.fields.length === 2;
  const form = isPair ? expandedRows(equation) : undefined;
  const row = form?.mass.findIndex((mass) => coefficientOf(mass, field(0)) !== 0) ?? -1;
  const flux = form && row >= 0 ? antiderivative(form.terms[row]) : undefined;
  const carried = flux ? coefficientOf(flux, product(field(0), field(1))) : 0;
  if (!flux || carried === 0) return undefined;
  const depth = toTree(scaled(1 / carried, atLevels(flux, [0, 1])));
  if (namesIn(depth).includes("t")) return undefined;
  const evaluate = compile(depth);
  const isWet = depth.kind !== "number" || depth.value > 0;
  return isWet ? (x) => evaluate(x, 0) : undefined;
}
