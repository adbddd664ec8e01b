import { lazy, type ReactElement } from "react";
import { useLesson } from "../../state/lessons/lesson-store";
import { ErrorBoundary } from "../../ui/ErrorBoundary";

const StepCard = lazy(async () => {
  const [{ StepCard }] = await Promise.all([
    import("./StepCard"),
    import("../../ui/Prose").then(({ loadTypesetter }) => loadTypesetter()),
  ]);
  return { default: StepCard };
});

/** The card of the open lesson, whose code is loaded with the first one. */
export function LessonCard(): ReactElement | undefined {
  const isWanted = useLesson(({ place, finished }) => (place ?? finished) !== undefined);
  if (!isWanted) return undefined;
  return (
    <ErrorBoundary what="The lesson">
      <StepCard />
    </ErrorBoundary>
  );
}
