import type { ReactElement, ReactNode } from "react";
import { Tex } from "../../../ui/Tex";
import { useRun } from "../../../state/run/run-store";
import { RunState } from "./RunState";
import { useScenario } from "../../../state/scenario/scenario-store";
import { captionOf, latexLinesOf } from "../../../state/scenario/caption";
import "./equation.css";

/** Equations with more characters of LaTeX than this are set smaller. */
const LONG_LATEX = 130;

/** The equation of the run on screen, typeset, and how the latest run is getting on. */
export function EquationHeading({ children }: { readonly children: ReactNode }): ReactElement {
  const shown = useRun((state) => state.run?.scenario);
  const scenario = useScenario((state) => shown ?? state.scenario);
  const lines = latexLinesOf(scenario);
  return (
    <div className="heading">
      <h2 className="hint">{captionOf(scenario)}</h2>
      <RunState />
      {children}
      <p className={lines.join("").length > LONG_LATEX ? "typeset long" : "typeset"}>
        {lines.map((latex, i) => (
          <Tex key={i} latex={i < lines.length - 1 ? `${latex},` : latex} />
        ))}
      </p>
    </div>
  );
}
