import { functionNamed } from "./derived-functions";
import type { Vocabulary } from "./words";

/** Messages, each with the pattern of the texts that it applies to. */
type Advice = readonly (readonly [RegExp, string])[];

/**
 * What to write instead of text that is refused. Each pattern is matched at the position of the
 * error.
 */
const remedies: Advice = [
  [/^,\d/, "Write decimals with a point."],
  [
    /^,\s*[xt0]\s*[)\]]/,
    "Only the unknown takes the arguments (x, t): write any other function out.",
  ],
  [/^[,;=]/, "Give each equation or formula without its conditions."],
  [/^\\\|/, "Write a modulus as |u| or abs(u)."],
  [/^(?:□|◻|Box\b|square\b)/, "Write the wave operator out, as u_tt - u_xx."],
  [
    /^(?:H|ℋ)\W*\w+_/,
    'The Hilbert transform is hilbert(…). Any other operator goes in "operators".',
  ],
  [/^(?:['′″]|(?:p?dv|grad|div|D[xt]?)\b)/, "Write derivatives as in u_x or u_xx."],
  [/^(?:H|θ|\\theta)\b/, "Write a jump as in step(x) or (0 < x < 1)."],
];

/** Warnings on notation that the parser reads in one way, but that is often meant in another. */
const ambiguities: Advice = [
  [
    /\b(?:exp|log|ln|erf|[scd]n|atan|arc\w+)\}?\s*(?:\^\s*[{(]-1[)}]|⁻¹)/,
    "The power −1 of a function was read as 1 over it. Only a trigonometric or hyperbolic function is inverted so.",
  ],
  [
    /\^\{\(\d\)\}/,
    "A superscript such as ^{(3)} was read as a power. A derivative is written u_xxx.",
  ],
  [
    /=(?!\s*0\s*\()[^]*[\w})]\s+\(\d[\d.]*\)\s*$/,
    "The number in brackets at the end was read as a factor. Remove it if it numbers the equation.",
  ],
  [
    /\b(?:[scd]n\b[^,]*,|ellip[ke]\s*\()\s*(?:k|\\?kappa|κ)\s*(?:\\right)?\)/,
    "The last argument of an elliptic function was read as the parameter m. If k is the modulus, write k^2.",
  ],
  [/\nu(?![\w(])/, "A line break before u was read as a space. In JSON, write \\\\nu for ν."],
];

/** Notation that no formula may have. Whatever fault the parser then finds, this is the one to mend. */
const rewritings: Advice = [
  [
    /\bPiecewise\s*[([]|np\.(?:piecewise|select)\(|\\begin\{d?cases\}/,
    "Write a formula in pieces as where(condition, a, b), as in where(abs(x) < 1, 1 - x^2, 0). For more pieces, put another where(…) in place of b.",
  ],
  [
    /\ba(?:rc)?tan2\s*\(/,
    "Write atan2(a, b) as atan(a/b) if b stays positive, and otherwise as 2*atan(a/(b + sqrt(a^2 + b^2))).",
  ],
];

/** The message that replaces the parser's own, if there is one. In an equation, LaTeX's `cases` holds a system. */
export function rewritingOf(text: string, isEquation: boolean): string | undefined {
  const own = isEquation ? text.replace(/\\begin\{d?cases\}/, "") : text;
  return rewritings.find(([pattern]) => pattern.test(own))?.[1];
}

export function remedyFor(text: string, at: number): string {
  // JSON turns the \f of \frac, the \b of \beta and the \t of \tau into control characters.
  if (/[\f\b]|\t(?:au|heta|imes|ext|frac)|\right/.test(text))
    return " In JSON, write each backslash twice.";
  if (/\b[scd]n\b[^,;]*[|;]/.test(text))
    return " Separate the arguments with a comma, as in cn(x, m).";
  const remedy = remedies.find(([pattern]) => pattern.test(text.slice(at)));
  return remedy ? ` ${remedy[1]}` : "";
}

export function ambiguitiesIn(text: string, vocabulary: Vocabulary): string[] {
  const { unknowns, operators = [] } = vocabulary;
  const parameters = [...vocabulary.parameters, ...unknowns, ...operators];
  const shadowing = vocabulary.parameters.filter(
    (name) =>
      (/^(?:d[xt]|D[xt]+|lap\w*|grad\w*|hilbert|conj)$/.test(name) || functionNamed(name)) &&
      new RegExp(`\\b${name}\\((?!\\w\\))`).test(text),
  );
  const isEuler = /\bE\b(?!\s*(?:\^|\*\*))/.test(text) && !parameters.includes("E");
  const isHilbert = /\\math(?:cal|scr)\W*H|\\cal\s+H|ℋ/.test(text) && !operators.includes("H");
  const differentiated = vocabulary.parameters.filter(
    (name) =>
      vocabulary.isEquation &&
      !vocabulary.varying?.includes(name) &&
      new RegExp(`(?<![\\w{])${name}_\\{?[xt]+\\b`).test(text) &&
      !parameters.some((other) => other.startsWith(`${name}_`)),
  );
  return [
    ...differentiated.map(
      (name) =>
        `${name} is a constant, so its derivative is 0. An unknown needs an equation of its own.`,
    ),
    ...(isEuler ? ["E was read as e = 2.718…. A coefficient needs to be a parameter."] : []),
    ...(isHilbert
      ? [
          "ℋ was read with the symbol −i·sign(k), and some authors give it the other sign. Write hilbert(…) or -hilbert(…).",
        ]
      : []),
    ...ambiguities.flatMap(([pattern, note]) => (pattern.test(text) ? [note] : [])),
    ...shadowing.map((name) => `${name} is a parameter, so ${name}(…) was read as a product.`),
  ];
}
