import { greekLetters } from "./greek";

/** Text in the parser's own notation, with each character's index in the original. */
interface Respelled {
  readonly text: string;
  readonly origins: readonly number[];
}

function spelled(letter: string): string {
  const name = [...greekLetters].find(([, symbol]) => symbol === letter)?.[0];
  return name === undefined ? letter : ` ${name} `;
}

/** Mathematica counts the derivatives in the order of the arguments that follow. */
function byPosition([, first, second, one, other]: RegExpExecArray): string {
  return `_{${one.repeat(Number(first))}${other.repeat(Number(second))}}`;
}

const plain = (text: string): string => text.normalize("NFKC");

/**
 * Notation from papers, LaTeX, Python, MATLAB, Maple and Mathematica, with its replacement. The
 * first match applies.
 */
const spellings: readonly (readonly [RegExp, string | ((match: RegExpExecArray) => string)])[] = [
  // The code around an equation in a program: `pde :=`, `eqn = … == …` and Dedalus's
  // `add_equation(…)`.
  [/^\s*\w+\s*(?::=|=(?!=)(?=[^]*(?:==|Eq\()))|^[\s\w.]+add_equation\(\s*["']|["']\s*\)\s*$/y, " "],
  [/[−–—‐‑]/y, "-"],
  // Mathematica's typeset derivatives and subscripts, as they are copied, and its 2*^-3.
  [
    /\\\*\s*SubscriptBox\[\\\(\\\[PartialD]\\\), *\\\(([xt, ]+)\\\)]/y,
    (match) => ` ∂_{${match[1]}} `,
  ],
  [
    /Subscript\[([^,[\]]+|\\\[\w+]), *([\w, ]+)]/y,
    ([, name, index]) => ` ${respell(name).text.trim()}_{${index}}`,
  ],
  [/(?<=\d\.?)\*\^/y, "e"],
  // Maple's D[1, 2](u)(x, t) counts the arguments from 1.
  [
    /\bD\[([12, ]+)](?=\(\w+\)\(([xt]), *([xt])\))/y,
    (match) => ` ∂_{${match[1].replace(/\d/g, (place) => match[1 + Number(place)])}}`,
  ],
  [/\bS\.Half\b/y, "(1/2)"],
  // Julia's broadcasts, as in @. f(x), f.(x) and x .+ 1, and Dedalus's dot product.
  [/@\.|(?<=[A-Za-z]\d*)\.(?=\()|(?<=\s)\.(?=[-+<>])/y, ""],
  [/(?<=[\w)]\s*)@/y, "*"],
  [/[ℯⅇ]|\\\[ExponentialE]/y, " e "],
  [
    /\^\s*(?:\{\s*(?:[*∗]|\\(?:ast|star))\s*\}|[*∗]|\\(?:ast|star)(?![a-z]))|[\u0304\u0305]|\.conj(?:ugate)?\(\)/y,
    "†",
  ],
  [/ū/y, "u†"],
  [/ⅈ|\\imath(?![a-z])|\\\[ImaginaryI]/y, " i "],
  [/[ℜℑ]/y, (match) => (match[0] === "ℜ" ? " Re " : " Im ")],
  [
    /\\math(?:cal|scr)\s*(?:\{\s*([A-Z])\s*\}|([A-Z]))|\{\\cal\s+([A-Z])\s*\}/y,
    (match) => ` ${(match[1] ?? match[2] ?? match[3]).replace("H", "ℋ")} `,
  ],
  [/[·⋅×∗]|\\(?:cdot|times)(?![a-z])/y, "*"],
  [/÷/y, "/"],
  [/\*\*/y, "^"],
  [/\.([*/^])(?!\*)/y, (match) => match[1]],
  [/⁻?[⁰¹²³⁴-⁹]+/y, (match) => `^(${plain(match[0]).replace("−", "-")})`],
  [/[₀-₉]+[ₓₜ]*|[ₓₜ]+/y, (match) => `_${plain(match[0])} `],
  [/[¼½¾⅓⅔⅙⅛]/y, (match) => `(${plain(match[0]).replace("⁄", "/")})`],
  [/√/y, " sqrt "],
  [/∇|\\v?nabla/y, " ∂_x "],
  [/∂([xt]?)(\d)/y, ([, variable, order]) => `∂${variable}^${order} `],
  [/\\partial|\\\[PartialD]/y, "∂"],
  [/[Α-ωµϵϕϑ∆]/y, (match) => spelled(plain(match[0]).replace("∆", "Δ"))],
  // Word and PDF files have italic letters of their own.
  [/[ℎ\u{1d400}-\u{1d7ff}]/uy, (match) => spelled(plain(match[0]))],
  [/\\\[([A-Z][a-z]+)]/y, (match) => ` ${match[1].toLowerCase()} `],
  [/Derivative\[(\d), *(\d)](?=\[.+?]\[([xt]), *([xt])])/y, (match) => `∂${byPosition(match)}`],
  [/\^\{?\((\d), *(\d)\)\}?(?=\s*[[(]([xt]), *([xt]))/y, byPosition],
  [/\b(?:j?np|numpy|scipy\.special|special|math|Math|sp|sym|sympy|torch|d3)\./y, ""],
  [/<=|⩽|\\leq?(?:slant)?(?![a-z])/y, "≤"],
  [/>=|⩾|\\geq?(?:slant)?(?![a-z])/y, "≥"],
  [/\\([lg])t(?![a-z])/y, (match) => (match[1] === "l" ? "<" : ">")],
  [/==|:=|&\s*=\s*&?|=\s*&/y, "="],
  [/&&|∧/y, "&"],
  [/∣|\\(?:[lr]?vert|mid)(?![a-z])/y, "|"],
  [/\\over(?![a-z])/y, "⁄"],
  [
    /\\(?:begin|end|label|tag)\*?\{[^}]*\}|\\\\(?![A-Za-z])\s*&?|\\[,;:! ()[\]]|~(?!\s*[(=])|[$`\u200b\u2061\u2062]/y,
    " ",
  ],
  [/\\(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle|textstyle|nonumber|notag|rm)(?![a-z])/y, " "],
  [
    /\\(?:operatorname|math(?:rm|it)|text(?:rm)?|[mh]box)\s*\{\s*([A-Za-z∂]+)\s*\}|\{\\rm\s+([A-Za-z∂]+)\s*\}/y,
    (match) => ` ${match[1] ?? match[2]}`,
  ],
  [/\\varepsilon\b/y, " eps"],
  [/\\[dt]?frac\s*(\d)\s*(\d?)/y, ([, over, under]) => ` \\{${over}}${under && `{${under}}`}`],
  [/\\[dt]?frac(?![a-z])/y, " \\"],
  [/\\sqrt\[(\d)]/y, (match) => ` sqrt^(2/${match[1]})`],
  [/\\sqrt\s*(\d)/y, (match) => ` sqrt(${match[1]})`],
  [/\\(?=[A-Za-z{}]|\\[A-Za-z])/y, " "],
];

/**
 * Rewrites pasted notation. LaTeX's `\frac` becomes a lone backslash, `\over` the fraction slash ⁄,
 * and a conjugate's star or bar the dagger †.
 */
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

/** The name by which formulas know a symbol: `alpha` for `α` or `\alpha`, and `c_0` for `c₀`. */
export function plainName(key: string): string {
  if (/^\w*$/.test(key)) return key;
  const name = respell(key)
    .text.replace(/[{}]/g, "")
    .replace(/^ +| +$| +(?=[_\d])|(?<=_) +/g, "");
  return /^[A-Za-z]\w*$/.test(name) ? name : key;
}

/** Replaces each match by spaces, so that all other characters keep their indices. */
export function blanked(text: string, pattern: RegExp): string {
  return text.replace(pattern, (match) => " ".repeat(match.length));
}

function spellingAt(text: string, at: number): [length: number, replacement: string] {
  for (const [pattern, replace] of spellings) {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) return [match[0].length, typeof replace === "string" ? replace : replace(match)];
  }
  return [1, text[at]];
}
