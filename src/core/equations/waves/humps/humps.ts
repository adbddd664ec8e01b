import { InputError } from "../../../errors";
import { xDerivative } from "../../algebra/expand";
import { secondOrderFields, type ExpandedForm } from "../../algebra/expanded-form";
import { atLevels, coefficientOf, field, raised, scaled, sum } from "../../algebra/expansion";
import { areEqual } from "../../algebra/identity";
import { hasMirrorSymmetry, type ReversibleForm } from "../reversible";
import type { SolitaryWave, WaveRequest } from "../wave";
import type { WaveTheory } from "../wave-theory";
import { benjaminOnoHumps } from "./benjamin-ono";
import { computedHumps } from "./computed-humps";
import { fifthOrderAnsatz, isolatedWaves, waveOfAnySize } from "./fifth-order-humps";
import type { HumpFamily } from "./hump-family";
import { missingHump } from "./missing-hump";
import { profileSystem, type ProfileSystem } from "./profile-system";
import { sechHumps } from "./sech-humps";

/** An isolated wave's height or speed need only be typed to this relative accuracy. */
const ISOLATED_MATCH = 1e-4;

/** The humps in closed form if there is one, and otherwise computed. */
export function humpFamily(system: ProfileSystem): HumpFamily {
  return sechHumps(system) ?? benjaminOnoHumps(system) ?? computedHumps(system);
}

/** The humps of a real equation or system that is nonlinear, and at rest where its fields are zero. */
export function humpTheory(form: ReversibleForm): WaveTheory | undefined {
  if (form.terms.some((row) => atLevels(row).length > 0)) return undefined;
  const system = profileSystem(form);
  if (system.nonlinear.every((row) => row.length === 0)) return undefined;
  const family = humpFamily(system);
  const fifthOrder = fifthOrderAnsatz(system);
  const isolated = fifthOrder ? isolatedWaves(fifthOrder) : [];
  const whyMissing = missingHump(family, isolated);
  const isTwoWay = system.size > 1 && hasMirrorSymmetry(form);
  const shift = family.shift ?? boussinesqShift(form);
  return {
    kind: "hump",
    isTwoWay,
    isApproximate: false,
    isIntegrable: shift !== undefined,
    shift,
    find(request) {
      const wave =
        isolated.find((single) => matches(single, request)) ??
        memberOf(family, isTwoWay, request) ??
        (fifthOrder && waveOfAnySize(fifthOrder, request));
      if (wave) return wave;
      throw new InputError(whyMissing(request));
    },
  };
}

function matches(wave: SolitaryWave, request: WaveRequest): boolean {
  return (["height", "speed"] as const).every(
    (key) =>
      Math.abs((request[key] ?? wave[key]) - wave[key]) <= ISOLATED_MATCH * Math.abs(wave[key]),
  );
}

function memberOf(
  family: HumpFamily,
  isTwoWay: boolean,
  { height, speed, direction = 1 }: WaveRequest,
): SolitaryWave | undefined {
  if (height === undefined) return speed === undefined ? undefined : family.bySpeed(speed);
  const wave = family.byHeight(height, isTwoWay ? direction : 0);
  if (wave || !isTwoWay || direction > 0) return wave;
  // Where a reflection changes the sign of u, the image of a crest that travels right is a trough that travels left.
  return family.byHeight(height, 1) && family.byHeight(-height, direction);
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
