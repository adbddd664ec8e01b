import { createStore } from "../store";

/** The topic in the drawer: a page of `docs`, as `accuracy`, or one of its sections, as `accuracy/the-check`. */
const [useHelp, setHelp] = createStore<{ topic?: string }>({});
export { useHelp };

export function showHelp(topic: string | undefined): void {
  setHelp({ topic });
}

/** Whether a click on a link asks for it here, rather than in another tab or window. */
export function isPlainClick(event: Pick<MouseEvent, "ctrlKey" | "metaKey" | "shiftKey">): boolean {
  return !(event.ctrlKey || event.metaKey || event.shiftKey);
}
