import { logSpaced } from "../numerics/roots";
import { massOrder, type NormalForm } from "./normal-form";

/** Wavenumbers at which to look for a property of the linear waves, whatever the equation's scale. */
export const surveyWavenumbers: readonly number[] = [0, ...logSpaced(-6, 8, 60)];

/** Σ c_j (−k²)^j over every second coefficient, starting with the one of order `first`. */
function alternatingSum(coefficients: readonly number[], first: number, k: number): number {
  let sum = 0;
  for (let order = first, power = 1; order < coefficients.length; order += 2, power *= -k * k) {
    sum += coefficients[order] * power;
  }
  return sum;
}

/** What M multiplies exp(ikx) by. */
export function massSymbol(form: NormalForm, k: number): number {
  return alternatingSum(form.mass, 0, k);
}

/** The speed of the crests of a small wave exp(ikx). */
export function phaseSpeed(form: NormalForm, k: number): number {
  return alternatingSum(form.linear, 1, k) / massSymbol(form, k);
}

/** The rate at which a small wave exp(ikx) grows; negative where it is damped. */
export function growthRate(form: NormalForm, k: number): number {
  return -alternatingSum(form.linear, 0, k) / massSymbol(form, k);
}

/** The limit of the phase speed for ever shorter waves; it may be infinite. */
export function shortWaveSpeed(form: NormalForm): number {
  const top = form.linear.findLastIndex(
    (coefficient, order) => order % 2 === 1 && coefficient !== 0,
  );
  const excess = top - 1 - massOrder(form);
  if (excess < 0) return 0;
  const ratio = form.linear[top] / form.mass[massOrder(form)];
  return excess === 0 ? ratio : ratio * (-1) ** (excess / 2) * Infinity;
}

/** The least and the greatest speed of small waves. A solitary wave must stay outside them. */
export function linearSpeeds(form: NormalForm): { slowest: number; fastest: number } {
  const speeds = [...surveyWavenumbers.map((k) => phaseSpeed(form, k)), shortWaveSpeed(form)];
  return { slowest: Math.min(...speeds), fastest: Math.max(...speeds) };
}
