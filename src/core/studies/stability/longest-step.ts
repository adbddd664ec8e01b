import { degreeOf } from "../../equations/algebra/calculus";
import { expand } from "../../equations/algebra/expand";
import { saidPlace, saidTime } from "../../formula/coordinates";
import { extremePlaces, frozenStates } from "../../methods/scheme/frozen-states";
import { longestStableStep, LONGEST_TRIED } from "../../methods/stable-step";
import type { Plan } from "../../scenario/prepare";
import { rounded } from "../../wording";
import { columnsOf, type Report } from "../report";
import { frozenSteps } from "./frozen-step";
import { schemeOf } from "./linear-step";

/** About a level other than zero, a built-in method is linearised through its iteration, whose error can look like this much growth. */
const NEUTRAL_ABOUT_LEVEL = 1e-5;

/** The longest stable step about the study's level, and for a nonlinear equation also about the start's largest value. */
export function longestStepReport(plan: Plan, level: number): Report {
  const { problem } = plan;
  const { equation } = problem;
  const scheme = schemeOf(plan);
  const { dt, space } = scheme;
  const { h } = space.grid;
  const isNonlinear = equation.terms.some((row) =>
    expand(row, equation.operators).some((term) => degreeOf(term) !== 1),
  );
  const [tallest] = frozenStates(problem)[0].state;
  const levels =
    isNonlinear && equation.fields.length === 1 && rounded(tallest) !== rounded(level)
      ? [level, tallest]
      : [level];
  const varies = extremePlaces(problem).length > 0;
  const neutralAbout = (own: number): number | undefined =>
    own === 0 || plan.method.typed ? undefined : NEUTRAL_ABOUT_LEVEL;
  const found = levels.map((own) =>
    frozenSteps(plan, scheme, own)
      .map(({ at, excess }) => ({
        level: own,
        at,
        longest: longestStableStep(excess, dt, neutralAbout(own)),
      }))
      .reduce((a, b) => (b.longest < a.longest ? b : a)),
  );
  const notes = found.map(({ level: own, at, longest }, i) => {
    const about = isNonlinear
      ? ` about ${equation.unknowns[0]} = ${rounded(own)}${i > 0 ? ", the start's largest value" : ""},`
      : "";
    const where = varies
      ? ` It is set by the coefficients at ${saidPlace(problem, at.x, 3)}${at.t > 0 ? ` and ${saidTime(problem, at.t, 3)}` : ""}.`
      : "";
    const opening = `On this grid${problem.ends ? ", away from the ends" : ""},${about}`;
    if (longest === Infinity)
      return `${opening} every step is stable, as far as was tried: up to ${rounded(LONGEST_TRIED * dt, 3)}.`;
    return longest === 0
      ? `${opening} no step is stable: some wave grows however short it is, though a shorter step may slow the growth.`
      : `${opening} the longest stable step is ${rounded(longest, 3)}.${where}`;
  });
  return {
    charts: [],
    tables: [
      {
        title: "Longest stable step",
        columns: columnsOf(["level", "h", "longest stable step"]),
        rows: found.map(({ level: own, longest }) => [
          own,
          h,
          longest === Infinity ? "any" : longest === 0 ? "none" : Number(longest.toPrecision(3)),
        ]),
      },
    ],
    notes,
  };
}
