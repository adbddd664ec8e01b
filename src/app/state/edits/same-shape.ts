import { breakingTime } from "../../../core/equations/breaking";
import { InputError } from "../../../core/errors";
import { profileOfFrame } from "../../../core/scenario/drawn-start";
import { prepare } from "../../../core/scenario/prepare";
import type { FullScenario } from "../../../core/scenario/spell-out";
import { inSpareWorker } from "../../../worker/pool";
import { equationOf, formOf } from "../scenario/derived";
import { spanOf, timeAfter } from "../scenario/run-times";
import { useScenario } from "../scenario/scenario-store";
import { attempt } from "../view/message-store";
import { startFrom } from "./start-edits";

const SHAPE_INTERVALS = 4096;
/** A wave that must break is run for this share of the time to that, while a grid can still hold its front. */
const BEFORE_BREAKING = 0.85;

/** Starts the scenario in the controls from the shape that `before` starts with, as a profile. */
export function startFromShape(before: FullScenario): void {
  const { scenario } = useScenario.getState();
  const { start, domain, equation } = prepare(before).problem;
  const fields = equationOf(scenario)?.fields.length;
  if (before.equation === scenario.equation && fields === equation.fields.length && fields > 1)
    return void attempt("The shape could not be carried over", async () => {
      const answer = await inSpareWorker(
        async (jobs) => await jobs.continueFrom(before, spanOf(before).start),
      );
      if ("refusal" in answer) throw new InputError(answer.refusal);
      startFrom(answer.initial);
    });
  const values = Array.from({ length: SHAPE_INTERVALS + 1 }, (_, i) =>
    start(domain.left + (domain.length * i) / SHAPE_INTERVALS, 0),
  );
  const form = formOf(scenario);
  const breaksAt = form ? breakingTime(form, values, domain.length / SHAPE_INTERVALS) : Infinity;
  const span = spanOf(scenario);
  const isBreaking = breaksAt < span.duration;
  startFrom(
    { points: profileOfFrame(values, domain) },
    isBreaking ? { end: timeAfter(span, BEFORE_BREAKING * breaksAt, 2) } : {},
  );
}
