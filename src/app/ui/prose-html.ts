import katex from "katex";
import "katex/dist/katex.min.css";
import { Marked } from "marked";

/** Mathematics, and signs that only look like Markdown, are set aside as numbers between these private characters. */
const PLACEHOLDER = /\uE000(\d+)\uE001/g;

const OPERAND = String.raw`\p{sc=Latin}\p{sc=Greek}\p{N}|‖`;
const SET_ASIDE = new RegExp(
  [
    // Code, addresses and escaped signs are left to Markdown.
    String.raw`(?<kept>(?<ticks>\x60+)[^]*?\k<ticks>|https?://[^\s)]+|\\[\\$*_\x60])`,
    String.raw`\$\$(?<display>[^]+?)\$\$`,
    String.raw`\\\[(?<bracketed>[^]+?)\\\]`,
    String.raw`\\\((?<inline>[^]+?)\\\)`,
    // Pandoc's rule, which leaves "$5 and $6" alone: no space just inside the dollars, and no digit after them.
    String.raw`\$(?<tight>(?!\s)(?:\\[^]|[^\\$])*?(?:\\[^]|[^\\$\s]))\$(?!\d)`,
    String.raw`\$ (?<spaced>[^$\n]*[\\^_=][^$\n]*) \$(?!\d)`,
    // A product or a subscript in a plain formula, as in 6*u*u_x or (u^2)_x, is not emphasis.
    String.raw`(?<operand>[${OPERAND})\]}'])(?:\*\*?(?=[${OPERAND}(\[√∂]|\.\d)|_(?=[${OPERAND}({∞]))`,
    String.raw`\uE000`,
  ].join("|"),
  "gu",
);

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** LaTeX that cannot be read is shown as it was written. KaTeX's own commands for links and images are off. */
function typeset(latex: string, source: string, displayMode: boolean): string {
  try {
    // A long formula may expand many macros, but one that calls itself must stop.
    const maxExpand = 1000 + 10 * latex.length;
    const html = katex.renderToString(latex, {
      displayMode,
      strict: false,
      maxSize: 10,
      maxExpand,
    });
    return `<span translate="no">${html}</span>`;
  } catch {
    return `<code translate="no">${escaped(source)}</code>`;
  }
}

/**
 * A user's Markdown with mathematics, as HTML that runs nothing and fetches nothing. HTML in it stays text, and an
 * image becomes a link to it. With `isInline` there are no paragraphs or lists. A `lead` comes first, in bold.
 */
export function proseHtml(text: string, isInline = false, lead?: string): string {
  const aside: { source: string; html: string }[] = [];
  const setAside = (source: string, html: string): string =>
    `\uE000${aside.push({ source, html }) - 1}\uE001`;
  const markdown = text.replace(SET_ASIDE, (source, ...rest: unknown[]) => {
    const found = rest.at(-1) as Partial<Record<string, string>>;
    if (found.kept) return source;
    const display = found.display ?? found.bracketed;
    const latex = display ?? found.inline ?? found.tight ?? found.spaced;
    if (latex) return setAside(source, typeset(latex, source, display !== undefined && !isInline));
    const { operand = "" } = found;
    const signs = source.slice(operand.length);
    return operand + setAside(signs, signs);
  });
  const restored = (part: string): string =>
    part.replace(PLACEHOLDER, (_, index: string) => aside[Number(index)].source);
  const words = (part: string): string =>
    escaped(part)
      .replaceAll(" = ", "\u00a0=\u00a0")
      .replace(PLACEHOLDER, (_, index: string) => aside[Number(index)].html);
  const anchor = (href: string, label: string, raw: string): string => {
    if (!/^(https?:\/\/|mailto:|#)/i.test(href)) return words(raw);
    const target = href.startsWith("#") ? "" : ' target="_blank" rel="noopener noreferrer"';
    return `<a href="${escaped(restored(href))}"${target}>${label || words(href)}</a>`;
  };

  const marked = new Marked({
    breaks: true,
    // No HTML, indented code, link definitions or strikethrough: "~5 to ~6" means about.
    tokenizer: {
      html: () => undefined,
      tag: () => undefined,
      code: () => undefined,
      def: () => undefined,
      del: () => undefined,
    },
    renderer: {
      text(token) {
        return "tokens" in token && token.tokens
          ? this.parser.parseInline(token.tokens)
          : words(token.text);
      },
      link({ href, tokens, raw }) {
        return anchor(href, this.parser.parseInline(tokens), raw);
      },
      image: ({ href, text, raw }) => anchor(href, words(text), raw),
      codespan: ({ text }) => `<code translate="no">${escaped(restored(text))}</code>`,
      code: ({ text }) => `<pre translate="no">${escaped(restored(text))}</pre>`,
      checkbox: ({ checked }) => (checked ? "☑ " : "☐ "),
      // The page around has its own order of headings.
      heading({ tokens }) {
        return `<p><strong>${this.parser.parseInline(tokens)}</strong></p>`;
      },
    },
  });
  const html = (isInline ? marked.parseInline : marked.parse)(markdown, { async: false }).trim();
  if (!lead) return html;
  const opening = `<p><strong>${escaped(lead)}</strong>`;
  return html.startsWith("<p>") ? `${opening} ${html.slice(3)}` : `${opening}</p>${html}`;
}
