// The tank's parts of the first screen. Their code is loaded only when it is needed.
import { Suspense, lazy, type ReactElement } from "react";
import { Fold } from "../../../ui/Section";
import { useTool } from "../../../state/edits/tool-store";
import { useScenario } from "../../../state/scenario/scenario-store";
import { ErrorBoundary } from "../../../ui/ErrorBoundary";
import { useImport } from "../../../state/edits/import-store";

const TankControls = lazy(async () => ({ default: (await import("./TankControls")).TankControls }));
const GaugeMarks = lazy(async () => ({ default: (await import("./GaugeMarks")).GaugeMarks }));
const ImportDialog = lazy(async () => ({ default: (await import("./ImportDialog")).ImportDialog }));

export function TankSection(): ReactElement {
  return (
    <div className="tank-section">
      <Fold title="Gauges and units" fields={["gauges", "units"]} isLazy>
        <ErrorBoundary what="These controls" fallback={<p className="hint">Loading…</p>}>
          <TankControls />
        </ErrorBoundary>
      </Fold>
    </div>
  );
}

/** Lies over the wave plot. */
export function GaugeLayer(): ReactElement {
  const hasGauges = useScenario(({ scenario }) => Boolean(scenario.gauges?.length));
  const isPlacing = useTool(({ tool }) => tool === "gauge");
  return <Suspense>{(hasGauges || isPlacing) && <GaugeMarks />}</Suspense>;
}

export function GaugeImport(): ReactElement {
  const importing = useImport((state) => state.importing);
  return <Suspense>{importing && <ImportDialog {...importing} />}</Suspense>;
}
