import { useEffect, useEffectEvent, useState, type ChangeEvent, type KeyboardEvent } from "react";

/** A pause of this length commits the text. A shorter one would often commit half a number. */
const TYPING_PAUSE_MILLISECONDS = 450;

export interface DraftProps {
  readonly value: string;
  onChange(event: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>): void;
  onKeyDown(event: KeyboardEvent): void;
  onBlur(): void;
  readonly spellCheck: false;
  readonly autoCapitalize: "off";
  readonly autoComplete: "off";
}

/** The props of a text field that passes on what is typed after a pause, on Enter, or on leaving it. */
export function useDraft(value: string, commit: (text: string) => void): DraftProps {
  const [draft, setDraft] = useState<{ text: string; isPending: boolean }>();
  const flush = (): void => {
    if (!draft?.isPending) return;
    commit(draft.text);
    setDraft({ text: draft.text, isPending: false });
  };
  const flushLater = useEffectEvent(flush);

  useEffect(() => {
    if (!draft?.isPending) return;
    const timer = setTimeout(flushLater, TYPING_PAUSE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [draft]);

  return {
    value: draft?.text ?? value,
    onChange: (event) => setDraft({ text: event.target.value, isPending: true }),
    onKeyDown(event) {
      if (event.key !== "Enter") return;
      event.preventDefault();
      flush();
      setDraft(undefined);
    },
    onBlur() {
      flush();
      setDraft(undefined);
    },
    spellCheck: false,
    autoCapitalize: "off",
    autoComplete: "off",
  };
}
