import type { NormalForm } from "../equations/normal-form";
import { InputError } from "../errors";
import { didYouMean, listed } from "../wording";
import { auto, fourierEtdrk4 } from "./fourier-methods";
import type { Method, MethodOptions } from "./method";
import { quinticCollocation, septicCollocation } from "./spline-methods";

export const methods: readonly Method[] = [
  auto,
  fourierEtdrk4,
  quinticCollocation,
  septicCollocation,
];

export function methodNamed(name: string): Method {
  const method = methods.find((candidate) => candidate.name === name);
  if (method) return method;
  const names = methods.map((known) => known.name);
  const help = didYouMean(name, names) || ` The methods are ${listed(names)}.`;
  throw new InputError(`There is no method "${name}".${help}`, { field: "method" });
}

/** Refuses a method that cannot serve the equation, or options that it does not take. */
export function checkMethod(
  method: Method,
  options: MethodOptions,
  form: NormalForm,
  isPeriodic: boolean,
): void {
  const refusal = method.refusal(form, isPeriodic);
  if (refusal) {
    const able = methods
      .filter((other) => !other.refusal(form, isPeriodic))
      .map((other) => other.name);
    const advice = able.length > 0 ? `Use ${listed(able, "or")}.` : "Use a periodic domain.";
    throw new InputError(`The method ${method.name} ${refusal}. ${advice}`, { field: "method" });
  }
  const foreign = Object.keys(options).find((option) => !Object.hasOwn(method.defaults, option));
  if (foreign)
    throw new InputError(`The method ${method.name} has no option "${foreign}".`, {
      field: `method.${foreign}`,
    });
  if (options.time !== undefined && options.time !== method.defaults.time) {
    throw new InputError(
      `The method ${method.name} has only the time rule "${method.defaults.time}".`,
      { field: "method.time" },
    );
  }
}
