import { create } from "zustand";

/** The screen in view. The simulator's address is its link; the others' are `#lessons`, `#papers[/ID]` and `#studies[/TARGET]`. */
export type Route =
  | { readonly screen: "simulate" | "lessons" }
  | { readonly screen: "papers"; readonly paper?: string }
  | { readonly screen: "studies"; readonly target?: string };

export function routeOf(hash: string): Route {
  const studies = /^#studies(?:(?:\/|%2F)(.*))?$/i.exec(hash);
  if (studies) return { screen: "studies", target: studies[1] };
  const papers = /^#papers(?:\/(\w+))?/.exec(hash);
  return papers
    ? { screen: "papers", paper: papers[1] }
    : { screen: /^#lessons\/?$/.test(hash) ? "lessons" : "simulate" };
}

export const useRoute = create<{ route: Route }>(() => ({ route: routeOf(location.hash) }));

/** With `?embed` in its address, the page is only the plot and its player, for a frame in another page. */
export const isEmbedded = new URLSearchParams(location.search).has("embed");
