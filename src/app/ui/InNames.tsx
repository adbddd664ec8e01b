import { useInNames } from "../state/run/run-units";

/** Words about x and t, in the names that the run on screen has for them. */
export function InNames({ words }: { readonly words: string }): string {
  return useInNames(words);
}
