import { CrestTracker, type FirstFindings } from "../core/collision/tracker";
import { backgroundOf } from "../core/equations/general/linear-waves";
import { predictSolitons } from "../core/equations/waves/predicted-solitons";
import { elapsedTime, inTrueTime, trueTime } from "../core/formula/coordinates";
import { integralToLatex } from "../core/formula/latex";
import { nodesOf, type Tree } from "../core/formula/tree";
import { shownIn } from "../core/formula/variables";
import { Run, evenTimes } from "../core/run/run";
import { solitaryWavesOf } from "../core/run/solitary-waves";
import { checkTimes, sampleOf, traceOf, type Sample } from "../core/run/trace";
import { prepare } from "../core/scenario/prepare";
import { depthsOf, frameMaker, toIncoming, toMotion } from "./display-frame";
import {
  FRAME_INTERVALS,
  type Batch,
  type Frame,
  type Incoming,
  type RunRequest,
  type RunInfo,
} from "./messages";
import { curvesOf } from "./run-curves";

/** A busy worker hears no message, so it computes for only this long before it answers. */
const SLICE_MILLISECONDS = 30;
/** Each reply costs the page time, so a run that has gone on for a while uses longer slices. */
const LATER_SLICES = { afterMilliseconds: 300, milliseconds: 100 };
/**
 * A run that is expected to end within this time is finished in one slice, so that the whole diagram follows
 * a slider.
 */
const QUICK_MILLISECONDS = 130;
/**
 * A preview computes one frame in `stride`, and `wholeFrames` in a row from the time shown. A skipped frame
 * repeats the one before.
 */
const PREVIEW = { tolerance: 1e-3, maxMilliseconds: 400, stride: 4, wholeFrames: 10 };

export interface Slice {
  readonly batch: Batch;
  readonly hasMore: boolean;
  /** Only in the last slice of a run with a collision: what is needed to go on measuring it. */
  readonly finished?: { readonly run: Run; readonly first: FirstFindings };
}

/** Starts a run, and makes the function that computes its next slice. */
export function slicer(request: RunRequest): () => Slice {
  const { scenario, previewAround } = request;
  const isPreview = previewAround !== undefined;
  const started = performance.now();
  const plan = prepare(isPreview ? { ...scenario, tolerance: PREVIEW.tolerance } : scenario);
  const { formula, points } = scenario.initial;
  const { domain, end } = plan.problem;
  const times = evenTimes(end, FRAME_INTERVALS);
  const shownTime = (t: number): number => (t === end ? plan.span.end : trueTime(plan.problem, t));
  const shown = Math.floor(
    (FRAME_INTERVALS * Math.max(0, elapsedTime(plan.problem, previewAround ?? 0))) / end,
  );
  const isComputed = (n: number): boolean =>
    !isPreview ||
    n === 1 ||
    n % PREVIEW.stride === 0 ||
    (n >= shown && n < shown + PREVIEW.wholeFrames);
  const tracker = new CrestTracker(plan.problem, plan.waves);
  // A brief meeting needs the crests to be tracked between the frames too.
  const parts = isPreview ? 1 : tracker.subdivide(FRAME_INTERVALS);
  const run = new Run(
    plan,
    evenTimes(end, parts * FRAME_INTERVALS).filter((_, n) => isComputed(n)),
    plan.gauges,
  );
  const checked = new Set(isPreview ? [] : checkTimes(end));
  const samples: Sample[] = [];
  let given = 0;
  const curves = curvesOf(plan.problem);
  const makeFrame = frameMaker(run, curves, tracker, request);
  let incoming: Incoming[] = [];
  // A start that is made of solitons needs no prediction of them.
  const prediction = (formula ?? points) === undefined ? undefined : predictSolitons(plan.problem);
  const info: RunInfo = {
    domain,
    ...plan.span,
    curves: curves.map(({ info }) => info),
    shown: 0,
    background: backgroundOf(plan.problem),
    depths: depthsOf(plan.problem),
    waves: plan.waves.map(toMotion),
    predictedSolitons: prediction?.heights ?? [],
    integrals: run.integrals.map(({ name, integrand }) => ({
      name,
      latex: integralToLatex(
        shownIn(
          plan.problem.variables,
          labelled(inTrueTime(plan.problem, integrand), plan.problem.equation.unknowns[0]),
        ),
      ),
    })),
  };
  const stepping = performance.now();
  const isQuick = (now: number): boolean =>
    now - stepping < (QUICK_MILLISECONDS * run.progress.t) / end;
  return () => {
    const frames: Frame[] = [];
    let now = performance.now();
    const isLate = !isPreview && now - started > LATER_SLICES.afterMilliseconds;
    for (
      const deadline = now + (isLate ? LATER_SLICES.milliseconds : SLICE_MILLISECONDS);
      !run.isOver && (now < deadline || isQuick(now));
      now = performance.now()
    )
      for (const snapshot of run.advance()) {
        if (snapshot.t < times[given]) {
          tracker.observe(snapshot.t, snapshot.solution);
          continue;
        }
        if (checked.has(snapshot.t)) samples.push(sampleOf(snapshot));
        const frame = makeFrame(snapshot);
        do frames.push({ ...frame, t: shownTime(times[given++]) });
        while (given <= FRAME_INTERVALS && !isComputed(given));
      }
    const { progress, stoppedAt, warnings, notes } = run;
    const isOver = run.isOver && !isPreview;
    if (incoming.length === 0) incoming = tracker.incoming.map(toIncoming);
    const first: FirstFindings = isOver ? tracker.findings(run.trust) : {};
    const { measurement, ...findings } = first;
    const status = {
      ...progress,
      t: shownTime(progress.t),
      isOver,
      isPreview,
      hasBrokenDown: stoppedAt !== undefined,
      warnings,
      notes: [...notes, ...(prediction?.notes ?? [])],
      scheme: run.scheme,
      incoming,
      gauges: run.recorder?.records,
      ...(isOver && { ...findings, tracks: tracker.tracks() }),
      solitaryWaves: isOver ? solitaryWavesOf(run) : undefined,
      trace: isOver ? traceOf(run, samples) : undefined,
    };
    const hasMore = !run.isOver && !(isPreview && now - started > PREVIEW.maxMilliseconds);
    return {
      batch: { info, frames, status },
      hasMore,
      finished: measurement && { run, first },
    };
  };
}

/** The conserved quantities of a normal form are derived with no name for the unknown. */
function labelled(integrand: Tree, unknown: string): Tree {
  const copy = structuredClone(integrand);
  for (const node of nodesOf(copy))
    if (node.kind === "u" && node.label === undefined) Object.assign(node, { label: unknown });
  return copy;
}
