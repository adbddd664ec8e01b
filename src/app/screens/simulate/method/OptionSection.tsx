import type { ReactElement } from "react";
import { nonlinearChoices } from "../../../../core/methods/options";
import { timeRules } from "../../../../core/methods/time-rules";
import type { MethodSpec } from "../../../../core/scenario/schema";
import { splittings } from "../../../../core/time/splitting";
import { LabelledNumber, unlessEmpty } from "../../../ui/NumberField";
import { Fold } from "../../../ui/Section";
import { useScenario } from "../../../state/scenario/scenario-store";
import { editOptions, refusalsFor, resolvedOptions } from "../../../state/edits/method-edits";
import { LabelledSelect, type Option } from "../../../ui/Select";

type Key = Exclude<keyof MethodSpec, "name">;
type Choice = Option<unknown>;

interface Menu {
  readonly label: string;
  readonly choices: readonly Choice[];
  /** Options whose old values would not suit a new choice. */
  readonly resets?: Partial<MethodSpec>;
}

const titled = (table: Record<string, { title: string }>): Choice[] =>
  Object.entries(table).map(([name, { title }]) => [name, title]);
const counts = (...values: number[]): Choice[] => values.map((value) => [value, String(value)]);

const menus: Partial<Record<Key, Menu>> = {
  kernel: {
    label: "Kernel",
    choices: [
      ["multiquadric", "Multiquadric"],
      ["gaussian", "Gaussian"],
      ["thin-plate", "Thin-plate"],
    ],
    resets: { shape: undefined },
  },
  points: {
    label: "Collocation points",
    choices: [
      ["legendre", "Legendre"],
      ["chebyshev", "Chebyshev"],
    ],
  },
  degree: { label: "Degree", choices: counts(2, 3, 4, 5) },
  dealias: {
    label: "Products",
    choices: [
      [true, "Dealiased"],
      [false, "On the grid itself"],
    ],
  },
  time: { label: "Stepping rule", choices: titled(timeRules), resets: { solves: undefined } },
  splitting: {
    label: "Splitting",
    choices: [["none", "None"], ...titled(splittings)],
    resets: { solves: undefined },
  },
  nonlinear: {
    label: "Nonlinear term",
    choices: titled(nonlinearChoices),
    resets: { solves: undefined },
  },
  solves: {
    label: "Solves per step",
    choices: [["converge", "Until settled"], ...counts(1, 2, 3, 4, 5, 7, 10)],
  },
  predictor: {
    label: "First guess",
    choices: [
      ["old-level", "The old level"],
      ["extrapolated", "Extrapolated"],
    ],
  },
};

/** A control for each of the method's options. Choices that cannot solve the problem are disabled. */
export function OptionSection(): ReactElement | undefined {
  const scenario = useScenario((state) => state.scenario);
  const resolved: Partial<Record<string, unknown>> = { ...resolvedOptions(scenario) };
  const refusalOf = refusalsFor(scenario);
  if (Object.keys(resolved).length === 0) return undefined;

  const menuFor = (key: string, { label, choices, resets }: Menu): ReactElement => {
    const value = resolved[key];
    const isExplicit = key === "solves" && !("predictor" in resolved);
    const listed: Choice[] = isExplicit
      ? [[undefined, "None: evaluate at every stage"], ...choices]
      : [...choices];
    if (!listed.some(([choice]) => choice === value)) listed.push([value, JSON.stringify(value)]);
    const changeTo = (choice: unknown): Partial<MethodSpec> => ({ ...resets, [key]: choice });
    return (
      <LabelledSelect
        key={key}
        label={label}
        value={value}
        options={listed.map(([choice, title]): Choice => {
          const refusal =
            choice === value ? undefined : refusalOf({ ...scenario.method, ...changeTo(choice) });
          return [choice, title, refusal && `this method ${refusal}`];
        })}
        onChange={(choice) => editOptions(changeTo(choice))}
      />
    );
  };

  const numberFor = (key: "shape" | "penalty", label: string): ReactElement | false =>
    key in resolved &&
    resolved.kernel !== "thin-plate" && (
      <LabelledNumber
        label={label}
        field={`method.${key}`}
        placeholder={key === "shape" ? "automatic" : String(resolved.penalty)}
        value={scenario.method[key]}
        onChange={(value) => editOptions({ [key]: unlessEmpty(value) })}
      />
    );

  return (
    <Fold title="Options of the method" fields={["method.shape", "method.penalty", "method.time"]}>
      {Object.entries(menus).map(([key, menu]) => key in resolved && menuFor(key, menu))}
      {numberFor("shape", "Shape")}
      {numberFor("penalty", "Penalty")}
    </Fold>
  );
}
