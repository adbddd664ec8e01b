import { useId, useState, type ReactElement } from "react";
import { Labelled } from "../../ui/Labelled";

interface Props {
  readonly caption: string;
  /** The value that the lesson has, as text. */
  readonly text: string;
  readonly placeholder?: string;
  /** Shown while `onType` refuses the text. */
  readonly advice: string;
  /** Returns whether the text could be read. */
  onType(text: string): boolean;
}

/** A field for numbers. Text that cannot be read stays in it, with advice, until the lesson's value changes. */
export function TypedField({ caption, text, placeholder, advice, onType }: Props): ReactElement {
  const [typed, setTyped] = useState<{ text: string; refusedAt?: string }>();
  const id = useId();
  if (typed?.refusedAt !== undefined && typed.refusedAt !== text) setTyped(undefined);
  const isRefused = typed?.refusedAt !== undefined;
  return (
    <div className="labelled">
      <Labelled caption={caption}>
        <input
          type="text"
          className="number"
          autoComplete="off"
          value={typed?.text ?? text}
          placeholder={placeholder}
          aria-invalid={isRefused || undefined}
          aria-describedby={isRefused ? id : undefined}
          onChange={({ target: { value } }) =>
            setTyped({ text: value, refusedAt: onType(value.trim()) ? undefined : text })
          }
          onBlur={() => isRefused || setTyped(undefined)}
        />
      </Labelled>
      {isRefused && (
        <p id={id} className="field-message">
          {advice}
          {text && ` The lesson still has ${text}.`}
        </p>
      )}
    </div>
  );
}
