import type { ReactElement } from "react";
import { Labelled } from "./Labelled";

/** An option that has a refusal is disabled, and gives that after its title. */
export type Option<Value> = readonly [value: Value, title: string, refusal?: string];

export interface SelectProps<Value> {
  readonly label: string;
  readonly title?: string;
  readonly value: Value;
  readonly options: readonly Option<Value>[];
  onChange(value: Value): void;
}

export function Select<Value>({
  label,
  title,
  value,
  options,
  onChange,
}: SelectProps<Value>): ReactElement {
  return (
    <select
      aria-label={label}
      title={title}
      value={String(value ?? "")}
      onChange={({ target }) => onChange(options[target.selectedIndex][0])}
    >
      <Options options={options} />
    </select>
  );
}

export function LabelledSelect<Value>(
  props: SelectProps<Value> & { readonly caption?: string },
): ReactElement {
  return (
    <Labelled caption={props.caption ?? props.label}>
      <Select {...props} />
    </Labelled>
  );
}

export function Options<Value>({ options }: Pick<SelectProps<Value>, "options">): ReactElement[] {
  return options.map(([value, title, refusal]) => (
    <option key={String(value)} value={String(value ?? "")} disabled={refusal !== undefined}>
      {refusal ? `${title} (${refusal})` : title}
    </option>
  ));
}
