import { InputError } from "../errors";
import { mapChildren, type Tree } from "./tree";

/** The names of the coordinate and of the evolution variable, as they are shown: a Greek name is its letter. */
export type Variables = NonNullable<Tree["variables"]>;

export const USUAL_VARIABLES: Variables = { x: "x", t: "t" };

/** For an equation that fails in t, but would do as one that evolves in x, as those for waves in a flume or a fibre do. */
export const SWAP_ADVICE = 'If it evolves in x, write "variables": {"x": "t", "t": "x"}.';

export function areUsual({ x, t }: Variables = USUAL_VARIABLES): boolean {
  return x === "x" && t === "t";
}

const IN_WORDS = /(?<=_\{?\d?)[xt]+(?![A-Za-z])|(?<![A-Za-z_'’])[xt](?![\w'’])/g;

/** A label or a sentence that was written for x and t, such as "u_t against x", in the user's names. */
export function inNames(words: string, variables: Variables = USUAL_VARIABLES): string {
  return words.replace(IN_WORDS, (letters) =>
    letters.replace(/./g, (letter) => variables[letter as keyof Variables]),
  );
}

/** Runs `read`, and puts its refusal in the user's names. What that quotes from the user's text has them already. */
export function refusingInNames<Value>(variables: Variables | undefined, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { text, span } = error.place;
    const quote = text && span ? `term ${text.slice(span.start, span.end)} ` : undefined;
    const parts = quote ? error.message.split(quote) : [error.message];
    throw new InputError(parts.map((part) => inNames(part, variables)).join(quote), error.place);
  }
}

/** A tree that prints in the user's names. It is for display only. */
export function shownIn(variables: Variables | undefined, tree: Tree): Tree {
  if (!variables || areUsual(variables)) return tree;
  if (tree.kind === "name")
    return tree.name === "x" || tree.name === "t" ? { ...tree, name: variables[tree.name] } : tree;
  const shown = (part: Tree): Tree => shownIn(variables, part);
  const written = tree.written && { ...tree.written, operands: tree.written.operands.map(shown) };
  return written ? { ...tree, written } : { ...mapChildren(tree, shown), variables };
}
