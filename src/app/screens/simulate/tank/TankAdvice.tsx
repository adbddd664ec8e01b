import { useMemo, type ReactElement } from "react";
import { withCopiesFollowing } from "../../../../core/scenario/follow-gauges";
import { gaugeSpecs } from "../../../../core/scenario/read-gauges";
import { firstReached } from "../../../../core/scenario/record-features";
import type { FullScenario } from "../../../../core/scenario/schema";
import { tankRemarks, type Remark } from "../../../../core/scenario/tank-remarks";
import { isFlume } from "../../../../core/scenario/water";
import { wavemakersIn } from "../../../../core/scenario/wavemaker";
import { isEmbedded } from "../../../browser/route";
import {
  fitToRecords,
  makeWavemaker,
  stillTheWater,
  takeOffLevels,
} from "../../../state/edits/flume-edits";
import { entryOf } from "../../../state/scenario/derived";
import { useScenario } from "../../../state/scenario/scenario-store";

type Cure = readonly [label: string, act: () => void];

interface Advice {
  readonly text: string;
  readonly cure?: Cure;
}

function cureFor({ kind }: Remark, scenario: FullScenario): Cure | undefined {
  if (kind === "level") return ["Take off each gauge’s level", takeOffLevels];
  if (kind === "waves") return ["Start from still water", stillTheWater];
  if (kind === "extent") return ["Fit the run to the records", fitToRecords];
  return kind === "direction" ? drivingCure(scenario) : undefined;
}

function drivingCure(scenario: FullScenario): Cure {
  const first = firstReached(scenario);
  return [`Drive with gauge ${first + 1}`, () => void makeWavemaker(first)];
}

/** The step that is missing between the measurements and a comparison with them. */
function nextStep(scenario: FullScenario): Advice | undefined {
  const measured = gaugeSpecs(scenario).filter((gauge) => gauge.measured);
  const isDriven = wavemakersIn(withCopiesFollowing(scenario)).length > 0;
  if (measured.length === 0) return undefined;
  if (entryOf(scenario) && !isFlume(scenario) && (!isDriven || measured.some(({ units }) => units)))
    return {
      text: "For records of water, next open a flume of their depth.",
      cure: ["Show me where", showControls],
    };
  if (isFlume(scenario) && !isDriven)
    return {
      text: "Next, send the measured waves in from a wavemaker.",
      cure: drivingCure(scenario),
    };
  return undefined;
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
  const lines = useMemo((): Advice[] => {
    if (isEmbedded) return [];
    const step = nextStep(scenario);
    if (step) return [step];
    return tankRemarks(scenario).map((remark) => ({ ...remark, cure: cureFor(remark, scenario) }));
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
