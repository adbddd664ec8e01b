import type { ReactElement } from "react";
import type { FullScenario, WaveSpec } from "../../../../core/scenario/schema";
import { wrappedPlace } from "../../../state/run/ghost-position";
import { showStart, usePlayer } from "../../../state/view/player-store";
import { frameShown } from "../../../state/run/playback";
import { roundedWithin, valueAlong } from "../../../state/run/value-range";
import { heightAt } from "../../../state/run/frame-values";
import { useRun, type ShownRun } from "../../../state/run/run-store";
import { shownCurve } from "../../../state/run/shown-curve";
import { waveTheoryOf } from "../../../state/scenario/derived";
import { travelled, useViewport, waveAxes } from "../wave/viewport";
import { editWaves, newWave } from "../../../state/edits/start-edits";
import { useView } from "../../../state/view/view-store";
import type { PointerPosition, GestureHandlers } from "../../../plots/zoom/gestures";
import { ZoomArea } from "../../../plots/zoom/ZoomArea";
import { CrestHandle } from "./CrestHandle";
import { DrawingPad } from "./DrawingPad";
import { earlierPlace } from "./earlier-place";
import { hasHandles } from "./handle-position";
import { useTool } from "../../../state/edits/tool-store";
import "./hands-on.css";

/** A click nearer to u = 0 than this fraction of the whole axis adds no wave. */
const MIN_HEIGHT = 0.04;
/** A finger within this many pixels of the wave is there to read it. */
const READING_PIXELS = 14;

const gestures: GestureHandlers = { axes: waveAxes, tap: addWave };

/** What the pointer does on the wave plot: zoom, drag a crest, add a wave, or draw a start. */
export function HandsOn(): ReactElement | undefined {
  const viewport = useViewport((state) => state.viewport);
  const waveCount = useRun(({ run }) => (run && hasHandles(run) ? run.info.waves.length : 0));
  const takesWaves = useRun(({ run }) => run !== undefined && addsWaves(run));
  const isDrawing = useTool(({ tool }) => tool === "pen");
  const isMagnified = useView(({ magnify }) => magnify > 1);
  if (!viewport) return undefined;
  if (isDrawing) return <DrawingPad viewport={viewport} />;
  return (
    <ZoomArea
      label="The wave"
      className={isMagnified || !takesWaves ? "" : "hands-on"}
      gestures={gestures}
    >
      {Array.from({ length: isMagnified ? 0 : waveCount }, (_, index) => (
        <CrestHandle key={index} index={index} viewport={viewport} />
      ))}
    </ZoomArea>
  );
}

function addsWaves(run: ShownRun): boolean {
  return hasHandles(run) && waveTheoryOf(run.scenario) !== undefined;
}

function addWave({ fractions, pixel, isTouch }: PointerPosition): void {
  const { viewport } = useViewport.getState();
  const { run } = useRun.getState();
  if (!viewport || !run || !addsWaves(run) || useView.getState().magnify > 1) return;
  const { left, length, range, axes } = viewport;
  const [x, u] = [left + length * fractions[0], valueAlong(range, fractions[1])];
  const span = range[1] - range[0];
  const frame = frameShown(run);
  const wave = heightAt(run, frame, x + travelled(viewport, frame.t));
  // A kink is asked for by a click above or below the line, and any other wave by its height above zero.
  const base = run.info.curves[0].hasKinks ? wave : 0;
  if (!(Math.abs(u - base) >= MIN_HEIGHT * (axes[1].whole[1] - axes[1].whole[0]))) return;
  const body = shownCurve(run).parts ? [-wave, wave] : [base, wave];
  const reach = READING_PIXELS * pixel[1] * span;
  if (isTouch && u > Math.min(...body) - reach && u < Math.max(...body) + reach) return;
  // Over a bed, all that lies below the still surface is water or ground.
  if (run.info.depths && u < 0) return;
  const { time, isPlaying } = usePlayer.getState();
  const place = (at: number): number => roundedWithin(length, at);
  const wanted = (scenario: FullScenario, at: number): WaveSpec =>
    newWave(scenario, place(at), roundedWithin(span, u), u > base ? 1 : -1);
  editWaves((waves, scenario) => {
    const here = wanted(scenario, wrappedPlace(run.info.domain, x + travelled(viewport, time)));
    const at = isPlaying ? earlierPlace(run, waveTheoryOf(scenario), here, time) : undefined;
    if (at === undefined) showStart(isPlaying);
    return [...waves, at === undefined ? wanted(scenario, x) : { ...here, at: place(at) }];
  });
}
