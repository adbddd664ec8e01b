import { Plus, X } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import type { Quantity } from "../../../core/scenario/schema";
import { IconButton } from "../../ui/IconButton";
import { Labelled } from "../../ui/Labelled";
import { NumberField, unlessEmpty } from "../../ui/NumberField";
import { useDraft } from "../../ui/use-draft";

interface Props<Value> {
  readonly label: string;
  readonly value: Value;
  onChange(value: Value): void;
}

export function Amount({
  placeholder,
  ...props
}: Props<Quantity | undefined> & { readonly placeholder?: string }): ReactElement {
  return (
    <Labelled caption={props.label}>
      <NumberField
        {...props}
        field="study"
        placeholder={placeholder}
        onChange={(value) => props.onChange(unlessEmpty(value))}
      />
    </Labelled>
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

/** `options` are values with their titles. A value that is not among them is offered as it stands. */
export function Choice({
  label,
  value,
  options,
  onChange,
}: Props<string> & { readonly options: readonly (readonly [string, string])[] }): ReactElement {
  const all = options.some(([key]) => key === value) ? options : [[value, value], ...options];
  return (
    <Labelled caption={label}>
      <select aria-label={label} value={value} onChange={(event) => onChange(event.target.value)}>
        {all.map(([key, title]) => (
          <option key={key} value={key}>
            {title}
          </option>
        ))}
      </select>
    </Labelled>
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
