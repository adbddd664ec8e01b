import type { ReactElement } from "react";
import { useShallow } from "zustand/react/shallow";
import { useLesson } from "../../state/lessons/lesson-store";
import { useFold } from "../../state/link/fold-store";
import { useCheck } from "../../state/run/checking";
import { useRun } from "../../state/run/run-store";
import { usePresenter } from "../../state/view/present-store";
import { useView } from "../../state/view/view-store";
import { useAfterWave } from "../../ui/use-after-wave";
import { ON_STALE_RUN, guideFor } from "./guide-words";
import "./guide.css";

/** What to watch and why it matters, until the user asks for all the controls. A lesson has its own words. */
export function Guide(): ReactElement | undefined {
  const isChosen = useFold((state) => state.isChosen);
  const isInLesson = useLesson(({ place, finished }) => (place ?? finished) !== undefined);
  const isPresenting = usePresenter((state) => state.isPresenting);
  const isUnwanted = useView(({ hide, stage }) => hide !== undefined || stage !== undefined);
  return isChosen || isInLesson || isPresenting || isUnwanted ? undefined : <Sentences />;
}

function Sentences(): ReactElement {
  const isUnreliable = useCheck(
    ({ check }) => typeof check === "object" && check.standing === "unreliable",
  );
  const isOpen = useAfterWave();
  const [watch, why] = useRun(
    useShallow(({ run, refusal }) =>
      !run || !isOpen ? ([] as const) : refusal ? ON_STALE_RUN : guideFor(run, isUnreliable),
    ),
  );
  return (
    <aside className="guide" aria-label="What to watch">
      <p>
        <strong>{watch}</strong> <span>{why}</span>
      </p>
    </aside>
  );
}
