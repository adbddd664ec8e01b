// What surrounds a formula in a program or on a web page. Every character keeps its index.
import { blanked } from "./respell";

/** The `{\displaystyle …}` of a formula copied from Wikipedia. */
const DISPLAY = /^\s*\{(?=\\(?:display|text)style)|(?<=^\s*\{\\(?:display|text)style[^]*)\}\s*$/g;
/** A comment, and MATLAB's `...` at the end of a line. Within a statement, % may be a remainder. */
const COMMENT = /(?:#|(?<=(?:^|[;\n])[ \t]*)%).*|\.\.\.[ \t]*\r?\n/g;
/** The name that a program gives to an equation, and a list or quotes around a single one. */
const JULIA_NAME = /^\s*\w+\s*=(?=[^=]*~[^=]*$)/;
const WRAPPER =
  /^\s*(?:\w+\s*:?=\s*)?[[{](?=[^=]*(?:~|==?)[^=~]*[\]}][\s;:]*$)|^\s*["'](?=[^"']*["']\s*$)/;
/** An entry of py-pde's `PDE({"u": "laplace(u)"})`, and what is around the entries. */
const ENTRY = /["'](\w+)["']\s*:\s*[fr]?["']/g;
const DICTIONARY = /^[\s\w.=]*(?:\(\s*)?\{|["']|\}\s*\)?\s*$/g;

export function withoutComments(text: string): string {
  return blanked(blanked(text, DISPLAY), COMMENT);
}

/** Equations in the forms that py-pde and Julia give them, as `left = right`. */
export function asEquations(text: string): string {
  if (new RegExp(`^[^"']*${ENTRY.source}`).test(text))
    return blanked(
      text.replace(ENTRY, (entry, name: string) => `${name}_t=`.padEnd(entry.length)),
      DICTIONARY,
    );
  // LaTeX's ~ is a space, so it is Julia's only in text that has neither commands nor another equals sign.
  const nameless = blanked(text, JULIA_NAME);
  const isJulia = !/[=\\]/.test(nameless) && /\s~\s|D\w*\(.*~/.test(nameless);
  return unwrapped(isJulia ? nameless.replaceAll("~", "=") : text);
}

function unwrapped(text: string): string {
  const [opening] = WRAPPER.exec(text) ?? [];
  if (!opening) return text;
  // In {u}_t = {u}_{xx} the first bracket closes before the equals sign.
  const left = text.slice(opening.length).split("=")[0];
  let depth = 0;
  for (const mark of left)
    if ((depth += Number("[{".includes(mark)) - Number("]}".includes(mark))) < 0) return text;
  return blanked(" ".repeat(opening.length) + text.slice(opening.length), /[\]}"'](?=[\s;:]*$)/);
}
