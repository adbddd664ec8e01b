import { lazy, type ReactElement } from "react";
import { resolvedOptions } from "../../../state/edits/method-edits";
import { useScenario } from "../../../state/scenario/scenario-store";
import { ErrorBoundary } from "../../../ui/ErrorBoundary";
import { Fold } from "../../../ui/Section";

const OptionControls = lazy(async () => ({
  default: (await import("./OptionControls")).OptionControls,
}));

const FIELDS = ["shape", "penalty", "time", "tension", "dealias", "relaxation"].map(
  (option) => `method.${option}`,
);

export function OptionSection(): ReactElement | undefined {
  const scenario = useScenario((state) => state.scenario);
  if (Object.keys(resolvedOptions(scenario)).length === 0) return undefined;
  return (
    <Fold title="Options of the method" fields={FIELDS} isLazy>
      <ErrorBoundary what="The options">
        <OptionControls />
      </ErrorBoundary>
    </Fold>
  );
}
