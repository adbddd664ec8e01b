import type { ReactElement } from "react";
import type { MethodSpec } from "../../../../core/scenario/schema";
import type { FullScenario } from "../../../../core/scenario/spell-out";
import { refusalsFor } from "../../../state/edits/method-edits";
import { LabelledSelect, type Option } from "../../../ui/Select";

export type Choice = Option<unknown>;

export interface Menu {
  readonly label: string;
  readonly choices: readonly Choice[];
  /** Options whose old values would not suit a new choice. */
  readonly resets?: Partial<MethodSpec>;
}

/** The props of any control for the options of a scenario's method. */
export interface OptionProps {
  readonly scenario: FullScenario;
  onChange(change: Partial<MethodSpec>): void;
}

interface Props extends Menu, OptionProps {
  readonly value: unknown;
  changeFor(choice: unknown): Partial<MethodSpec>;
}

export function counts(...values: number[]): Choice[] {
  return values.map((value) => [value, String(value)]);
}

/** Choices that cannot solve the problem are disabled, with the reason. */
export function OptionMenu(props: Props): ReactElement {
  const { label, choices, resets, scenario, value, changeFor, onChange } = props;
  const refusalOf = refusalsFor(scenario);
  const changeTo = (choice: unknown): Partial<MethodSpec> => ({ ...resets, ...changeFor(choice) });
  const isListed = choices.some(([choice]) => choice === value);
  const listed: readonly Choice[] = isListed
    ? choices
    : [...choices, [value, JSON.stringify(value)]];
  return (
    <LabelledSelect
      label={label}
      value={value}
      options={listed.map(([choice, title]): Choice => {
        const refusal =
          choice === value ? undefined : refusalOf({ ...scenario.method, ...changeTo(choice) });
        return [choice, title, refusal && `this method ${refusal}`];
      })}
      onChange={(choice) => onChange(changeTo(choice))}
    />
  );
}
