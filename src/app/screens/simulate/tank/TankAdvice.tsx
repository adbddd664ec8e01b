import { useMemo, type ReactElement } from "react";
import { withCopiesFollowing } from "../../../../core/scenario/follow-gauges";
import { gaugeSpecs } from "../../../../core/scenario/read-gauges";
import { firstReached } from "../../../../core/scenario/record-features";
import type { FullScenario } from "../../../../core/scenario/schema";
import { tankRemarks, type Remark } from "../../../../core/scenario/tank-remarks";
import { isFlume } from "../../../../core/scenario/water";
import { wavemakersIn } from "../../../../core/scenario/wavemaker";
import {
  fitToRecords,
  makeWavemaker,
  stillTheWater,
  takeOffLevels,
} from "../../../state/edits/flume-edits";
import { entryOf } from "../../../state/scenario/derived";
import { useScenario } from "../../../state/scenario/scenario-store";

type Cure = readonly [label: string, act: () => void];

function cureFor({ kind }: Remark, scenario: FullScenario): Cure | undefined {
  if (kind === "level") return ["Take off each gauge’s level", takeOffLevels];
  if (kind === "waves") return ["Start from still water", stillTheWater];
  if (kind === "extent") return ["Fit the run to the records", fitToRecords];
  if (kind !== "direction") return undefined;
  const first = firstReached(scenario);
  return [`Drive with gauge ${first + 1}`, () => void makeWavemaker(first)];
}

/** The step that is missing between the measurements and a comparison with them. */
function nextStep(scenario: FullScenario): string | undefined {
  if (!gaugeSpecs(scenario).some(({ measured }) => measured)) return undefined;
  if (entryOf(scenario))
    return "This equation knows no depth. For records of water, give the depth and open a flume.";
  return isFlume(scenario) && wavemakersIn(withCopiesFollowing(scenario)).length === 0
    ? `Next, let gauge ${firstReached(scenario) + 1} send the measured waves in, as the wavemaker.`
    : undefined;
}

/** Opens the tank's controls, and brings them into view. */
function showControls(): void {
  const fold = document.querySelector<HTMLDetailsElement>(".tank-section details");
  if (!fold) return;
  fold.open = true;
  fold.querySelector("summary")?.focus({ preventScroll: true });
  // The controls load on demand, and until then there is nothing below to scroll for.
  const observer = new ResizeObserver(() => {
    fold.scrollIntoView();
    if (fold.querySelector("input")) observer.disconnect();
  });
  observer.observe(fold);
}

/** What to do next with the measurements, and what would spoil their misfits. */
export function TankAdvice(): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  const lines = useMemo(() => {
    const step = nextStep(scenario);
    const remarks = tankRemarks(scenario).map((remark) => ({
      text: remark.text,
      cure: cureFor(remark, scenario),
    }));
    const cure: Cure = ["Show me where", showControls];
    return step ? [{ text: step, cure }, ...remarks] : remarks;
  }, [scenario]);
  return (
    <div className="tank-advice" role="status">
      {lines.map(({ text, cure }) => (
        <p key={text}>
          {text}{" "}
          {cure && (
            <button className="link" onClick={cure[1]}>
              {cure[0]}
            </button>
          )}
        </p>
      ))}
    </div>
  );
}
