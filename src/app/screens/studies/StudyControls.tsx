import { ArrowLeft, ChevronRight } from "lucide-react";
import { useState, type ReactElement } from "react";
import { encodeLink } from "../../../core/scenario/saved/link";
import type { Study } from "../../../core/studies/study";
import { latexOf } from "../../state/scenario/caption";
import { Alert } from "../../ui/Alert";
import { Tex } from "../../ui/Tex";
import { ConvergenceControls, SideBySideControls, StabilityControls } from "./method-controls";
import { BoundaryValueControls, InverseControls, ReducedModelControls } from "./paper-controls";
import { studyCards } from "./study-cards";
import { useStudy } from "./study-store";
import { SweepControls } from "./SweepControls";

export function StudyControls({ study }: { readonly study: Study }): ReactElement {
  const { scenario, settings } = study;
  const refusal = useStudy((state) => state.refusal);
  const { title, summary } = studyCards[settings.kind];
  const [isUnfolded, setUnfolded] = useState(false);
  if (refusal && !isUnfolded) setUnfolded(true);
  return (
    <div className="study-controls section">
      <a className="back" href="#studies">
        <ArrowLeft /> All studies
      </a>
      <h2>{title}</h2>
      <p className="hint">{summary}</p>
      {settings.kind !== "boundary-value" && (
        <div className="studied">
          <p tabIndex={0}>
            <Tex latex={latexOf(scenario)} />
          </p>
          {settings.kind !== "inverse" && (
            <a href={`#${encodeLink({ scenario, view: {} })}`}>Open in the simulator</a>
          )}
        </div>
      )}
      <button
        className="unfold"
        aria-expanded={isUnfolded}
        onClick={() => setUnfolded(!isUnfolded)}
      >
        <ChevronRight /> Settings
      </button>
      <div className="settings">
        <OwnControls study={study} />
      </div>
      {refusal && <Alert>{refusal}</Alert>}
    </div>
  );
}

function OwnControls({ study: { scenario, settings } }: { readonly study: Study }): ReactElement {
  switch (settings.kind) {
    case "side-by-side":
      return <SideBySideControls scenario={scenario} settings={settings} />;
    case "convergence":
      return <ConvergenceControls scenario={scenario} settings={settings} />;
    case "sweep":
      return <SweepControls scenario={scenario} settings={settings} />;
    case "stability":
      return <StabilityControls scenario={scenario} settings={settings} />;
    case "reduced-model":
      return <ReducedModelControls scenario={scenario} settings={settings} />;
    case "inverse":
      return <InverseControls scenario={scenario} settings={settings} />;
    case "boundary-value":
      return <BoundaryValueControls scenario={scenario} settings={settings} />;
  }
}
