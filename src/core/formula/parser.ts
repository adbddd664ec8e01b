import { CLOSING } from "./brackets";
import * as build from "./build";
import { Cursor, type Parsed } from "./cursor";
import {
  appliedOperator,
  lacksOperand,
  linearOperator,
  listedDerivative,
  partial,
  subscripted,
} from "./derivative-notation";
import { specialForm } from "./special-forms";
import { called, inverseOf } from "./derived-functions";
import { afterDivisor, afterExponent, stackedPowers } from "./doubts";
import { both, comparison, isCondition, relations, withinSize } from "./piecewise";
import type { Token, Tokens } from "./tokens";
import { mentionsU, type Operator, type Tree } from "./tree";
import { builtInOperator, type Vocabulary } from "./words";

const spanning = (left: Parsed, right: Parsed, tree: Tree): Parsed => ({
  ...tree,
  span: { start: left.span.start, end: right.span.end },
});

function joined(operator: Operator, left: Parsed, right: Parsed): Parsed {
  return spanning(left, right, { kind: "binary", operator, left, right });
}

/**
 * Recursive descent over
 *
 *     condition = chain ("&" chain)*
 *     chain     = sum (relation sum)*
 *     sum       = product (("+" | "-") product)*
 *     product   = signed (("*" | "/") signed | power)*
 *     signed    = ("+" | "-") signed | power
 *     power     = primary (subscript | star | arguments | ".diff" bracket)* ("^" signed)?
 *     primary   = number | name | bracket | "|" sum "|" | function ("^" primary)? bracket
 *               | "\frac" bracket bracket | derivative | form | operator (bracket | power)
 *     bracket   = "(" condition ("\over" sum)? ")"
 */
export class Parser extends Cursor {
  private readonly isFlat: boolean;
  /** Whether the next "|" after a factor closes an absolute value. */
  private isBetweenBars = false;

  /** The unknowns are displayed as `labels`. */
  constructor(
    { tokens, isFlat, doubts = [] }: Tokens,
    private readonly vocabulary: Vocabulary,
    private readonly labels = vocabulary.unknowns,
  ) {
    super(tokens);
    this.isFlat = isFlat;
    this.doubts.push(...doubts);
  }

  isParameter(name: string): boolean {
    return this.vocabulary.parameters.includes(name);
  }

  formula(): Tree {
    return this.finished([this.condition()])[0];
  }

  /** The left side and the right. */
  equation(): Tree[] {
    const sides = (separator: string): Tree[] => [
      this.sum(),
      this.accept(separator) ? this.sum() : { kind: "number", value: 0 },
    ];
    const isSymPy = this.next.kind === "form" && this.accept("Eq");
    return this.finished(isSymPy ? this.bracketed(() => sides(",")) : sides("="));
  }

  /** Requires the end of the text, after skipping final punctuation and an equation number. */
  private finished(trees: Tree[]): Tree[] {
    if (this.sees(/^[,.;:] (\( [\d.]+ \) )? $/)) while (this.next.kind !== "end") this.position++;
    const { kind, text } = this.next;
    const cause = ")]}".includes(text)
      ? "closes a bracket that was never opened"
      : "does not belong here";
    if (kind !== "end") this.refuse(`This "${text}" ${cause}.`);
    if (trees.map(withinSize).some(lacksOperand))
      this.refuse(
        'A derivative or an operator has nothing to act on. Write it as in ∂_x u or hilbert(u). A function of ∂_x, such as |∂_x|, goes in "operators".',
      );
    return trees;
  }

  private condition(): Parsed {
    let tree = this.chain();
    while (this.accept("&")) {
      const right = this.chain();
      if (![tree, right].every(isCondition))
        this.refuse('"&" joins comparisons, as in (x > 0) & (x < 1).', right.span);
      tree = spanning(tree, right, both(tree, right));
    }
    return tree;
  }

  private chain(): Parsed {
    const first = this.sum();
    let [left, tree] = [first, first];
    for (let sign = this.accept(...relations); sign; sign = this.accept(...relations)) {
      const right = this.sum();
      const link = comparison(sign, left, right);
      [left, tree] = [right, spanning(first, right, tree === first ? link : both(tree, link))];
    }
    return tree;
  }

  sum(): Parsed {
    let tree = this.product();
    for (let sign = this.accept("+", "-"); sign; sign = this.accept("+", "-")) {
      tree = joined(sign, tree, this.product());
    }
    return tree;
  }

  private product(): Parsed {
    for (let tree = this.signed(); ;) {
      const operator = this.accept("*", "/");
      const { kind, text } = this.next;
      const isBracketed = this.endsWithBracket(operator ? -2 : -1);
      if (operator) {
        const next = this.signed();
        if (operator === "/" && !isBracketed) this.doubt(afterExponent(tree, "/", next));
        tree = joined(operator, tree, next);
      } else if (kind === "number") this.refuse(`An operator is missing before ${text}.`);
      else if (this.seesFactor || (text === "|" && !this.isBetweenBars)) {
        const isCall = this.looksLikeCall;
        const first = this.peek(-1);
        const next = this.power();
        if (isCall) this.doubt({ span: this.spanFrom(first), reading: this.asProduct(first) });
        else if (!isBracketed)
          this.doubt(afterDivisor(tree, next) ?? afterExponent(tree, "", next));
        tree = joined("*", tree, next);
      } else return tree;
    }
  }

  /** Whether the text up to this token ends with a closing bracket that was typed. */
  private endsWithBracket(offset: number): boolean {
    return /^[)\]}]$/.test(this.peek(offset).text);
  }

  /** Whether the last name and the bracket after it look like a function's value: f(u), V(x), u(t) or u(x - 1). */
  private get looksLikeCall(): boolean {
    const { kind, text, span } = this.peek(-1);
    if (!/^[([]$/.test(this.next.text)) return false;
    if (kind === "unknown")
      return (
        span.end === this.next.span.start &&
        this.sees(/^. [xt] [-+)\]] /) &&
        !this.bracketHasUnknown
      );
    const isAlone = this.sees(/^. \S+ [)\]] /);
    const isArgument = this.peek(1).kind === "unknown" || /^[xt]$/.test(this.peek(1).text);
    const isShifted = /^(?:H|delta|theta)$/.test(text) && this.sees(/^. [xt] /);
    return kind === "name" && this.isParameter(text) && ((isAlone && isArgument) || isShifted);
  }

  private asProduct({ kind, text }: Token): string {
    if (kind === "unknown") return "a product. An unknown takes no other arguments than (x, t).";
    if (text === "H" || text === "theta") return "a product. Heaviside's function is step(…).";
    return `a product, since ${text} is a parameter. Write the function out, or put * before the bracket.`;
  }

  private signed(): Parsed {
    const first = this.next;
    const sign = this.accept("+", "-");
    if (!sign) return this.power();
    const operand = this.nested(() => this.signed());
    return sign === "+" ? operand : { kind: "negate", operand, span: this.spanFrom(first) };
  }

  power(): Parsed {
    const first = this.next;
    let tree = this.nested(() => this.primary());
    if (CLOSING.has(first.text) && lacksOperand(tree))
      return this.nested(() => appliedOperator(this, first, tree));
    for (let more: Parsed | undefined = tree; more; more = this.suffix(first, tree)) tree = more;
    if (!this.accept("^")) return tree;
    const exponent = this.nested(() => this.signed());
    if (tree.kind === "u" && exponent.kind === "derivative")
      this.refuse(`Write ${tree.label}_x^2 or (${tree.label}^2)_x.`, this.spanFrom(first));
    tree = joined("^", tree, exponent);
    this.doubt(stackedPowers(tree));
    return this.withoutArguments(first, tree) ?? tree;
  }

  /**
   * Applies the next suffix to the tree, if there is one: a subscript, a star, `.diff` or an
   * argument list.
   */
  private suffix(first: Token, tree: Parsed): Parsed | undefined {
    const token = this.next;
    if (token.kind === "subscript") {
      this.position++;
      const span = this.spanFrom(first);
      if (first.kind === "number" || (first.kind === "name" && !this.isParameter(first.text)))
        this.refuse(
          `Only ${this.labels.join(", ")}, parameters and brackets take a derivative subscript. Another unknown needs an equation of its own, after a ";".`,
          span,
        );
      return subscripted(tree, token.orders, span);
    }
    if (this.accept("†"))
      return this.barred({ ...build.operator("conj", tree), span: this.spanFrom(first) });
    if (this.sees(/^\. diff /)) {
      this.position += 2;
      return listedDerivative(this, first, tree);
    }
    return this.withoutArguments(first, tree) ?? this.flattened(first, tree);
  }

  /**
   * Skips the (x, t) of u(x, t), the (x) of h(x) where the parameter h is a formula, and in an
   * equation the (x) of a steady u(x).
   */
  private withoutArguments(first: Token, tree: Parsed): Parsed | undefined {
    const isPair = this.sees(/^[([] (x , t|t , x) [)\]] /);
    if (this.vocabulary.varying?.includes(first.text)) {
      if (!isPair && !this.sees(/^[([] [xt] [)\]] /)) {
        // Any other bracket without an unknown could be an argument or a factor.
        if (!this.sees(/^[([] /) || this.bracketHasUnknown) return undefined;
        this.refuse(
          `${first.text} is a formula, and takes no other arguments than x and t. For a product, write ${first.text}*(…).`,
        );
      }
    } else {
      const isSteady =
        this.vocabulary.isEquation && tree.kind === "u" && this.sees(/^[([] x [)\]] /);
      if (!(isPair || isSteady) || !mentionsU(tree)) return undefined;
      this.hasGuessed ||= isSteady;
    }
    this.position += isPair ? 5 : 3;
    return { ...tree, span: this.spanFrom(first) };
  }

  /**
   * A subscript or a power that has lost its formatting in text copied from a PDF, as in `uxx`,
   * `(u2)x` or `u t`.
   */
  private flattened(first: Token, tree: Parsed): Parsed | undefined {
    const { kind, text, span } = this.next;
    const last = this.peek(-1);
    const u = tree.kind === "u" ? tree.label : this.labels[0];
    const isAttached =
      tree.kind === "u" &&
      last.kind !== "subscript" &&
      /\w/.test(last.text) &&
      last.span.end === span.start;
    const isVariable = text === "x" || text === "t";
    if (this.isFlat && isAttached && last.kind === "unknown" && kind === "name" && !isVariable)
      this.refuse(`Write ${u}^${text} or ${u}*${text}.`, this.spanFrom(first));
    const isPower = this.isFlat && kind === "number";
    if (!this.vocabulary.isEquation || !(isPower || isVariable)) return undefined;
    if (!(this.isFlat ? mentionsU(tree) : isAttached)) return undefined;
    this.hasGuessed = true;
    this.position++;
    if (!this.isFlat)
      this.doubt({
        span: this.spanFrom(first),
        reading: `the derivative ${u}_${text}. For a product, write ${text}*${u}.`,
      });
    if (!isPower) return subscripted(tree, { x: 0, t: 0, [text]: 1 }, this.spanFrom(first));
    if (!/^[2-9]$/.test(text) || this.sees(/^[xt] /)) {
      this.refuse(
        `Write ${u}_{${text}x}, ${u}_x^${text} or (${u}^${text})_x.`,
        this.spanFrom(first),
      );
    }
    return joined("^", tree, { kind: "number", value: Number(text), span });
  }

  primary(): Parsed {
    const token = this.next;
    const { kind, text, span } = token;
    if (CLOSING.has(text)) return this.bracket();
    if (kind === "end")
      this.refuse(
        this.position === 0 ? "The formula is empty." : "The formula stops before it is complete.",
      );
    this.position++;
    if (kind === "number") return { kind, value: Number(text), span };
    if (kind === "name") return { kind, name: text, span };
    if (kind === "unknown") {
      const index = Math.max(0, this.vocabulary.unknowns.indexOf(text));
      return { kind: "u", index, orders: { x: 0, t: 0 }, label: this.labels[index], span };
    }
    if (kind === "operator") {
      const isOwn = this.vocabulary.operators?.includes(text);
      const tree = linearOperator(this, token, (!isOwn && builtInOperator(text)) || text);
      return !isOwn && /^(?:bar|overline)$/.test(text) ? this.barred(tree) : tree;
    }
    if (kind === "function") return this.call(token);
    if (kind === "form") return specialForm(this, token, () => this.inside(false));
    if (text === "∂") return partial(this, token);
    if (text === "\\") return this.fraction(token);
    if (text !== "|")
      this.refuse(`A number, a name or a bracket is missing before "${text}".`, span);
    const operand = this.inside(true);
    if (!this.accept("|")) this.refuse('This "|" has no "|" to close it. Write abs(x).', span);
    return { kind: "call", name: "abs", operand, span: this.spanFrom(token) };
  }

  /**
   * Accepts a bar or a star only on an unknown. On a coefficient, papers use it as part of the
   * name.
   */
  private barred(conjugate: Parsed): Parsed {
    if (!mentionsU(conjugate))
      this.refuse(
        "A name cannot have a bar or a star. For a conjugate, write conj(…).",
        conjugate.span,
      );
    this.barSpan = conjugate.span;
    return conjugate;
  }

  private fraction(token: Token): Parsed {
    // A ∂ with no subscript opens a derivative; any other numerator is a formula.
    if (this.sees(/^\{ ∂ /) && !this.sees(/^\{ ∂ (\^ ([({] )?\d ([)}] )?)?_/)) {
      this.position += 2;
      return partial(this, token, true);
    }
    return { ...joined("/", this.bracket(), this.bracket()), span: this.spanFrom(token) };
  }

  private call(token: Token): Parsed {
    const isMinusOne = this.sees(/^\^ (?:- 1|[({] - 1 [)}]) /);
    const inverse = isMinusOne ? inverseOf(token.text) : undefined;
    if (inverse) this.position += this.peek(1).text === "-" ? 3 : 5;
    const exponent = this.accept("^") ? this.nested(() => this.primary()) : undefined;
    const operand = CLOSING.has(this.next.text) ? this.bracket() : this.bareArgument(token);
    const span = this.spanFrom(token);
    const name = inverse ?? token.text;
    const tree: Parsed = { ...called(name, operand), span };
    if (name === "arccot")
      this.doubt({
        span,
        reading: "atan(1/…), which jumps at 0. For the continuous branch, write pi/2 - atan(…).",
      });
    return exponent ? { ...joined("^", tree, exponent), span } : tree;
  }

  /** The u of `sin u`, or the 2u of `sin 2u`, where nothing follows that could belong to it too. */
  private bareArgument({ text, span }: Token): Parsed {
    const multiple = this.next.kind === "number" ? this.primary() : undefined;
    const unknown = this.next.kind === "unknown" ? this.primary() : undefined;
    const isOpen =
      this.next.kind === "subscript" ||
      this.sees(/^[\^/*†] /) ||
      (this.seesFactor && this.next.kind !== "function");
    if (!unknown || isOpen || text === "sqrt")
      this.refuse(`${text} needs its argument in brackets, as in ${text}(x).`, span);
    return multiple ? joined("*", multiple, unknown) : unknown;
  }

  private bracket(): Parsed {
    const opening = this.next;
    return { ...this.bracketed(() => this.inside(false)), span: this.spanFrom(opening) };
  }

  private inside(isBetweenBars: boolean): Parsed {
    const outer = this.isBetweenBars;
    this.isBetweenBars = isBetweenBars;
    let tree = this.condition();
    if (this.accept("⁄")) tree = joined("/", tree, this.sum());
    this.isBetweenBars = outer;
    return tree;
  }
}
