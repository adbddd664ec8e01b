import { sides } from "../../equations/ends";
import { highestOrder } from "../../equations/normal-form";
import type { Problem } from "../../equations/problem";
import type { Field } from "../../formula/field";
import { lagrangePolynomial } from "../../numerics/lagrange";
import { nodalInterpolation } from "../../space/banded/bases/lagrange";
import { Elements } from "../../space/banded/elements";
import { FourierSpace } from "../../space/fourier/fourier-space";
import { createGrid, placeIn, sampleStart, type Grid } from "../../space/grid";
import { modulusAt, sampleModulus } from "../../space/modulus";
import { nodalRoughness } from "../../space/nodal-roughness";
import { ordersUpTo, type Solution, type Space } from "../../space/space";
import { conditionsOn, extrapolated, fillGhosts, images, type Edges, type Ghost } from "./edges";

const MOST_REACH = 4;

/** The weights of the central difference for a derivative, on the nodes up to `reach` away, for h = 1. */
function centralWeights(order: number, reach: number): number[] {
  const nodes = ordersUpTo(2 * reach).map((k) => k - reach);
  const factorial = ordersUpTo(order).reduce((product, k) => product * (k || 1), 1);
  return nodes.map((_, k) => factorial * lagrangePolynomial(nodes, k)[order]);
}

/** One real field by its values at the nodes. Derivatives there are central differences of about the order `accuracy`. */
function fieldSpace(
  grid: Grid,
  ghosts: readonly Ghost[],
  reach: number,
  accuracy: number,
): Omit<Space, "discretise"> {
  const { nodeCount, intervals, h } = grid;
  const margin = MOST_REACH;
  const elements = new Elements(
    nodalInterpolation(reach, h),
    createGrid({ ...grid, isPeriodic: false }, intervals),
  );
  const reader = elements.reader(undefined);
  // A state is read many times in a row, as when a crest is looked for, but only near one place.
  const padded = new Float64Array(nodeCount + 2 * margin);
  const coefficients = padded.subarray(margin - reach, margin + intervals + 1 + reach);
  const load = (state: Float64Array, from = 0, to = nodeCount): void => {
    if (from < 2 * margin + 2 || to > nodeCount - 2 * margin - 2) {
      padded.set(state, margin);
      fillGhosts(padded, ghosts, margin, 0);
    } else for (let i = from; i < to; i++) padded[margin + i] = state[i];
  };
  return {
    grid,
    size: nodeCount,
    fit: (start) => sampleStart(start, grid),
    roughness: (state) =>
      nodalRoughness(
        state,
        ghosts.every(({ from, data }) => grid.isPeriodic && from[0][1] > 0 && data.length === 0),
      ),
    valueAt(state, x, order) {
      const place = x === grid.left + grid.length ? x : placeIn(grid, x);
      const node = Math.floor((place - grid.left) / h);
      load(state, node - reach - 1, node + reach + 3);
      return reader.valueAt(coefficients, place, order);
    },
    sample(state, nodes, order) {
      if (nodes.intervals === intervals && order === 0) return state.slice();
      load(state);
      if (nodes.intervals !== intervals) {
        const whole = createGrid(elements.grid, nodes.intervals);
        return reader.sample(coefficients, whole, order).subarray(0, nodes.nodeCount);
      }
      const width = Math.min(margin, Math.ceil(order / 2) + accuracy / 2 - 1);
      const values = new Float64Array(nodeCount);
      centralWeights(order, width).forEach((weight, k) => {
        const [scale, first] = [weight / h ** order, margin + k - width];
        for (let i = 0; i < nodeCount; i++) values[i] += scale * padded[first + i];
      });
      return values;
    },
  };
}

/** The real fields at the nodes, one after another, for a scheme of this order in h. */
export function nodalSpace(
  problem: Problem,
  grid: Grid,
  edges: Edges,
  order: number,
  discretise: Space["discretise"],
): Space {
  const { equation, form } = problem;
  const { nodeCount } = grid;
  const accuracy = 2 * Math.max(1, Math.ceil(order / 2));
  const reach = Math.min(
    MOST_REACH - 1,
    Math.max(accuracy / 2, Math.ceil((form ? highestOrder(form) : 4) / 2)),
  );
  const { ends } = edges;
  const ghostsOf = (field: number): Ghost[] =>
    ends
      ? sides.flatMap((side) => {
          // A state does not know its time, so only constant conditions can help to read it.
          const slopes = conditionsOn(problem, ends[side], field).filter(
            ({ order: own, constant }) => own > 0 && own <= 2 && constant !== undefined,
          );
          const count = slopes.length > 0 ? accuracy : Math.min(2 * reach + 1, nodeCount);
          return extrapolated(grid, side, Math.min(count, nodeCount), slopes, MOST_REACH);
        })
      : images(problem, grid, field, MOST_REACH);
  const fields = equation.fields.map((_, field) => ({
    ...fieldSpace(grid, ghostsOf(field), reach, accuracy),
    discretise,
  }));
  const split = (state: Float64Array): Solution[] =>
    fields.map((space, i) => ({
      space,
      state: state.subarray(i * nodeCount, (i + 1) * nodeCount),
    }));
  const first = (state: Float64Array): Float64Array => state.subarray(0, nodeCount);
  const parts = (state: Float64Array): [Solution, Solution] => {
    const [re, im] = split(state);
    return [re, im];
  };
  const [own] = fields;
  let modes: FourierSpace | undefined;
  return {
    grid,
    size: fields.length * nodeCount,
    ends,
    notes: edges.notes,
    discretise,
    ...(fields.length > 1 && { split }),
    // A conserved quantity may need an operator, as the energy of Boussinesq's equation does.
    termOf(state, tree, t) {
      modes ??= new FourierSpace(problem, grid, 1);
      const curves = split(state).map(
        ({ space, state: values }): Field =>
          (x) =>
            space.valueAt(values, x, 0),
      );
      return modes.termOf(modes.fit(...curves), tree, t);
    },
    fit(...starts) {
      const state = new Float64Array(fields.length * nodeCount);
      fields.forEach((field, i) => state.set(field.fit(starts[i]), i * nodeCount));
      for (const { field, node, value } of edges.held) state[field * nodeCount + node] = value(0);
      return state;
    },
    roughness: (state) => fields[0].roughness(first(state)),
    valueAt: (state, x, derivative) =>
      equation.isComplex
        ? modulusAt(parts(state), x, derivative)
        : own.valueAt(first(state), x, derivative),
    sample: (state, nodes, derivative) =>
      equation.isComplex
        ? sampleModulus(parts(state), nodes, derivative)
        : own.sample(first(state), nodes, derivative),
  };
}
