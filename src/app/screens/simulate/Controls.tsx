import { ChevronsDownUp, SlidersHorizontal } from "lucide-react";
import { lazy, type ReactElement } from "react";
import { flushSync } from "react-dom";
import { chooseUnfolded, useIsFolded } from "../../state/link/fold-store";
import { entryOf } from "../../state/scenario/derived";
import { useScenario } from "../../state/scenario/scenario-store";
import { ErrorBoundary } from "../../ui/ErrorBoundary";
import { useHidden } from "../../state/view/view-store";
import { Labelled } from "../../ui/Labelled";
import { EquationChoice } from "./equation/EquationChoice";
import { ParameterSliders } from "./equation/ParameterSlider";
import { MethodChoice } from "./method/MethodChoice";
import { OwnScheme } from "./scheme/OwnScheme";
import { WayIn } from "./WayIn";
import "../../ui/fields.css";
import "./controls.css";

const AllControls = lazy(async () => ({ default: (await import("./AllControls")).AllControls }));

/** The sidebar: a few controls and a way in, or all of them. */
export function Controls(): ReactElement {
  if (useIsFolded())
    return (
      <div className="controls">
        <FirstControls />
        <WayIn />
      </div>
    );
  return (
    <div className="controls">
      <button className="link fold-button fewer" aria-expanded onClick={() => unfold(false)}>
        <ChevronsDownUp />
        Fewer controls
      </button>
      <ErrorBoundary what="The controls" fallback={<div className="awaited-controls" />}>
        <AllControls />
      </ErrorBoundary>
    </div>
  );
}

function FirstControls(): ReactElement {
  const about = useScenario(({ scenario }) => entryOf(scenario)?.about);
  const hidesTheory = useHidden("theory");
  return (
    <section className="first-controls" aria-label="Controls">
      <Labelled caption="Equation">
        <EquationChoice />
      </Labelled>
      {about && !hidesTheory && <p className="hint about">{about}</p>}
      <ParameterSliders />
      <Labelled caption="Method">
        <MethodChoice />
      </Labelled>
      <OwnScheme />
      <button
        className="outlined fold-button"
        aria-label="More controls"
        aria-expanded={false}
        title="Your own equation, the start, the grid, the ends, gauges and all the panels"
        onClick={() => unfold(true)}
      >
        <SlidersHorizontal />
        <span>
          More<span className="noun"> controls</span>
        </span>
      </button>
    </section>
  );
}

/** The focus goes to the button that undoes this. On a phone that is far from the one pressed, so the page follows. */
function unfold(isUnfolded: boolean): void {
  flushSync(() => chooseUnfolded(isUnfolded));
  const button = document.querySelector<HTMLElement>(".fold-button");
  button?.focus({ preventScroll: true });
  if (isUnfolded) button?.scrollIntoView();
  else scrollTo(0, 0);
}
