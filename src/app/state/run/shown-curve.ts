import type { Batch, CurveInfo, Frame } from "../../../worker/messages";
import { useRun } from "./run-store";

/** A frame keeps its identity while its run grows, by which the diagram knows what it has painted. */
const turned = new WeakMap<Frame, { index: number; frame: Frame }>();

function frameShowing(frame: Frame, index: number): Frame {
  const known = turned.get(frame);
  if (known?.index === index) return known.frame;
  const { u, exact, spectrum, detail, lowest, highest } = frame.curves?.[index] ?? frame;
  const made = { ...frame, u, exact, spectrum, detail, lowest, highest };
  turned.set(frame, { index, frame: made });
  return made;
}

/** A run whose frames show the curve of this key, or its first if it has none such. Every plot then follows the choice. */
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
