import type { ReactElement, ReactNode } from "react";
import { Tex } from "../fields/Tex";
import { useRun } from "../run/run-store";
import { RunState } from "../run/RunState";
import { useScenario } from "../scenario/scenario-store";
import { captionOf, latexOf } from "./caption";
import "./equation.css";

/** The equation of the run on screen, typeset, and how the latest run is getting on. */
export function EquationHeading({ children }: { readonly children: ReactNode }): ReactElement {
  const shown = useRun((state) => state.run?.scenario);
  const scenario = useScenario((state) => shown ?? state.scenario);
  const latex = latexOf(scenario);
  return (
    <div className="heading">
      <h2 className="hint">{captionOf(scenario)}</h2>
      <RunState />
      {children}
      <p className={latex.length > 130 ? "typeset long" : "typeset"}>
        <Tex latex={latex} />
      </p>
    </div>
  );
}
