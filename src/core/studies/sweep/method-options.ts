import { InputError, unlessRefused } from "../../errors";
import { methodNamed } from "../../methods/registry";
import { methodChoice, type Quantity } from "../../scenario/schema";
import { checked } from "../../scenario/schema-parts";
import type { FullScenario } from "../../scenario/spell-out";
import type { SweepAxis } from "../settings";
import type { Variable } from "./variable";

interface NumericOption {
  readonly label: string;
  /** For a whole number: its values are multiples of this. */
  readonly stride?: number;
  /** The axis to begin with, unless it lies around the present value. */
  readonly usual?: Pick<SweepAxis, "from" | "to" | "count">;
}

const OPTIONS = new Map<string, NumericOption>([
  ["degree", { label: "degree", stride: 1, usual: { from: 2, to: 5, count: 4 } }],
  ["order", { label: "order of the differences", stride: 2, usual: { from: 2, to: 8, count: 4 } }],
  ["shape", { label: "shape parameter" }],
  ["penalty", { label: "penalty" }],
  ["tension", { label: "tension" }],
  ["dealias", { label: "share of modes kept", usual: { from: 0.5, to: 1, count: 6 } }],
  ["solves", { label: "solves in a step", stride: 1, usual: { from: 1, to: 5, count: 5 } }],
  [
    "firstSolves",
    { label: "solves in the first step", stride: 1, usual: { from: 1, to: 5, count: 5 } },
  ],
]);

export function numericOption(vary: string): NumericOption | undefined {
  return vary.startsWith("method.") ? OPTIONS.get(vary.slice("method.".length)) : undefined;
}

/** The options of the scenario's method that are numbers. */
export function optionVariables({ method: { name, ...given } }: FullScenario): Variable[] {
  // A tableau has yet to be read, and decides none of these.
  const plain = Object.entries(given).filter(([, value]) => typeof value !== "object");
  const resolved = unlessRefused(() => methodNamed(name).resolve(Object.fromEntries(plain)));
  const values = new Map<string, unknown>(Object.entries({ ...resolved, ...given }));
  return [...OPTIONS]
    .filter(([key]) => values.has(key))
    .map(([key, { label }]) => ({
      name: `method.${key}`,
      label,
      get: () => (typeof values.get(key) === "number" ? (values.get(key) as Quantity) : undefined),
      set(scenario, value) {
        const method = { ...scenario.method, [key]: value };
        try {
          checked(methodChoice, method);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          const rule = error.message.replace(/^(".*?"|A scenario) /, "");
          throw new InputError(`The ${label} cannot be ${value}: it ${rule}`, {
            field: "study.axes",
          });
        }
        return { ...scenario, method };
      },
    }));
}
