const PICTURE = {
  file: "preview.png",
  width: 1200,
  height: 630,
  alt: "A tall solitary wave overtakes a short one, beside their space-time diagram.",
};

/**
 * Adds the picture of a link's preview to the page's tags. Open Graph asks for a whole address, which only the host
 * knows, so without `site` the picture's is relative.
 */
export function linkPreview(site) {
  if (site && !(/^https?:\/\//.test(site) && URL.canParse(site)))
    throw new Error(
      `WAVETANK_SITE must be an address that begins with https://, and is "${site}".`,
    );
  const { file, ...details } = PICTURE;
  const folder = site?.replace(/(\/index\.html|\/)?([?#].*)?$/, "/");
  const tags = [
    ["og:image", site ? new URL(file, folder).href : file],
    ...Object.entries(details).map(([name, value]) => [`og:image:${name}`, String(value)]),
  ];
  return {
    name: "wavetank-preview",
    transformIndexHtml: () =>
      tags.map(([property, content]) => ({
        tag: "meta",
        attrs: { property, content },
        injectTo: "head",
      })),
  };
}
