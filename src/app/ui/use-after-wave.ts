import { useEffect, useState } from "react";
import { afterFirstWave, isOpening } from "../state/run/first-wave";

/**
 * False while the page opens, until the first wave has been painted. What waits for it must have its room from the
 * start, so that nothing moves.
 */
export function useAfterWave(): boolean {
  const [isDue, setDue] = useState(!isOpening());
  useEffect(() => afterFirstWave(() => setDue(true)), []);
  return isDue;
}
