import Plotly from "plotly.js/lib/core";
import heatmap from "plotly.js/lib/heatmap";

// The core knows only lines. The full library is four times the size.
Plotly.register([heatmap]);

export { Plotly };
