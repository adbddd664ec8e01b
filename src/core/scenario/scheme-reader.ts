// Holds the code that reads and runs typed schemes. The site's build leaves out the import below, to keep the first
// screen light, and whatever runs a scheme there provides the code first.
import { readScheme } from "./read-scheme";

let reader: typeof readScheme | undefined = readScheme;

export function provideSchemes(read: typeof readScheme): void {
  reader = read;
}

/** Without it, a plan still has its problem, but its typed scheme cannot start. */
export function schemeReader(): typeof readScheme | undefined {
  return reader;
}
