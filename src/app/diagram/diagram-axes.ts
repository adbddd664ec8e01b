import type { Layout } from "plotly.js";
import type { RunInfo } from "../../worker/messages";
import { axis } from "../plots/figure-style";

export function diagramAxes({ domain, end }: RunInfo): Partial<Layout> {
  const boxed = { showgrid: false, mirror: true };
  return {
    xaxis: { ...axis("<i>x</i>", [domain.left, domain.left + domain.length]), ...boxed },
    yaxis: { ...axis("<i>t</i>", [0, end]), ...boxed },
  };
}
