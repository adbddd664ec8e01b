import { number, times } from "../../../formula/build";
import { differentiate } from "../../../formula/derivative";
import { signChanges, logSpacedAround } from "../../../numerics/roots";
import { formulaWave, type SolitaryWave } from "../wave";
import type { HumpFamily } from "./humps";
import { respond, type ProfileSystem } from "./profile-system";
import { singlePower, type Power } from "./power-terms";

/** Two wavenumbers fix S and D, and the others check them. */
const WAVENUMBERS = [0.5, 2, 0.13, 7.1];
/** A speed that is no round number, at which the form of the equation is judged. */
const TRIED_SPEED = 1.2345;
const ROUND_OFF = 1e-9;

/**
 * The waves of a system that comes down to Sφ = Dφ″ + φ^(p+1) for its first field, with each other field a multiple
 * of φ or of φ′. They are A·sech^(2/p)(pκx/2), where A^p = (p + 2)S/2 and κ² = S/D. Boussinesq's equations and the
 * symmetric RLW equation are of this kind, and so are the KdV, RLW and EW families with a power that is not whole.
 */
export function sechHumps(system: ProfileSystem): HumpFamily | undefined {
  const [crests, troughs] = [1, -1].map((sign) => {
    const power = singlePower(system, sign);
    return power && humpsOfSign(system, power);
  });
  if (!crests) return undefined;
  return {
    isComputed: false,
    admitsSpeed: (speed) => crests.admitsSpeed(speed) || Boolean(troughs?.admitsSpeed(speed)),
    bySpeed: (speed) => crests.bySpeed(speed) ?? troughs?.bySpeed(speed),
    byHeight: (height, direction) => (height > 0 ? crests : troughs)?.byHeight(height, direction),
  };
}

function humpsOfSign(
  system: ProfileSystem,
  power: Power,
): Omit<HumpFamily, "isComputed"> | undefined {
  const { sign, row, g, order, p } = power;
  const { signs } = system.form;
  const symbols = WAVENUMBERS.map(system.symbols);
  /** S + Dk², and the multiple of φ or of φ′ that each field is. */
  const balance = (speed: number, n: number): number[] => {
    const k = WAVENUMBERS[n];
    const push = g * k ** order * (-1) ** Math.floor(order / 2);
    const [first, ...rest] = respond(
      symbols[n],
      speed,
      signs.map((_, i) => (i === row ? push : 0)),
    );
    return [1 / first, ...rest.map((value, i) => value / (first * (signs[i + 1] > 0 ? 1 : k)))];
  };
  const constantsAt = (speed: number): { S: number; D: number; multiples: number[] } => {
    const [[near, ...multiples], [far]] = [balance(speed, 0), balance(speed, 1)];
    const D = (far - near) / (WAVENUMBERS[1] ** 2 - WAVENUMBERS[0] ** 2);
    return { S: near - D * WAVENUMBERS[0] ** 2, D, multiples };
  };
  const tried = constantsAt(TRIED_SPEED);
  const fits = WAVENUMBERS.every((k, n) =>
    [tried.S + tried.D * k * k, ...tried.multiples].every(
      (value, i) => Math.abs(balance(TRIED_SPEED, n)[i] - value) <= ROUND_OFF * Math.abs(value),
    ),
  );
  if (!fits || !(Math.abs(tried.D) > ROUND_OFF * Math.abs(tried.S))) return undefined;

  const heightAt = (speed: number): number => {
    const { S, D } = constantsAt(speed);
    return S > 0 && D > 0 ? sign * (((p + 2) * S) / 2) ** (1 / p) : NaN;
  };
  const waveAt = (speed: number, A: number): SolitaryWave | undefined => {
    if (!Number.isFinite(A)) return undefined;
    const { S, D, multiples } = constantsAt(speed);
    const decay = Math.sqrt(S / D);
    const wave = formulaWave("A*sech(k*x)^n", { A, k: (p * decay) / 2, n: 2 / p }, speed, decay);
    const parts = [1, ...multiples].map((multiple, i) => ({
      multiple,
      slope: signs[i] > 0 ? 0 : 1,
    }));
    return {
      ...wave,
      fields: parts.map(
        ({ multiple, slope }) =>
          (x, t, n = 0) =>
            multiple * wave.shape(x - speed * t, n + slope),
      ),
      formulas: wave.formulas?.flatMap((formula) =>
        parts.map(({ multiple, slope }) =>
          times(number(multiple), differentiate(formula, { x: slope, t: 0 })),
        ),
      ),
    };
  };
  const speedOf = (height: number, direction: number): number | undefined => {
    const speeds = logSpacedAround(0, 4).filter((speed) => speed * direction >= 0);
    return signChanges(
      (speed) => ((p + 2) * constantsAt(speed).S) / 2 - Math.abs(height) ** p,
      speeds,
    ).find((speed) => Math.abs((heightAt(speed) / height) ** p - 1) < Math.sqrt(ROUND_OFF));
  };
  return {
    admitsSpeed: (speed) => Number.isFinite(heightAt(speed)),
    bySpeed: (speed) => waveAt(speed, heightAt(speed)),
    byHeight(height, direction) {
      const speed = speedOf(height, direction);
      return speed === undefined ? undefined : waveAt(speed, height);
    },
  };
}
