import type { ReactElement } from "react";

interface Props {
  readonly label: string;
  readonly checked: boolean;
  onChange(checked: boolean): void;
}

export function Checkbox({ label, checked, onChange }: Props): ReactElement {
  return (
    <label className="checkbox">
      <input
        type="checkbox"
        checked={checked}
        onChange={(event) => onChange(event.target.checked)}
      />
      {label}
    </label>
  );
}
