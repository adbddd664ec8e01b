// Finds the variables in a formula's text, in every notation, and gives them other names. The parser knows only x and t.
import { InputError } from "../errors";
import { isGreek } from "./greek";
import { plainName } from "./respell";
import { areUsual, USUAL_VARIABLES, type Variables } from "./variables";
import { builtInNames, hasMeaning } from "./words";

type Role = keyof Variables;

const ROLES = ["x", "t"] as const;
/** A variable that is written as one symbol, such as τ or \tau, is masked by its mark, padded to the same length. */
const MARKS = { x: "\ue000", t: "\ue001" };
const PADDING = "\ue002";
const SYMBOL = /\\\[[A-Z][a-z]+\]|\\[A-Za-z]+|[Α-ωµϵϕϑ\u{1d400}-\u{1d7ff}]/gu;
const WORD = "[A-Za-z\ue000\ue001][A-Za-z0-9\ue000-\ue002]*";
/** A word or a symbol with its subscript, either of which may be missing; or a subscript in Unicode's small letters. */
const CHUNK = new RegExp(
  String.raw`\\(?:begin|end|label|tag)\*?\{[^}]*\}|(?<small>[ₐ-ₜᵢ-ᵪ]+)|(?<head>\\\[\w+\]|\\[A-Za-z]+|${WORD}|[Α-ω])?(?:(?<mark>\s*_\s*)(?<index>\{[^{}]*\}|\d*${WORD}|\d+))?`,
  "g",
);

/** The names other than the variables: parameters, operators, and the unknowns if they are known. */
type Names = readonly string[];

class Renaming {
  /** Each spelling of a variable, longest first. An x or a t that names neither has no role. */
  private readonly roles = new Map<string, Role | undefined>();
  private readonly anyVariable: string;
  private readonly factors: readonly string[];
  private readonly masked: string;

  constructor(
    private readonly text: string,
    private readonly from: Variables,
    private readonly to: Variables,
    private readonly names: Names,
  ) {
    // A capital X or T is x or t, and the reverse, as long as it keeps its role.
    for (const role of ROLES)
      for (const letter of [role, role.toUpperCase()])
        this.roles.set(letter, from[role].toLowerCase() === role ? role : undefined);
    for (const role of ROLES) this.roles.set(plainName(from[role]), role).set(MARKS[role], role);
    const longestFirst = (words: string[]): string[] => words.sort((a, b) => b.length - a.length);
    const spellings = longestFirst(
      [...this.roles.keys()].filter((own) => /^[^\W_]+$|^.$/.test(own)),
    );
    this.anyVariable = `(?:${spellings.map((own) => own.replace(/[ -/:-@[-`{-~]/, "\\$&")).join("|")})${PADDING}*`;
    this.masked = text.replace(SYMBOL, (symbol) => {
      const role = ROLES.find((own) => plainName(from[own]) === plainName(symbol));
      return role ? MARKS[role].padEnd(symbol.length, PADDING) : symbol;
    });
    // An equation's unknowns are not known yet. They are among its single letters and its words with subscripts.
    const unknowns = text.match(/(?<![\w\\])(?:[A-Za-z](?!\w)|[A-Za-z]\w*?(?=_))/g) ?? [];
    this.factors = longestFirst([...names, ...builtInNames, ...spellings, ...unknowns, ..."iudD"]);
  }

  /** `fit` may adjust each changed stretch of the text. */
  result(fit: (changed: string, start: number, end: number) => string): string {
    let [result, done] = ["", 0];
    for (const match of this.masked.matchAll(CHUNK)) {
      const [start, end] = [match.index, match.index + match[0].length];
      const changed = match[0] && this.chunk(match);
      if (changed === match[0] || changed === undefined) continue;
      result += this.text.slice(done, start) + fit(changed, start, end);
      done = end;
    }
    return result + this.text.slice(done);
  }

  private chunk({ groups = {}, index: at, 0: whole }: RegExpExecArray): string | undefined {
    const { small, head = "", mark = "", index }: Partial<Record<string, string>> = groups;
    if (small) return this.smallLetters(small, at);
    if (index === undefined) {
      // An index in small digits, or a module such as np.
      const isPartOfName = /^(?:[₀-₉]|\.[A-Za-z])/.test(this.masked.slice(at + whole.length));
      return head && !isPartOfName ? this.word(head, at) : undefined;
    }
    if (this.names.includes(plainName(this.text.slice(at, at + whole.length)))) return undefined;
    const subscript = this.subscript(index, at + head.length + mark.length);
    if (subscript !== undefined) return this.word(head, at) + mark + subscript;
    // In kT_0 and T_0 the last letter belongs to the indexed name, but τu_0 starts with a variable.
    const [, lead = "", rest = head] = /^([^]*[\ue000-\ue002])([A-Za-z]\w*)$/.exec(head) ?? [];
    return lead ? this.word(lead, at) + rest + mark + index : undefined;
  }

  private smallLetters(letters: string, at: number): string | undefined {
    const plain = Array.from(letters, (letter) => plainName(letter.normalize("NFKC")));
    if (!plain.every((letter) => this.roles.has(letter))) return undefined;
    const renamed = plain.map((letter, i) => this.variable(letter, at + i)).join("");
    return areUsual(this.to) ? renamed.replace(/x/g, "ₓ").replace(/t/g, "ₜ") : `_{${renamed}}`;
  }

  /** The new form of a subscript that lists derivatives, as `TT`, `{2T}` and py-pde's `dT2` do. */
  private subscript(index: string, at: number): string | undefined {
    const list = new RegExp(
      `^(?:d(?=${this.anyVariable}\\d?$))?(?:[\\d\\s,{]*${this.anyVariable})+(?:\\s*\\}|\\d$)?`,
    );
    const [listed = ""] = list.exec(index) ?? [];
    const rest = index.slice(listed.length);
    // In u_zu_TT the next factor follows at once.
    if (!listed || index.startsWith("{") !== listed.endsWith("}") || (rest && !this.split(rest)))
      return undefined;
    const renamed = listed.replace(new RegExp(this.anyVariable, "g"), (own, i: number) =>
      this.variable(own, at + i),
    );
    return renamed + this.word(rest, at + listed.length);
  }

  private word(word: string, at: number): string {
    if (this.names.includes(word) || !/^[A-Za-z\ue000\ue001]/.test(word)) return word;
    if (!this.roles.has(word) && (hasMeaning(word) || isGreek(word))) return word;
    let offset = at;
    const renamed = (this.split(word) ?? word.split(/([\ue000\ue001]\ue002*)/))
      .map((piece) => {
        const start = (offset += piece.length) - piece.length;
        // A capital that is not itself a variable's name may be an unknown, as in T_t, or a new name.
        const isCapital = /^[XT]$/.test(piece) && !Object.values(this.from).includes(piece);
        const isOther = isCapital || this.names.includes(piece);
        const isVariable = this.roles.has(piece.replaceAll(PADDING, ""));
        return isVariable && !isOther ? this.variable(piece, start) : piece;
      })
      .join("");
    const clash = this.names.find(
      (name) => name.length > 1 && renamed.includes(name) && !word.includes(name),
    );
    if (!clash) return renamed;
    throw new InputError(
      `${this.text.slice(at, at + word.length)} cannot be told from the parameter ${clash}. Put * between its factors, or rename the parameter.`,
      { text: this.text, span: { start: at, end: at + word.length } },
    );
  }

  /** A word as a product of known names, or as a derivative such as dAdz or dT2. */
  private split(word: string): string[] | undefined {
    const quotient = new RegExp(`^([dD]\\w+?[dD])(${this.anyVariable})$`).exec(word);
    const pieces: string[] = [];
    for (let rest = word; rest; rest = word.slice(pieces.join("").length)) {
      // T0 is a name, but u2 and dT2 may have lost a power.
      const isPower = !this.roles.has(pieces.at(-1) ?? "x") || /^d$/.test(pieces.at(-2) ?? "");
      const piece =
        /^[\ue000\ue001]\ue002*/.exec(rest)?.[0] ??
        this.factors.find((name) => rest.startsWith(name)) ??
        (isPower ? /^[2-9]/.exec(rest)?.[0] : undefined);
      if (!piece) return quotient?.slice(1);
      pieces.push(piece);
    }
    return pieces;
  }

  private variable(spelling: string, at: number): string {
    const role = this.roles.get(spelling.replaceAll(PADDING, ""));
    if (role) return this.to[role];
    const { x, t } = this.from;
    throw new InputError(
      `${spelling} is not a variable here: the coordinate is ${x}, and the evolution variable is ${t}.`,
      { text: this.text, span: { start: at, end: at + spelling.length } },
    );
  }
}

/** The same formula with other names for its variables. */
export function renameVariables(
  text: string,
  from: Variables,
  to: Variables,
  names: Names,
): string {
  if (from.x === to.x && from.t === to.t) return text;
  return new Renaming(text, from, to, names).result((changed) => changed);
}

/** A formula in x and t. It has the same length, so that a place in it is the same place in the user's text. */
export function inUsualVariables(text: string, from: Variables | undefined, names: Names): string {
  if (!from || areUsual(from)) return text;
  // After a command, as in \omega\tau, the padding goes in front to keep the two apart.
  return new Renaming(text, from, USUAL_VARIABLES, names).result((changed, start, end) =>
    /[A-Za-z]/.test(text.charAt(start - 1)) && text[start] === "\\"
      ? changed.padStart(end - start)
      : changed.padEnd(end - start),
  );
}
