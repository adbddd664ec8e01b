import { inOnePiece, valuesBetween } from "../../../../core/numerics/piecewise-curve";
import { offsetOn } from "../../../../core/space/grid";
import type { Batch } from "../../../../worker/messages";
import { nearest } from "../../../plots/reading";
import { heightAt } from "../../../state/run/frame-values";
import { ghostPosition } from "../../../state/run/ghost-position";
import { nearestFrame } from "../../../state/run/run-store";
import { placeInView, type Viewport } from "./viewport";
import { SAMPLES, type Curve } from "./wave-curves";

/**
 * The ghosts, each a wave as it would travel alone, as one line that is broken between them and at the
 * periodic boundary.
 */
export function ghostCurve(run: Batch, time: number, viewport: Viewport): Curve {
  const x: number[] = [];
  const y: number[] = [];
  for (const wave of run.status.incoming) {
    const { reach } = wave;
    const { centre, isReflected } = ghostPosition(run, wave, time);
    const { sign } = run.info.curves[0].extension;
    const shape = isReflected ? wave.shape.toReversed().map((u) => sign * u) : wave.shape;
    const lift = wave.kind === "kink" ? liftToKink(run, time, centre, shape) : 0;
    const count = Math.min(
      SAMPLES,
      Math.max(shape.length, Math.ceil((600 * reach) / viewport.length)),
    );
    valuesBetween(inOnePiece(Float32Array.from(shape)), 0, 1, count).forEach((value, i) => {
      const place = placeInView(viewport, centre + reach * ((2 * i) / (count - 1) - 1), time);
      if (i === 0 || place < x[x.length - 1]) {
        x.push(place);
        y.push(NaN);
      }
      x.push(place);
      y.push(value + lift);
    });
  }
  return { x: Float64Array.from(x), y: Float32Array.from(y) };
}

/** Kinks that pass each other change levels, so a ghost is drawn as high as the kink that is nearest to it. */
function liftToKink(run: Batch, time: number, centre: number, shape: readonly number[]): number {
  const frame = nearestFrame(run, time);
  const kink = nearest(frame.crests, ({ x }) => Math.abs(offsetOn(run.info.domain, x - centre)));
  return kink ? heightAt(run, frame, kink.x) - shape[shape.length >> 1] : 0;
}
