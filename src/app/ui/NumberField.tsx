import { useState, type CSSProperties, type ReactElement } from "react";
import type { Quantity } from "../../core/scenario/schema";
import { rounded } from "../../core/wording";
import { Labelled } from "./Labelled";
import { useDraft } from "./use-draft";
import { useValidity } from "./use-refusal";

/** A narrow field has room for so many characters. */
const ROOM = 6;

export interface NumberFieldProps {
  readonly label: string;
  /** Its path in the scenario. */
  readonly field: string;
  readonly value: Quantity | undefined;
  readonly placeholder?: string;
  /** For a narrow field: the value of its formula, shown in place of a long formula until the field has the focus. */
  readonly result?: number;
  /** An emptied field gives the empty string. */
  onChange(value: Quantity): void;
}

/** A plain number, with a decimal point or comma, becomes a number. Anything else is kept as a formula. */
function toQuantity(text: string): Quantity {
  const plain = text.trim().replace("−", "-").replace(",", ".");
  const isNumber =
    /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) && Number.isFinite(Number(plain));
  return isNumber ? Number(plain) : text.trim();
}

function toText(value: Quantity | undefined): string {
  return typeof value === "number" && value !== 0 && Math.abs(value) < 1e-4
    ? value.toExponential()
    : String(value ?? "");
}

export function NumberField({
  label,
  field,
  value,
  placeholder,
  result,
  onChange,
}: NumberFieldProps): ReactElement {
  const draft = useDraft(toText(value), (text) => onChange(toQuantity(text)));
  const validity = useValidity(field);
  const [isEditing, setEditing] = useState(false);
  const isLong = typeof value === "string" && value.length > ROOM;
  const showsResult = isLong && result !== undefined && !isEditing && !validity["aria-invalid"];
  const text = showsResult ? rounded(result) : draft.value;
  return (
    <input
      type="text"
      className={showsResult ? "number result" : "number"}
      aria-label={label}
      placeholder={placeholder}
      title={isLong ? value : undefined}
      {...draft}
      {...validity}
      value={text}
      style={{ "--characters": text.length } as CSSProperties}
      onFocus={({ currentTarget }) => {
        if (!showsResult) return;
        setEditing(true);
        // The formula takes the number's place now, since changing the text later would drop the selection.
        currentTarget.value = draft.value;
        currentTarget.select();
      }}
      onChange={(event) => {
        draft.onChange(event);
        setEditing(true);
      }}
      onBlur={() => {
        draft.onBlur();
        setEditing(false);
      }}
    />
  );
}

export function LabelledNumber(props: NumberFieldProps): ReactElement {
  return (
    <Labelled caption={props.label}>
      <NumberField {...props} />
    </Labelled>
  );
}

/** For a field that may be left empty. */
export function unlessEmpty(value: Quantity): Quantity | undefined {
  return value === "" ? undefined : value;
}
