import {
  useEffect,
  useRef,
  type KeyboardEvent,
  type MouseEvent,
  type PointerEvent,
  type ReactElement,
} from "react";
import { gaugeSpecs } from "../../../../core/scenario/read-gauges";
import { variablesOf } from "../../../../core/scenario/variable-names";
import { beginDrag } from "../../../state/scenario/sliding";
import { percentOf, pointAt } from "../hands-on/pointer";
import { dropTool, useTool } from "../../../state/edits/tool-store";
import { watchPlayback } from "../../../state/run/playback";
import { usePlayer } from "../../../state/view/player-store";
import { valueOf } from "../../../state/scenario/derived";
import { useScenario } from "../../../state/scenario/scenario-store";
import { placeInView, travelled, useViewport, type Viewport } from "../wave/viewport";
import { ARROWS } from "../../../plots/zoom/zoom-axis";
import { addGauge, changeGauge, placeWithin, removeGauge } from "../../../state/edits/gauge-edits";
import "./tank.css";

/** The fraction of the axis that one press of an arrow key moves a gauge by. */
const KEY_STEP = 0.01;
/** A press that moves fewer pixels than this is a click, and leaves the gauge's exact position unchanged. */
const MIN_DRAG = 4;

/** The gauges on the wave plot, each a line with a numbered handle at its foot. */
export function GaugeMarks(): ReactElement | undefined {
  const viewport = useViewport((state) => state.viewport);
  const scenario = useScenario((state) => state.scenario);
  const isPlacing = useTool(({ tool }) => tool === "gauge");
  const isDrawing = useTool(({ tool }) => tool === "pen");
  if (!viewport || isDrawing) return undefined;
  return (
    <div className="gauge-marks">
      {gaugeSpecs(scenario).map(({ at }, index) => {
        const x = valueOf(scenario, at);
        return x !== undefined && <GaugeHandle key={index} {...{ index, x, viewport }} />;
      })}
      {isPlacing && <PlacingPad viewport={viewport} />}
    </div>
  );
}

/** Converts x in the view, which may move with a wave, to x in the fixed frame. */
function inTank(seen: number, viewport: Viewport): number {
  const x = seen + travelled(viewport, usePlayer.getState().time);
  return placeWithin(useScenario.getState().scenario, x, viewport.length);
}

interface HandleProps {
  readonly index: number;
  readonly x: number;
  readonly viewport: Viewport;
}

function GaugeHandle({ index, x, viewport }: HandleProps): ReactElement {
  const mark = useRef<HTMLDivElement>(null);
  /** Where the pointer came down, in pixels, and whether it has moved since. */
  const grip = useRef<{ from: number; isDragging: boolean }>(undefined);
  useEffect(() =>
    watchPlayback((_, time) => {
      const seen =
        viewport.speed === 0 && x === viewport.left + viewport.length
          ? x
          : placeInView(viewport, x, time);
      const [percent] = percentOf([seen, 0], viewport);
      if (!mark.current) return;
      mark.current.style.left = `${percent}%`;
      mark.current.hidden = Math.abs(percent - 50) > 50.01 && !grip.current;
    }),
  );

  const grab = (event: PointerEvent<HTMLElement>): void => {
    if (!event.isPrimary) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    grip.current = { from: event.clientX, isDragging: false };
    beginDrag();
  };
  const drag = (event: PointerEvent<HTMLElement>): void => {
    const area = mark.current?.parentElement;
    if (!grip.current || !area) return;
    grip.current.isDragging ||= Math.abs(event.clientX - grip.current.from) >= MIN_DRAG;
    if (!grip.current.isDragging) return;
    const { left, length } = viewport;
    const [seen] = pointAt(event, area, viewport);
    const at = inTank(Math.max(left, Math.min(left + length, seen)), viewport);
    if (at !== x) changeGauge(index, { at });
  };

  const press = (event: KeyboardEvent): void => {
    const by = (ARROWS[event.key]?.[0] ?? 0) * KEY_STEP * viewport.length;
    if (by !== 0)
      changeGauge(index, {
        at: placeWithin(useScenario.getState().scenario, x + by, viewport.length),
      });
    else if (event.key === "Delete" || event.key === "Backspace") removeGauge(index);
    else return;
    event.preventDefault();
  };

  return (
    <div ref={mark} className="gauge-mark">
      <button
        aria-label={`Gauge ${index + 1}, at ${variablesOf(useScenario.getState().scenario).x} = ${x}`}
        title="Drag, or use the arrow keys. Delete removes it."
        onPointerDown={grab}
        onPointerMove={drag}
        onLostPointerCapture={() => (grip.current = undefined)}
        onKeyDown={press}
      >
        <span>{index + 1}</span>
      </button>
    </div>
  );
}

function PlacingPad({ viewport }: Pick<HandleProps, "viewport">): ReactElement {
  const pad = useRef<HTMLButtonElement>(null);
  // Taking the focus also brings the plot into view on a phone.
  useEffect(() => pad.current?.focus(), []);
  const place = (event: MouseEvent<HTMLElement>): void => {
    const isByKey = event.detail === 0;
    addGauge(
      isByKey ? undefined : inTank(pointAt(event, event.currentTarget, viewport)[0], viewport),
    );
    dropTool();
  };
  return (
    <button
      ref={pad}
      className="placing-pad"
      onClick={place}
      onKeyDown={({ key }) => key === "Escape" && dropTool()}
    >
      <span>Click or tap where the gauge should stand</span>
    </button>
  );
}
