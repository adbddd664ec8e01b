// What the charts of studies and the saved diagram need beyond the lines of the first screen.
import heatmap from "plotly.js/lib/heatmap";
import colorbar from "plotly.js/src/components/colorbar";
import errorbars from "plotly.js/src/components/errorbars";
import legend from "plotly.js/src/components/legend";
import { Plotly } from "./plotly";

Plotly.register([heatmap, colorbar, errorbars, legend]);
