import { InputError } from "../../errors";
import { inTrueTime, saidPlace, saidTime, type Coordinates } from "../../formula/coordinates";
import { compile } from "../../formula/evaluate";
import { jointDetail, withDetail, type Field } from "../../formula/field";
import { toText } from "../../formula/plain-text";
import { namesIn, nodesOf, type Tree } from "../../formula/tree";
import { shownIn } from "../../formula/variables";
import { inNames } from "../../formula/variables";
import { signChanges } from "../../numerics/roots";
import type { Side } from "../ends";
import type { Domain, Problem } from "../problem";
import { PROBE_INTERVALS, startDetail } from "../start-detail";
import { depthOf } from "../waves/bed";
import type { GeneralForm } from "./general-form";
import { linearTerms } from "./linear-terms";
import { massChanges, massDependsOnFields } from "./mass-operator";
import { FROZEN_PLACES } from "./mode-rates";
import { coefficientsOf, massAt } from "./singular-end";
import { asDryBed, highestRates, massCondition, saidState, SINGULAR } from "./singular-mass";
import { twistedBoundaryOf } from "./twisted-boundary";
import { wallConditions, wallSymmetry } from "./walls";

/** Coefficients are tested at the nodes of this many equal intervals. */
const TRIED = { coefficient: 2000, mass: 200 };
/** A coefficient that is this many times larger where its divisor is zero has a pole there. */
const POLE_GROWTH = 1e4;
/** The shortest wave that M is tried on at the start has this fraction of the domain's length. */
const SHORT_WAVE = 1e-3;

export type SetUp = Pick<Problem, "equation" | "form" | "domain" | "symmetry" | "starts" | "start">;

/** |re + i·im|, with its first derivative. */
export function modulusOf(re: Field, im: Field): Field {
  const modulus: Field = (x, t, order = 0) => {
    const size = Math.hypot(re(x, t), im(x, t));
    if (order === 0 || size === 0) return size;
    return order === 1 ? (re(x, t) * re(x, t, 1) + im(x, t) * im(x, t, 1)) / size : NaN;
  };
  return withDetail(modulus, jointDetail([re, im]));
}

/** Puts an equation and its starts on a domain, and says how the ends were taken, where there was a choice. */
export function setUp(
  equation: GeneralForm,
  domain: Domain,
  hasWalls: boolean,
  starts: readonly Field[],
): SetUp & { readonly notes: readonly string[] } {
  const start = equation.isComplex ? modulusOf(starts[0], starts[1]) : starts[0];
  const given = { equation, domain, starts, start };
  if (hasWalls) {
    const symmetry = wallSymmetry(equation, domain, starts);
    return { ...given, symmetry, notes: [wallConditions(equation, symmetry)] };
  }
  const twist = domain.isPeriodic ? twistedBoundaryOf(equation, domain, starts) : undefined;
  return {
    ...given,
    form: equation.normal,
    symmetry: twist?.symmetry,
    notes: twist ? [twist.note] : [],
  };
}

/**
 * A place at which a formula has no value at t = 0. It is one of the given places, or the zero of a divisor between
 * two of them.
 */
function poleOf(formula: Tree, places: readonly number[]): number | undefined {
  const value = compile(formula);
  const zeros = nodesOf(formula).flatMap((node) => {
    if (node.kind !== "binary" || node.operator !== "/") return [];
    const divisor = compile(node.right);
    return signChanges((x) => divisor(x, 0), places);
  });
  const size = Math.max(...places.map((x) => Math.abs(value(x, 0))));
  return (
    places.find((x) => !Number.isFinite(value(x, 0))) ??
    zeros.find((x) => Math.abs(value(x, 0)) > POLE_GROWTH * size)
  );
}

/**
 * Refuses coefficients that have no value somewhere, a dry bed, and time derivatives that cannot be solved for. The
 * `fixed` ends may be singular: see `requireRegularEnds`.
 */
export function requireSolvable(
  equation: GeneralForm,
  { left, length }: Domain,
  coordinates: Coordinates = {},
  fixed: readonly Side[] = [],
): void {
  const nodes = (count: number): number[] =>
    Array.from({ length: count + 1 }, (_, i) => left + (length * i) / count);
  const places = (count: number): number[] =>
    nodes(count).slice(Number(fixed.includes("left")), count + Number(!fixed.includes("right")));
  const leaveOut = (x: number): string =>
    `${x === left || x === left + length ? "a fixed end there, or " : ""}a domain that leaves that place out`;
  const refusal = (message: string): InputError => new InputError(message, { field: "equation" });
  for (const coefficient of coefficientsOf(equation)) {
    const x = poleOf(coefficient, places(TRIED.coefficient));
    if (x === undefined) continue;
    const shown = saidPlace(coordinates, Math.abs(x) < 1e-12 * length ? 0 : x);
    const place = namesIn(coefficient).map((name) =>
      name === "x" ? shown : saidTime(coordinates, 0),
    );
    throw refusal(
      `The coefficient ${inNames(toText(shownIn(coordinates.variables, inTrueTime(coordinates, coefficient))), coordinates.variables)} is not finite at ${place.join(" and ")}. Try ${namesIn(coefficient).includes("x") ? leaveOut(x) : 'a later "start"'}.`,
    );
  }
  const depth = depthOf(equation);
  const shore = depth && nodes(TRIED.mass).find((x) => depth(x) <= 0);
  if (shore !== undefined)
    throw refusal(
      `The depth of the water is not positive at ${saidPlace(coordinates, shore)}, and this equation has no shoreline. Try a gentler bed or a shorter domain.`,
    );
  if (massChanges(equation)) return;
  const varies = equation.mass.some((row) => namesIn(row).length > 0);
  const tried = varies ? places(TRIED.mass) : [left];
  const determinants = tried.map((x) => massAt(equation, x));
  const least = SINGULAR * Math.max(...determinants.map(Math.abs));
  const bad = determinants.findIndex((value) => !(value * Math.sign(determinants[0]) > least));
  if (bad < 0) return;
  const rates = highestRates(equation, coordinates.variables);
  throw refusal(
    varies && least > 0
      ? `Near ${saidPlace(coordinates, tried[bad])} the equation cannot be solved for ${rates}, because a coefficient there is zero. Try ${leaveOut(tried[bad])}.`
      : equation.unknowns.length === 1
        ? `The equation needs a term in ${rates}${linearTerms(equation.mass[0]).some(({ order, operators }) => order + operators.length > 0) ? " with no derivative in x and no operator on it" : ""}.`
        : `The equations cannot be solved for ${rates}. Each needs a time derivative of its own, with no derivative in x on it.`,
  );
}

/** Refuses an M that is singular on the start, or, if it does not depend on the unknowns, at any time of the run. */
export function requireRegularMass(problem: Problem): void {
  const { equation, domain, starts, end } = problem;
  if (!massChanges(equation)) return;
  const dependsOnFields = massDependsOnFields(equation);
  const row = (value: (fraction: number) => number): Float64Array =>
    new Float64Array(PROBE_INTERVALS + 1).map((_, i) => value(i / PROBE_INTERVALS));
  const placeAt = (fraction: number): number => domain.left + fraction * domain.length;
  const lines = [
    { x: row(placeAt), t: row(() => 0) },
    ...(dependsOnFields ? [] : FROZEN_PLACES).map((fraction) => ({
      x: row(() => placeAt(fraction)),
      t: row((part) => part * end),
    })),
  ];
  for (const { x, t } of lines) {
    const values = (index: number, order: number): Float64Array =>
      order === 0
        ? startDetail(starts[index], domain).values
        : x.map((place) => starts[index](place, 0, order));
    const wavenumber = (2 * Math.PI) / (SHORT_WAVE * domain.length);
    const condition = massCondition(equation, { x, t, values }, wavenumber);
    const { isSingular, worst } = condition;
    if (!isSingular) continue;
    const cause = `the equation cannot be solved for ${highestRates(equation, problem.variables)}, because a coefficient there is zero, or has the wrong sign`;
    const place = saidPlace(problem, Math.abs(worst.x) < 1e-12 * domain.length ? 0 : worst.x);
    throw dependsOnFields
      ? new InputError(
          `Near ${place} the start has ${saidState(equation, worst, problem.variables)}, and ${cause}${asDryBed(equation, worst.x)}. ${condition.isSingularEverywhere ? "Give a start on which it is not, or check the signs of the terms." : "Try a start that keeps clear of that value everywhere."}`,
          { field: "initial" },
        )
      : new InputError(
          `Near ${equation.mass.flatMap(namesIn).includes("x") ? `${place} and ` : ""}${saidTime(problem, worst.t)} ${cause}. Try ${worst.t > 0 ? "an earlier end" : 'a later "start"'}.`,
          { field: "equation" },
        );
  }
}
