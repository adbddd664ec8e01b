// What one step of a scheme does to the wave exp(iθj), with its coefficients frozen.
import type { Frozen } from "../../equations/general/linearise";
import { branchesOf, symbolsAt } from "../../equations/general/linear-waves";
import type { Problem } from "../../equations/problem";
import { number } from "../../formula/build";
import { compile } from "../../formula/evaluate";
import { X, type Tree } from "../../formula/tree";
import { cached } from "../../numerics/cached";
import { ComplexMatrix, type Complex } from "../../numerics/linear/complex-matrix";
import { eigenvaluesOf } from "../../numerics/linear/schur";
import type { System } from "../../space/space";
import type { TimeRule } from "../../time/time-rule";
import { excessGrowth } from "../stable-step";
import {
  mapLeaves,
  offsetOf,
  onGrid,
  partialBy,
  SPACING,
  STEP,
  valuesIn,
  type GridValue,
} from "./grid-tree";
import { splitRow, type Parts } from "./stencil-system";
import type { Stencils } from "./stencils";

/** For a scheme in space alone: its time rule, on any system. */
export interface Stepper {
  readonly levels: number;
  ruleOn(system: (parts: Parts) => System, dt: number): TimeRule;
}

/** A scheme frozen at one state and place. */
export interface Amplification {
  /** It is the same for two states at which the scheme is the same. */
  readonly key: string;
  /** Every growth factor at each angle. */
  factors(dt: number, angles: readonly number[]): Complex[][];
  /** By how much the largest factor exceeds what the equation allows. It is NaN if the scheme has no linearisation here. */
  excess(dt: number): number;
}

interface Slope extends GridValue {
  readonly row: number;
  readonly tree: Tree;
}

/** Just short of π, where two factors often coincide and so lose half their digits. */
const LAST_ANGLE = 0.9999 * Math.PI;

const slopesIn = (rows: readonly Tree[]): Slope[] =>
  rows.flatMap((whole, row) =>
    valuesIn(whole).map((value) => ({ ...value, row, tree: partialBy(whole, value) })),
  );

/** The eigenvalues of the map that takes the levels, newest first, to the next: next = Σ blocks[k] · level[k]. */
function companionRoots(blocks: readonly ComplexMatrix[]): Complex[] {
  const { size } = blocks[0];
  if (size * blocks.length === 1) return [blocks[0].get(0, 0)];
  const whole = new ComplexMatrix(size * blocks.length);
  blocks.forEach((block, k) => {
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) whole.set(i, k * size + j, ...block.get(i, j));
      if (k > 0) whole.set(k * size + i, (k - 1) * size + i, 1, 0);
    }
  });
  const isFinite = blocks.every((block) =>
    Array.from({ length: size ** 2 }, (_, n) => block.abs(n % size, Math.floor(n / size))).every(
      Number.isFinite,
    ),
  );
  return isFinite ? eigenvaluesOf(whole) : [[Infinity, 0]];
}

/** c′ + Lc + Nc = 0 for several waves at once. A state has each wave's complex amplitudes in turn. */
function waveSystem(
  linear: readonly ComplexMatrix[],
  others: readonly ComplexMatrix[],
  { hasLinear, hasOthers }: Parts,
): System {
  const { size } = linear[0];
  const length = 2 * size * linear.length;
  const add = (
    matrices: readonly ComplexMatrix[],
    scale: number,
    from: Float64Array,
    into: Float64Array,
  ): void =>
    matrices.forEach((matrix, wave) => {
      for (let i = 0; i < size; i++)
        for (let j = 0; j < size; j++) {
          const [[re, im], to, at] = [
            matrix.get(i, j),
            2 * (wave * size + i),
            2 * (wave * size + j),
          ];
          into[to] += scale * (re * from[at] - im * from[at + 1]);
          into[to + 1] += scale * (re * from[at + 1] + im * from[at]);
        }
    });
  const [own, rest] = [hasLinear ? linear : [], hasOthers ? others : []];
  const inverses = new Map<string, ComplexMatrix[]>();
  const solve = (scale: number, values: Float64Array, withRest: boolean): boolean => {
    if (scale === 0) return true;
    const matrices = cached(inverses, `${scale} ${withRest}`, () =>
      linear.map((matrix, wave) => {
        const whole = matrix
          .scaled(hasLinear ? scale : 0)
          .plus(others[wave].scaled(hasOthers && withRest ? scale : 0));
        for (let i = 0; i < size; i++) whole.add(i, i, 1, 0);
        return whole.inverted().inverse;
      }),
    );
    add(matrices, 1, values.slice(), values.fill(0));
    return true;
  };
  const anchor = new Float64Array(length);
  return {
    size: length,
    nonlinear: {
      addExact: (scale, state, into) => add(rest, scale, state, into),
      anchor: (state) => anchor.set(state),
      linearise: () => undefined,
      addLinearised: (scale, into) => add(rest, scale, anchor, into),
    },
    addLinear: (scale, state, _t, into) => add(own, scale, state, into),
    writeEndResiduals: () => undefined,
    solve: (scale, values) => void solve(scale, values, true),
    solveLinear: (scale, values) => solve(scale, values, false),
  };
}

/** Makes the function that freezes a scheme on a grid of spacing h. Its `excess` tries so many angles. */
export function amplificationOf(
  stencils: Stencils,
  stepper: Stepper | undefined,
  { equation }: Problem,
  h: number,
  angleCount: number,
): (frozen: Frozen) => Amplification {
  const { rows, solved, oldest, newest } = stencils;
  const all = slopesIn(rows);
  const inLinearPart = stepper ? slopesIn(rows.map((row) => splitRow(onGrid(row, h, 1))[0])) : [];
  const ownAngles = Array.from(
    { length: angleCount },
    (_, i) => (LAST_ANGLE * (i + 1)) / angleCount,
  );
  return (frozen) => {
    const { state, x, t } = frozen;
    const valueOf = (leaf: Tree): Tree => {
      if (leaf.kind === "u")
        return number(stepper && offsetOf(leaf).n > 0 ? 0 : state[leaf.index ?? 0]);
      if (leaf.kind === "name" && leaf.name === STEP.name) return X;
      return number(
        leaf.kind === "name" && leaf.name === SPACING.name
          ? h
          : leaf.kind === "name" && leaf.name === "x"
            ? x
            : t,
      );
    };
    const [slopes, linearSlopes] = [all, inLinearPart].map((own) =>
      own.map((slope) => ({ ...slope, at: compile(mapLeaves(slope.tree, valueOf)) })),
    );
    const symbols = (
      own: typeof slopes,
      level: number,
      dt: number,
      angles: readonly number[],
    ): ComplexMatrix[] => {
      const values = own
        .filter(({ n }) => n === level)
        .map((slope) => ({ ...slope, value: slope.at(dt, 0) }));
      return angles.map((angle) => {
        const matrix = new ComplexMatrix(solved.length);
        for (const { row, field, j, value } of values)
          matrix.add(
            row,
            solved.indexOf(field),
            value * Math.cos(angle * j),
            value * Math.sin(angle * j),
          );
        return matrix;
      });
    };

    const factors = (dt: number, angles: readonly number[]): Complex[][] => {
      const inverses = symbols(slopes, newest, dt, angles).map(
        (matrix) => matrix.inverted().inverse,
      );
      const divided = (own: typeof slopes, level: number): ComplexMatrix[] =>
        symbols(own, level, dt, angles).map((matrix, i) => inverses[i].times(matrix));
      if (!stepper) {
        const levels = Array.from({ length: newest - oldest }, (_, back) =>
          divided(slopes, newest - 1 - back),
        );
        return angles.map((_, i) => companionRoots(levels.map((level) => level[i].scaled(-1))));
      }
      const linear = divided(linearSlopes, 0);
      const others = divided(slopes, 0).map((whole, i) => whole.plus(linear[i].scaled(-1)));
      const size = solved.length;
      const blocks = angles.map(() =>
        Array.from({ length: stepper.levels }, () => new ComplexMatrix(size)),
      );
      for (let back = 0; back < stepper.levels; back++)
        for (let column = 0; column < size; column++) {
          const impulseAt = (level: number): Float64Array =>
            new Float64Array(2 * size * angles.length).map((_, i) =>
              Number(level === back && i % (2 * size) === 2 * column),
            );
          const rule = stepper.ruleOn((parts) => waveSystem(linear, others, parts), dt);
          // A two-step rule takes the level before from its previous call.
          if (stepper.levels > 1) rule.step(impulseAt(1), 0);
          const next = impulseAt(0);
          rule.step(next, dt);
          blocks.forEach((own, wave) => {
            for (let row = 0; row < size; row++)
              own[back].set(
                row,
                column,
                next[2 * (wave * size + row)],
                next[2 * (wave * size + row) + 1],
              );
          });
        }
      return blocks.map(companionRoots);
    };

    let rate: number | undefined;
    const trueRate = (): number => {
      const symbolAt = symbolsAt(equation, frozen);
      return Math.max(
        ...[0, ...ownAngles].flatMap((angle) =>
          branchesOf(symbolAt(angle / h)).map(({ growth }) => growth || 0),
        ),
      );
    };
    const values = slopes.map(({ at }) => at(h, 0));
    return {
      key: values.map((value) => value.toPrecision(9)).join(),
      factors,
      excess(dt) {
        if (!values.every(Number.isFinite)) return NaN;
        const largest = Math.max(
          ...factors(dt, ownAngles)
            .flat()
            .map((factor) => Math.hypot(...factor)),
        );
        return excessGrowth(Number.isNaN(largest) ? Infinity : largest, (rate ??= trueRate()), dt);
      },
    };
  };
}

/** The largest excess growth of a step at any of some frozen states. Those that have no linearisation are left out. */
export function worstExcess(all: readonly Amplification[]): (dt: number) => number {
  const distinct = [...new Map(all.map((one) => [one.key, one])).values()];
  return (dt) =>
    Math.max(-1, ...distinct.map((one) => one.excess(dt)).filter((value) => !Number.isNaN(value)));
}
