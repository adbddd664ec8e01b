import { Plus, X } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import type { Quantity } from "../../../core/scenario/schema";
import { IconButton } from "../../ui/IconButton";
import { Labelled } from "../../ui/Labelled";
import { LabelledNumber, unlessEmpty } from "../../ui/NumberField";
import { LabelledSelect, type SelectProps } from "../../ui/Select";
import { useDraft } from "../../ui/use-draft";
import { editStudy } from "./study-store";

interface Props<Value> {
  readonly label: string;
  readonly value: Value;
  onChange(value: Value): void;
}

/** The props of a control for one of the study's settings. */
export function setting<Settings, Key extends keyof Settings>(
  settings: Settings,
  key: Key,
): { value: Settings[Key]; onChange(value: unknown): void } {
  return { value: settings[key], onChange: (value) => editStudy({ [key]: value }) };
}

export function Amount({
  onChange,
  ...props
}: Props<Quantity | undefined> & { readonly placeholder?: string }): ReactElement {
  return (
    <LabelledNumber {...props} field="study" onChange={(value) => onChange(unlessEmpty(value))} />
  );
}

/** Whole numbers, separated by commas or spaces. */
export function Counts({ label, value, onChange }: Props<readonly number[]>): ReactElement {
  const draft = useDraft(value.join(", "), (text) =>
    onChange((text.match(/[^\s,;]+/g) ?? []).map(Number)),
  );
  return (
    <Labelled caption={label}>
      <input type="text" aria-label={label} {...draft} />
    </Labelled>
  );
}

/** A value that is not among the options is offered as it stands. */
export function Choice<Value>({ options, ...props }: SelectProps<Value>): ReactElement {
  const { value } = props;
  const isListed = options.some(([key]) => key === value);
  return (
    <LabelledSelect
      {...props}
      options={isListed ? options : [[value, String(value)], ...options]}
    />
  );
}

interface ListProps<Item> extends Props<readonly Item[]> {
  /** What the button adds, while there is room for more. */
  readonly next?: Item;
  render(item: Item, label: string, replace: (item: Item) => void): ReactNode;
}

/** One or more of a thing, each with its own controls. */
export function Several<Item>({
  label,
  value,
  next,
  render,
  onChange,
}: ListProps<Item>): ReactElement {
  return (
    <>
      {value.map((item, i) => (
        <div key={i} className="one-of-several">
          <div>
            {render(item, `${label} ${i + 1}`, (changed) => onChange(value.with(i, changed)))}
          </div>
          {value.length > 1 && (
            <IconButton
              icon={X}
              label={`Remove ${label.toLowerCase()} ${i + 1}`}
              onClick={() => onChange(value.toSpliced(i, 1))}
            />
          )}
        </div>
      ))}
      {next !== undefined && (
        <button
          className="link"
          aria-label={`Add ${label.toLowerCase()}`}
          onClick={() => onChange([...value, next])}
        >
          <Plus /> {label}
        </button>
      )}
    </>
  );
}
