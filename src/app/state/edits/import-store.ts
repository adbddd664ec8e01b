import { create } from "zustand";
import type { Sheet } from "../../../core/scenario/saved/records/sheet";

interface ImportState {
  /** A file whose columns are being picked. */
  readonly importing?: { readonly name: string; readonly sheet: Sheet };
}

export const useImport = create<ImportState>(() => ({}));
