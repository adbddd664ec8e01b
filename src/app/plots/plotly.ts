// The core knows only lines. The full library is four times the size, so other traces are registered where they are used.
export { default as Plotly } from "plotly.js/lib/core";
