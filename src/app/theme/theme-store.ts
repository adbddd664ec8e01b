import { create } from "zustand";

export type Theme = "light" | "dark";

const STORAGE_KEY = "wavetank-theme";
const systemPrefersDark = matchMedia("(prefers-color-scheme: dark)");

/** Storage may be barred, as in an embedded page. The choice then lasts only for the visit. */
function withStorage<Result>(act: (storage: Storage) => Result): Result | undefined {
  try {
    return act(localStorage);
  } catch {
    return undefined;
  }
}

/** Marks the document first, so that whoever hears of the change reads the new tokens. */
function applied(theme: Theme): { theme: Theme } {
  document.documentElement.dataset.theme = theme;
  return { theme };
}

function preferredTheme(): Theme {
  const chosen = withStorage((storage) => storage.getItem(STORAGE_KEY));
  return chosen === "light" || chosen === "dark"
    ? chosen
    : systemPrefersDark.matches
      ? "dark"
      : "light";
}

export const useTheme = create(() => applied(preferredTheme()));

systemPrefersDark.addEventListener("change", () => useTheme.setState(applied(preferredTheme())));

export function chooseTheme(theme: Theme): void {
  withStorage((storage) => storage.setItem(STORAGE_KEY, theme));
  useTheme.setState(applied(theme));
}

/** The present value of one of the tokens in `tokens.css`. */
export function token(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}
