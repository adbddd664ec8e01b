import type { GeneralForm } from "../equations/general/general-form";
import type { Domain, ExactSolution, Sign } from "../equations/problem";
import { levelsAlong } from "../equations/waves/kinks/kink-levels";
import { periodOf, placeWaves, type Placement } from "../equations/waves/place-waves";
import type { PlacedWave, WaveRequest } from "../equations/waves/wave";
import type { Levels, WaveTheory } from "../equations/waves/wave-theory";
import { requireWaves } from "../equations/waves/waves-of";
import { InputError, located } from "../errors";
import { sumOfFields, type Field } from "../formula/field";
import { rounded } from "../wording";
import type { FormulaReader } from "./formula-reader";
import { readWaveRequest } from "./read-wave-request";
import type { Start } from "./schema";

export interface ReadWaves {
  /** What the waves add to each real field. */
  readonly starts: readonly Field[];
  readonly waves: readonly PlacedWave[];
  /** Known for one solitary wave, and for exact solitons. It holds only if nothing else is added to the start. */
  readonly exact?: ExactSolution;
  readonly notes: readonly string[];
}

export type Surroundings = Pick<Placement, "endsFollow" | "open" | "wallSigns">;

type PlacedRequest = WaveRequest & { readonly at: number };

/** A wave is refused if its tails would go round the domain more often than this. */
const MOST_IMAGES = 100;

const pathOf = (index: number): string => `initial.waves.${index}`;

/** The waves of `initial`, put on the domain. */
export function readWaves(
  spec: Start,
  reader: FormulaReader,
  equation: GeneralForm,
  domain: Domain,
  surroundings: Surroundings,
  ownTheory?: WaveTheory,
): ReadWaves {
  if (!spec.waves?.length)
    return { starts: equation.fields.map(() => sumOfFields([])), waves: [], notes: [] };
  const theory = ownTheory ?? located({ field: pathOf(0) }, () => requireWaves(equation));
  const given = spec.waves.map((wave, i): PlacedRequest => {
    const { at = NaN, ...request } = readWaveRequest(wave, pathOf(i), reader, theory);
    if (surroundings.wallSigns) requireBetweenWalls(at, domain, theory, `${pathOf(i)}.at`);
    return { ...request, at: wrappedInto(domain, at) };
  });
  const requests = theory.levels ? withLevels(given, theory.levels) : given;
  const period = periodOf(domain, surroundings);
  const waves = requests.map((request, i) =>
    located({ field: pathOf(i) }, () => waveThatFits(theory, request, period)),
  );

  const periodicSign =
    domain.isPeriodic && theory.levels ? periodicSignOf(waves, theory.levels) : 1;
  const placed = located({ field: "initial.exact" }, () =>
    placeWaves(equation, domain, waves, { ...surroundings, periodicSign, asSolitons: spec.exact }),
  );
  return {
    starts: placed.fields,
    waves,
    exact: theory.isApproximate ? undefined : placed.exact,
    notes: notesOn(theory, requests, waves),
  };
}

/** On a periodic domain, the equivalent position between its ends. */
function wrappedInto({ left, length, isPeriodic }: Domain, at: number): number {
  return isPeriodic ? at - length * Math.floor((at - left) / length) : at;
}

function requireBetweenWalls(
  at: number,
  { left, length }: Domain,
  { kind }: WaveTheory,
  field: string,
): void {
  const clearance = Math.min(at - left, left + length - at);
  if (clearance === 0 && kind === "kink")
    throw new InputError(
      "A kink on a wall is cancelled by its own mirror image. Move it inwards.",
      { field },
    );
  if (clearance >= 0) return;
  throw new InputError(
    `A wave must start between the walls, from ${rounded(left)} to ${rounded(left + length)}.`,
    { field },
  );
}

/** Each kink starts from the level on which its left neighbour ends. */
function withLevels(requests: readonly PlacedRequest[], levels: Levels): PlacedRequest[] {
  const sorted = requests.toSorted((a, b) => a.at - b.at);
  const signs = sorted.map(({ sign = 1 }) => sign);
  const along = located({ field: "initial.waves" }, () => levelsAlong(levels, signs));
  return requests.map((request) => ({ ...request, level: along[sorted.indexOf(request)] }));
}

function waveThatFits(theory: WaveTheory, request: PlacedRequest, period?: number): PlacedWave {
  const found = theory.find(request);
  if (period === undefined) return { wave: found, at: request.at };
  const wave = found.periodic?.(period) ?? found;
  if (wave.reach <= MOST_IMAGES * period) return { wave, at: request.at };
  throw new InputError(
    wave.kind === "kink"
      ? "The kink is far wider than the domain. Try a wider domain."
      : `A wave of height ${rounded(wave.height)} is far wider than the domain. Try a taller wave or a wider domain.`,
  );
}

function periodicSignOf(waves: readonly PlacedWave[], levels: Levels): Sign {
  const along = waves.toSorted((a, b) => a.at - b.at).flatMap(({ wave }) => wave.levels ?? []);
  const [first, last] = [along[0], along[along.length - 1]];
  const sign = levels.periodicSign(first, last);
  if (sign) return sign;
  throw new InputError(
    `These kinks start on the level ${rounded(first)} and end on ${rounded(last)}, and the ends of a periodic domain can be joined only where the equation is periodic or odd in its unknown. Use walls, or add a kink that leads back.`,
    { field: "initial.waves" },
  );
}

function notesOn(
  theory: WaveTheory,
  requests: readonly WaveRequest[],
  waves: readonly PlacedWave[],
): string[] {
  const notes: string[] = [];
  if (theory.isApproximate) {
    notes.push(
      theory.isLocal
        ? "Each wave is the one for the coefficients at its own place at the start, without damping or forcing."
        : "The waves are those of the equation without its damping or forcing, so they will not keep their shape.",
    );
  }
  if (requests.some(({ height = 0 }, i) => height * waves[i].wave.height < 0)) {
    notes.push(
      "In this equation a mirror turns a crest into a trough, so a wave that travels to the left has the opposite height.",
    );
  }
  return notes;
}
