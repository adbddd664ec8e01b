import { useState, type PointerEvent, type ReactElement } from "react";
import { smoothStroke } from "../../../../core/scenario/drawn-start";
import { nearest } from "../../../plots/reading";
import { useRun } from "../../../state/run/run-store";
import { waveTheoryOf } from "../../../state/scenario/derived";
import { useScenario } from "../../../state/scenario/scenario-store";
import type { Viewport } from "../wave/viewport";
import { roundTo, startFrom } from "../../../state/edits/start-edits";
import { percentOf, pointAt, type Point } from "./pointer";
import { dropTool } from "../../../state/edits/tool-store";

/** A stroke narrower than this fraction of the domain was a tap. */
const MIN_WIDTH = 0.01;

/** The value of u outside the stroke: zero, or for kinks the constant solution nearest to u at the left end. */
function restingLevel(): number {
  const levels = waveTheoryOf(useScenario.getState().scenario)?.levels?.values ?? [];
  const atLeft = useRun.getState().run?.frames[0].u[0] ?? 0;
  return nearest(levels, (level) => Math.abs(level - atLeft)) ?? 0;
}

/** Takes one stroke of a mouse or a finger, and makes it the start. */
export function DrawingPad({ viewport }: { readonly viewport: Viewport }): ReactElement {
  const [stroke, setStroke] = useState<readonly Point[]>([]);
  const extend = (event: PointerEvent): void => {
    const point = pointAt(event, event.currentTarget, viewport);
    setStroke((points) => [...points, point]);
  };
  const finish = (): void => {
    const xs = stroke.map(([x]) => x);
    setStroke([]);
    if (!(Math.max(...xs) - Math.min(...xs) > MIN_WIDTH * viewport.length)) return;
    const level = restingLevel();
    const drawn = smoothStroke(
      stroke.map(([x, u]) => [x, u - level]),
      viewport.whole,
    );
    startFrom({ points: level === 0 ? drawn : drawn.map(([x, u]) => [x, roundTo(u + level, 7)]) });
    dropTool(true);
  };
  return (
    <div
      className="drawing-pad"
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        extend(event);
      }}
      onPointerMove={(event) =>
        event.currentTarget.hasPointerCapture(event.pointerId) && extend(event)
      }
      onLostPointerCapture={finish}
    >
      {stroke.length === 0 && <p>Draw a start in one stroke</p>}
      <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden>
        <polyline points={stroke.map((point) => percentOf(point, viewport).join()).join(" ")} />
      </svg>
    </div>
  );
}
