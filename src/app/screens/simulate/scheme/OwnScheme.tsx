import { lazy, Suspense, type ReactElement } from "react";
import { useScenario } from "../../../state/scenario/scenario-store";

const SchemeEditor = lazy(async () => ({ default: (await import("./SchemeEditor")).SchemeEditor }));

/** The editor, which is loaded only once the method is a typed scheme. */
export function OwnScheme(): ReactElement | false {
  const isTyped = useScenario((state) => state.scenario.method.name === "scheme");
  return (
    isTyped && (
      <Suspense>
        <SchemeEditor />
      </Suspense>
    )
  );
}
