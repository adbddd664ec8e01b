import { InputError, located, type Span } from "../errors";
import { limits } from "../limits";
import { counted } from "../wording";
import type { FunctionName } from "./functions";
import { tokenize, type Token } from "./tokens";
import type { Operator, Tree } from "./tree";

type Parsed = Tree & { readonly span: Span };

/** An equation as typed. Without an `=`, the right side is zero. */
export interface Sides {
  readonly left: Tree;
  readonly right: Tree;
}

export function parseFormula(text: string, parameters: Iterable<string> = []): Tree {
  return located({ text }, () => new Parser(text, [...parameters], false).formula());
}

export function parseEquation(
  text: string,
  parameters: Iterable<string> = [],
  admitsNewNames = false,
): Sides {
  return located({ text }, () => new Parser(text, [...parameters], admitsNewNames).equation());
}

const CLOSING: ReadonlyMap<string, string> = new Map(
  Object.entries({ "(": ")", "[": "]", "{": "}" }),
);

function joined(operator: Operator, left: Parsed, right: Parsed): Parsed {
  return {
    kind: "binary",
    operator,
    left,
    right,
    span: { start: left.span.start, end: right.span.end },
  };
}

/**
 * Recursive descent over
 *
 *     sum     = product (("+" | "-") product)*
 *     product = signed (("*" | "/") signed | power)*
 *     signed  = ("+" | "-") signed | power
 *     power   = primary subscript* ("^" signed)?
 *     primary = number | name | bracket | function ("^" primary)? bracket | "\frac" bracket bracket
 */
class Parser {
  private readonly tokens: Token[];
  private position = 0;
  private depth = 0;

  constructor(text: string, parameters: readonly string[], admitsNewNames: boolean) {
    if (text.length > limits.formulaLength) {
      throw new InputError(
        `This formula has ${counted(text.length)} characters; the limit is ${counted(limits.formulaLength)}.`,
      );
    }
    this.tokens = tokenize(text, parameters, admitsNewNames);
  }

  formula(): Tree {
    const tree = this.sum();
    this.finish();
    return tree;
  }

  equation(): Sides {
    const left = this.sum();
    const right: Tree = this.accept("=") ? this.sum() : { kind: "number", value: 0 };
    this.finish();
    return { left, right };
  }

  private get next(): Token {
    return this.tokens[this.position];
  }

  private accept<Text extends string>(...symbols: Text[]): Text | undefined {
    const found = symbols.find(
      (symbol) => this.next.kind === "symbol" && this.next.text === symbol,
    );
    if (found) this.position++;
    return found;
  }

  private spanFrom(first: Token): Span {
    return { start: first.span.start, end: this.tokens[this.position - 1].span.end };
  }

  private finish(): void {
    const { kind, text, span } = this.next;
    if (kind === "end") return;
    const cause = ")]}".includes(text)
      ? "closes a bracket that was never opened"
      : "does not belong here";
    throw new InputError(`This "${text}" ${cause}.`, { span });
  }

  private sum(): Parsed {
    let tree = this.product();
    for (let sign = this.accept("+", "-"); sign; sign = this.accept("+", "-")) {
      tree = joined(sign, tree, this.product());
    }
    return tree;
  }

  private product(): Parsed {
    for (let tree = this.signed(); ;) {
      const operator = this.accept("*", "/");
      const { kind, text, span } = this.next;
      if (operator) tree = joined(operator, tree, this.signed());
      else if (kind === "number")
        throw new InputError(`An operator is missing before ${text}.`, { span });
      else if (kind === "name" || kind === "function" || CLOSING.has(text) || text === "\\") {
        tree = joined("*", tree, this.power());
      } else return tree;
    }
  }

  private signed(): Parsed {
    const first = this.next;
    const sign = this.accept("+", "-");
    if (!sign) return this.power();
    const operand = this.nested(() => this.signed());
    return sign === "+" ? operand : { kind: "negate", operand, span: this.spanFrom(first) };
  }

  private power(): Parsed {
    const first = this.next;
    let tree = this.nested(() => this.primary());
    for (let token = this.next; token.kind === "subscript"; token = this.next) {
      this.position++;
      const { orders } = token;
      const span = this.spanFrom(first);
      if (tree.kind === "u") {
        tree = {
          kind: "u",
          orders: { x: tree.orders.x + orders.x, t: tree.orders.t + orders.t },
          span,
        };
      } else if (first.kind === "name" || first.kind === "number") {
        throw new InputError("Only u and brackets take a derivative subscript.", { span });
      } else tree = { kind: "derivative", orders, operand: tree, span };
    }
    return this.accept("^")
      ? joined(
          "^",
          tree,
          this.nested(() => this.signed()),
        )
      : tree;
  }

  private primary(): Parsed {
    const token = this.next;
    const { kind, text, span } = token;
    if (CLOSING.has(text)) return this.bracket();
    if (kind === "end") {
      const cause =
        this.position === 0 ? "The formula is empty." : "The formula stops before it is complete.";
      throw new InputError(cause, { span });
    }
    this.position++;
    if (kind === "number") return { kind, value: Number(text), span };
    if (kind === "name")
      return text === "u"
        ? { kind: "u", orders: { x: 0, t: 0 }, span }
        : { kind, name: text, span };
    if (kind === "function") return this.call(token);
    if (text === "\\")
      return { ...joined("/", this.bracket(), this.bracket()), span: this.spanFrom(token) };
    throw new InputError(`A number, a name or a bracket is missing before "${text}".`, { span });
  }

  private call(token: Token): Parsed {
    const exponent = this.accept("^") ? this.nested(() => this.primary()) : undefined;
    if (!CLOSING.has(this.next.text)) {
      throw new InputError(
        `${token.text} needs its argument in brackets, as in ${token.text}(x).`,
        { span: token.span },
      );
    }
    const operand = this.bracket();
    const span = this.spanFrom(token);
    const tree: Parsed = { kind: "call", name: token.text as FunctionName, operand, span };
    return exponent ? { ...joined("^", tree, exponent), span } : tree;
  }

  private bracket(): Parsed {
    const opening = this.next;
    const closing = CLOSING.get(opening.text);
    if (!closing) throw new InputError("A bracket is missing here.", { span: opening.span });
    this.position++;
    const tree = this.sum();
    if (!this.accept(closing)) {
      throw new InputError(`This "${opening.text}" has no "${closing}" to close it.`, {
        span: opening.span,
      });
    }
    return { ...tree, span: this.spanFrom(opening) };
  }

  private nested(read: () => Parsed): Parsed {
    if (++this.depth > limits.formulaNesting) {
      throw new InputError(
        `This formula is nested deeper than the limit of ${limits.formulaNesting} levels.`,
        {
          span: this.next.span,
        },
      );
    }
    const tree = read();
    this.depth--;
    return tree;
  }
}
