import { embedOptions, isEmbedded } from "../../browser/route";
import { readStored, store } from "../../browser/storage";
import { createStore } from "../store";

export type Theme = "light" | "dark";

const STORAGE_KEY = "wavetank-theme";
const PREFERS_DARK = "(prefers-color-scheme: dark)";

function preferredTheme(): Theme {
  const chosen = (isEmbedded && embedOptions.get("theme")) || readStored(STORAGE_KEY);
  if (chosen === "light" || chosen === "dark") return chosen;
  return matchMedia(PREFERS_DARK).matches ? "dark" : "light";
}

const [useTheme, setTheme] = createStore({ theme: preferredTheme() });
export { useTheme };

/** The document is marked first, so that the store's subscribers read the new theme's tokens. */
function applyTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  setTheme({ theme });
}

/** Applies the theme that the user has chosen, or else the system's, now and whenever that changes. */
export function followSystemTheme(): void {
  applyTheme(preferredTheme());
  matchMedia(PREFERS_DARK).addEventListener("change", () => applyTheme(preferredTheme()));
}

export function chooseTheme(theme: Theme): void {
  store(STORAGE_KEY, theme);
  applyTheme(theme);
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
