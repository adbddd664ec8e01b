import { lazy, useState, type ComponentType, type ReactElement } from "react";
import { useLesson } from "../../state/lessons/lesson-store";
import { ErrorBoundary } from "../../ui/ErrorBoundary";

let loaded: ComponentType | undefined;

export async function loadLessonCard(): Promise<ComponentType> {
  const [{ StepCard }] = await Promise.all([
    import("./StepCard"),
    import("../../ui/Prose").then(({ loadTypesetter }) => loadTypesetter()),
  ]);
  return (loaded = StepCard);
}

const LazyCard = lazy(async () => ({ default: await loadLessonCard() }));

/** The card of the open lesson, whose code is loaded with the first one. */
export function LessonCard(): ReactElement | undefined {
  const isWanted = useLesson(({ place, finished }) => (place ?? finished) !== undefined);
  // `lazy` would leave the first frames without the card, even if its code is there.
  const [StepCard] = useState(() => loaded ?? LazyCard);
  if (!isWanted) return undefined;
  return (
    <ErrorBoundary what="The lesson">
      <StepCard />
    </ErrorBoundary>
  );
}
