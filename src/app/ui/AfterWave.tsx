import { useEffect, useState, type ReactNode } from "react";
import { afterFirstWave, isOpening } from "../state/run/first-wave";

interface Props {
  /** Keeps the children's room until they come, where the layout does not. */
  readonly fallback?: ReactNode;
  readonly children: ReactNode;
}

/** While the page opens, its children are rendered only after the first wave has been painted. */
export function AfterWave({ fallback, children }: Props): ReactNode {
  const [isDue, setDue] = useState(!isOpening());
  useEffect(() => afterFirstWave(() => setDue(true)), []);
  return isDue ? children : fallback;
}
