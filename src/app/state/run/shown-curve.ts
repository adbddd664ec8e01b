import type { Batch, CurveInfo, Frame } from "../../../worker/messages";
import { useRun } from "./run-store";

/** Caches each converted frame. The diagram compares frames by identity to find those that it has painted already. */
const turned = new WeakMap<Frame, { index: number; frame: Frame }>();

function frameShowing(frame: Frame, index: number): Frame {
  const known = turned.get(frame);
  if (known?.index === index) return known.frame;
  const { u, exact, spectrum, detail, lowest, highest } = frame.curves?.[index] ?? frame;
  const made = { ...frame, u, exact, spectrum, detail, lowest, highest };
  turned.set(frame, { index, frame: made });
  return made;
}

/**
 * The run with each frame's `u` replaced by the curve of this key, or by the first curve if there is none
 * such. So no plot needs to know of the choice.
 */
export function withCurveShown<Some extends Batch>(run: Some, key: string | undefined): Some {
  const { info, frames } = run;
  const shown = Math.max(
    0,
    info.curves.findIndex((curve) => curve.key === key),
  );
  if (shown === info.shown) return run;
  return {
    ...run,
    info: { ...info, shown },
    frames: frames.map((frame) => frameShowing(frame, shown)),
  };
}

export function shownCurve({ info }: Batch): CurveInfo {
  return info.curves[info.shown];
}

/** The name of what the plots show. */
export function useShownName(): string {
  return useRun(({ run }) => (run ? shownCurve(run).name : "u"));
}
