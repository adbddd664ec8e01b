import type { SolitaryWave, PlacedWave } from "../equations/waves/wave";
import type { Peak } from "../measure/peaks";
import { offsetOn, placeIn } from "../space/grid";
import {
  clearanceOf,
  inListedOrder,
  isPartOf,
  solitaryWaveOf,
  tallestFirst,
  toIncomingWave,
  type IncomingWave,
  type CrestFrame,
} from "./incoming";
import { START_INTERVALS, type WaveContext } from "./wave-context";

/** How far a crest's speed may be from that of the solitary wave, relative to that speed. */
const SPEED_MATCH = 0.15;
/** How far an envelope may be from the solitary wave where that is at half its height, relative to the height. */
const SHAPE_MATCH = 0.1;
/** How far the start may be from the sum of its waves on the flanks of one, relative to that one's height. */
const FLANK_MATCH = 0.25;
/** A crest within this clearance of a taller one is a ripple in its tail. */
const RIPPLE_DISTANCE = 0.9;
/** A placed wave counts as incoming if the rest of the start changes its crest by less than this share. */
const HEIGHT_MATCH = 0.05;
/** Without a theory, a crest counts as a wave only if it falls below this share of its height on both sides. */
const ISOLATED = 0.05;

/**
 * The solitary waves of the start, tallest first: those that the scenario has `placed`, and the other crests
 * that move like one between two early frames.
 */
export function incomingWaves(
  context: WaveContext,
  placed: readonly PlacedWave[],
  first: CrestFrame,
  second: CrestFrame,
): IncomingWave[] {
  const { domain, start } = context.problem;
  const overlap = (a: IncomingWave, b: IncomingWave): boolean =>
    a !== b && clearanceOf(domain, a.at - b.at, a, b) < RIPPLE_DISTANCE;
  const isIntact = (own: IncomingWave): boolean => {
    if (own.wave.levels) return first.crests.some((crest) => isPartOf(own, crest, domain));
    const sum = placed.reduce(
      (total, { wave, at }) => total + wave.shape(offsetOn(domain, own.at - at)),
      0,
    );
    return Math.abs((start(placeIn(domain, own.at), 0) - sum) / own.wave.height) < HEIGHT_MATCH;
  };
  const found = placed
    .map(toIncomingWave)
    .filter((own, _, all) => isIntact(own) || all.some((other) => overlap(own, other)));
  for (const crest of first.crests.toSorted(tallestFirst)) {
    if (found.some((taller) => isPartOf(taller, crest, domain))) continue;
    const own = movingWave(context, crest, second);
    if (own && !found.some((other) => overlap(own, other))) found.push(own);
  }
  const isPlaced = ({ wave }: IncomingWave): boolean => placed.some((own) => own.wave === wave);
  return found
    .filter((own) => isPlaced(own) || hasOwnShape(context, own, found))
    .sort(inListedOrder);
}

/** Whether the start is the sum of these waves for a width on each side of one of them. A crest of a wave train is not. */
function hasOwnShape(
  context: WaveContext,
  own: IncomingWave,
  all: readonly IncomingWave[],
): boolean {
  if (own.wave.levels) return true;
  return [-1, -0.5, 0.5, 1].every((widths) => {
    const x = own.at + widths * own.width;
    const parts = all.map(({ wave, at }) => wave.shape(offsetOn(context.problem.domain, x - at)));
    const miss = Math.abs(startAt(context, x) - parts.reduce((sum, part) => sum + part));
    // The moduli of envelopes do not add up, as their phases differ.
    const allowance =
      context.kind === "envelope"
        ? 2 * parts.reduce((sum, part, n) => sum + (all[n] === own ? 0 : part), 0)
        : 0;
    return miss < FLANK_MATCH * Math.abs(own.wave.height) + allowance;
  });
}

/** The solitary wave that has this crest of the start and this speed, if the equation has one. */
export function waveAt(
  context: WaveContext,
  { x, height }: Peak,
  speed = 0,
): IncomingWave | undefined {
  const level = context.kind === "kink" ? context.problem.start(x, 0) - height / 2 : undefined;
  const wave = solitaryWaveOf(context, { height, speed }, { at: x, level });
  return wave && toIncomingWave({ wave, at: x });
}

/** The wave that a crest of the start belongs to, if it moves as one does up to the `second` frame. */
function movingWave(
  context: WaveContext,
  crest: Peak,
  second: CrestFrame,
): IncomingWave | undefined {
  const { problem, theory, domain, kind } = context;
  const { x, height } = crest;
  if (kind === "kink") {
    const rate = problem.starts[problem.equation.fields.findIndex(({ isRate }) => isRate)];
    return waveAt(context, crest, -rate(x, 0) / problem.start(x, 0, 1));
  }
  const [nearest] = second.crests
    .filter((later) => Math.abs(later.height / height - 1) < HEIGHT_MATCH)
    .map((later) => offsetOn(domain, later.x - x))
    .sort((a, b) => Math.abs(a) - Math.abs(b));
  const speed = nearest / second.t;
  if (theory?.kind === "hump") {
    const own = waveAt(context, crest, speed);
    const travel = (own?.wave.speed ?? NaN) * second.t;
    const keepsSpeed = second.crests.some(
      (later) => Math.abs(offsetOn(domain, later.x - x - travel)) <= SPEED_MATCH * Math.abs(travel),
    );
    return keepsSpeed ? own : undefined;
  }
  if (Number.isNaN(speed)) return undefined;
  if (!theory) {
    const wave = waveOfStart(context, crest, speed);
    return wave && toIncomingWave({ wave, at: x });
  }
  const own = waveAt(context, crest, speed);
  const hasShape = (side: number): boolean =>
    Math.abs(startAt(context, x + (side * (own?.width ?? NaN)) / 2) / height - 0.5) < SHAPE_MATCH;
  return hasShape(-1) && hasShape(1) ? own : undefined;
}

/** A wave with the start's own shape round a crest, out to where that stops falling, unless it runs into the next crest. */
function waveOfStart(
  context: WaveContext,
  { x, height }: Peak,
  speed: number,
): SolitaryWave | undefined {
  const { length } = context.problem.domain;
  const stride = length / START_INTERVALS;
  const shareAt = (distance: number): number => startAt(context, x + distance) / height;
  const [left, right] = [-1, 1].map((side) => {
    let reach = stride;
    const fallsOn = (): boolean => shareAt(side * (reach + stride)) < shareAt(side * reach);
    while (reach < length / 2 && shareAt(side * reach) > 0 && fallsOn()) reach += stride;
    return reach;
  });
  if (Math.max(shareAt(-left), shareAt(right)) > ISOLATED) return undefined;
  // The side that falls for longer is the less disturbed.
  const [side, reach] = left > right ? [-1, left] : [1, right];
  const shape = (distance: number): number =>
    Math.abs(distance) < reach ? height * shareAt(side * Math.abs(distance)) : 0;
  return { kind: context.kind, height, speed, reach, shape };
}

/** The start minus its level. An x outside the domain is wrapped into it, or moved to the nearer fixed end. */
function startAt({ problem: { start, domain }, level }: WaveContext, x: number): number {
  return start(placeIn(domain, x), 0) - level;
}
