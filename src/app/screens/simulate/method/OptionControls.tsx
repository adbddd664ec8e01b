import type { ReactElement } from "react";
import { useShallow } from "zustand/react/shallow";
import { nonlinearChoices } from "../../../../core/methods/options";
import { ruleOf, timeRules } from "../../../../core/methods/time-rules";
import type { MethodSpec } from "../../../../core/scenario/schema";
import { splittings } from "../../../../core/time/splitting";
import { classicalRk4 } from "../../../../core/time/tableau";
import { useRun } from "../../../state/run/run-store";
import { useScenario } from "../../../state/scenario/scenario-store";
import { editOptions, resolvedOptions } from "../../../state/edits/method-edits";
import { useRefusal } from "../../../ui/use-refusal";
import { counts, OptionMenu, type Choice, type Menu } from "./OptionMenu";
import { SpaceControls } from "./SpaceControls";
import { StabilityRegion } from "./StabilityRegion";
import { editableTableau, TableauEditor } from "./TableauEditor";
import "./options.css";

const titled = (table: Record<string, { title: string }>): Choice[] =>
  Object.entries(table).map(([name, { title }]) => [name, title]);

/** The entry of a menu that stands for a tableau, which is then typed. */
const OWN_TABLEAU = "tableau";

const timeMenu: Menu = {
  label: "Stepping rule",
  choices: [...titled(timeRules), [OWN_TABLEAU, "Your own Butcher tableau"]],
  resets: { solves: undefined },
};

const stepMenus: Partial<Record<keyof MethodSpec, Menu>> = {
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

/** A control for each of the method's options. */
export function OptionControls(): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  const integrals = useRun(
    useShallow((state) => state.measured?.info.integrals.map(({ name }) => name) ?? []),
  );
  // The message under the method may be out of sight by now, so a tableau repeats it.
  const tableauRefusal = useRefusal("method.time.A", "method.time.b", "method.time.c");
  const options = resolvedOptions(scenario);
  const { time, relaxation } = scenario.method;
  const resolved: Partial<Record<string, unknown>> = {
    ...options,
    ...(typeof time === "object" && { time: OWN_TABLEAU }),
  };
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

  const changeFor = (key: string, choice: unknown): Partial<MethodSpec> =>
    key === "time" && choice === OWN_TABLEAU
      ? { time: editableTableau(tableau ?? classicalRk4) }
      : { [key]: choice };

  const menuFor = (key: string, menu: Menu): ReactElement | undefined => {
    if (!(key in resolved)) return undefined;
    const isExplicit = key === "solves" && !("predictor" in resolved);
    return (
      <OptionMenu
        key={key}
        {...menu}
        choices={
          isExplicit
            ? [[undefined, "None: evaluate at every stage"], ...menu.choices]
            : menu.choices
        }
        scenario={scenario}
        value={resolved[key]}
        changeFor={(choice) => changeFor(key, choice)}
        onChange={editOptions}
      />
    );
  };

  return (
    <>
      <SpaceControls scenario={scenario} onChange={editOptions} />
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
