import { useRef, type ReactElement } from "react";

interface Props {
  readonly label: string;
  /** The file name extensions to offer. */
  readonly accept: string;
  onPick(file: File, input: HTMLInputElement): void;
}

export function FilePicker({ label, accept, onPick }: Props): ReactElement {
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
        accept={accept}
        onChange={({ target }) => {
          if (target.files?.[0]) onPick(target.files[0], target);
          // The same file may be picked again once it has been corrected.
          target.value = "";
        }}
      />
    </>
  );
}
