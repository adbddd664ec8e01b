import type { Sheet } from "../../../core/scenario/saved/records/sheet";
import { createStore } from "../store";

interface ImportState {
  /** A file whose columns are being picked. */
  readonly importing?: { readonly name: string; readonly sheet: Sheet };
}

const [useImport, setImport] = createStore<ImportState>({});
export { useImport };

export function beginImport(name: string, sheet: Sheet): void {
  setImport({ importing: { name, sheet } });
}

export function endImport(): void {
  setImport({ importing: undefined });
}
