import { distance } from "fastest-levenshtein";
import { HEADING_PREFIX, renderPage } from "./render-page";

/** The text under one heading. */
export interface Section {
  readonly topic: string;
  readonly pageTitle: string;
  /** None for the text under the page's title. */
  readonly heading?: string;
  readonly text: string;
  readonly stems: Readonly<Record<"page" | "heading" | "text", readonly string[]>>;
}

export interface Hit {
  readonly section: Section;
  /** A few lines of its text. The pieces at odd places are the words that were sought. */
  readonly excerpt: readonly string[];
}

export interface Found {
  readonly hits: readonly Hit[];
  /** False if no section has every word, so that the hits have only some. */
  readonly hasAllWords: boolean;
}

const WORD = /([\p{L}\p{M}\p{N}_]+)/u;
const COMMON = new Set(
  "a an and are can do does for how i in is it my of on or the to what when why with".split(" "),
);
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', "#39": "'" };
/** An excerpt has so many words before the first one that was sought, and so many in all. */
const EXCERPT = { before: 8, words: 32 };

/** A word without its case, its accents and its commonest endings. */
function stemOf(word: string): string {
  return word
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/^(.{3,}?)(?:ing|ed|es|s|e)$/, "$1");
}

const wordsIn = (text: string): string[] => text.split(WORD).filter((_, i) => i % 2 === 1);
const stemsIn = (text: string): string[] => wordsIn(text).map(stemOf);

function plainText(html: string): string {
  return html
    .replace(/<\/td>\s*<td[^>]*>/g, ": ")
    .replace(/\.?<\/td>\s*<\/tr>/g, ".")
    .replace(/<thead>.*?<\/thead>|<[^>]*>/gs, "")
    .replace(/&(amp|lt|gt|quot|#39);/g, (_, name: string) => ENTITIES[name])
    .replace(/\s+/g, " ")
    .trim();
}

/** A page's sections are cut from its HTML, so that their topics are those of its headings. */
export function sectionsOf(name: string, markdown: string): Section[] {
  const parts = [
    ...renderPage(name, markdown).matchAll(/<h\d id="([^"]*)">(.*?)<\/h\d>(.*?)(?=<h\d id=|$)/gs),
  ];
  return parts.map(([, id, title, body], i) => {
    const [pageTitle, heading, text] = [parts[0][2], title, body].map(plainText);
    return {
      topic: i === 0 ? name : `${name}/${id.slice(HEADING_PREFIX.length)}`,
      pageTitle,
      heading: i === 0 ? undefined : heading,
      text,
      stems: { page: stemsIn(pageTitle), heading: stemsIn(heading), text: stemsIn(text) },
    };
  });
}

/** The manual's stems that a typed one stands for: those that begin with it, or else those spelt nearly alike. */
function matchesOf(typed: string, known: readonly string[]): Set<string> {
  const begun = known.filter((stem) =>
    typed.length > 2 ? stem.startsWith(typed) : stem === typed,
  );
  const slips = typed.length > 7 ? 2 : typed.length > 4 ? 1 : 0;
  return new Set(begun.length > 0 ? begun : known.filter((stem) => distance(stem, typed) <= slips));
}

/** The sections with the most of the words, best first. A word counts for more in a heading, and if it is rare. */
export function search(sections: readonly Section[], query: string): Found {
  const words = wordsIn(query);
  const telling = words.filter((word) => !COMMON.has(word.toLowerCase()));
  const known = [...new Set(sections.flatMap(({ stems }) => [...stems.heading, ...stems.text]))];
  const sought = [...new Set((telling.length > 0 ? telling : words).map(stemOf))].map((typed) =>
    matchesOf(typed, known),
  );
  const weights = sought.map((matches) => {
    const count = (stems: readonly string[]): number => stems.filter((s) => matches.has(s)).length;
    const own = sections.map(
      ({ stems }) =>
        (6 * count(stems.heading)) / Math.sqrt(stems.heading.length || 1) +
        count(stems.page) +
        Math.log1p(count(stems.text)),
    );
    const rarity = Math.log1p(sections.length / (own.filter(Boolean).length || 1));
    return own.map((weight) => rarity * weight);
  });
  const scored = sections.map((section, i) => ({
    section,
    count: weights.filter((own) => own[i] > 0).length,
    score: weights.reduce((sum, own) => sum + own[i], 0),
  }));
  const most = Math.max(1, ...scored.map(({ count }) => count));
  return {
    hasAllWords: most === sought.length,
    hits: scored
      .filter(({ count }) => count === most)
      .sort((a, b) => b.score - a.score)
      .map(({ section }) => ({ section, excerpt: excerptOf(section, sought) })),
  };
}

/** The run of words that has the most of those sought. */
function excerptOf({ text, stems }: Section, sought: readonly Set<string>[]): string[] {
  const isSought = (n: number): boolean => sought.some((matches) => matches.has(stems.text[n]));
  const starts = [...stems.text.keys()]
    .filter(isSought)
    .map((n) => Math.max(0, n - EXCERPT.before));
  const counts = starts.map((start) => {
    const near = stems.text.slice(start, start + EXCERPT.words);
    return sought.filter((matches) => near.some((stem) => matches.has(stem))).length;
  });
  const first = starts[counts.indexOf(Math.max(...counts))] ?? 0;
  const end = Math.min(first + EXCERPT.words, stems.text.length);
  // Word n is piece 2n + 1.
  const pieces = text.split(WORD);
  const excerpt = [first > 0 ? "… " : pieces[0]];
  for (let n = first; n < end; n++) {
    const [word, gap] = pieces.slice(2 * n + 1, 2 * n + 3);
    if (isSought(n)) excerpt.push(word, gap);
    else excerpt[excerpt.length - 1] += word + gap;
  }
  if (end < stems.text.length) excerpt[excerpt.length - 1] += "…";
  return excerpt;
}
