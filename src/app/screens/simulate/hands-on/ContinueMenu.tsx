import { FastForward } from "lucide-react";
import { useState, type MouseEvent, type ReactElement } from "react";
import { InputError, unlessRefused } from "../../../../core/errors";
import { timeLabel } from "../../../../core/formula/coordinates";
import { profileOfFrame, type Window } from "../../../../core/scenario/drawn-start";
import { prepare } from "../../../../core/scenario/prepare";
import { endAfter } from "../../../../core/scenario/read-span";
import type { Quantity, Start } from "../../../../core/scenario/schema";
import { textsIn } from "../../../../core/scenario/typed-parameters";
import { inOwnNames } from "../../../../core/scenario/variable-names";
import { rounded } from "../../../../core/wording";
import { FRAME_INTERVALS, type Frame } from "../../../../worker/messages";
import { inSpareWorker } from "../../../../worker/pool";
import { timeAtShare } from "../../../state/scenario/run-times";
import { InNames } from "../../../ui/InNames";
import { Menu, closeMenuOf } from "../../../ui/Menu";
import { seek } from "../../../state/run/clock";
import { frameShown } from "../../../state/run/playback";
import { usePlayer } from "../../../state/view/player-store";
import { attempt } from "../../../state/view/message-store";
import { framePosition, useRun, type ShownRun } from "../../../state/run/run-store";
import { valueOf } from "../../../state/scenario/derived";
import { startFrom } from "../../../state/edits/start-edits";
import { LabelledNumber } from "../../../ui/NumberField";

export function ContinueMenu(): ReactElement {
  return (
    <Menu
      icon={FastForward}
      label="Continue"
      className="extra"
      onClick={() => seek(usePlayer.getState().time)}
    >
      <ContinueShown />
    </Menu>
  );
}

/** A separate component, so that the menu's button is not rendered again as the run grows. */
function ContinueShown(): ReactElement | undefined {
  const run = useRun((state) => state.run);
  return run && <ContinueForm run={run} />;
}

/** A frame that was thinned for the screen is computed again. */
async function wholeCurve({ scenario, info }: ShownRun, frame: Frame): Promise<ArrayLike<number>> {
  if (!frame.spectrum) return frame.u;
  const { frames } = await inSpareWorker((jobs) => jobs.simulate(scenario, { at: [frame.t] }));
  const [{ u }] = frames;
  return info.domain.isPeriodic ? [...u, u[0]] : u;
}

/** The frame shown holds all of a run with one real field. Any other is solved again, for all its fields. */
async function startAt(
  run: ShownRun,
  frame: Frame,
  isWhole: boolean,
  window?: Window,
): Promise<Start> {
  if (isWhole)
    return { points: profileOfFrame(await wholeCurve(run, frame), run.info.domain, window) };
  const answer = await inSpareWorker(
    async (jobs) => await jobs.continueFrom(run.scenario, frame.t, window),
  );
  if ("refusal" in answer) throw new InputError(answer.refusal);
  return answer.initial;
}

function ContinueForm({ run }: { readonly run: ShownRun }): ReactElement {
  const [edges, setEdges] = useState<readonly Quantity[]>(["", ""]);
  const [problem] = useState(() => unlessRefused(() => prepare(run.scenario).problem));
  const { domain } = run.info;
  const frame = frameShown(run);
  if (textsIn(run.scenario.boundary).includes("exact"))
    return (
      <p>
        The ends of this run follow the exact solution, which a new start would not have. Raise “Run
        until” instead.
      </p>
    );

  const whole = [domain.left, domain.left + domain.length];
  const [from = NaN, to = NaN] = edges.map((edge, i) =>
    edge === "" ? whole[i] : valueOf(run.scenario, edge),
  );
  const go = ({ currentTarget }: MouseEvent): void => {
    closeMenuOf(currentTarget);
    const window = edges.every((edge) => edge === "") ? undefined : ([from, to] as const);
    const start = timeAtShare(run.info, Math.round(framePosition(run, frame.t)) / FRAME_INTERVALS);
    const times = { start: start || undefined, end: endAfter(start, run.info.duration) };
    void attempt("The run could not be continued", async () =>
      startFrom(
        await startAt(run, frame, problem?.equation.fields.length === 1 && !problem.open, window),
        times,
      ),
    );
  };
  return (
    <>
      <h2>
        Continue from <InNames words="t" /> = {timeLabel(run.info, frame.t)}
      </h2>
      <p className="hint">
        This frame becomes the start of a new run, as long as this one. To keep only part of it,
        give the edges of that part.
      </p>
      <div className="field-row">
        {["Keep from x", "Keep up to x"].map((label, i) => (
          <LabelledNumber
            key={label}
            label={inOwnNames(run.scenario, label)}
            field="window"
            placeholder={rounded(whole[i])}
            value={edges[i]}
            onChange={(edge) => setEdges((old) => old.with(i, edge))}
          />
        ))}
      </div>
      {!(from < to) && (
        <p className="field-message">
          The edges must be numbers, with the first to the left of the second.
        </p>
      )}
      <button className="primary" disabled={!(from < to)} onClick={go}>
        Start from this frame
      </button>
    </>
  );
}
