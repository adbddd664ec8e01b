import { create } from "zustand";

/** The screen in view. The simulator's address is its link; the papers' is `#papers` or `#papers/ID`. */
export type Route =
  { readonly screen: "simulate" } | { readonly screen: "papers"; readonly paper?: string };

export function routeOf(hash: string): Route {
  const match = /^#papers(?:\/(\w+))?/.exec(hash);
  return match ? { screen: "papers", paper: match[1] } : { screen: "simulate" };
}

export const useRoute = create<{ route: Route }>(() => ({ route: routeOf(location.hash) }));
