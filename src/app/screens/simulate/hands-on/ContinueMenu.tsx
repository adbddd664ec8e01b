import { FastForward } from "lucide-react";
import { useState, type MouseEvent, type ReactElement } from "react";
import { sides } from "../../../../core/equations/ends";
import type { Problem } from "../../../../core/equations/problem";
import { InputError, unlessRefused } from "../../../../core/errors";
import { namesIn, type Tree } from "../../../../core/formula/tree";
import { profileOfFrame, type Window } from "../../../../core/scenario/drawn-start";
import { prepare } from "../../../../core/scenario/prepare";
import { gaugeSpecs } from "../../../../core/scenario/read-gauges";
import type { Quantity, Start } from "../../../../core/scenario/schema";
import { rounded } from "../../../../core/wording";
import type { Frame } from "../../../../worker/messages";
import { inSpareWorker } from "../../../../worker/pool";
import { Menu, closeMenuOf } from "../../../ui/Menu";
import { seek } from "../../../state/run/clock";
import { frameShown } from "../../../state/run/playback";
import { usePlayer } from "../../../state/view/player-store";
import { attempt } from "../../../state/view/message-store";
import { useRun, type ShownRun } from "../../../state/run/run-store";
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

/**
 * Whether the problem depends on t explicitly. A continued run restarts at t = 0, so such a problem cannot be
 * continued.
 */
function dependsOnTime({ equation, ends }: Problem): boolean {
  return (
    equation.forcing.some(
      (forcing) => forcing && (!forcing.boundingFormula || hasTime(forcing.boundingFormula)),
    ) ||
    equation.terms.some(hasTime) ||
    sides.some((side) => ends?.[side].some(({ constant }) => constant === undefined))
  );
}

const hasTime = (tree: Tree): boolean => namesIn(tree).includes("t");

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
  if (problem && dependsOnTime(problem))
    return (
      <p>
        This run has forcing, ends or coefficients that change in time, so it cannot start afresh
        from a frame. Raise “Run until” instead.
      </p>
    );
  if (gaugeSpecs(run.scenario).some(({ measured }) => measured))
    return (
      <p>
        A continued run counts its time from 0 again, so the measurements on the gauges would no
        longer fit it. Take them off under “Gauges and units”, or raise the end time instead.
      </p>
    );

  const whole = [domain.left, domain.left + domain.length];
  const [from = NaN, to = NaN] = edges.map((edge, i) =>
    edge === "" ? whole[i] : valueOf(run.scenario, edge),
  );
  const go = ({ currentTarget }: MouseEvent): void => {
    closeMenuOf(currentTarget);
    const window = edges.every((edge) => edge === "") ? undefined : ([from, to] as const);
    void attempt("The run could not be continued", async () =>
      startFrom(await startAt(run, frame, problem?.equation.fields.length === 1, window)),
    );
  };
  return (
    <>
      <h2>Continue from t = {rounded(frame.t)}</h2>
      <p className="hint">
        This frame becomes the start of a new run. To keep only part of it, give the edges of that
        part.
      </p>
      <div className="field-row">
        {["Keep from x", "Keep up to x"].map((label, i) => (
          <LabelledNumber
            key={label}
            label={label}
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
