import type { ReactElement } from "react";
import { modeCount, sharedRealFft } from "../../core/numerics/real-fft";
import { bandSize } from "../../core/space/spectrum";
import type { Frame } from "../../worker/messages";
import { frameShown, watchMoment } from "../player/moment";
import type { Canvas, Figure } from "../plots/canvas";
import { axis } from "../plots/figure-style";
import { Legend } from "../plots/Legend";
import { Plot } from "../plots/Plot";
import type { ShownRun } from "../run/run-store";
import { token } from "../theme/theme-store";

/** Frames are drawn from single precision, which holds this many powers of ten. */
const DECADES = 8;

export function Spectrum(): ReactElement {
  return (
    <>
      <Legend
        caption="Size of each Fourier mode:"
        entries={[
          { colour: "accent", label: "now" },
          { colour: "faint", label: "at the start" },
        ]}
      />
      <Plot
        name="spectrum"
        description="The size of each Fourier mode against its wavenumber"
        paint={paintSpectrum}
      />
    </>
  );
}

function paintSpectrum(canvas: Canvas): () => void {
  let shown: { run: ShownRun; frame: Frame } | undefined;
  return watchMoment((run) => {
    const frame = frameShown(run);
    if (shown?.run !== run || shown.frame !== frame)
      canvas.draw(() => spectrumFigure(run, frame), shown?.run === run);
    shown = { run, frame };
  });
}

/** The amplitudes up to the grid's last mode. The line between the two ends is taken out first, which on a ring is nothing. */
function amplitudes({ u }: Frame, intervals: number): number[] {
  const size = u.length - 1;
  const modes = new Float64Array(2 * modeCount(Math.min(size, intervals)));
  sharedRealFft(size).toModes(
    new Float64Array(size).map((_, i) => u[i] - ((u[size] - u[0]) * i) / size),
    modes,
  );
  return Array.from({ length: modes.length / 2 - 1 }, (_, j) => bandSize(modes, j + 1, j + 2));
}

function spectrumFigure({ frames, info, status }: ShownRun, frame: Frame): Figure {
  const unit = (2 * Math.PI) / info.domain.length;
  const [now, first, last] = [frame, frames[0], frames[frames.length - 1]].map((some) =>
    amplitudes(some, status.intervals),
  );
  const top = Math.ceil(Math.log10(Math.max(...first, ...last) || 1) + 0.2);
  const line = (sizes: number[], colour: string): Figure["data"][number] => ({
    x: sizes.map((_, j) => unit * (j + 1)),
    y: sizes.map((size) => Math.max(size, 10 ** (top - DECADES - 1))),
    mode: "lines",
    line: { color: token(colour), width: 1.75 },
  });
  return {
    data: [line(first, "faint"), line(now, "accent")],
    layout: {
      xaxis: { ...axis("<i>k</i>", [0, unit * last.length]), showgrid: false },
      yaxis: { ...axis("", [top - DECADES, top]), type: "log", dtick: 2, minexponent: 0 },
    },
  };
}
