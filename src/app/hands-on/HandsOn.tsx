import type { MouseEvent, ReactElement } from "react";
import { seek } from "../player/clock";
import { useRun } from "../run/run-store";
import { useViewport } from "../stage/viewport";
import { editWaves, isIsolated } from "../start/start-edits";
import { useView } from "../view/view-store";
import { CrestHandle } from "./CrestHandle";
import { DrawingPad } from "./DrawingPad";
import { pointAt, roundedWithin } from "./pointer";
import { useTool } from "./tool-store";
import "./hands-on.css";

/** A click nearer to u = 0 than this share of the axis adds no wave. */
const LEAST_HEIGHT = 0.04;

/** What the pointer does on the wave plot: drag a crest, add a wave, or draw a start. */
export function HandsOn(): ReactElement | undefined {
  const viewport = useViewport((state) => state.viewport);
  const waveCount = useRun(({ run }) => run?.info.waves.length ?? 0);
  const isDrawing = useTool((state) => state.isDrawing);
  const isMagnified = useView(({ magnify }) => magnify > 1);
  if (!viewport || isMagnified) return undefined;
  if (isDrawing) return <DrawingPad viewport={viewport} />;

  const addWave = (event: MouseEvent): void => {
    if (event.target !== event.currentTarget) return;
    const [x, u] = pointAt(event, event.currentTarget, viewport);
    const span = viewport.range[1] - viewport.range[0];
    if (Math.abs(u) < LEAST_HEIGHT * span) return;
    const at = roundedWithin(viewport.length, x);
    editWaves((waves) => [
      ...waves,
      waves.some(isIsolated) ? { at } : { height: roundedWithin(span, u), at },
    ]);
    seek(0);
  };
  return (
    <div className="hands-on" title="Click to add a wave" onClick={addWave}>
      {Array.from({ length: waveCount }, (_, index) => (
        <CrestHandle key={index} index={index} viewport={viewport} />
      ))}
    </div>
  );
}
