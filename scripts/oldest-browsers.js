/** The oldest browsers that the page works in, by their names in MDN's compatibility data. */
export const oldestBrowsers = {
  chrome: "111",
  edge: "111",
  firefox: "115",
  safari: "16.4",
  safari_ios: "16.4",
};

/** The same, as Vite's `build.target`. */
export const buildTarget = Object.entries(oldestBrowsers).map(
  ([name, version]) => name.replace("safari_", "") + version,
);

/** Fills in their names where a page asks for them. */
export function namingBrowsers(html) {
  const { chrome, firefox, safari } = oldestBrowsers;
  return html.replace(
    "OLDEST_BROWSERS",
    `Chrome or Edge ${chrome}, Firefox ${firefox} or Safari ${safari}`,
  );
}
