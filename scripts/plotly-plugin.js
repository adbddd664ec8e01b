function* descriptionsIn(node) {
  if (node?.type === "Property" && node.key.name === "description" && !node.shorthand)
    yield node.value;
  else if (node && typeof node === "object")
    for (const child of Object.values(node)) yield* descriptionsIn(child);
}

/** Plotly's source carries the manual of every attribute. Its own bundles leave that out, and so does this. */
export function withoutPlotlyManual() {
  return {
    name: "wavetank-plotly",
    transform: {
      filter: { id: /plotly\.js\/src\/.*\.js$/, code: "description:" },
      handler(code) {
        const cuts = [...descriptionsIn(this.parse(code))].sort((a, b) => b.start - a.start);
        return cuts.reduce(
          (text, { start, end }) => `${text.slice(0, start)}""${text.slice(end)}`,
          code,
        );
      },
    },
  };
}

/** Components that Plotly's core would register. The page never uses the first eight, and loads the rest with plots/plotly-heatmap.ts. */
export const UNREGISTERED = [
  "annotations3d",
  "grid",
  "images",
  "rangeselector",
  "rangeslider",
  "selections",
  "sliders",
  "updatemenus",
  "colorbar",
  "errorbars",
  "legend",
];
const BLANK_COMPONENT = "\0plotly-blank-component";

/** Plotly asks for all of gl-mat4, and calls two of its functions. */
const MATRICES = /gl-mat4\/index\.js$/;
const USED_MATRICES =
  'module.exports = { invert: require("./invert"), multiply: require("./multiply") };';

/**
 * Modules that are replaced by a function that does nothing, each with the methods that Plotly still calls on it.
 * A 2-D plot is static and has the page's own readout, zoom and buttons, so Plotly handles no pointer in it. It animates
 * nothing, and its shapes have no labels.
 */
export const EMPTIED = {
  "components/fx/hover.js": ["loneHover"],
  "components/modebar/buttons.js": [],
  "components/modebar/manage.js": [],
  "components/selections/index.js": ["clearOutline"],
  "components/shapes/display_labels.js": [],
  "components/shapes/display_outlines.js": [],
  "components/shapes/draw_newshape/helpers.js": [],
  "fonts/ploticon.js": [],
  "plot_api/template_api.js": [],
  "plot_api/validate.js": [],
  "plots/cartesian/dragbox.js": [],
  "plots/cartesian/transition_axes.js": [],
  "plots/command.js": [],
  "snapshot/cloneplot.js": [],
  "traces/bar/cross_trace_calc.js": [],
  "traces/scatter/hover.js": [],
};

/** Leaves out Plotly's own controls, its polyfill, and the style sheet of its maps. It replaces whole modules, and edits none. */
export function withoutPlotlyControls() {
  const inPlotly = (id) => id?.split("plotly.js/src/")[1];
  return {
    name: "wavetank-plotly-controls",
    enforce: "pre",
    resolveId(source, importer) {
      const isUnregistered =
        inPlotly(importer) === "core.js" && UNREGISTERED.includes(source.split("./components/")[1]);
      const isMapStyle = inPlotly(importer) === "registry.js" && source.endsWith(".css");
      const isPolyfill = inPlotly(importer) === "core.js" && source === "native-promise-only";
      return isUnregistered || isMapStyle || isPolyfill ? BLANK_COMPONENT : undefined;
    },
    load(id) {
      if (id === BLANK_COMPONENT) return 'export const moduleType = "component", name = "blank";';
      if (MATRICES.test(id)) return USED_MATRICES;
      const methods = EMPTIED[inPlotly(id)]?.map((name) => `${name}() {}`);
      return methods && `module.exports = Object.assign(() => {}, { ${methods.join()} });`;
    },
  };
}
