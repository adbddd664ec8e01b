// In the site, scripts/on-demand-plugin.js puts a stand-in in the place of each function or class that loads on demand.
// No other build has any.
type Part = (...given: unknown[]) => unknown;

const supplied = new Map<string, Part>();
const names = new WeakMap<object, string>();

/** Passes each call, with or without `new`, to the part that has been supplied under this name. */
export function standIn(name: string): Part {
  function passOn(...given: unknown[]): unknown {
    const part = supplied.get(name);
    if (!part) throw new Error(`The code for ${name} has not been loaded.`);
    return new.target ? Reflect.construct(part, given) : part(...given);
  }
  names.set(passOn, name);
  return passOn;
}

export function supply(name: string, part: Part): void {
  supplied.set(name, part);
}

/** False only for a stand-in whose part has yet to come. */
export function isLoaded(part: object): boolean {
  const name = names.get(part);
  return name === undefined || supplied.has(name);
}
