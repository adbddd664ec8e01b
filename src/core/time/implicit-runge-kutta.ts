import { InputError } from "../errors";
import { ComplexMatrix } from "../numerics/linear/complex-matrix";
import { krylovSolver, type LinearMap } from "../numerics/linear/krylov";
import { addScaled, dot, largest, vectors } from "../numerics/vectors";
import { addTerms, type System } from "../space/space";
import { SolveCounter } from "./iteration";
import { sumOf, type Tableau } from "./tableau";
import type { TimeRule } from "./time-rule";

/** Each Newton correction is found to this relative residual, from at most so many vectors. */
const KRYLOV = { tolerance: 1e-4, vectors: 60 };
/** The step of the finite difference that applies the Jacobian, relative to the state. */
const DIFFERENCE_STEP = 1e-7;
/** A matrix whose inverse has a larger entry counts as singular. */
const LARGEST_INVERSE = 1e6;

/** The stages, in the smallest groups such that none depends on a later group. */
function groupsOf(A: Tableau["A"]): number[][] {
  const groups: number[][] = [];
  let last = -1;
  A.forEach((row, i) => {
    if (i > last) groups.push([]);
    groups[groups.length - 1].push(i);
    last = Math.max(last, i, row.findLastIndex(Boolean));
  });
  return groups;
}

function inverted(A: Tableau["A"]): ReturnType<ComplexMatrix["inverted"]> {
  const entries = A.flat().flatMap((entry) => [entry, 0]);
  return new ComplexMatrix(A.length, entries).inverted();
}

/**
 * The weights d = bA⁻¹ that give the step from the stages' increments, if there are any. Unlike b,
 * they do not multiply round-off by a stiff operator.
 */
function incrementWeights({ A, b }: Tableau): number[] | undefined {
  const same = A.findIndex((row) => row.every((entry, j) => entry === b[j]));
  if (same >= 0) return b.map((_, i) => Number(i === same));
  const { inverse } = inverted(A);
  if (!(largest(inverse.entries) < LARGEST_INVERSE)) return undefined;
  return b.map((_, j) => sumOf(b.map((weight, i) => weight * inverse.get(i, j)[0])));
}

/** The γ of a group's preconditioner: the geometric mean of the eigenvalues of its part of A. */
function shiftOf(part: Tableau["A"]): number {
  if (part.length === 1) return part[0][0];
  const mean = Math.abs(inverted(part).determinant[0]) ** (1 / part.length);
  return Math.max(mean || 0, largest(part.flat()) / 10);
}

/**
 * Any implicit Runge-Kutta rule. With F = Lc + N(c) − f, the increments of the stages solve
 * MZᵢ + dt Σ aᵢⱼ F(c + Zⱼ) = 0. Each group of stages is found to round-off by a Jacobian-free
 * Newton-Krylov method. Its preconditioner is M + γ·dt·K for every stage, where K = L + J is the
 * system's linearisation at the old level, so the rule needs only the solves that any system has.
 */
export function implicitRungeKutta(system: System, dt: number, tableau: Tableau): TimeRule {
  const { A, b } = tableau;
  const { size, nonlinear } = system;
  const times = A.map((row) => dt * sumOf(row));
  const weights = incrementWeights(tableau);
  const [stage, change] = vectors(2, size);
  const terms = vectors(b.length, size);
  const all = new Float64Array(b.length * size);
  const partsOf = (whole: Float64Array): Float64Array[] =>
    Array.from({ length: whole.length / size }, (_, i) => whole.subarray(i * size, (i + 1) * size));
  const increments = partsOf(all);
  const counter = new SolveCounter({ solves: "converge", predictor: "extrapolated" }, dt);
  let state: Float64Array = stage;
  let t = 0;

  const evaluate = (i: number, increment: Float64Array): void => {
    stage.set(state);
    addScaled(stage, 1, increment);
    addTerms(system, 1, stage, t + times[i], terms[i].fill(0));
  };
  /** into −= dt Σ row[j] · Fⱼ, with the end conditions of a time. */
  const addRow = (row: readonly number[], time: number, into: Float64Array): void => {
    for (let j = 0; j < row.length; j++) if (row[j] !== 0) addScaled(into, -dt * row[j], terms[j]);
    system.writeEndResiduals(state, time, into);
  };
  const addLinearised = (scale: number, of: Float64Array, i: number, into: Float64Array): void => {
    system.addLinear(scale, of, t + times[i], into);
    nonlinear.anchor(of);
    nonlinear.addLinearised(scale, into);
  };
  const groups = groupsOf(A);
  const shifts = groups.map((group) => dt * shiftOf(group.map((i) => group.map((j) => A[i][j]))));
  const isMassRegular = system.solveLinear?.(0, change) ?? true;
  const needsMass = !weights || groups.some(([i], n) => shifts[n] === 0 && A[i].some(Boolean));
  if (needsMass && !isMassRegular)
    throw new InputError(
      "On this grid and with these ends the mass matrix is singular, so the rule can have no explicit stage after the first, and A must be invertible or end with the row b.",
      { field: "method.time" },
    );
  /** Where M is singular, this only restores the end conditions, for which a preconditioner serves as well. */
  const solveMass = (values: Float64Array): void => {
    if (!isMassRegular) system.solve(shifts[shifts.length - 1], values);
    else if (!system.solveLinear?.(0, values)) system.solve(0, values);
  };

  const explicitStage = (i: number) => (): void => {
    if (A[i].some(Boolean)) {
      addRow(A[i], t + times[i], increments[i].fill(0));
      solveMass(increments[i]);
    }
    evaluate(i, increments[i]);
  };

  function implicitStages(group: readonly number[], scale: number): () => void {
    const own = all.subarray(group[0] * size, (group[0] + group.length) * size);
    const [trial, image, atOldLevel, residual, correction, before] = vectors(6, own.length);
    const [trials, images, atOldLevels] = [trial, image, atOldLevel].map(partsOf);
    const solveKrylov = krylovSolver(own.length, KRYLOV.tolerance, KRYLOV.vectors);
    let epsilon = 0;
    /** Writes Z − (M + scale·K)⁻¹(scale·KZ − dt·AF) for the trial Z, which is zero at the solution. */
    const writeResidual = (into: Float64Array): void => {
      image.set(atOldLevel);
      group.forEach((i, n) => {
        evaluate(i, trials[n]);
        addLinearised(scale, stage, i, images[n]);
      });
      group.forEach((i, n) => {
        addRow(A[i], t + times[i], images[n]);
        system.solve(scale, images[n]);
      });
      into.set(trial);
      addScaled(into, -1, image);
    };
    const jacobian: LinearMap = (direction, into) => {
      trial.set(own);
      addScaled(trial, epsilon, direction);
      writeResidual(into);
      for (let i = 0; i < into.length; i++) into[i] = (into[i] - residual[i]) / epsilon;
    };
    return () => {
      group.forEach((i, n) => addLinearised(-scale, state, i, atOldLevels[n].fill(0)));
      counter.begin(t, largest(state));
      // The first guess is the increments of the step before.
      do {
        before.set(own);
        trial.set(own);
        writeResidual(residual);
        epsilon =
          DIFFERENCE_STEP * Math.sqrt(dot(state, state) + dot(own, own) + dot(residual, residual));
        correction.set(residual);
        // A correction that falls short may be small, and must not pass for convergence.
        const isSolved = solveKrylov(jacobian, correction);
        addScaled(own, -1, correction);
        if (!isSolved && !(largest(correction) >= largest(residual))) {
          before.set(own);
          addScaled(before, 1, residual);
        }
      } while (!counter.isDone(before, own));
      for (const i of group) evaluate(i, increments[i]);
    };
  }

  const solvers = groups.map((group, n) =>
    shifts[n] === 0 ? explicitStage(group[0]) : implicitStages(group, shifts[n]),
  );

  return {
    step(level, from) {
      state = level;
      t = from;
      // This sets the time, for a system whose N depends on it.
      system.addLinear(0, state, t, change);
      nonlinear.anchor(state);
      nonlinear.linearise(state);
      for (const solve of solvers) solve();
      change.fill(0);
      if (weights) {
        weights.forEach((weight, i) => addScaled(state, weight, increments[i]));
        // The stages meet the end conditions at their own times, and their sum need not.
        system.writeEndResiduals(state, t + dt, change);
      } else addRow(b, t + dt, change);
      if (largest(change) === 0) return;
      solveMass(change);
      addScaled(state, 1, change);
    },
    get warning() {
      return counter.warning;
    },
  };
}
