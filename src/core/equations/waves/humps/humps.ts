import { InputError } from "../../../errors";
import { listed, rounded } from "../../../wording";
import { xDerivative } from "../../algebra/expand";
import { secondOrderFields, type ExpandedForm } from "../../algebra/expanded-form";
import { atLevels, coefficientOf, field, raised, scaled, sum } from "../../algebra/expansion";
import { areEqual } from "../../algebra/identity";
import { describeRanges, searched } from "../find-wave";
import type { SolitaryWave, WaveRequest } from "../wave";
import type { WaveTheory } from "../wave-theory";
import { benjaminOnoHumps } from "./benjamin-ono";
import { computedHumps } from "./computed-humps";
import { profileSystem } from "./profile-system";
import { hasMirrorSymmetry, type ReversibleForm } from "../reversible";
import { sechHumps } from "./sech-humps";

/** The humps of one equation. Each look-up may find none. */
export interface HumpFamily extends Pick<WaveTheory, "shift"> {
  /** Whether a wave that is not found may still exist. */
  readonly isComputed: boolean;
  /** With a `direction` of 0, the wave may travel either way. */
  byHeight(height: number, direction: number): SolitaryWave | undefined;
  bySpeed(speed: number): SolitaryWave | undefined;
  admitsSpeed(speed: number): boolean;
}

/** The humps of a real equation or system that is nonlinear and at rest where its fields are zero. */
export function humpTheory(form: ReversibleForm): WaveTheory | undefined {
  if (form.terms.some((row) => atLevels(row).length > 0)) return undefined;
  const system = profileSystem(form);
  if (system.nonlinear.every((row) => row.length === 0)) return undefined;
  const family = benjaminOnoHumps(system) ?? sechHumps(system) ?? computedHumps(system);
  const isTwoWay = system.size > 1 && hasMirrorSymmetry(form);
  const shift = family.shift ?? boussinesqShift(form);
  return {
    kind: "hump",
    isTwoWay,
    isApproximate: false,
    isIntegrable: shift !== undefined,
    shift,
    find: (request) => findHump(family, isTwoWay, request),
  };
}

function findHump(
  family: HumpFamily,
  isTwoWay: boolean,
  { height, speed, direction = 1 }: WaveRequest,
): SolitaryWave {
  const byHeight = (asked: number): SolitaryWave | undefined => {
    if (!isTwoWay) return family.byHeight(asked, 0);
    // Where a mirror changes the sign of u, the image of a crest is a trough.
    const isImage = (): boolean => direction < 0 && family.byHeight(asked, 1) !== undefined;
    return (
      family.byHeight(asked, direction) ??
      (isImage() ? family.byHeight(-asked, direction) : undefined)
    );
  };
  const wave =
    height !== undefined
      ? byHeight(height)
      : speed !== undefined
        ? family.bySpeed(speed)
        : undefined;
  if (wave) return wave;
  const ranges = describeRanges(family.admitsSpeed);
  if (ranges.length === 0)
    throw new InputError(
      "With these coefficients no solitary waves were found. Start from a formula instead.",
    );
  if (height === undefined && speed === undefined)
    throw new InputError("A wave needs a height or a speed.");
  const asked =
    height !== undefined ? `height ${rounded(height)}` : `speed ${rounded(Number(speed))}`;
  const speeds = listed(ranges, "or");
  throw new InputError(
    family.isComputed
      ? `No solitary wave of ${asked} was found. ${searched(speeds)} There may be a greatest height.`
      : `There is no solitary wave of ${asked}. This equation has waves with speeds ${speeds}.`,
  );
}

/**
 * For m u_tt + a u_xx + b u_xxxx + g (u²)_xx = 0, from Hirota's (1973) two-soliton solution. With κ² = −(a + mc²)/b,
 * the faster wave gains ln(1/A)/κ, where A = (m Δc² − 3b(κ₁ − κ₂)²) / (m Δc² − 3b(κ₁ + κ₂)²). If A ≤ 0 they never part.
 */
function boussinesqShift(form: ExpandedForm): WaveTheory["shift"] {
  const [pair, ...others] = secondOrderFields(form) ?? [];
  if (!pair || others.length > 0 || pair.mass.length > 1) return undefined;
  const m = coefficientOf(pair.mass, field(pair.rate)) / pair.ratio;
  const parts = [field(0, 2), field(0, 4), xDerivative(raised(field(0), 2), 2)];
  const [a, b, g] = parts.map((part) => coefficientOf(pair.terms, part) / part[0].coefficient);
  if (!(m * b * g) || !areEqual(pair.terms, sum([a, b, g].map((by, i) => scaled(by, parts[i])))))
    return undefined;
  return (wave, other) => {
    const [own, second] = [wave, other].map(({ speed }) => Math.sqrt(-(a + m * speed ** 2) / b));
    const closing = wave.speed - other.speed;
    const [near, far] = [own - second, own + second].map((k) => m * closing ** 2 - 3 * b * k * k);
    return near / far > 0 ? (Math.sign(closing) * Math.log(far / near)) / own : undefined;
  };
}
