import { create } from "zustand";

/** A run that waits for the user: one that is very heavy, was stopped, or lost its worker. */
export interface Hold {
  readonly text: string;
  /** The words on the button that ends the wait. */
  readonly action: string;
  resume(): void;
}

type Which = "run" | "pinned";

export const useHolds = create<Partial<Record<Which, Hold>>>(() => ({}));

export function hold(which: Which, text: string, action: string, start: () => void): void {
  const resume = (): void => {
    release(which);
    start();
  };
  useHolds.setState({ [which]: { text, action, resume } });
}

export function release(which: Which): void {
  if (useHolds.getState()[which]) useHolds.setState({ [which]: undefined });
}
