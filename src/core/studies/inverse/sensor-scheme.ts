import { Matrix, QrDecomposition } from "ml-matrix";
import { massOrder, spatialTerms } from "../../equations/normal-form";
import { addValues, orderOf, ordersIn } from "../../equations/polynomial";
import type { ScalarProblem } from "../../equations/problem";
import { Breakdown, InputError } from "../../errors";
import { saidTime } from "../../formula/coordinates";
import { limits } from "../../limits";
import { DenseMatrix } from "../../numerics/linear/dense-matrix";
import type { SparseRow } from "../../numerics/linear/sparse-rows";
import { addScaled, isWithin, vectors } from "../../numerics/vectors";
import { bSplines } from "../../space/banded/bases/b-spline";
import { Elements } from "../../space/banded/elements";
import { createGrid, nodesOn } from "../../space/grid";
import { rounded } from "../../wording";

/** u and u_x at one place, at each time level. */
type Readings = readonly [u: Float64Array, slope: Float64Array];

export interface SensorScheme {
  /** The derivatives of u and of u_x at the left end with respect to the sensor's u. They amplify its noise. */
  readonly gains: readonly number[];
  /** u and u_x at each of some places, given them at the sensor. */
  march(readings: Readings, dt: number, places: readonly number[]): Readings[];
}

/**
 * Quintic collocation with forward Euler, in which u and u_x at a sensor take the place of the left end's conditions
 * (Saeedi and Pourgholi 2017).
 */
export function sensorScheme(
  problem: ScalarProblem,
  intervals: number,
  sensor: number,
  fitWeight: number,
): SensorScheme {
  const { form, domain, ends, start } = problem;
  const terms = spatialTerms(form);
  const right = domain.left + domain.length;
  const held = [0, 1].flatMap(
    (wanted) => ends?.right.filter(({ order, relation }) => order === wanted && !relation) ?? [],
  );
  if (massOrder(form) !== 4 || orderOf(terms) > 4)
    throw new InputError(
      "A sensor's u and u_x stand in for two end conditions, so the equation needs u_xxxxt and no higher derivative.",
      { field: "equation" },
    );
  if (held.length < 2)
    throw new InputError("The inverse problem needs u and u_x at the right end.", {
      field: "boundary",
    });
  if (!(sensor >= domain.left && sensor < right))
    throw new InputError(
      `The sensor must be from ${rounded(domain.left)} up to, but not at, ${rounded(right)}.`,
      { field: "study.sensor" },
    );
  if (intervals > limits.sensorIntervals)
    throw new InputError(
      `The inverse problem has a limit of ${limits.sensorIntervals} intervals.`,
      { field: "intervals" },
    );

  const grid = createGrid(domain, intervals);
  const elements = new Elements(bSplines(5, grid.h), grid);
  const { size } = elements;
  const dense = (stencil: SparseRow): number[] => {
    const row = new Array<number>(size).fill(0);
    for (const [column, value] of stencil) row[column] += value;
    return row;
  };
  const rowAt = (x: number, order: number, scale = 1): SparseRow =>
    elements.stencil(elements.locate((x - grid.left) / grid.h), order, scale);
  const apply = (row: SparseRow, state: Float64Array): number =>
    row.reduce((sum, [column, value]) => sum + value * state[column], 0);
  const knots = nodesOn(grid);
  const given = [sensor, right].flatMap((x) =>
    [0, 1].map((order) => ({ x, order, row: rowAt(x, order) })),
  );

  const rows = [
    ...knots.map((x) => form.mass.flatMap((coefficient, order) => rowAt(x, order, coefficient))),
    ...given.map(({ row }) => row),
  ].map(dense);
  const { pivot, solve } = new DenseMatrix(size, (row, column) => rows[row][column]).factor();
  if (!(pivot > 1e-14))
    throw new InputError(
      "The left end cannot be seen from this sensor: the system is singular. Move the sensor to the left.",
      { field: "study.sensor" },
    );

  // The fit of the initial condition is rank-deficient by two, so a Tikhonov penalty on second differences makes it unique.
  const fitted = [...knots.map((x) => ({ x, order: 0, row: rowAt(x, 0) })), ...given];
  const penalties = Array.from({ length: size - 2 }, (_, i) =>
    dense([1, -2, 1].map((value, j) => [i + j, Math.sqrt(fitWeight) * value])),
  );
  const design = new Matrix([...fitted.map(({ row }) => dense(row)), ...penalties]);
  const targets = [...fitted.map(({ x, order }) => start(x, 0, order)), ...penalties.map(() => 0)];
  const first = new QrDecomposition(design).solve(Matrix.columnVector(targets)).getColumn(0);

  const response = new Float64Array(size).with(knots.length, 1);
  solve(response);
  const tables = ordersIn(terms).map((order) => ({
    order,
    table: elements.table(elements.knots(), order),
  }));
  return {
    gains: [0, 1].map((order) => apply(rowAt(domain.left, order), response)),
    march(readings, dt, places) {
      const { length } = readings[0];
      const watched = places.map((x) =>
        [0, 1].map((order) => ({ row: rowAt(x, order), values: new Float64Array(length) })),
      );
      const [rates, ...derivatives] = vectors(6, knots.length);
      const [state, change] = [Float64Array.from(first), new Float64Array(size)];
      for (let n = 0; ; n++) {
        for (const pair of watched)
          for (const { row, values } of pair) values[n] = apply(row, state);
        if (n + 1 === length) return watched.map(([u, slope]) => [u.values, slope.values]);
        for (const { order, table } of tables) table.multiply(state, derivatives[order]);
        addValues(terms, derivatives, rates.fill(0));
        knots.forEach((x, i) => (change[i] = dt * ((form.forcing?.(x, n * dt) ?? 0) - rates[i])));
        given.forEach(({ order, row }, i) => {
          change[knots.length + i] =
            (i < 2 ? readings[order][n + 1] : held[order].value((n + 1) * dt)) - apply(row, state);
        });
        solve(change);
        addScaled(state, 1, change);
        if (!isWithin(state, 1e8))
          throw new Breakdown(
            `The recovery blew up at ${saidTime(problem, (n + 1) * dt, 3)}. Try a sensor nearer the left end, less noise, more regularization or a shorter step.`,
          );
      }
    },
  };
}
