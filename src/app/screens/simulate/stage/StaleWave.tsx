import { lazy, type ReactElement } from "react";
import { useRun } from "../../../state/run/run-store";
import { ErrorBoundary } from "../../../ui/ErrorBoundary";

const StaleReason = lazy(async () => ({ default: (await import("./StaleReason")).StaleReason }));

/** Lies over the last good run while the scenario in the controls is refused. */
export function StaleWave(): ReactElement | undefined {
  const refusal = useRun(({ refusal, run }) => run && refusal);
  return (
    refusal && (
      <ErrorBoundary what="The reason for this old picture">
        <StaleReason refusal={refusal} />
      </ErrorBoundary>
    )
  );
}
