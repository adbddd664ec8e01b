import type { ReactElement } from "react";
import { waveCells } from "../../../../core/run/wave-cells";
import { labelsOf } from "../../../../core/scenario/units";
import { capitalised } from "../../../../core/wording";
import { useRun } from "../../../state/run/run-store";
import { useHidden } from "../../../state/view/view-store";
import { CellTable } from "../../../ui/CellTable";
import "./solitary-waves.css";

/** The crests that travel steadily at the end of a run. After a collision, its own table says more of them. */
export function SolitaryWaves(): ReactElement | undefined {
  const run = useRun(({ measured }) => measured);
  const hidesSpeeds = useHidden("speeds");
  const waves = run?.status.solitaryWaves ?? [];
  if (!run || run.status.collision || waves.length === 0) return undefined;
  const { initial } = run.scenario;
  const canSweep = !hidesSpeeds && (initial.waves?.length ?? 0) < 2;
  const [header, ...rows] = waveCells(waves, labelsOf(run.scenario)).map((row, _, [titles]) =>
    row.filter((_, i) => !(hidesSpeeds && titles[i].startsWith("speed"))),
  );
  return (
    <div className="collision solitary-waves">
      <p>
        <strong>
          {waves.length === 1 ? "One solitary wave" : `${waves.length} solitary waves`} at the end.
        </strong>{" "}
        {canSweep && <a href="#studies/sweep">Measure a range of sizes</a>}
      </p>
      <CellTable
        header={header.map(capitalised)}
        rows={rows.map((row) => row.map(withSmallUncertainty))}
      />
    </div>
  );
}

/** On a phone the uncertainty goes under its value, as in the collision's table. */
function withSmallUncertainty(text: string): ReactElement {
  const [value, uncertainty] = text.split(" ± ");
  return (
    <>
      {value}
      {uncertainty && <small> ± {uncertainty}</small>}
    </>
  );
}
