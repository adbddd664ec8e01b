import { useCallback, useRef, type ReactElement } from "react";
import { pickEquation } from "../../../state/edits/equation-edits";
import type { Plotter } from "../../../plots/plotter";
import { Legend } from "../../../plots/Legend";
import { Plot } from "../../../plots/Plot";
import { watchFrame } from "../../../state/run/playback";
import { useRun } from "../../../state/run/run-store";
import { equationOf } from "../../../state/scenario/derived";
import { runScattering } from "./run-scattering";
import { scatteringFigure } from "./scattering-figure";
import { scatteringSummary } from "./scattering-summary";
import "./scattering.css";

/** Finding the levels takes a few milliseconds, which the wave's animation must not wait for at every frame. */
const THROTTLE_MILLISECONDS = 30;

/**
 * The wave as the potential of the Schrödinger operator of inverse scattering, with its bound states and
 * eigenvalues.
 */
export function Scattering(): ReactElement {
  const scenario = useRun(({ run }) => run?.scenario);
  const summary = useRef<HTMLParagraphElement>(null);
  const paint = useCallback(
    (plotter: Plotter) => paintWell(plotter, (text) => summary.current?.replaceChildren(text)),
    [],
  );
  if (scenario && (equationOf(scenario)?.fields.length ?? 1) > 1)
    return (
      <div className="empty">
        <p className="hint">
          A wave is read as a quantum well for KdV and its neighbours, which have one real unknown
          and are of first order in time. This equation is not one of them.
        </p>
        <button className="outlined" onClick={() => pickEquation("kdv")}>
          Open the KdV collision
        </button>
      </div>
    );
  return (
    <>
      <div className="scattering-key">
        <Legend
          entries={[
            { colour: "accent", label: "the well" },
            { colour: "contrast", label: "ψ² on its level" },
            { colour: "muted", label: "levels at the start", style: "dotted" },
          ]}
        />
        <p className="hint" ref={summary} />
      </div>
      <Plot
        name="scattering"
        description="The wave turned over into a well, with each bound state drawn on its level"
        throttleMilliseconds={THROTTLE_MILLISECONDS}
        paint={paint}
      />
    </>
  );
}

function paintWell(plotter: Plotter, describe: (text: string) => void): () => void {
  return watchFrame((run, frame) => {
    if (run.info.curves.length > 1) return;
    plotter.draw(() => {
      const state = runScattering(run)(frame);
      describe(scatteringSummary(state, run));
      return scatteringFigure(run, state);
    });
  });
}
