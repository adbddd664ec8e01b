import type { Figure } from "./plotter";
import { Plotly } from "./plotly";
import { plotInside, withQuotesRestored } from "./plotly-private";
import { token } from "../state/view/theme-store";

/** An image of a plot, sized for a paper or a slide. `fuller` replaces the plot's traces, and adds to its layout. */
export async function plotImage(
  plot: string,
  format: "png" | "svg",
  fuller?: Figure,
): Promise<Blob> {
  const element = plotInside(`[data-plot="${plot}"]`);
  if (!element) throw new Error("it has not been drawn yet");
  const layout = {
    ...element.layout,
    ...fuller?.layout,
    paper_bgcolor: token("surface"),
    font: { ...element.layout.font, size: 16 },
    margin: { l: 70, r: 30, t: 20, b: 55 },
  };
  const address = await Plotly.toImage(
    { data: fuller?.data ?? element.data, layout },
    { format, width: 1000, height: 520, scale: format === "png" ? 2 : 1 },
  );
  const content = address.slice(address.indexOf(",") + 1);
  return format === "svg"
    ? new Blob([withQuotesRestored(decodeURIComponent(content))], {
        type: "image/svg+xml",
      })
    : new Blob([Uint8Array.from(atob(content), (byte) => byte.charCodeAt(0))], {
        type: "image/png",
      });
}
