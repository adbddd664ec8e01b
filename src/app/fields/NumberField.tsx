import type { ReactElement } from "react";
import type { Quantity } from "../../core/scenario/schema";
import { useDraft } from "./use-draft";
import { useValidity } from "./use-refusal";

export interface NumberFieldProps {
  readonly label: string;
  /** Its path in the scenario. */
  readonly field: string;
  readonly value: Quantity | undefined;
  readonly placeholder?: string;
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
  onChange,
}: NumberFieldProps): ReactElement {
  const draft = useDraft(toText(value), (text) => onChange(toQuantity(text)));
  return (
    <input
      type="text"
      className="number"
      aria-label={label}
      placeholder={placeholder}
      {...draft}
      {...useValidity(field)}
    />
  );
}

/** For a field that may be left empty. */
export function unlessEmpty(value: Quantity): Quantity | undefined {
  return value === "" ? undefined : value;
}
