import { useLayoutEffect, useMemo, useRef, type ReactElement } from "react";
import { FRAME_INTERVALS } from "../../../../worker/messages";
import { levelTicks } from "../../../plots/level-ticks";
import { shareOfRun } from "../../../state/scenario/run-times";
import { useSliding } from "../../../state/scenario/sliding";
import { fractionOf } from "../../../state/run/value-range";
import type { ShownRun } from "../../../state/run/run-store";
import { shownCurve } from "../../../state/run/shown-curve";
import { useTheme } from "../../../state/view/theme-store";
import { useView } from "../../../state/view/view-store";
import type { ZoomAxes } from "../../../plots/zoom/zoom-axis";
import { colourScale } from "./colour-map";
import { crestTracks, ghostTracks, type Tracks } from "./crest-tracks";
import { MeetingMarks } from "./MeetingMarks";
import { RASTER, rasterPainter } from "./raster";

interface Props {
  readonly run: ShownRun;
  readonly axes: ZoomAxes;
}

/** The tracks are drawn in whole steps of this grid over the whole run, which is fine enough for any zoom. */
const STEPS = 1e6;
const WALLS = `M0 0V${STEPS}M${STEPS} 0V${STEPS}`;

/** u as a colour, with the tracks of the crests. */
export function DiagramImage({ run, axes }: Props): ReactElement {
  const ghosts = useView((state) => state.ghosts);
  const theme = useTheme((state) => state.theme);
  const isSliding = useSliding((state) => state.isSliding);
  const raster = useRef<HTMLCanvasElement>(null);
  const paint = useRef<ReturnType<typeof rasterPainter>>(undefined);
  const [from, to] = axes[0].shown;
  useLayoutEffect(() => {
    if (raster.current) (paint.current ??= rasterPainter(raster.current))(run, [from, to]);
  }, [run, from, to, theme, isSliding]);
  const crestPath = useMemo(() => pathOf(crestTracks(run), run), [run]);
  const ghostPath = useMemo(() => ghosts && pathOf(ghostTracks(run), run), [run, ghosts]);

  const [[left, right], [bottom, top]] = axes.map(({ whole, shown }) =>
    shown.map((value) => fractionOf(whole, value)),
  );
  // The canvas holds every frame, and the middle of each row is at its frame's time.
  const row = 100 / FRAME_INTERVALS / (top - bottom);
  const view = [left, 1 - top, right - left, top - bottom].map((fraction) => STEPS * fraction);
  return (
    <>
      <div
        className="diagram"
        aria-hidden
        data-state={run.status.isOver ? "whole" : run.status.isPreview ? "preview" : "growing"}
      >
        <canvas
          ref={raster}
          {...RASTER}
          style={{
            top: `${-row * (FRAME_INTERVALS * (1 - top) + 0.5)}%`,
            height: `${row * RASTER.height}%`,
          }}
        />
        <svg viewBox={view.join(" ")} preserveAspectRatio="none">
          <path className="crest-tracks" d={crestPath} />
          {ghostPath && <path className="ghost-tracks" d={ghostPath} />}
          {shownCurve(run).extension.isMirrored && <path className="walls" d={WALLS} />}
        </svg>
      </div>
      <MeetingMarks x={axes[0].shown} t={axes[1].shown} />
      <ColourBar run={run} />
    </>
  );
}

function pathOf({ x, y }: Tracks, { info }: ShownRun): string {
  const { domain } = info;
  const steps = x.map((place, i) =>
    place === null
      ? ""
      : `${typeof x[i - 1] === "number" ? "L" : "M"}${Math.round((STEPS * (place - domain.left)) / domain.length)} ${Math.round(STEPS * (1 - shareOfRun(info, y[i])))}`,
  );
  return steps.join("");
}

function ColourBar({ run }: Pick<Props, "run">): ReactElement {
  const { least, most, colours } = colourScale(run);
  const gradient = colours.map((name) => `var(--${name})`).join();
  return (
    <div
      className="colour-bar"
      aria-hidden
      style={{ background: `linear-gradient(to top, ${gradient})` }}
    >
      {levelTicks(shownCurve(run), [least, most], 5, 3).map(({ value, label }) => (
        <span key={value} style={{ bottom: `${100 * fractionOf([least, most], value)}%` }}>
          {label}
        </span>
      ))}
    </div>
  );
}
