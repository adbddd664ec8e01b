import type { ReactElement, ReactNode } from "react";
import { Tex } from "../fields/Tex";
import { useRun } from "../run/run-store";
import { RunState } from "../run/RunState";
import { captionOf, latexOf } from "./caption";
import "./equation.css";

/** The equation of the run on screen, typeset, and how the latest run is getting on. */
export function EquationHeading({ children }: { readonly children: ReactNode }): ReactElement {
  const scenario = useRun((state) => state.run?.scenario);
  const latex = scenario ? latexOf(scenario) : "";
  return (
    <div className="heading">
      <h2 className="hint">{scenario ? captionOf(scenario) : "Starting…"}</h2>
      <RunState />
      {children}
      <p className={latex.length > 130 ? "typeset long" : "typeset"}>
        <Tex latex={latex} />
      </p>
    </div>
  );
}
