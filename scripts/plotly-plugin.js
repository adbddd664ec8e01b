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

/** What Plotly's core registers but the page has its own of, or does not use, and its stand-in for Promise. It registers the colour bar and the legend where they are drawn. */
export const UNREGISTERED =
  /require\('(\.\/components\/(updatemenus|sliders|rangeslider|rangeselector|selections|images|grid|errorbars|annotations3d|colorbar|legend)|maplibre-gl\/[^']*css|native-promise-only)'\)[,;]?/g;

/**
 * Parts that the rest of Plotly imports by name, each with the methods that it calls all the same, and that then do nothing. A flat plot is static
 * and has the page's own readout, zoom and buttons, so nothing in it is hovered over, dragged, selected or edited.
 */
export const EMPTIED = {
  "components/fx/hover.js": ["loneHover"],
  "components/modebar/manage.js": [],
  "components/selections/index.js": ["clearOutline"],
  "components/shapes/display_outlines.js": [],
  "components/shapes/draw_newshape/helpers.js": [],
  "fonts/ploticon.js": [],
  "plot_api/template_api.js": [],
  "plot_api/validate.js": [],
  "plots/cartesian/dragbox.js": [],
  "traces/bar/cross_trace_calc.js": [],
  "traces/scatter/hover.js": [],
};

/** These files ask for all of gl-mat4, and use two of its functions. */
const MATRIX_USERS = ["lib/dom.js", "lib/matrix.js"];
const TWO_OF_MAT4 = "{ multiply: require('gl-mat4/multiply'), invert: require('gl-mat4/invert') }";

/** Leaves out Plotly's own controls, and the styles of its maps. */
export function withoutPlotlyControls() {
  return {
    name: "wavetank-plotly-controls",
    transform: {
      filter: { id: /plotly\.js\/src\/.*\.js$/ },
      handler(code, id) {
        const path = id.split("plotly.js/src/").at(-1);
        if (path === "core.js" || path === "registry.js") return code.replace(UNREGISTERED, "");
        if (MATRIX_USERS.includes(path)) return code.replace("require('gl-mat4')", TWO_OF_MAT4);
        const called = EMPTIED[path];
        const methods = called?.map((name) => `${name}() {}`).join();
        return called && `module.exports = Object.assign(() => {}, { ${methods} });`;
      },
    },
  };
}

/** Stretches of d3 that Plotly's lines, maps of colour and surfaces never call: each from one statement up to another. */
const UNUSED_D3 = [
  ["d3.behavior.zoom =", "d3.color ="],
  ["d3.xhr =", "var d3_timer_queueHead"],
  ["d3.geom =", "d3.interpolateRgb ="],
  ["d3.layout =", "d3.scale ="],
  ["d3.scale.log =", "d3_selectionPrototype.transition ="],
  ["d3.svg.axis =", "if (typeof define"],
];

/** Plotly's d3 is one closure, which no bundler can thin. The functions of those stretches stay, and the minifier drops the idle ones. */
export function withoutUnusedD3() {
  return {
    name: "wavetank-d3",
    transform: {
      filter: { id: /@plotly\/d3\/d3\.js$/ },
      handler(code) {
        const statements = this.parse(code).body[0].expression.argument.callee.object.body.body;
        const indexOf = (opening) => {
          const index = statements.findIndex(({ start }) => code.startsWith(opening, start));
          return index >= 0 ? index : this.error(`d3 has no statement "${opening}" any more.`);
        };
        return UNUSED_D3.flatMap((edges) => statements.slice(...edges.map(indexOf)))
          .filter(({ type }) => type !== "FunctionDeclaration")
          .reduceRight((text, { start, end }) => text.slice(0, start) + text.slice(end), code);
      },
    },
  };
}
