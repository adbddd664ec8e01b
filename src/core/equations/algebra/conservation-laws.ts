import { operator } from "../../formula/build";
import { namesIn } from "../../formula/tree";
import type { LawName } from "../boundary-fluxes";
import { builtInOperators, PRIMITIVE } from "../general/operators";
import { fieldLeaf } from "../general/general-form";
import {
  antiderivative,
  integrateByParts,
  integratesToZero,
  potentialOf,
  variation,
} from "./calculus";
import { expand, toTree, xDerivative } from "./expand";
import {
  complexRates,
  secondOrderFields,
  type ExpandedForm,
  type SecondOrder,
} from "./expanded-form";
import {
  basesOf,
  coefficientOf,
  difference,
  field,
  mentionsField,
  product,
  replaced,
  scaled,
  sum,
  type Expansion,
} from "./expansion";
import { areEqual } from "./identity";

/** A quantity ∫ density dx that an equation conserves on a periodic domain. */
export interface Law {
  readonly name: LawName;
  /** For the mass of a row: the field that it belongs to. */
  readonly index?: number;
  readonly density: Expansion;
  /**
   * Whether its flux depends on the value of a field. It then fails across a periodic boundary at which the field
   * jumps.
   */
  readonly failsAcrossJump?: boolean;
  /** It holds only if each of these fields starts with a mean of zero. */
  readonly zeroMeans?: readonly number[];
}

/** The mass, the momentum and the energy, in that order, each where one of the classical forms is found to hold. */
export function conservationLaws(form: ExpandedForm, isComplex: boolean): Law[] {
  const pairs = secondOrderFields(form);
  if (pairs) return secondOrderLaws(pairs, isComplex);
  const rates = isComplex ? complexRates(form) : undefined;
  return rates ? complexLaws(rates) : isComplex ? [] : firstOrderLaws(form);
}

/** The law, unless no density was found for it. */
function lawOf(name: LawName, density: Expansion | false | undefined, more?: Partial<Law>): Law[] {
  return density && density.length > 0 ? [{ name, density, ...more }] : [];
}

function dependsOn(variable: "x" | "t", rows: readonly Expansion[]): boolean {
  return basesOf(rows.flat()).some(
    (base) => base.kind === "known" && namesIn(base.tree).includes(variable),
  );
}

function simplified(density: Expansion): Expansion {
  return integrateByParts(density).rest;
}

function dot(a: readonly Expansion[], b: readonly Expansion[]): Expansion {
  return sum(a.map((own, i) => product(own, b[i])));
}

/** A row of M, which is linear in one field, with `operand` put in place of that field. */
function applied(mass: Expansion, operand: Expansion): Expansion {
  return replaced(mass, (base) =>
    base.kind === "field" ? xDerivative(operand, base.order) : undefined,
  );
}

/**
 * If Λ is linear in w and Λ·Mw_t is the rate of Q = ½∫Λ·Mw, then Q changes at the rate −∫Λ·T. This gives Λ·Mw, if
 * that rate is zero.
 */
function quadraticLaw(
  multipliers: readonly Expansion[],
  { mass, terms }: ExpandedForm,
  count: number,
): Expansion | undefined {
  const density = dot(multipliers, mass);
  const isRate = Array.from({ length: count }).every((_, index) =>
    areEqual(
      scaled(0.5, variation(density, index)),
      sum(mass.map((row, i) => variation(row, index, multipliers[i]))),
    ),
  );
  return isRate && integratesToZero(dot(multipliers, terms), count)
    ? simplified(density)
    : undefined;
}

/**
 * The multipliers Λᵢ = aᵢwᵢ for a law ∫Σ aᵢwᵢ². Each weight aᵢ is chosen to cancel a term that its row shares with the
 * first row.
 */
function weightedFields(terms: readonly Expansion[]): Expansion[] {
  const changes = terms.map((row, index) => variation(product(field(index), row), 0));
  return changes.map((change, index) => {
    const shared = change.find((term) => coefficientOf(changes[0], [term]) !== 0);
    const weight =
      index > 0 && shared ? -coefficientOf(changes[0], [shared]) / shared.coefficient : 1;
    return scaled(weight, field(index));
  });
}

/** The F whose derivative is a row. That of a term ∂⁻¹G, as Ostrovsky's equation has, is ∂⁻²G. */
function fluxOf(row: Expansion): Expansion | undefined {
  const integrals = row.filter(
    ({ factors: [first, second] }) =>
      first?.base.kind === "operator" &&
      first.base.name === PRIMITIVE &&
      first.power === 1 &&
      !second,
  );
  const local = antiderivative(difference(row, integrals));
  return local && sum([local, expand(operator(PRIMITIVE, toTree(integrals)), builtInOperators)]);
}

/** M w_t + ∂ₓF = 0, as in KdV, Benjamin-Ono, Whitham and the Boussinesq systems. */
function firstOrderLaws(given: ExpandedForm): Law[] {
  const count = given.mass.length;
  const indexes = given.mass.map((_, index) => index);
  // Row i is made that of field i, with a leading coefficient of 1.
  const rows = indexes.map((index) => given.mass.findIndex((row) => mentionsField(row, index)));
  const order = new Set(rows).size === count ? rows : indexes;
  const [mass, terms] = [given.mass, given.terms].map((part) =>
    order.map((row, index) =>
      scaled(1 / (coefficientOf(given.mass[row], field(index)) || 1), part[row]),
    ),
  );
  const more = { failsAcrossJump: true };
  const masses = indexes.flatMap((index) => {
    if (!integratesToZero(terms[index], count)) return [];
    const density = sum(indexes.map((j) => product(variation(mass[index], j), field(j))));
    return lawOf("mass", density, { index, ...more });
  });
  // A system is Hamiltonian with each field paired to itself, or with two fields paired to each other.
  const pairings = count === 2 ? [indexes, indexes.toReversed()] : [indexes];
  const squares = quadraticLaw(weightedFields(terms), { mass, terms }, count);
  const crossed =
    count === 2 && !squares && quadraticLaw([field(1), field(0)], { mass, terms }, count);
  const momentum = lawOf("momentum", crossed ? scaled(0.5, crossed) : squares, more);
  const fluxes = terms.map(fluxOf).filter((flux) => flux !== undefined);
  const energies = pairings.flatMap((pairing) => {
    // M⁻¹∂ₓ must be skew: ∂ₓ of the adjoint of the partner's M equals M∂ₓ.
    const isSkew = pairing.every(
      (partner, index) =>
        indexes.every((j) => j === index || !mentionsField(mass[index], j)) &&
        areEqual(
          xDerivative(variation(mass[partner], partner, field(0))),
          applied(mass[index], field(0, 1)),
        ),
    );
    const holds = isSkew && fluxes.length === count && !dependsOn("t", terms);
    return lawOf("energy", holds && potentialOf(pairing.map((partner) => fluxes[partner])), more);
  });
  return [...masses, ...momentum, ...energies.slice(0, 1)];
}

/** w_t = F(w) for real and imaginary parts in turn, as in the nonlinear Schrödinger equation. */
function complexLaws(rates: readonly Expansion[]): Law[] {
  const count = rates.length;
  const form = { mass: rates.map((_, index) => field(index)), terms: rates };
  /** −i times a list of parts. */
  const turned = (parts: readonly Expansion[]): Expansion[] =>
    parts.map((_, index) => (index % 2 === 0 ? parts[index + 1] : scaled(-1, parts[index - 1])));
  const slopes = turned(rates.map((_, index) => field(index, 1)));
  const momentum = quadraticLaw(slopes, form, count) && dot(form.mass, slopes);
  const energy = dependsOn("t", rates) ? undefined : potentialOf(turned(rates));
  // The Hamiltonian of i·u_t = δH/δū, which is twice that of the real parts, with the gradient counted as positive.
  const sign = energy && coefficientOf(energy, product(field(0, 1), field(0, 1))) > 0 ? 1 : -1;
  return [
    ...lawOf("mass", quadraticLaw(form.mass, form, count)),
    ...lawOf("momentum", momentum),
    ...lawOf("energy", energy && scaled(2 * sign, energy)),
  ];
}

/** The rows of the rates, written as M w_tt + T = 0 with a leading coefficient of 1, and each w_t. */
function waveRows(pairs: readonly SecondOrder[]): ExpandedForm & { velocities: Expansion[] } {
  const leading = pairs.map(({ mass, rate }) => coefficientOf(mass, field(rate)) || 1);
  return {
    velocities: pairs.map(({ rate, ratio }) => scaled(ratio, field(rate))),
    mass: pairs.map(({ mass, ratio }, i) => scaled(ratio / leading[i], mass)),
    terms: pairs.map(({ terms, ratio }, i) => scaled(ratio / leading[i], terms)),
  };
}

/** A gradient with respect to the fields of `pairs`, with none for their rates. */
function gradientOf(pairs: readonly SecondOrder[], rows: readonly Expansion[]): Expansion[] {
  const count = 2 * pairs.length;
  return Array.from(
    { length: count },
    (_, j) => rows[pairs.findIndex(({ index }) => index === j)] ?? [],
  );
}

/** ½ w_t·M w_t + V(w), where T is the gradient of ∫V. Terms of T in the rates are left out. */
export function waveEnergy(pairs: readonly SecondOrder[]): Expansion | undefined {
  const { velocities, mass, terms } = waveRows(pairs);
  const atRest = terms.map((row) =>
    row.filter((term) => !pairs.some(({ rate }) => mentionsField([term], rate))),
  );
  const potential = potentialOf(gradientOf(pairs, atRest));
  return potential && sum([scaled(0.5, simplified(dot(velocities, mass))), potential]);
}

/** M w_tt + T = 0, as in sine-Gordon, and in Boussinesq's equations, where T is a second derivative. */
function secondOrderLaws(pairs: readonly SecondOrder[], isComplex: boolean): Law[] {
  const count = 2 * pairs.length;
  const { mass, terms } = waveRows(pairs);
  const isSymmetric = pairs.every(({ rate }, i) =>
    areEqual(variation(mass[i], rate, field(rate)), mass[i]),
  );
  if (!isSymmetric) return [];
  const isUndamped = !pairs.some(({ rate }) => mentionsField(terms.flat(), rate));
  const masses = pairs.flatMap(({ index, rate }, i) =>
    !isComplex && !dependsOn("x", [mass[i]]) && integratesToZero(terms[i], count)
      ? lawOf("mass", field(index), { index, zeroMeans: [rate], failsAcrossJump: true })
      : [],
  );
  const isSteady = isUndamped && !dependsOn("t", terms);
  const slopes = pairs.map(({ index }) => field(index, 1));
  const keepsMomentum = !dependsOn("x", mass) && integratesToZero(dot(slopes, terms), count);
  const energy = waveEnergy(pairs);
  if (energy || keepsMomentum) {
    return [
      ...masses,
      ...lawOf("momentum", keepsMomentum && scaled(-1, dot(slopes, mass))),
      ...lawOf("energy", isSteady && energy),
    ];
  }

  // With T = −∂ₓ²G and w_t = ∂ₓv, the equation is M v_t = ∂ₓG, which is Hamiltonian if G is a gradient.
  const inner = terms
    .map((row) => antiderivative(antiderivative(row) ?? field(0)))
    .filter((row) => row !== undefined);
  const canPair =
    isUndamped && !dependsOn("x", [...mass, ...terms]) && inner.length === pairs.length;
  const potential = canPair ? potentialOf(gradientOf(pairs, inner)) : undefined;
  if (!potential) return masses;
  const flows = pairs.map(({ rate, ratio }) =>
    scaled(ratio, expand(operator(PRIMITIVE, fieldLeaf(rate)), builtInOperators)),
  );
  const inertias = pairs.map(({ ratio }, i) => applied(mass[i], scaled(1 / ratio, flows[i])));
  const plain = (density: Expansion): Expansion =>
    replaced(simplified(density), (base) => {
      if (base.kind !== "operator" || base.name !== PRIMITIVE) return undefined;
      const inside = base.operand[0].factors[0].base;
      return inside.kind === "field" && inside.order > 0
        ? field(inside.index, inside.order - 1)
        : undefined;
    });
  const positions = pairs.map(({ index }) => field(index));
  const kinetic = plain(scaled(0.5, dot(flows, inertias)));
  const more = { zeroMeans: pairs.map(({ rate }) => rate), failsAcrossJump: true };
  return [
    ...masses,
    ...lawOf("momentum", plain(scaled(-1, dot(positions, inertias))), more),
    ...lawOf("energy", isSteady && difference(kinetic, potential), more),
  ];
}
