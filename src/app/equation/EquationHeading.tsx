import type { ReactElement, ReactNode } from "react";
import { equationToLatex } from "../../core/formula/latex";
import { parseEquation } from "../../core/formula/parse";
import { equationText, type FullScenario } from "../../core/scenario/spell-out";
import { Tex } from "../fields/Tex";
import { useRun } from "../run/run-store";
import { entryOf } from "../scenario/readings";
import { openingScene } from "../scenario/scenario-store";
import "./equation.css";

/** The scenario's own title, or else the scene's for as long as the start is the scene's. */
function captionOf(scenario: FullScenario): string {
  const entry = entryOf(scenario);
  if (scenario.title || !entry) return scenario.title || "Your own equation";
  const isScene =
    JSON.stringify(scenario.initial) === JSON.stringify(openingScene(entry.name).initial);
  return isScene ? `${entry.title} · ${entry.scene.title}` : entry.title;
}

/** The equation of the run on screen, typeset, and how the latest run is getting on. */
export function EquationHeading({ children }: { readonly children: ReactNode }): ReactElement {
  const scenario = useRun((state) => state.run?.scenario);
  const latex = scenario
    ? equationToLatex(parseEquation(equationText(scenario), Object.keys(scenario.parameters)))
    : "";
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

function RunState(): ReactElement | undefined {
  const percent = useRun(({ progress }) =>
    progress === undefined ? undefined : Math.floor(100 * progress),
  );
  const isStale = useRun(({ refusal, run }) => Boolean(refusal && run));
  if (isStale) return <p className="run-state stale">Showing the last good run</p>;
  if (percent === undefined) return undefined;
  return (
    <p className="run-state computing">
      <progress aria-label="Computing" max={100} value={percent} /> Computing {percent}%
    </p>
  );
}
