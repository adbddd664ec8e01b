import { InputError } from "../errors";
import type { GeneralForm } from "./general/general-form";
import type { Problem, ScalarProblem } from "./problem";

/** Why a method or a study that needs a normal form cannot take an equation. It completes "This method …". */
export function scalarRefusal({ normal, unknowns, isComplex, fields }: GeneralForm): string {
  if (normal) return "does not take walls";
  if (unknowns.length > 1) return `takes one unknown, and the equation has ${unknowns.length}`;
  if (isComplex) return "takes a real unknown, and this one is complex";
  return fields.length > 1
    ? "takes equations of first order in time, and this one is of second"
    : "takes only a polynomial in the unknown and its derivatives, with constant coefficients and no time derivative but u_t, u_xxt and u_xxxxt";
}

function isScalar(problem: Problem): problem is ScalarProblem {
  return problem.form !== undefined;
}

/** `subject` opens the refusal, as in "The stability study". */
export function requireScalar(problem: Problem, subject: string): ScalarProblem {
  if (isScalar(problem)) return problem;
  const cause =
    problem.ends && problem.equation.normal
      ? "takes only end conditions that are linear in the unknown and its derivatives in space, with constant coefficients. The method auto takes any"
      : scalarRefusal(problem.equation);
  throw new InputError(`${subject} ${cause}.`, {
    field: problem.equation.normal ? "boundary" : "equation",
  });
}
