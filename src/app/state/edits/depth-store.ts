import type { Quantity } from "../../../core/scenario/schema";
import { createStore } from "../store";

/** In metres: the depth of the next flume to be opened. At first it is that of a small laboratory's. */
const [useDepth, setDepth] = createStore<{ depth: Quantity }>({ depth: 0.1 });
export { useDepth };

export function rememberDepth(depth: Quantity): void {
  setDepth({ depth });
}
