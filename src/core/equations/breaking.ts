import { massOrder, type NormalForm } from "./normal-form";

/** Whether the equation is u_t + c(u) u_x = 0 with a speed that depends on u, so that nothing checks its steepening. */
export function onlySteepens(form: NormalForm): boolean {
  return (
    massOrder(form) === 0 &&
    !form.forcing &&
    form.linear.every((coefficient, order) => order === 1 || coefficient === 0) &&
    form.nonlinear.length > 0 &&
    form.nonlinear.every(({ factors }) => factors.reduce((sum, order) => sum + order) === 1)
  );
}

/**
 * When the characteristics of such an equation first cross, 1 / max(−∂c/∂x), from a start with these evenly spaced
 * values. It is Infinity for any other equation.
 */
export function breakingTime(form: NormalForm, values: readonly number[], spacing: number): number {
  if (!onlySteepens(form)) return Infinity;
  const speeds = values.map((u) =>
    form.nonlinear.reduce(
      (sum, { coefficient, factors }) =>
        sum + (coefficient / form.mass[0]) * u ** (factors.length - 1),
      0,
    ),
  );
  return spacing / speeds.slice(1).reduce((most, c, i) => Math.max(most, speeds[i] - c), 0);
}
