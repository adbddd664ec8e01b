import { signsOfRows } from "../../equations/general/parity";
import { startDetail } from "../../equations/start-detail";
import {
  continuationOf,
  continueValues,
  periodGrid,
  periodicPart,
} from "../../space/fourier/continuation";
import { sampleField, sampleStart } from "../../space/grid";
import type { ProblemData } from "./problem-data";
import { ROUGH_INTERVALS, startGrid, type StartGrid } from "./start-grid";
import { startModes } from "./start-modes";
import { rippleAmplitudeOf, startScales } from "./start-singularities";

const NO_NEED: StartGrid = { intervals: 0, hasGap: false, tailOn: () => 0 };

/**
 * The grids needed for the initial values of the unknowns (`own`), and for what drives them
 * (`driven`): their initial time derivatives and the forcing.
 */
export function startGrids(
  data: ProblemData,
  target: number,
  fewestRough: number,
): { own: StartGrid; driven: StartGrid } {
  const { problem, singularity } = data;
  const { equation, starts, domain, symmetry } = problem;
  const scales = starts.length > 1 ? startScales(problem) : [1];
  const noise = singularity?.rows ? rippleAmplitudeOf(singularity) : 0;
  const profile = (index: number, count: number): Float64Array => {
    const continuation = continuationOf(symmetry, index);
    const { values: probed } = startDetail(starts[index], domain);
    const isProbed =
      count + 1 === probed.length && continuation.jump === 0 && probed.every(Number.isFinite);
    if (isProbed && continuation.copies === 1)
      return probed.subarray(0, count).map((value) => value / (scales[index] || 1));
    const whole = periodicPart(starts[index], domain, continuation);
    const values = isProbed
      ? new Float64Array(2 * count)
      : sampleStart(whole, periodGrid(domain, continuation, count));
    if (isProbed) {
      values.set(probed);
      continueValues(values, continuation.isMirrored, continuation.sign);
    }
    return values.map((value) => value / (scales[index] || 1));
  };
  const gridFor = (isRate: boolean): StartGrid => {
    const indexes = equation.fields.flatMap((field, index) =>
      field.isRate === isRate && startDetail(starts[index], domain).size > 0 ? [index] : [],
    );
    if (isRate && indexes.length === 0) return NO_NEED;
    const hasDetail = indexes.some(
      (index) => startDetail(starts[index], domain).landmarks.length > 0,
    );
    return startGrid((count) => indexes.map((index) => profile(index, count)), target, {
      hasDetail,
      fewestRough,
      scale: starts.length > 1 ? 1 : undefined,
      noise,
    });
  };
  const driven = [
    gridFor(true),
    ...equation.forcing.map((_, row) => forcingGrid(data, row, target)),
  ];
  return {
    own: gridFor(false),
    driven: {
      intervals: Math.max(...driven.map(({ intervals }) => intervals)),
      hasGap: driven.some(({ hasGap }) => hasGap),
      tailOn: (count) =>
        Math.max(...driven.map(({ tailOn }) => tailOn(count))) * responseAt(data, count),
    },
  };
}

function forcingGrid({ problem, driving }: ProblemData, row: number, target: number): StartGrid {
  const { equation, domain, symmetry, end } = problem;
  const forcing = equation.forcing[row];
  if (!forcing) return NO_NEED;
  const continuation = { ...continuationOf(symmetry, 0), sign: signsOfRows(problem)[row], jump: 0 };
  const whole = periodicPart(forcing, domain, continuation);
  const peakTimes = driving.sources.flatMap(({ kind, peak }) =>
    kind === "forcing" ? [peak.t] : [],
  );
  const times = [0, 0.29, 0.61, 1].map((fraction) => fraction * end).concat(peakTimes);
  const profiles = (count: number): Float64Array[] =>
    times.map((t) => sampleField(whole, periodGrid(domain, continuation, count), t));
  return startGrid(profiles, target, { fewestRough: ROUGH_INTERVALS.most });
}

/**
 * The linear response to a forcing at a grid's highest wavenumber, relative to that at its lowest.
 * The response is 1/(M(k)·|1/T + λ(k)|), with the terms added in quadrature.
 */
function responseAt({ problem: { domain, end }, rates }: ProblemData, count: number): number {
  const response = (k: number): number =>
    1 / rates.mass(k) / Math.hypot(1 / end, rates.growth(k), rates.frequency(k));
  const first = (2 * Math.PI) / domain.length;
  return Math.min(1, response((first * count) / 2) / response(first));
}

/** The modes of each real field's initial data, with corners and jumps at their exact positions. */
export function roughStartModes(
  { problem, startSamples }: ProblemData,
  intervals: number,
): Float64Array[] {
  const { starts, domain, symmetry } = problem;
  const right = domain.left + domain.length;
  return starts.map((start, index) => {
    const continuation = continuationOf(symmetry, index);
    const { copies, isMirrored } = continuation;
    const { switches, size } = startDetail(start, domain);
    const beyond =
      copies > 1
        ? [right, ...switches.map((x) => (isMirrored ? 2 * right - x : x + domain.length))]
        : [];
    const length = copies * intervals + 2;
    if (!(size > 0)) return new Float64Array(length);
    const whole = periodicPart(start, domain, continuation);
    const grid = periodGrid(domain, continuation, startSamples);
    return startModes(whole, grid, [...switches, ...beyond], size, length);
  });
}
