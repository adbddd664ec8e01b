import { unlessRefused } from "../errors";
import { between, type Interval } from "../formula/bounds/interval";
import { featurePointsOf } from "../formula/bounds/search";
import { switchPrecision, switchesIn } from "../formula/bounds/switches";
import { substitute } from "../formula/evaluate";
import type { Field } from "../formula/field";
import { largest } from "../numerics/vectors";
import type { Domain } from "./problem";

/** The start is sampled on this many equal intervals, and also at its landmarks. */
export const PROBE_INTERVALS = 4096;

/** Fine samples of a start, and the places of the features that a grid could miss. */
export interface StartDetail {
  /** The places of the corners and jumps of its formula. */
  readonly switches: readonly number[];
  /** Further sample points, in rising order, which lie on the features that are too narrow for the equal intervals. */
  readonly landmarks: readonly number[];
  /** Its values at the even samples, both ends included, and the place of each. */
  readonly values: Float64Array;
  probe(index: number): number;
  /** Its largest absolute value. */
  readonly size: number;
}

/** A hump or a dip of the start. */
export interface Bump {
  readonly x: number;
  readonly height: number;
  /** At half its height. */
  readonly width: number;
}

export function extentOf({ left, length }: Domain): Interval {
  return between(left, left + length);
}

/** How much a derivative of the start changes from one place to another, or NaN if that cannot be found. */
export function jumpAcross(start: Field, before: number, after: number, order: number): number {
  return unlessRefused(() => start(after, 0, order) - start(before, 0, order)) ?? NaN;
}

const known = new WeakMap<Field, { domain: Domain; detail: StartDetail }>();

export function startDetail(start: Field, domain: Domain): StartDetail {
  const last = known.get(start);
  if (last?.domain === domain) return last.detail;
  const extent = extentOf(domain);
  const gap = domain.length / PROBE_INTERVALS;
  const boundingFormula =
    start.boundingFormula && substitute(start.boundingFormula, new Map([["t", 0]]));
  const margin = 4 * switchPrecision(extent);
  const isInside = (x: number): boolean => x > extent.low + margin && x < extent.high - margin;
  const switches = boundingFormula ? switchesIn(boundingFormula, "x", extent).filter(isInside) : [];
  // Between two switches there may be a feature of any width, so each such piece gets samples of its own.
  const pieces = switches.slice(1).flatMap((to, i) => {
    const from = switches[i];
    return to - from < 8 * gap ? [1, 3, 5, 7].map((n) => from + ((to - from) * n) / 8) : [];
  });
  const crowded = (start.knots ?? []).filter(
    (x, i, all) => isInside(x) && (x - all[i - 1] < 2 * gap || all[i + 1] - x < 2 * gap),
  );
  const landmarks = [
    ...(boundingFormula ? featurePointsOf(boundingFormula, extent, gap) : []),
    ...pieces,
    ...crowded,
  ]
    .filter((x) => Number.isFinite(start(x, 0)))
    .sort((a, b) => a - b);
  const probe = (index: number): number => domain.left + (domain.length * index) / PROBE_INTERVALS;
  const values = new Float64Array(PROBE_INTERVALS + 1).map((_, i) => start(probe(i), 0));
  const size = Math.max(
    values.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0),
    largest(landmarks.map((x) => start(x, 0))),
  );
  const detail = { switches, landmarks, values, probe, size };
  known.set(start, { domain, detail });
  return detail;
}

/** The tallest hump or dip of the start that is narrower than `spacing`, and so can lie between two nodes. */
export function narrowBump(start: Field, domain: Domain, spacing: number): Bump | undefined {
  const { landmarks } = startDetail(start, domain);
  const { low, high } = extentOf(domain);
  const at = (x: number): number => start(Math.max(low, Math.min(high, x)), 0);
  const riseAt = (x: number, reach: number): number => {
    const [before, here, after] = [at(x - reach), at(x), at(x + reach)];
    return Math.max(0, here - Math.max(before, after), Math.min(before, after) - here);
  };
  let tallest: Bump | undefined;
  for (const x of landmarks) {
    const height = riseAt(x, spacing);
    if (height > (tallest?.height ?? 0) && riseAt(x, spacing / 2) > height / 2)
      tallest = { x, height, width: spacing };
  }
  if (!tallest) return undefined;
  let { x } = tallest;
  for (let stride = spacing / 4; stride > 1e-12 * spacing; stride /= 2)
    for (const by of [-stride, stride]) if (riseAt(x + by, spacing) > riseAt(x, spacing)) x += by;
  const height = riseAt(x, spacing);
  const halfWidths = [-1, 1].map((direction) => {
    let reach = spacing;
    while (reach > 0 && Math.abs(at(x + direction * reach) - at(x)) > height / 2) reach *= 0.98;
    return reach;
  });
  return { x, height, width: halfWidths[0] + halfWidths[1] };
}
