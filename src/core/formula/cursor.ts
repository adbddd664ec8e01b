import { InputError, type Span } from "../errors";
import { limits } from "../limits";
import { CLOSING } from "./brackets";
import type { Doubt } from "./doubts";
import type { Token } from "./tokens";
import type { Tree } from "./tree";

/** A node with its span in the text. */
export type Parsed = Tree & { readonly span: Span };

/** A position in a formula's tokens, with the operations that all rules of the grammar share. */
export abstract class Cursor {
  position = 0;
  /** Whether formatting that the text had lost was restored, in which case a note says how it was read. */
  hasGuessed = false;
  /** What may well be meant in another way, and so gets a warning. */
  readonly doubts: Doubt[] = [];
  /**
   * The span of an overbar or a star. Those mean a conjugate, so only a complex equation may have
   * one.
   */
  barSpan?: Span;
  private depth = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  /** Whether a name is a parameter, and so may be a formula in x and t. */
  abstract isParameter(name: string): boolean;
  abstract sum(): Parsed;
  abstract power(): Parsed;
  abstract primary(): Parsed;

  get next(): Token {
    return this.peek(0);
  }

  peek(ahead: number): Token {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)];
  }

  /** Whether the texts of the next tokens, with a space after each, start with this pattern. */
  sees(pattern: RegExp): boolean {
    const ahead = this.tokens.slice(this.position, this.position + 8);
    return pattern.test(ahead.map(({ text }) => `${text} `).join(""));
  }

  accept<Text extends string>(...texts: Text[]): Text | undefined {
    const found = texts.find((text) => this.next.text === text);
    if (found) this.position++;
    return found;
  }

  /** Whether a factor of an implicit product starts here. */
  get seesFactor(): boolean {
    const { kind, text } = this.next;
    return kind === "symbol" ? "([{\\∂".includes(text) : !/number|subscript|end/.test(kind);
  }

  /** The tokens in the bracket that opens here, each with its depth, which is 1 outside any inner bracket. */
  private get bracketAhead(): (Token & { depth: number })[] {
    const inside = [];
    let depth = 0;
    for (const token of this.tokens.slice(this.position)) {
      depth += Number(CLOSING.has(token.text)) - Number([...CLOSING.values()].includes(token.text));
      if (depth <= 0) break;
      inside.push({ ...token, depth });
    }
    return inside;
  }

  get bracketHasUnknown(): boolean {
    return this.bracketAhead.some(({ kind }) => kind === "unknown");
  }

  get bracketHasComma(): boolean {
    return this.bracketAhead.some(({ text, depth }) => text === "," && depth === 1);
  }

  spanFrom(first: Token): Span {
    return { start: first.span.start, end: this.peek(-1).span.end };
  }

  doubt(doubt: Doubt | undefined): void {
    if (doubt) this.doubts.push(doubt);
  }

  refuse(message: string, span = this.next.span): never {
    throw new InputError(message, { span });
  }

  /** What `read` finds between a pair of brackets. */
  bracketed<Content>(read: () => Content): Content {
    const opening = this.next;
    const closing = CLOSING.get(opening.text) ?? this.refuse("A bracket is missing here.");
    this.position++;
    const content = read();
    if (this.accept(closing)) return content;
    // The brackets are known to be balanced, but in sin(u = 0) they are so in the wrong place, and (x == 0) is a test.
    if (this.sees(/^= /))
      this.refuse(
        `This "${opening.text}" has no "${closing}" to close it before the "=". A comparison takes < or >.`,
        opening.span,
      );
    return this.refuse(`This "${this.next.text}" does not belong here.`);
  }

  /** What `read` finds, in any number of brackets or in none. */
  unwrapped<Content>(read: () => Content): Content {
    if (!CLOSING.has(this.next.text)) return read();
    return this.nested(() => this.bracketed(() => this.unwrapped(read)));
  }

  nested<Content>(read: () => Content): Content {
    if (++this.depth > limits.formulaNesting)
      this.refuse(
        `This formula is nested deeper than the limit of ${limits.formulaNesting} levels.`,
      );
    const content = read();
    this.depth--;
    return content;
  }
}
