import { greekLetters } from "./greek";

/** Text in the parser's own spelling, with the place in the original of each character. */
export interface Respelled {
  readonly text: string;
  readonly origins: readonly number[];
}

function spelled(letter: string): string {
  const name = [...greekLetters].find(([, symbol]) => symbol === letter.normalize("NFKC"))?.[0];
  return name === undefined ? letter : ` ${name} `;
}

/** What papers, LaTeX, Python and MATLAB write, and how we write it. */
const spellings: readonly (readonly [RegExp, (match: RegExpExecArray) => string])[] = [
  [/[−–‐‑]/y, () => "-"],
  [/[·⋅×∗]|\\(?:cdot|times)\b/y, () => "*"],
  [/÷/y, () => "/"],
  [/\*\*/y, () => "^"],
  [/\.([*/^])(?!\*)/y, (match) => match[1]],
  [/⁻?[⁰¹²³⁴-⁹]+/y, (match) => `^(${match[0].normalize("NFKC").replace("−", "-")})`],
  [/[ₓₜ]+/y, (match) => `_${match[0].normalize("NFKC")} `],
  [/√/y, () => " sqrt "],
  [/[α-ωµϵ]/y, (match) => spelled(match[0])],
  [/\b(?:np|numpy|math|Math)\./y, () => ""],
  [/\\(?:left|right)\b|\\[,;! ]|\$/y, () => " "],
  [/\\(?:operatorname|mathrm|text)\s*\{\s*([A-Za-z]+)\s*\}/y, (match) => ` ${match[1]}`],
  [/\\varepsilon\b/y, () => " eps"],
  [/\\[dt]?frac(?![a-z])/y, () => " \\"],
  [/\\(?=[A-Za-z])/y, () => " "],
];

/** Rewrites pasted notation. What is left of LaTeX's `\frac` is a lone backslash. */
export function respell(original: string): Respelled {
  let text = "";
  const origins: number[] = [];
  for (let at = 0; at < original.length;) {
    const [length, replacement] = spellingAt(original, at);
    text += replacement;
    for (let i = 0; i < replacement.length; i++) origins.push(at + Math.min(i, length - 1));
    at += length;
  }
  return { text, origins: [...origins, original.length] };
}

function spellingAt(text: string, at: number): [length: number, replacement: string] {
  for (const [pattern, replace] of spellings) {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) return [match[0].length, replace(match)];
  }
  return [1, text[at]];
}
