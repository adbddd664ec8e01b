import type { Domain } from "../equations/problem";
import type { SolitaryWave } from "../equations/waves/wave";
import type { WaveTheory } from "../equations/waves/wave-theory";
import { InputError } from "../errors";
import { WHOLE_LINE, nextCrossing, whyNever } from "./crossings";
import { toIncomingWave, type IncomingWave } from "./incoming";
import { unfoldedDomain } from "./mirror";
import {
  LEAST_CLEARANCE,
  pairsAmong,
  partingOf,
  roomBetween,
  separationAt,
  type Pair,
} from "./separation";

/** What is given of a collision. Whatever is left out is chosen. */
export interface LayoutRequest {
  readonly waves: readonly { readonly wave: SolitaryWave; readonly at?: number }[];
  readonly domain?: Domain;
  readonly end?: number;
  readonly isPeriodic: boolean;
  readonly hasWalls?: boolean;
  readonly theory: WaveTheory;
  /** For kinks that shed radiation: its greatest speed. It must not come back to them. */
  readonly radiationSpeed?: number;
  /** Exact solitons need no room at the start. */
  readonly areSolitons?: boolean;
  /** Waves are apart once each one's tail at the other's crest is below this share of the shorter. */
  readonly overlap: number;
}

export interface Layout {
  readonly places: readonly number[];
  readonly domain: [left: number, right: number];
  readonly end: number;
  /** Whether the waves are apart at the start and at the end. */
  readonly hasRoom: boolean;
}

/** Waves have enough room at this share of the distance at which they count as apart. */
const ENOUGH_ROOM = 0.88;
/** A periodic domain holds the waves' whole journey if that makes it at most this many times longer. */
const LONGEST_JOURNEY = 2.5;
/** How many end times are tried in a given domain. */
const TRIALS = 200;

/** Chooses places, a domain and an end, so that each two waves of different speeds meet once and part. */
export function layOutCollision(request: LayoutRequest): Layout {
  const waves = request.waves.map(({ wave, at = NaN }) => toIncomingWave({ wave, at }));
  const room = waves.map((a) => waves.map((b) => roomBetween(a, b, request.overlap)));
  const most = Math.max(...room.flat());
  const unit = 10 ** Math.floor(Math.log10(most / 4));
  const placed = place(waves, room, unit);
  const places = placed.map(({ at }) => at);
  const own = pairsAmong(placed, request);
  const margin = most + Math.max(0, ...own.map(({ shift }) => shift));
  const partings = own.map((pair) => partingOf(WHOLE_LINE, pair)).filter(Number.isFinite);
  const between = ([left, right]: Layout["domain"]): Domain => ({
    left,
    length: right - left,
    isPeriodic: request.isPeriodic,
  });

  // Waves that move apart can meet only across a periodic boundary, or else meet a wall.
  const usesEnds = partings.length === 0 && (request.isPeriodic || request.hasWalls);
  const given = request.domain ?? (usesEnds ? between(span(places, margin, unit)) : undefined);
  const meetsWall =
    given && request.hasWalls && own.every(({ a, b }) => nextCrossing(given, a, b) === Infinity);
  const pairs = meetsWall ? pairsAmong([...placed, ...imagesOf(placed, given)], request) : own;
  const travelled = (some: Domain): Domain => (meetsWall ? unfoldedDomain(some) : some);
  const parted = given ? bestEnd(travelled(given), pairs) : Math.max(...partings);
  if (request.end === undefined && !Number.isFinite(parted))
    throw new InputError(
      `There is no collision to fit: the waves never meet, as ${whyNever(placed)}.`,
    );
  const end = request.end ?? roundUp(parted, 10 ** Math.floor(Math.log10(parted) - 1.3));

  const finals = placed.map(({ at, wave }) => at + wave.speed * end);
  const spread = Math.max(...[places, finals].map((xs) => Math.max(...xs) - Math.min(...xs)));
  const shortest = roundUp(spread + margin + most / 2, unit);
  const spreading = radiationReach(own, request.radiationSpeed ?? 0, end);
  const journey = between(
    span([...places, ...finals, ...spreading], request.isPeriodic ? 0.7 * margin : margin, unit),
  );
  // Algebraic tails take so fine a grid that no length can be spared.
  const longest = (waves[0].wave.periodic ? 1 : LONGEST_JOURNEY) * shortest;
  const wraps = request.isPeriodic && spreading.length === 0 && journey.length > longest;
  const domain =
    given ??
    (wraps ? { ...journey, left: span(places, most / 2, unit)[0], length: shortest } : journey);
  // The exact solitons are those of the whole line, so they still need room across the periodic boundary.
  const isExact =
    request.areSolitons && domain.length - (Math.max(...places) - Math.min(...places)) >= most;
  const [first, last] = [0, end].map((t) => separationAt(travelled(domain), pairs, t));
  return {
    places,
    domain: [domain.left, tidy(domain.left + domain.length)],
    end,
    hasRoom:
      Math.min(first.clearance, last.clearance) >= LEAST_CLEARANCE &&
      Math.min(isExact ? 1 : first.share, last.share) >= ENOUGH_ROOM,
  };
}

/** The waves' mirror images in the right wall. Only their positions, speeds and heights are reflected. */
function imagesOf(waves: readonly IncomingWave[], { left, length }: Domain): IncomingWave[] {
  return waves.map(({ wave, at, width }) => ({
    wave: { ...wave, speed: -wave.speed, height: wave.levels ? -wave.height : wave.height },
    at: 2 * (left + length) - at,
    width,
  }));
}

/** The places that a domain must hold if radiation from a bounce is not to be back by the end. */
function radiationReach(pairs: readonly Pair[], speed: number, end: number): number[] {
  return pairs.flatMap(({ a, b, rebound }) => {
    const met = nextCrossing(WHOLE_LINE, a, b);
    if (rebound === 1 || !(met < end)) return [];
    return [-1, 1].map((side) => a.at + a.wave.speed * met + (side * speed * (end - met)) / 2);
  });
}

/** Gives each wave that has no place one beside the others: a faster one on the left, a slower one on the right. */
function place(
  waves: readonly IncomingWave[],
  room: readonly (readonly number[])[],
  unit: number,
): IncomingWave[] {
  const places = waves.map(({ at }) => at);
  const speedOf = (i: number): number => waves[i].wave.speed;
  const bySpeed = [...waves.keys()].sort((i, j) => speedOf(j) - speedOf(i));
  if (places.every(Number.isNaN)) places[bySpeed[0]] = 0;
  const first = bySpeed.findIndex((i) => !Number.isNaN(places[i]));
  const put = (i: number, side: number): void => {
    if (!Number.isNaN(places[i])) return;
    const beyond = places.map((at, j) => side * at + room[i][j]).filter(Number.isFinite);
    places[i] = side * roundUp(Math.max(...beyond), unit);
  };
  for (const i of bySpeed.slice(0, first).reverse()) put(i, -1);
  for (const i of bySpeed.slice(first)) put(i, 1);
  return waves.map((wave, i) => ({ ...wave, at: places[i] }));
}

/**
 * In a given domain: the end at which the most pairs have met, none twice, and all waves are furthest
 * from each other and from fixed ends. Infinity if none meet.
 */
function bestEnd(domain: Domain, pairs: readonly Pair[]): number {
  const meetings = pairs.map(({ a, b }) => nextCrossing(domain, a, b));
  const from = Math.min(...meetings);
  if (from === Infinity) return Infinity;
  const to = Math.min(
    Math.max(...pairs.map((pair) => partingOf(domain, pair)).filter(Number.isFinite)),
    ...pairs.map(({ a, b }, n) =>
      meetings[n] < Infinity ? nextCrossing(domain, a, b, 1.000001 * meetings[n]) : Infinity,
    ),
  );
  const times = Array.from({ length: TRIALS }, (_, n) => from + ((to - from) * (n + 1)) / TRIALS);
  const scores = times.map((t) => {
    const { clearance, share } = separationAt(domain, pairs, t);
    const met = meetings.filter((meeting) => meeting < t).length;
    return clearance < LEAST_CLEARANCE ? clearance - LEAST_CLEARANCE : met + Math.min(1, share) / 2;
  });
  return times[scores.indexOf(Math.max(...scores))];
}

/** The interval that holds these positions with a margin, with round numbers as its ends. */
function span(places: readonly number[], margin: number, unit: number): [number, number] {
  return [
    0 - roundUp(margin - Math.min(...places), unit),
    roundUp(Math.max(...places) + margin, unit),
  ];
}

const tidy = (value: number): number => Number(value.toPrecision(12));
const roundUp = (value: number, unit: number): number => tidy(unit * Math.ceil(value / unit));
