import { InputError } from "../../../core/errors";
import { causeOf } from "../../../worker/worker-answer";
import { createStore } from "../store";

export interface Message {
  readonly text: string;
  readonly tone: "done" | "caution" | "refused";
  /** A button for what may have been meant instead. */
  readonly offer?: { readonly label: string; accept(): void };
}

/** The outcome of something that the user did outside the form, such as opening a link or a file. */
const [useMessage, setMessage] = createStore<{ message?: Message }>({});
export { useMessage };

export function showMessage(
  text: string,
  tone: Message["tone"] = "done",
  offer?: Message["offer"],
): void {
  setMessage({ message: { text, tone, offer } });
}

export function dismissMessage(): void {
  setMessage({ message: undefined });
}

/** Runs `act`, and shows a message if it fails. `what` begins that message, as in "The video could not be made". */
export async function attempt(what: string, act: () => void | Promise<void>): Promise<void> {
  try {
    await act();
  } catch (error) {
    showMessage(
      error instanceof InputError ? `${what}. ${error.message}` : `${what} (${causeOf(error)}).`,
      "refused",
    );
  }
}
