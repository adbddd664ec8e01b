import {
  useEffect,
  useRef,
  useState,
  type KeyboardEvent,
  type PointerEvent,
  type ReactElement,
} from "react";
import { unlessRefused } from "../../../../core/errors";
import { seek } from "../../../state/run/clock";
import { watchPlayback } from "../../../state/run/playback";
import { sinceStart } from "../../../state/scenario/run-times";
import { grabSlider } from "../../../state/scenario/sliding";
import { showTime, usePlayer } from "../../../state/view/player-store";
import { roundedWithin } from "../../../state/run/value-range";
import { ghostPosition } from "../../../state/run/ghost-position";
import { useRun, type ShownRun } from "../../../state/run/run-store";
import { waveTheoryOf } from "../../../state/scenario/derived";
import type { Viewport } from "../wave/viewport";
import { editWaves, isIsolated } from "../../../state/edits/start-edits";
import { ARROWS } from "../../../plots/zoom/zoom-axis";
import { percentOf, pointAt, type Point } from "./pointer";
import { handlePosition } from "./handle-position";

/** The fraction of an axis that one press of an arrow key moves a crest by. */
const KEY_STEP = 0.02;
/** A finger that has moved fewer pixels than this may be the first of a pinch. */
const MIN_TOUCH_DRAG = 8;

interface Grip {
  readonly run: ShownRun;
  readonly from: Point;
  readonly wasPlaying: boolean;
  /** Where a finger came down, in pixels, for as long as it has hardly moved. */
  restsAt?: readonly [number, number];
}

interface Props {
  /** Which wave of the start this is. */
  readonly index: number;
  readonly viewport: Viewport;
}

/** A ring on a crest, which is dragged to move the wave or change its height. */
export function CrestHandle({ index, viewport }: Props): ReactElement {
  const handle = useRef<HTMLButtonElement>(null);
  const grip = useRef<Grip>(undefined);
  // A gripped ring follows the pointer, and goes back to its crest when it is let go.
  const [isGripped, setGripped] = useState(false);
  const placeAt = (element: HTMLElement, point: Point): void => {
    const [across, down] = percentOf(point, viewport);
    element.style.translate = `calc(${across}cqw - 50%) calc(${down}cqh - 50%)`;
  };

  useEffect(() =>
    watchPlayback((run, time) => {
      if (!handle.current || isGripped || index >= run.info.waves.length) return;
      const point = handlePosition(run, index, time, viewport);
      handle.current.hidden = !point;
      if (point) placeAt(handle.current, point);
    }),
  );

  const grab = (event: PointerEvent<HTMLElement>): void => {
    const { run } = useRun.getState();
    if (!run || !event.isPrimary) return;
    grabSlider();
    const { time, isPlaying } = usePlayer.getState();
    event.currentTarget.setPointerCapture(event.pointerId);
    seek(time);
    grip.current = {
      run,
      wasPlaying: isPlaying,
      restsAt: event.pointerType === "touch" ? [event.clientX, event.clientY] : undefined,
      from: pointAt(event, event.currentTarget.parentElement ?? event.currentTarget, viewport),
    };
    setGripped(true);
  };
  const drag = (event: PointerEvent<HTMLElement>): void => {
    if (!grip.current) return;
    const { run, from, restsAt: [x, y] = [Infinity, Infinity] } = grip.current;
    if (Math.hypot(event.clientX - x, event.clientY - y) < MIN_TOUCH_DRAG) return;
    grip.current.restsAt = undefined;
    const to = pointAt(event, event.currentTarget.parentElement ?? event.currentTarget, viewport);
    placeAt(event.currentTarget, to);
    moveWave(run, index, [to[0] - from[0], to[1] - from[1]], viewport);
  };
  const release = (): void => {
    if (grip.current?.wasPlaying) showTime(usePlayer.getState().time, true);
    grip.current = undefined;
    setGripped(false);
  };
  const nudge = (event: KeyboardEvent): void => {
    const direction = ARROWS[event.key];
    const { run } = useRun.getState();
    if (!direction || !run || event.shiftKey) return;
    event.preventDefault();
    moveWave(
      run,
      index,
      [
        direction[0] * KEY_STEP * viewport.length,
        direction[1] * KEY_STEP * (viewport.range[1] - viewport.range[0]),
      ],
      viewport,
    );
  };

  return (
    <button
      ref={handle}
      className="crest-handle"
      aria-label={`Crest of wave ${index + 1}`}
      title="Drag, or use the arrow keys"
      onPointerDown={grab}
      onPointerMove={drag}
      onLostPointerCapture={release}
      onKeyDown={nudge}
    />
  );
}

/** Changes the initial condition so that, at the time shown, the crest moves by about `by`. */
function moveWave(
  run: ShownRun,
  index: number,
  by: Point,
  { range, length: width }: Viewport,
): void {
  const { left, length, isPeriodic } = run.info.domain;
  const old = run.info.waves[index];
  editWaves((waves, scenario) => {
    if (index >= waves.length) return waves;
    const { time } = usePlayer.getState();
    const spec = waves[index];
    const mirror = ghostPosition(run, old, time).isReflected
      ? [-1, run.info.curves[0].extension.sign]
      : [1, 1];
    const height = roundedWithin(range[1] - range[0], old.height + mirror[1] * by[1]);
    const direction = old.speed < 0 ? -1 : 1;
    const theory = waveTheoryOf(scenario);
    const isResized = old.kind === "hump" && !isIsolated(spec);
    const size = { height, ...(theory?.isTwoWay && { direction }) };
    // A taller hump is faster, so it must have started further back.
    const speed =
      (isResized && unlessRefused(() => theory?.find({ ...size, at: old.at }).speed)) || old.speed;
    const at = old.at + mirror[0] * by[0] - (speed - old.speed) * sinceStart(run.info, time);
    const inside = isPeriodic ? at - length * Math.floor((at - left) / length) : at;
    return waves.with(index, {
      ...(isResized ? size : old.kind === "envelope" ? { ...spec, height } : spec),
      at: roundedWithin(width, inside),
    });
  });
}
