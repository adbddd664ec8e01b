import type { ReactElement } from "react";
import { usePinned } from "../../../state/run/pinned-run";
import { useInNames } from "../../../state/run/run-units";
import { HandsOn } from "../hands-on/HandsOn";
import { watchPlayback } from "../../../state/run/playback";
import type { Plotter } from "../../../plots/plotter";
import { MARGINS_WITH_UNIT } from "../../../plots/figure-style";
import { Plot } from "../../../plots/Plot";
import { sliderReleases, useSliding } from "../../../state/scenario/sliding";
import { useRun, type ShownRun } from "../../../state/run/run-store";
import { useShownName } from "../../../state/run/shown-curve";
import { GaugeLayer } from "../tank/TankParts";
import { useView } from "../../../state/view/view-store";
import { useAfterWave } from "../../../ui/use-after-wave";
import { ZoomButtons } from "../../../plots/zoom/ZoomButtons";
import { verticalAxisOf, markedHeights, type VerticalAxis } from "../wave/vertical-axis";
import { StageButton } from "../wave/StageButton";
import { publishViewport, viewportOf, waveAxes } from "../wave/viewport";
import { waveLayout, waveTraces } from "../wave/wave-figure";
import { waveReading } from "../wave/wave-reading";
import { WaveLegend } from "../wave/WaveLegend";
import { StaleWave } from "./StaleWave";
import { WaveSummary } from "../wave/WaveSummary";

export function WavePlot(): ReactElement {
  const name = useShownName();
  const hasUnit = useRun(({ run }) => Boolean(run?.scenario.units?.u));
  const against = useInNames("against x");
  const isOpen = useAfterWave();
  return (
    <Plot
      name="wave"
      description={`The wave ${name} ${against}`}
      margins={hasUnit ? MARGINS_WITH_UNIT : undefined}
      paint={paintWave}
    >
      {isOpen && <HandsOn />}
      <GaugeLayer />
      <WaveLegend />
      <ZoomButtons plot="wave" axes={waveAxes}>
        <StageButton stage="wave" what="the wave" />
      </ZoomButtons>
      <WaveSummary />
      <StaleWave />
    </Plot>
  );
}

function paintWave(plotter: Plotter): () => void {
  let shown: { run: ShownRun; pinned: unknown; marks: unknown; axis: VerticalAxis } | undefined;

  const show = (run: ShownRun, time: number): void => {
    const pinned = usePinned.getState().run;
    const marks = [markedHeights(run), Boolean(useView.getState().times)].join();
    // The axes hold still under a dragged crest or a slider.
    const isHeld = useSliding.getState().isSliding;
    if (
      !shown ||
      (!isHeld && (run !== shown.run || pinned !== shown.pinned || marks !== shown.marks))
    ) {
      const isSame = run.opening === shown?.run.opening && run.info.shown === shown.run.info.shown;
      shown = {
        run,
        pinned,
        marks,
        axis: verticalAxisOf(run, isSame ? shown?.axis : undefined),
      };
    }
    const viewport = viewportOf(run, useView.getState(), shown.axis);
    publishViewport(viewport);
    plotter.draw(() => ({
      data: waveTraces(run, time, viewport),
      layout: waveLayout(run, viewport),
      holdsOwnAxes: true,
      read: (place) => waveReading(run, time, viewport, place),
    }));
  };
  return watchPlayback(show, useView, usePinned, sliderReleases);
}
