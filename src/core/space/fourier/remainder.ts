import { withRamps, type SplitEquation } from "../../equations/general/split-equation";
import { linearTerms } from "../../equations/general/linear-terms";
import { inFields, massChanges, massCoefficients } from "../../equations/general/mass-operator";
import { signsOfRows } from "../../equations/general/parity";
import { Breakdown } from "../../errors";
import { mentionsU } from "../../formula/tree";
import { RepeatedSolver, type VectorArithmetic } from "../../numerics/linear/repeated-solver";
import type { Eigenmodes, Table } from "./eigenmodes";
import { layerTerms } from "./layer-terms";
import type { Program, Routine, SharingRoutine } from "./program";
import { ProgramWriter, weighted, type Combination, type ProgramContext } from "./program-writer";

/** R(c, t), as one program. */
interface ExplicitRemainder {
  readonly rate: Program;
}

/**
 * Where M varies, R needs w_t. With M₀ the constant part of M as a preconditioner, that is the
 * solution of M₀⁻¹M w_t = M₀⁻¹(f − T).
 */
interface ImplicitRemainder {
  /** Takes c to the right side, and gives the coefficients of M that depend on the fields. */
  readonly rightSide: Program;
  /** Applies M₀⁻¹M, and takes those coefficients. */
  readonly mass: Program;
  /** Takes w_t to its part of R. */
  readonly fromRates: Program;
  /** Takes c to the rest of R. */
  readonly explicitLinear: Program;
  /** If M changes during the run: the inverse of `fromRates`. */
  readonly toRates?: Program;
  readonly tolerance: () => number;
}

export type Remainder = ExplicitRemainder | ImplicitRemainder;

const SOLVE_TOLERANCE = 1e-13;

function applied(table: Table, combinations: readonly Combination[]): Combination[] {
  return table.map((row) =>
    row.flatMap((weight, column) => weighted(weight, combinations[column])),
  );
}

export function remainderOf(
  context: ProgramContext,
  split: SplitEquation,
  modes: Eigenmodes,
): Remainder {
  const { symmetry } = context.problem;
  const { equation } = split;
  const count = equation.fields.length;
  const isSolved = equation !== context.problem.equation;
  const signs = isSolved && symmetry ? symmetry.signs : signsOfRows(context.problem);
  const inputsOf = (writer: ProgramWriter): Combination[] =>
    writer.fields.map((slot) => writer.slot(slot));
  const minus = new Float64Array(context.size).map((_, i) => (i % 2) - 1);

  /** A writer for a program that takes c, and whose fields are Vc. */
  const writerOnState = (): ProgramWriter => {
    const own = new ProgramWriter(context, count, count);
    if (count > 1 || symmetry || split.massVaries)
      own.fields = applied(modes.toFields, inputsOf(own)).map((sum, index) =>
        own.field(index, sum),
      );
    return own;
  };

  const writer = writerOnState();
  const rows = split.products.map((products, row) => {
    const forcing = equation.forcing[row];
    const terms = split.massVaries ? [...split.linear[row], ...products] : products;
    return [
      ...writer.modesOf(terms, signs[row]),
      ...(forcing ? weighted(minus, writer.forcing(forcing, signs[row])) : []),
    ];
  });
  /** The part of R that does not pass through M. */
  const direct = (own: ProgramWriter): Combination[] => {
    const { layer } = context.problem;
    const damping = layer && applied(modes.fromFields, layerTerms(own, layer));
    return applied(modes.explicitLinear, inputsOf(own)).map((sum, e) => [
      ...sum,
      ...(damping?.[e] ?? []),
    ]);
  };
  const explicitLinear = direct(writer);
  if (!split.massVaries)
    return {
      rate: writer.finish(
        applied(modes.fromRows, rows).map((sum, e) => [...sum, ...explicitLinear[e]]),
      ),
    };

  const rightSide = applied(modes.inverseMass, rows).map((sum) => weighted(minus, sum));
  const [mass, fromRates] = [0, 1].map(() => new ProgramWriter(context, count, count));
  const rest = writerOnState();
  for (const coefficient of new Set(massCoefficients(equation).filter(mentionsU))) {
    writer.give(withRamps(inFields(coefficient, equation), context.problem));
    mass.take(coefficient);
  }
  const back = massChanges(equation) ? writerOnState() : undefined;
  const massRows = equation.mass.map((row, n) => mass.modesOf(linearTerms(row), signs[n]));
  return {
    rightSide: writer.finish(rightSide),
    mass: mass.finish(applied(modes.inverseMass, massRows)),
    fromRates: fromRates.finish(applied(modes.fromFields, inputsOf(fromRates))),
    explicitLinear: rest.finish(direct(rest)),
    toRates: back?.finish(inputsOf(back)),
    tolerance: () => Math.max(SOLVE_TOLERANCE, context.solveTolerance?.() ?? 0),
  };
}

export function programsOf(remainder: Remainder): Program[] {
  if ("rate" in remainder) return [remainder.rate];
  const { rightSide, mass, fromRates, explicitLinear, toRates } = remainder;
  return [rightSide, mass, fromRates, explicitLinear, ...(toRates ? [toRates] : [])];
}

/** How many vectors `remainderRoutine` takes. */
export function vectorsFor(remainder: Remainder): number {
  return "rate" in remainder ? 0 : 3 + RepeatedSolver.vectorCount;
}

/** Makes the function that writes R, given a way to run programs on the vectors of `arithmetic`. */
export function remainderRoutine(
  remainder: Remainder,
  routineOf: (program: Program) => SharingRoutine,
  arithmetic: VectorArithmetic,
): Routine {
  if ("rate" in remainder) return routineOf(remainder.rate);
  const [rightSide, mass, fromRates, explicitLinear, toRates] =
    programsOf(remainder).map(routineOf);
  const [work, rates, linear] = arithmetic.take(3);
  let time = 0;
  const solver = new RepeatedSolver((given, into) => mass(given, time, into), arithmetic);
  const [ones, opposite] = [1, -1].map((sign) => Float64Array.of(1, sign));
  const parts = [work, linear];
  if (remainder.toRates)
    return (state, t, into) => {
      // Earlier solutions belong to another M. The guess is what `into` holds, which in an iteration is R as it was.
      explicitLinear(state, t, linear);
      arithmetic.sumScaled(work, opposite, [into, linear]);
      toRates(work, t, rates);
      time = t;
      rightSide(state, t, work);
      mass.shared.forEach((values, n) => values.set(rightSide.shared[n]));
      // M may be singular on a trial state alone, so a failure only rejects the step.
      if (!solver.improve(work, rates, remainder.tolerance())) rates.fill(NaN);
      fromRates(rates, t, work);
      arithmetic.sumScaled(into, ones, parts);
    };
  return (state, t, into) => {
    rightSide(state, t, work);
    // A state that has overflowed passes through the solver unchanged, and the time rule reports
    // it.
    if (!solver.solve(work, rates, remainder.tolerance()))
      throw new Breakdown(
        "The coefficients of the time derivatives vary too much along x to be solved for. Try a gentler change.",
      );
    fromRates(rates, t, work);
    explicitLinear(state, t, linear);
    arithmetic.sumScaled(into, ones, parts);
  };
}
