import type { ReactElement } from "react";
import { useDraft } from "./use-draft";
import { useValidity } from "./use-refusal";

interface Props {
  readonly label: string;
  /** Its path in the scenario. */
  readonly field: string;
  readonly value: string;
  readonly placeholder?: string;
  /** Whether Enter starts a new line, and does not end the edit. */
  readonly hasLines?: boolean;
  onChange(text: string): void;
}

/** A formula, in a box that grows with it. */
export function FormulaField({
  label,
  field,
  value,
  placeholder,
  hasLines,
  onChange,
}: Props): ReactElement {
  const draft = useDraft(value, onChange);
  const lines = draft.value.split("\n").map((line) => Math.ceil(line.length / 32) || 1);
  const rows = Math.min(
    8,
    lines.reduce((sum, count) => sum + count),
  );
  return (
    <textarea
      className="formula"
      translate="no"
      aria-label={label}
      rows={rows}
      placeholder={placeholder}
      {...draft}
      onKeyDown={hasLines ? undefined : draft.onKeyDown}
      {...useValidity(field)}
    />
  );
}
