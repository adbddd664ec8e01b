import { InputError } from "../../errors";
import { number, times } from "../../formula/build";
import type { Field } from "../../formula/field";
import { rounded } from "../../wording";
import { degreeOf, linearPart } from "../algebra/calculus";
import { pointwise, xDerivative } from "../algebra/expand";
import { complexRates, type ExpandedForm } from "../algebra/expanded-form";
import {
  basesOf,
  coefficientOf,
  difference,
  field,
  product,
  raised,
  replaced,
  scaled,
  sum,
  type Expansion,
} from "../algebra/expansion";
import { areEqual, isZero } from "../algebra/identity";
import { formulaIn, type SolitaryWave, type WaveRequest } from "./wave";
import type { WaveTheory } from "./wave-theory";
import type { HumpFamily } from "./humps/hump-family";
import { humpFamily } from "./humps/humps";
import { profileSystem } from "./humps/profile-system";

/** u_t + b u_x = i(a u_xx + ω₀ u + G(|u|) u / |u|), where G has no linear part. */
interface Schrodinger {
  readonly a: number;
  readonly b: number;
  readonly frequency: number;
  readonly nonlinear: Expansion;
}

/** The time derivatives of the first unknown's real and imaginary part when all other unknowns are zero, if they then stay zero. */
function firstUnknownAlone(form: ExpandedForm): Expansion[] | undefined {
  const rates = complexRates(form)?.map((rate) =>
    replaced(rate, (base) => (base.kind === "field" && base.index > 1 ? [] : undefined)),
  );
  return rates?.slice(2).every(isZero) ? rates.slice(0, 2) : undefined;
}

/** Reads the coefficients off the imaginary part, and then checks that they give back the whole equation. */
function schrodinger(form: ExpandedForm): Schrodinger | undefined {
  const rates = firstUnknownAlone(form);
  if (!rates || basesOf(rates[1]).some(({ kind }) => kind === "operator")) return undefined;
  const a = coefficientOf(rates[1], field(0, 2));
  const b = -coefficientOf(rates[1], field(1, 1));
  const atModulus = (modulus: Expansion): Expansion =>
    replaced(rates[1], (base) =>
      base.kind !== "field" ? undefined : base.index === 0 && base.order === 0 ? modulus : [],
    );
  const modulus = raised(sum([raised(field(0), 2), raised(field(1), 2)]), 0.5);
  const rotation = product(atModulus(modulus), raised(modulus, -1));
  const fits = rates.every((rate, part) => {
    const other = 1 - part;
    const inner = sum([scaled(a, field(other, 2)), product(rotation, field(other))]);
    return areEqual(rate, difference(scaled(2 * part - 1, inner), scaled(b, field(part, 1))));
  });
  if (!fits || a === 0) return undefined;
  const onRealAxis = atModulus(field(0));
  const frequency = coefficientOf(linearPart(onRealAxis), field(0));
  const nonlinear = difference(onRealAxis, scaled(frequency, field(0)));
  return nonlinear.length > 0 ? { a, b, frequency, nonlinear } : undefined;
}

/** The p of G = g φ^(p+1), if G is a single power. */
function powerOf({ nonlinear }: Schrodinger): number | undefined {
  const [degree, ...others] = nonlinear.map(degreeOf);
  return degree > 1 && others.every((other) => other === degree) ? degree - 1 : undefined;
}

/** The modulus obeys Sφ = aφ″ + G(φ), as does the hump of speed S of u_t + a u_xxx + G(u)_x = 0. These are those humps. */
function moduliOf({ a, nonlinear }: Schrodinger): HumpFamily {
  const terms = [sum([scaled(a, field(0, 3)), xDerivative(nonlinear)])];
  return humpFamily(
    profileSystem({ mass: [field(0)], terms, signs: [1], rowSigns: [-1], isWhole: true }),
  );
}

/** The bright solitons of a nonlinear Schrödinger equation: a hump times a plane wave, at any speed. */
export function envelopeTheory(form: ExpandedForm): WaveTheory | undefined {
  const equation = schrodinger(form);
  if (!equation) return undefined;
  const p = powerOf(equation);
  const moduli = moduliOf(equation);
  const isIntegrable = p === 2 && form.mass.length === 2;
  const find = ({ height, speed = 0, phase = 0 }: WaveRequest): SolitaryWave => {
    if (height === undefined || !(height > 0)) {
      throw new InputError(
        "An envelope needs a height above 0, which is the greatest modulus. A phase of pi changes its sign.",
      );
    }
    const modulus = moduli.byHeight(height, 0);
    if (modulus) return withFields(form.mass.length, envelope(equation, modulus, speed, phase));
    throw new InputError(
      p === undefined
        ? `No envelope of height ${rounded(height)} was found. Try another height, or start from a formula.`
        : 'With these signs the equation is defocusing, and has no bright solitons. Start from a formula instead: a dark soliton is like "tanh(x)".',
    );
  };
  // Zakharov and Shabat (1972), with κ the rate at which each envelope decays and q the wavenumber of its carrier.
  const shift = (wave: SolitaryWave, other: SolitaryWave): number => {
    const strength = pointwise(equation.nonlinear)(1) / (2 * equation.a);
    const [own, second] = [wave, other].map(({ height }) => height * Math.sqrt(strength));
    const q = (wave.speed - other.speed) / (2 * equation.a);
    const ratio = ((own + second) ** 2 + q ** 2) / ((own - second) ** 2 + q ** 2);
    return (Math.sign(wave.speed - other.speed) * Math.log(ratio)) / own;
  };
  return {
    kind: "envelope",
    isTwoWay: true,
    isApproximate: false,
    isIntegrable,
    find,
    shift: isIntegrable ? shift : undefined,
  };
}

/** The same wave among `count` real fields, of which the others are zero. */
function withFields(count: number, wave: SolitaryWave): SolitaryWave {
  const padded = <Item>(items: readonly Item[], zero: Item): Item[] =>
    Array.from({ length: count }, (_, index) => items[index] ?? zero);
  return {
    ...wave,
    fields: padded<Field>(wave.fields ?? [], () => 0),
    formulas: wave.formulas && padded(wave.formulas, number(0)),
  };
}

/** φ(x − vt) exp i(qx + ωt + phase), where v = b + 2aq. */
function envelope(
  { a, b, frequency }: Schrodinger,
  modulus: SolitaryWave,
  speed: number,
  phase: number,
): SolitaryWave {
  const q = (speed - b) / (2 * a);
  const omega = frequency + modulus.speed - a * q * q - b * q;
  const { height, reach, shape, formulas } = modulus;
  // By Leibniz's rule: each derivative of the carrier multiplies it by q and advances its phase by π/2.
  const part =
    (carrier: (angle: number) => number): Field =>
    (x, t, order = 0) => {
      let total = 0;
      for (let n = 0, binomial = 1; n <= order; binomial *= (order - n) / ++n) {
        const angle = q * x + omega * t + phase + (n * Math.PI) / 2;
        total += binomial * q ** n * carrier(angle) * shape(x - speed * t, order - n);
      }
      return total;
    };
  return {
    kind: "envelope",
    height,
    speed,
    reach,
    shape,
    carrier: q,
    fields: [part(Math.cos), part(Math.sin)],
    formulas:
      formulas &&
      ["cos", "sin"].map((name) =>
        times(formulas[0], formulaIn(`${name}(q*x + p)`, { q, p: phase })),
      ),
  };
}
