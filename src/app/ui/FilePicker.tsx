import { useRef, type ReactElement } from "react";

interface Props {
  readonly label: string;
  onPick(file: File, input: HTMLInputElement): void;
}

/** It offers every file, since iOS greys out any extension in `accept` that it does not know, such as .dat. */
export function FilePicker({ label, onPick }: Props): ReactElement {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      <button className="outlined" onClick={() => picker.current?.click()}>
        {label}
      </button>
      <input
        ref={picker}
        type="file"
        hidden
        onChange={({ target }) => {
          if (target.files?.[0]) onPick(target.files[0], target);
          // The same file may be picked again once it has been corrected.
          target.value = "";
        }}
      />
    </>
  );
}
