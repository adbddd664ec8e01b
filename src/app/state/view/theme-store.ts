import { create } from "zustand";
import { readStored, store } from "../../browser/storage";

export type Theme = "light" | "dark";

const STORAGE_KEY = "wavetank-theme";
const systemPrefersDark = matchMedia("(prefers-color-scheme: dark)");

/** Marks the document first, so that whoever hears of the change reads the new tokens. */
function applied(theme: Theme): { theme: Theme } {
  document.documentElement.dataset.theme = theme;
  return { theme };
}

function preferredTheme(): Theme {
  const chosen = readStored(STORAGE_KEY);
  return chosen === "light" || chosen === "dark"
    ? chosen
    : systemPrefersDark.matches
      ? "dark"
      : "light";
}

export const useTheme = create(() => applied(preferredTheme()));

systemPrefersDark.addEventListener("change", () => useTheme.setState(applied(preferredTheme())));

export function chooseTheme(theme: Theme): void {
  store(STORAGE_KEY, theme);
  useTheme.setState(applied(theme));
}

const readTokens = new Map<string, string>();

/** The present value of one of the tokens in `tokens.css`. Reading one makes the browser work out all styles, so it is remembered. */
export function token(name: string): string {
  const root = document.documentElement;
  const key = `${root.dataset.theme} ${root.className} ${name}`;
  const value = readTokens.get(key) || getComputedStyle(root).getPropertyValue(`--${name}`).trim();
  readTokens.set(key, value);
  return value;
}
