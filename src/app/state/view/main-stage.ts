import { panels, useView, type Stage, type ViewState } from "./view-store";

/** What is enlarged on screen. While a lesson asks for a prediction, only the wave may be seen. */
export function stageShown({ stage, isVeiled }: ViewState): Stage | undefined {
  return isVeiled && stage !== "wave" ? undefined : stage;
}

export function enlarge(stage: Stage | undefined): void {
  useView.setState({ stage });
  // On a phone the panels are far below the stage.
  if (stage) scrollTo({ top: 0 });
}

/** Goes from the wave to the diagram, through the panels, and back. */
export function nextStage(): void {
  const { stage, panel } = useView.getState();
  if (stage !== "diagram" && stage !== "panel") return enlarge("diagram");
  const next = panels.at(stage === "diagram" ? 0 : panels.indexOf(panel) + 1);
  useView.setState({ panel: next ?? panels[0], stage: next && "panel" });
}
