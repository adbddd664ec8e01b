/**
 * The screen in view. The simulator's address is its link; the others' are `#gallery`, `#lessons`, `#papers[/ID]`,
 * `#marking`, a `#hand-in/…` to be marked, `#studies[/TARGET]` and `#help[/PAGE[/SECTION]]`.
 */
export type Route =
  | { readonly screen: "simulate" | "gallery" }
  | { readonly screen: "lessons"; readonly isMarking?: boolean; readonly handIn?: string }
  | { readonly screen: "papers"; readonly paper?: string }
  | { readonly screen: "studies"; readonly target?: string }
  | { readonly screen: "help"; readonly topic?: string };

export function routeOf(hash: string): Route {
  const studies = /^#studies(?:(?:\/|%2F)(.*))?$/i.exec(hash);
  if (studies) return { screen: "studies", target: studies[1] };
  const help = /^#help(?:\/(.*))?$/.exec(hash);
  if (help) return { screen: "help", topic: help[1] };
  if (/^#marking\/?$/.test(hash)) return { screen: "lessons", isMarking: true };
  if (hash.startsWith("#hand-in")) return { screen: "lessons", isMarking: true, handIn: hash };
  if (/^#gallery\/?$/.test(hash)) return { screen: "gallery" };
  const papers = /^#papers(?:\/(\w+))?/.exec(hash);
  return papers
    ? { screen: "papers", paper: papers[1] }
    : { screen: /^#lessons\/?$/.test(hash) ? "lessons" : "simulate" };
}

/** The address's query. A frame that was given the page as text has none, and its name stands for it. */
export const embedOptions = new URLSearchParams(
  location.protocol === "about:" ? window.name : location.search,
);

/** With `?embed` in its address, the page is only a figure, for a frame in another page. */
export const isEmbedded = embedOptions.has("embed");
