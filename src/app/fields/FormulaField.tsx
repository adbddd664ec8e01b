import type { ReactElement } from "react";
import { useDraft } from "./use-draft";
import { useValidity } from "./use-refusal";

interface Props {
  readonly label: string;
  /** Its path in the scenario. */
  readonly field: string;
  readonly value: string;
  readonly placeholder?: string;
  onChange(text: string): void;
}

/** A formula, in a box that grows with it. */
export function FormulaField({ label, field, value, placeholder, onChange }: Props): ReactElement {
  const draft = useDraft(value, onChange);
  const rows = Math.max(1, Math.min(8, Math.ceil(draft.value.length / 32)));
  return (
    <textarea
      className="formula"
      aria-label={label}
      rows={rows}
      placeholder={placeholder}
      {...draft}
      {...useValidity(field)}
    />
  );
}
