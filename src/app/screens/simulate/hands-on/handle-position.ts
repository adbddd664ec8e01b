import { frameShown } from "../../../state/run/playback";
import { heightAt } from "../../../state/run/frame-values";
import { ghostPosition } from "../../../state/run/ghost-position";
import type { ShownRun } from "../../../state/run/run-store";
import { placeInView, type Viewport } from "../wave/viewport";
import { percentOf, type Point } from "./pointer";
import { crestOf } from "./wave-crest";

/**
 * Whether the crests have handles. A wave's height is that of the first unknown, so on another curve only
 * kinks, which have no height, get them.
 */
export function hasHandles({ info }: ShownRun): boolean {
  return info.shown === 0 || info.curves[0].hasKinks === true;
}

/** The position of the handle of one of the initial waves, if it is in view. */
export function handlePosition(
  run: ShownRun,
  index: number,
  time: number,
  viewport: Viewport,
): Point | undefined {
  const frame = frameShown(run);
  const wave = run.info.waves[index];
  const isFirst = frame.t === run.info.start;
  const crest = isFirst ? { x: wave.at, height: wave.height } : crestOf(run, frame, index);
  if (!crest) return undefined;
  // Between frames a crest moves on at its speed. A kink may have bounced back, so its handle stays
  // put.
  const heading = wave.kind === "kink" ? 0 : ghostPosition(run, wave, time).isReflected ? -1 : 1;
  // A wall may have turned a crest into a trough.
  const isOnCurve = wave.kind === "kink" || (!isFirst && run.info.curves[0].extension.sign < 0);
  const point: Point = [
    placeInView(viewport, crest.x + heading * wave.speed * (time - frame.t), time),
    isOnCurve ? heightAt(run, frame, crest.x) : crest.height,
  ];
  const isInView = percentOf(point, viewport).every((percent) => Math.abs(percent - 50) <= 50.01);
  return isInView ? point : undefined;
}
