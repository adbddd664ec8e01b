import { lazy, type ReactElement } from "react";
import { openStepOf, useLesson } from "../../state/lessons/lesson-store";
import type { Stage } from "../../state/view/view-store";
import { ErrorBoundary } from "../../ui/ErrorBoundary";
import { SpaceTimePanel } from "./diagram/SpaceTimePanel";
import { MeasurePanel } from "./panels/MeasurePanel";
import { WavePlot } from "./stage/WavePlot";

const LessonStudy = lazy(async () => ({
  default: (await import("./LessonStudy")).LessonStudy,
}));

/** The large plot. In a lesson's step that has a study, its chart takes the wave's place. */
export function StagePlot({ plot = "wave" }: { readonly plot?: Stage }): ReactElement {
  const step = useLesson(openStepOf);
  if (plot === "diagram") return <SpaceTimePanel />;
  if (plot === "panel") return <MeasurePanel />;
  if (step?.study === undefined) return <WavePlot />;
  return (
    <ErrorBoundary
      key={JSON.stringify([step.study, step.scenario])}
      what="This step's study"
      fallback={<div />}
    >
      <LessonStudy step={step} />
    </ErrorBoundary>
  );
}
