import { useRef, type ReactElement } from "react";

interface Props {
  readonly label: string;
  /** Then `onPick` is called for each. */
  readonly takesSeveral?: boolean;
  onPick(file: File, input: HTMLInputElement): void;
}

/** It offers every file, since iOS greys out any extension in `accept` that it does not know, such as .dat. */
export function FilePicker({ label, takesSeveral, onPick }: Props): ReactElement {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      <button className="outlined" onClick={() => picker.current?.click()}>
        {label}
      </button>
      <input
        ref={picker}
        type="file"
        multiple={takesSeveral}
        hidden
        onChange={({ target }) => {
          for (const file of [...(target.files ?? [])]) onPick(file, target);
          // The same file may be picked again once it has been corrected.
          target.value = "";
        }}
      />
    </>
  );
}
