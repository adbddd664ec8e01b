// Advice on equations that are well written, but of a kind that has to be rewritten before it can be solved.
import { InputError } from "../errors";

/** The text that shows a kind must lie within this many characters of what was refused. */
const NEARBY = 12;
const PRIMITIVE = '"operators": {"P": "1/(i*k)"}';

/** Each kind, by the text that shows it. They are tried only on an equation that has been refused. */
const kinds: readonly (readonly [RegExp, string])[] = [
  [
    /\\int|∫|\b(?:int|[Ii]ntegra(?:te|l)|cumsum|trapz|mean)\s*[([]|(?:∂|\\partial|D)_?\{?[xₓ]\}?\s*(?:\^[{(]?[-−]1|⁻¹)/,
    `An integral is typed as an operator. With ${PRIMITIVE}, P(u) is the antiderivative whose mean is zero, and u - P(u_x) is the mean of u over a periodic domain. A convolution is the operator whose symbol is its kernel's Fourier transform.`,
  ],
  [
    /\(\s*[-−]\s*(?:\\Delta|Δ|(?:∂|\\partial)_?(?:\{?xx\}?|x\^2))\s*\)\s*\^/,
    'A fractional power of the Laplacian is typed as an operator. For the power s, write K(u), with "operators": {"K": "abs(k)^(2*s)"}.',
  ],
];

/** Runs `read`. If that refuses the text, and the text is of one of these kinds, the refusal says how to rewrite it. */
export function withAdviceOnForm<Value>(text: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const from = Math.max(0, (error.place.span?.start ?? 0) - NEARBY);
    const nearby = text.slice(from, (error.place.span?.end ?? text.length) + NEARBY);
    const advice = kinds.find(([pattern]) => pattern.test(nearby))?.[1] ?? secondCoordinate(text);
    throw advice ? new InputError(advice, error.place) : error;
  }
}

function secondCoordinate(text: string): string | undefined {
  const subscripts = (text.match(/(?<=[\w)]_\{?)[xyzt]+\b/g) ?? []).join("");
  const other = /[yz]/.exec(subscripts)?.[0];
  if (!other || !subscripts.includes("x") || !subscripts.includes("t")) return undefined;
  return `Wavetank has one space dimension, and this equation has derivatives in x and ${other}. For waves that do not vary with ${other}, leave out those terms. For a plane wave at an angle, write a*u_x for u_${other}, and a^2*u_xx for u_${other}${other}.`;
}

/** What to do with a line of a system that has no derivative in t. */
export function adviceOnConstraint(line: string): string {
  const opening = "Each equation needs a derivative in t.";
  const [, name, definition] = /^\s*([A-Za-z]\w*)\s*=\s*([^=]+?)\s*$/.exec(line) ?? [];
  if (name && /^-?[\d.]+$/.test(definition)) return `${opening} Give it without its conditions.`;
  if (name && !name.includes("_") && !new RegExp(`\\b${name}(?:_|\\b)`).test(definition))
    return `${opening} Remove this one, and write (${definition}) for ${name} in the others, so that ${name}_x becomes (${definition})_x.`;
  if (/[([]\s*(?:x\s*,\s*0|[^(),]*,\s*t)\s*[)\]]/.test(line) && !/_\{?x/.test(line))
    return `${opening} Give it without its conditions.`;
  return (
    `${opening} If this one is a condition, leave it out. If it says V_xx = F, remove it, and write P(P(F)) for V, with ${PRIMITIVE}. ` +
    'If it says V - V_xx = F, write K(F), with {"K": "1/(1 + k^2)"}. Otherwise write it as (left - right)_t = 0, and give a start that satisfies it.'
  );
}
