import { takesFixedEnds } from "../equations/ends";
import type { GeneralForm } from "../equations/general/general-form";
import type { Boundary } from "../equations/problem";
import { InputError } from "../errors";
import { didYouMean, listed } from "../wording";
import type { Method } from "./method";
import type { MethodOptions } from "./options";
import { collocationPresets, differencePresets, fourierPresets, galerkinPresets } from "./presets";
import { fromRecipe } from "./recipe";
import { auto } from "./recipes/auto";
import { differenceFamily } from "./recipes/differences";
import { discontinuousGalerkin } from "./recipes/discontinuous";
import { fourierFamily } from "./recipes/fourier";
import { cubicHermite, hepticHermite } from "./recipes/hermite";
import { rbf } from "./recipes/radial";
import { splineFamily } from "./recipes/splines";
import { anyScheme } from "./scheme/any-scheme";

const families = [
  fromRecipe({
    ...fourierFamily,
    name: "fourier",
    title: "Fourier, any time rule",
    stepping: { time: "etdrk4" },
  }),
  fromRecipe({
    ...differenceFamily,
    name: "differences",
    title: "Differences of any order",
    stepping: { time: "midpoint" },
  }),
  fromRecipe({
    ...splineFamily,
    name: "splines",
    title: "Splines of any degree",
    stepping: { time: "crank-nicolson" },
  }),
];

export const methodFamilies: readonly {
  readonly title: string;
  readonly methods: readonly Method[];
}[] = [
  { title: "Adaptive", methods: [auto] },
  { title: "Global", methods: [...fourierPresets, rbf] },
  { title: "Differences", methods: differencePresets },
  { title: "Collocation", methods: [...collocationPresets, cubicHermite, hepticHermite] },
  { title: "Galerkin", methods: [...galerkinPresets, discontinuousGalerkin] },
  { title: "Families", methods: families },
];

export const methods: readonly Method[] = methodFamilies.flatMap((family) => family.methods);

/** A typed scheme is no method until it has its text, so the lists leave it out. */
export function methodNamed(name: string): Method {
  const all = [...methods, anyScheme];
  const method = all.find((candidate) => candidate.name === name);
  if (method) return method;
  const names = all.map((known) => known.name);
  const help = didYouMean(name, names) || ` The methods are ${listed(names)}.`;
  throw new InputError(`There is no method "${name}".${help}`, { field: "method" });
}

/** The members of `splines` that each of its other options belongs to. */
const SPLINE_OPTIONS: Partial<Record<string, string>> = {
  tension: "the exponential basis",
  collocate: "collocation of even degree",
  lumped: "the test petrov-galerkin",
  closure: "the tests galerkin and lumped",
  fit: "splines that interpolate the start at the knots",
};

function idleReason({ name }: Method, option: string): string | undefined {
  if (name === "splines" && SPLINE_OPTIONS[option])
    return ` here: it belongs to ${SPLINE_OPTIONS[option]}.`;
  const owners = {
    splines: ["degree", "test", "basis", "tension"],
    differences: ["order", "compact"],
  };
  const [family] = Object.entries(owners).find(([, own]) => own.includes(option)) ?? [];
  return family && `. The method ${family} has it.`;
}

/** Refuses a method that cannot serve the equation, or options that would have no effect. */
export function checkMethod(
  method: Method,
  options: MethodOptions,
  equation: GeneralForm,
  boundary: Boundary,
): void {
  if (boundary === "fixed" && !takesFixedEnds(equation))
    throw new InputError(
      "The equation has an operator that is not local, which has no meaning between fixed ends. Use a periodic domain, or open ends.",
      { field: "boundary" },
    );
  const refusal = method.refusal(equation, boundary, options);
  if (refusal) {
    const advice = method.refusal(equation, boundary, {})
      ? "Use another method; auto serves every equation."
      : "Use other options.";
    throw new InputError(`The method ${method.name} ${refusal}. ${advice}`, { field: "method" });
  }
  const resolved = method.resolve(options);
  const idle = Object.keys(options).find((option) => !Object.hasOwn(resolved, option));
  if (idle) {
    const when = !resolved.time
      ? ""
      : typeof resolved.time === "string"
        ? ` with the time rule ${resolved.time}`
        : " with this tableau";
    const rest = idleReason(method, idle) ?? `${when}.`;
    throw new InputError(`The method ${method.name} has no option "${idle}"${rest}`, {
      field: `method.${idle}`,
    });
  }
}
