import type { Theme } from "../../state/view/theme-store";

export const embedTargets = {
  page: "A web page or course site",
  markdown: "Markdown notes",
  slide: "A reveal.js slide",
};
export type EmbedTarget = keyof typeof embedTargets;

export interface Embed {
  /** The link to the run, without a query. */
  readonly address: string;
  readonly title: string;
  readonly target: EmbedTarget;
  /** Without one, it has the reader's. */
  readonly theme?: Theme;
  readonly plotCount: number;
  readonly sliderCount: number;
  readonly isLesson: boolean;
}

/** In pixels, on a phone, where each slider and each plot has a row of its own. */
const HEIGHTS = { least: 420, plot: 200, slider: 44, lesson: 200 };
/** A slide of reveal.js is 960 by 700, and this leaves room for a heading. */
const ON_A_SLIDE = { width: 900, height: 560 };

export function frameSize(embed: Embed): { width: number; height: number } {
  const { least, plot, slider, lesson } = HEIGHTS;
  const { plotCount, sliderCount, isLesson } = embed;
  const height = least + plot * (plotCount - 1) + slider * sliderCount + (isLesson ? lesson : 0);
  return embed.target === "slide" ? ON_A_SLIDE : { width: 720, height };
}

export function embedQuery({ target, theme }: Embed): string {
  return `?embed${target === "slide" ? "&slides" : ""}${theme ? `&theme=${theme}` : ""}`;
}

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`).replace(/\s+/g, " ");
}

/** The text to paste. */
export function embedCode(embed: Embed): string {
  const { address, title, target } = embed;
  const { width, height } = frameSize(embed);
  const source = address.replace("#", () => `${embedQuery(embed)}#`);
  // With `data-src`, reveal.js loads the frame only when its slide is shown.
  const frame = `<iframe ${target === "slide" ? "data-src" : "src"}="${source.replaceAll("&", "&amp;")}" title="${escaped(title)}" width="${width}" height="${height}" style="border: 0; max-width: 100%"></iframe>`;
  // Some sites, such as GitHub, drop frames from Markdown, and a printout has none.
  return target === "markdown" ? `${frame}\n\n[Open this run in Wavetank](<${address}>)` : frame;
}
