/** The fonts that the wave's axes and its equation are set in. */
const FONTS =
  /\/(inter-latin-wght-normal|KaTeX_Main-(Regular|Italic)|KaTeX_Math-Italic)-[\w-]+\.woff2$/;

/**
 * Has the page ask at once for what the first wave needs, and a browser would find only after the main script has run:
 * the fonts, and the solver, which public/start.js starts.
 */
export function earlyStart() {
  return {
    name: "wavetank-early",
    apply: "build",
    transformIndexHtml(html, { bundle }) {
      const solver = Object.values(bundle).find(({ name }) => name === "solver-entry");
      const fonts = Object.keys(bundle).filter((path) => FONTS.test(path));
      return {
        html: html.replace('start.js"', `$& data-solver="./${solver.fileName}"`),
        tags: fonts.map((path) => ({
          tag: "link",
          attrs: { rel: "preload", as: "font", crossorigin: true, href: `./${path}` },
          injectTo: "head",
        })),
      };
    },
  };
}
