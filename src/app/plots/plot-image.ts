import type { Figure } from "./plotter";
import { asText } from "./figure-style";
import { Plotly } from "./plotly";
import { plotInside, withQuotesRestored } from "./plotly-private";
import { token } from "../state/view/theme-store";

/** An image of a plot, sized for a paper or a slide. `fuller` replaces the plot's traces, and adds to its layout. The title is plain text. */
export async function plotImage(
  plot: string,
  format: "png" | "svg",
  fuller?: Partial<Figure>,
  { title, legend = [] }: { title?: string; legend?: Figure["data"] } = {},
): Promise<Blob> {
  const element = plotInside(`[data-plot="${plot}"]`);
  if (!element) throw new Error("it has not been drawn yet");
  const layout = {
    ...element.layout,
    ...fuller?.layout,
    paper_bgcolor: token("surface"),
    font: { ...element.layout.font, size: 16 },
    // An image cannot load the page's own font. A legend that was measured in that would be cut off.
    legend: { font: { family: token("font").replace(/^[^,]+,\s*/, "") } },
    margin: { l: 80, r: 30, t: title ? 50 : 20, b: 55 },
    ...(title && {
      title: {
        text: asText(title),
        x: 0.08,
        xanchor: "left" as const,
        font: { size: 18, color: token("text") },
      },
    }),
    ...(legend.length > 0 && { showlegend: true }),
  };
  const traces = fuller?.data ?? element.data;
  const data =
    legend.length > 0
      ? [...traces.map((trace) => ({ ...trace, showlegend: false })), ...legend]
      : traces;
  const address = await Plotly.toImage(
    { data, layout },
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
