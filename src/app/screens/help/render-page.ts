import { Marked } from "marked";
import { gfmHeadingId } from "marked-gfm-heading-id";

/** Keeps the ids of headings apart from those of the page around them. */
export const HEADING_PREFIX = "help-";

/**
 * A page of `docs` as HTML. Headings get the ids that GitHub gives them, and links to other pages become
 * `#help/PAGE/SECTION`. A link to any other file of the project keeps only its words.
 */
export function renderPage(name: string, markdown: string): string {
  const html = new Marked(gfmHeadingId({ prefix: HEADING_PREFIX }), {
    renderer: {
      link({ href, tokens }) {
        const words = this.parser.parseInline(tokens);
        if (/^https?:/.test(href)) return false;
        const [isOurs, page = name, section] = /^(?:([\w-]+)\.md)?(?:#(.+))?$/.exec(href) ?? [];
        return isOurs
          ? `<a href="#help/${page}${section ? `/${section}` : ""}">${words}</a>`
          : words;
      },
      image: () => "",
    },
  }).parse(markdown, { async: false });
  return (
    html
      // The masthead has the only first-level heading.
      .replace(/(<\/?h)([1-5])\b/g, (_, tag: string, level: string) => `${tag}${Number(level) + 1}`)
      .replace(/<table>.*?<\/table>/gs, '<div class="scroller">$&</div>')
      // What may scroll sideways must be within reach of the keyboard.
      .replaceAll("<pre>", '<pre tabindex="0">')
      .replaceAll("<code", '<code translate="no"')
  );
}
