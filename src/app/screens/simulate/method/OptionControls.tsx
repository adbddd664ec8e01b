import type { ReactElement } from "react";
import { useShallow } from "zustand/react/shallow";
import { nonlinearChoices } from "../../../../core/methods/options";
import { ruleOf, timeRules } from "../../../../core/methods/time-rules";
import type { MethodSpec } from "../../../../core/scenario/schema";
import { splittings } from "../../../../core/time/splitting";
import { classicalRk4 } from "../../../../core/time/tableau";
import { LabelledNumber, unlessEmpty } from "../../../ui/NumberField";
import { useRun } from "../../../state/run/run-store";
import { useScenario } from "../../../state/scenario/scenario-store";
import { editOptions, refusalsFor, resolvedOptions } from "../../../state/edits/method-edits";
import { LabelledSelect, type Option } from "../../../ui/Select";
import { useRefusal } from "../../../ui/use-refusal";
import { StabilityRegion } from "./StabilityRegion";
import { editableTableau, TableauEditor } from "./TableauEditor";
import "./options.css";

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

/** Entries of a menu that stand for a value which is then typed. */
const OWN_TABLEAU = "tableau";
const SHARE = "share";

const spaceMenus: Partial<Record<Key, Menu>> = {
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
  degree: { label: "Degree", choices: counts(2, 3, 4, 5, 6, 7, 8, 9) },
  test: {
    label: "Test",
    choices: [
      ["collocation", "Collocation"],
      ["galerkin", "Galerkin"],
      ["petrov-galerkin", "Petrov-Galerkin"],
      ["lumped", "Lumped Galerkin"],
      ["subdomain", "Subdomain"],
    ],
  },
  collocate: {
    label: "Collocation points",
    choices: [
      ["midpoints", "Midpoints"],
      ["knots", "Knots"],
    ],
  },
  lumped: {
    label: "Nonlinear coefficient",
    choices: [
      [false, "At every point"],
      [true, "Lumped on each element"],
    ],
  },
  basis: {
    label: "Basis",
    choices: [
      ["polynomial", "Polynomial"],
      ["trigonometric", "Trigonometric"],
      ["exponential", "Exponential"],
    ],
  },
  order: { label: "Order", choices: counts(2, 4, 6, 8) },
  compact: {
    label: "Stencil",
    choices: [
      [false, "Explicit"],
      [true, "Compact"],
    ],
  },
  dealias: {
    label: "Products",
    choices: [
      [true, "Dealiased"],
      [false, "On the grid itself"],
      [SHARE, "With only a share of the modes"],
    ],
  },
};

const timeMenu: Menu = {
  label: "Stepping rule",
  choices: [...titled(timeRules), [OWN_TABLEAU, "Your own Butcher tableau"]],
  resets: { solves: undefined },
};

const stepMenus: Partial<Record<Key, Menu>> = {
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
export function OptionControls(): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  const integrals = useRun(
    useShallow((state) => state.measured?.info.integrals.map(({ name }) => name) ?? []),
  );
  // The message under the method may be out of sight by now, so a tableau repeats it.
  const tableauRefusal = useRefusal("method.time.A", "method.time.b", "method.time.c");
  const options = resolvedOptions(scenario);
  const { time, dealias, relaxation } = scenario.method;
  const hasShare = dealias !== undefined && typeof dealias !== "boolean";
  const resolved: Partial<Record<string, unknown>> = {
    ...options,
    ...(typeof time === "object" && { time: OWN_TABLEAU }),
    ...(hasShare && "dealias" in options && { dealias: SHARE }),
  };
  const refusalOf = refusalsFor(scenario);
  // A tableau that is refused has no region, and the default rule's must not stand in for it.
  const isRefused = typeof time === "object" && typeof options.time !== "object";
  const tableau = options.time && !isRefused ? ruleOf(options.time).tableau : undefined;
  const relaxationMenu: Menu = {
    label: "Relaxation",
    choices: [
      [undefined, "None"],
      ...[...new Set([...integrals, relaxation ?? []].flat())].map((name): Choice => [
        name,
        `Keep ${name}`,
      ]),
    ],
  };

  const changeFor = (key: string, choice: unknown): Partial<MethodSpec> => {
    if (key === "time" && choice === OWN_TABLEAU)
      return { time: editableTableau(tableau ?? classicalRk4) };
    if (key === "dealias" && choice === SHARE) return { dealias: "2/3" };
    // There is no compact difference of order 2.
    if (key === "compact" && choice && options.order === 2) return { compact: true, order: 4 };
    return { [key]: choice };
  };

  const menuFor = (key: string, { label, choices, resets }: Menu): ReactElement | undefined => {
    if (!(key in resolved)) return undefined;
    const value = resolved[key];
    const isExplicit = key === "solves" && !("predictor" in resolved);
    const listed: Choice[] = isExplicit
      ? [[undefined, "None: evaluate at every stage"], ...choices]
      : [...choices];
    if (!listed.some(([choice]) => choice === value)) listed.push([value, JSON.stringify(value)]);
    const changeTo = (choice: unknown): Partial<MethodSpec> => ({
      ...resets,
      ...changeFor(key, choice),
    });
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

  const numberFor = (
    key: "shape" | "penalty" | "tension" | "dealias",
    label: string,
    placeholder = String(resolved[key]),
  ): ReactElement | undefined => {
    const value = scenario.method[key];
    return key in resolved && resolved.kernel !== "thin-plate" && typeof value !== "boolean" ? (
      <LabelledNumber
        label={label}
        field={`method.${key}`}
        placeholder={placeholder}
        value={value}
        onChange={(typed) => editOptions({ [key]: unlessEmpty(typed) })}
      />
    ) : undefined;
  };

  return (
    <>
      {Object.entries(spaceMenus).map(([key, menu]) => menuFor(key, menu))}
      {hasShare && numberFor("dealias", "Share of modes kept", "")}
      {numberFor("tension", "Tension")}
      {numberFor("shape", "Shape", "automatic")}
      {numberFor("penalty", "Penalty")}
      {menuFor("time", timeMenu)}
      {typeof time === "object" && <TableauEditor tableau={time} />}
      {tableau && typeof options.time === "object" && (
        <p className="hint" role="status">
          {ruleOf(options.time).note}
        </p>
      )}
      {tableauRefusal && <p className="field-message">{tableauRefusal.message}</p>}
      {tableau && <StabilityRegion tableau={tableau} />}
      {menuFor("relaxation", relaxationMenu)}
      {Object.entries(stepMenus).map(([key, menu]) => menuFor(key, menu))}
    </>
  );
}
