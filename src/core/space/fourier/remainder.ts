import type { SplitEquation } from "../../equations/general/split-equation";
import { linearTerms } from "../../equations/general/linear-terms";
import { signsOfRows } from "../../equations/general/parity";
import { Breakdown } from "../../errors";
import { RepeatedSolver, type VectorArithmetic } from "../../numerics/linear/repeated-solver";
import type { Eigenmodes, Table } from "./eigenmodes";
import type { Program, Routine } from "./program";
import { ProgramWriter, weighted, type Combination, type ProgramContext } from "./program-writer";

/** R(c, t), as one program. */
interface ExplicitRemainder {
  readonly rate: Program;
}

/**
 * Where M varies in x, R needs w_t. With M₀ the constant part of M as a preconditioner, that is the
 * solution of M₀⁻¹M w_t = M₀⁻¹(f − T).
 */
interface ImplicitRemainder {
  /** Takes c to the right side. */
  readonly rightSide: Program;
  /** Applies M₀⁻¹M. */
  readonly mass: Program;
  /** Takes w_t to its part of R. */
  readonly fromRates: Program;
  /** Takes c to the rest of R. */
  readonly explicitLinear: Program;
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
  const { equation, symmetry } = context.problem;
  const count = equation.fields.length;
  const signs = signsOfRows(context.problem);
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
  const explicitLinear = applied(modes.explicitLinear, inputsOf(writer));
  if (!split.massVaries)
    return {
      rate: writer.finish(
        applied(modes.fromRows, rows).map((sum, e) => [...sum, ...explicitLinear[e]]),
      ),
    };

  const rightSide = applied(modes.inverseMass, rows).map((sum) => weighted(minus, sum));
  const [mass, fromRates] = [0, 1].map(() => new ProgramWriter(context, count, count));
  const rest = writerOnState();
  const massRows = equation.mass.map((row, n) => mass.modesOf(linearTerms(row), signs[n]));
  return {
    rightSide: writer.finish(rightSide),
    mass: mass.finish(applied(modes.inverseMass, massRows)),
    fromRates: fromRates.finish(applied(modes.fromFields, inputsOf(fromRates))),
    explicitLinear: rest.finish(applied(modes.explicitLinear, inputsOf(rest))),
    tolerance: () => Math.max(SOLVE_TOLERANCE, context.solveTolerance?.() ?? 0),
  };
}

export function programsOf(remainder: Remainder): Program[] {
  if ("rate" in remainder) return [remainder.rate];
  return [remainder.rightSide, remainder.mass, remainder.fromRates, remainder.explicitLinear];
}

/** How many vectors `remainderRoutine` takes. */
export function vectorsFor(remainder: Remainder): number {
  return "rate" in remainder ? 0 : 2 + RepeatedSolver.vectorCount;
}

/** Makes the function that writes R, given a way to run programs on the vectors of `arithmetic`. */
export function remainderRoutine(
  remainder: Remainder,
  routineOf: (program: Program) => Routine,
  arithmetic: VectorArithmetic,
): Routine {
  if ("rate" in remainder) return routineOf(remainder.rate);
  const [rightSide, mass, fromRates, explicitLinear] = programsOf(remainder).map(routineOf);
  const [work, rates] = arithmetic.take(2);
  const solver = new RepeatedSolver((given, into) => mass(given, 0, into), arithmetic);
  const [ones, parts] = [Float64Array.of(1, 1), [work, rates]];
  return (state, t, into) => {
    rightSide(state, t, work);
    // A state that has overflowed passes through the solver unchanged, and the time rule reports
    // it.
    if (!solver.solve(work, rates, remainder.tolerance()))
      throw new Breakdown(
        "The coefficients of the time derivatives vary too much along x to be solved for. Try a gentler change.",
      );
    fromRates(rates, t, work);
    explicitLinear(state, t, rates);
    arithmetic.sumScaled(into, ones, parts);
  };
}
