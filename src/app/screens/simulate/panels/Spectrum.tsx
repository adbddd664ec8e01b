import type { ReactElement } from "react";
import { curveSpectrum, wavenumberOf } from "../../../../worker/curve-spectrum";
import type { Frame, FrameCurve } from "../../../../worker/messages";
import type { Plotter, Figure } from "../../../plots/plotter";
import { axis, lineStyle, variableAxis } from "../../../plots/figure-style";
import { unitsOf } from "../../../state/run/run-units";
import { Legend } from "../../../plots/Legend";
import { Plot } from "../../../plots/Plot";
import { watchFrame } from "../../../state/run/playback";
import type { ShownRun } from "../../../state/run/run-store";
import { shownCurve } from "../../../state/run/shown-curve";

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

function paintSpectrum(plotter: Plotter): () => void {
  return watchFrame((run, frame) => {
    if (!run.status.isPreview) plotter.draw(() => spectrumFigure(run, frame));
  });
}

type Sizes = Required<FrameCurve>["spectrum"];

/**
 * The modulus of a complex field has corners where the field has none, so the spectrum combines the real and
 * imaginary parts.
 */
function spectrumOf(run: ShownRun, frame: Frame): Sizes {
  const { parts = [run.info.shown] } = shownCurve(run);
  const [one, other] = parts.map((index): Sizes => {
    const { u, spectrum } = frame.curves?.[index] ?? frame;
    if (spectrum) return spectrum;
    const sizes = curveSpectrum(u, run.status.intervals, run.info.curves[index].extension);
    return { modes: sizes.length, sizes };
  });
  if (!other) return one;
  return { ...one, sizes: one.sizes.map((size, j) => Math.hypot(size, other.sizes[j])) };
}

function spectrumFigure(run: ShownRun, frame: Frame): Figure {
  const { frames, info } = run;
  const { extension } = info.curves[shownCurve(run).parts?.[0] ?? info.shown];
  const wavenumber = (mode: number): number => wavenumberOf(mode, info.domain.length, extension);
  const [now, first, last] = [frame, frames[0], frames[frames.length - 1]].map((some) =>
    spectrumOf(run, some),
  );
  const top = Math.ceil(Math.log10(Math.max(...first.sizes, ...last.sizes) || 1) + 0.2);
  const line = (
    { modes, sizes }: typeof now,
    name: string,
    colour: string,
  ): Figure["data"][number] => ({
    name,
    x: Array.from(sizes, (_, j) => wavenumber((j * (modes - 1)) / (sizes.length - 1))),
    y: Array.from(sizes, (size) => Math.max(size, 10 ** (top - DECADES - 1))),
    ...lineStyle(colour, 1.75),
  });
  return {
    data: [line(first, "at the start", "faint"), line(now, "now", "accent")],
    layout: {
      xaxis: variableAxis(unitsOf(run), "k", [0, wavenumber(last.modes - 1)]),
      yaxis: { ...axis("", [top - DECADES, top]), type: "log", dtick: 2, minexponent: 0 },
    },
  };
}
