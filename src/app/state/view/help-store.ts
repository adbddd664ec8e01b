import { create } from "zustand";

/** The topic in the drawer: a page of `docs`, as `accuracy`, or one of its sections, as `accuracy/the-check`. */
export const useHelp = create<{ topic?: string }>(() => ({}));

export function showHelp(topic: string | undefined): void {
  useHelp.setState({ topic });
}

/** Whether a click on a link asks for it here, rather than in another tab or window. */
export function isPlainClick(event: Pick<MouseEvent, "ctrlKey" | "metaKey" | "shiftKey">): boolean {
  return !(event.ctrlKey || event.metaKey || event.shiftKey);
}
