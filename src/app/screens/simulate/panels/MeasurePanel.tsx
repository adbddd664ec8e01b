import { Table } from "lucide-react";
import {
  lazy,
  useEffect,
  useRef,
  type ComponentType,
  type KeyboardEvent,
  type ReactElement,
} from "react";
import { useShallow } from "zustand/react/shallow";
import { inOwnNames } from "../../../../core/scenario/variable-names";
import { useRun } from "../../../state/run/run-store";
import { revealWithin } from "../../../ui/reveal";
import { watchOverflow } from "../../../ui/wide-table";
import { IconButton } from "../../../ui/IconButton";
import { openTakeAway } from "../../../state/edits/take-away-store";
import { HelpLink } from "../../../ui/HelpLink";
import { ErrorBoundary } from "../../../ui/ErrorBoundary";
import { HiddenNote } from "../wave/HiddenNote";
import { StageButton } from "../wave/StageButton";
import {
  openPanels,
  panelTitles,
  showPanel,
  useView,
  type Panel,
} from "../../../state/view/view-store";
import { FIRST_PANELS } from "../../../state/link/needs-controls";
import { Errors, Invariants } from "./Histories";
import "./panels.css";

// These two have nothing to show until a run has ended.
const CollisionReport = lazy(async () => ({
  default: (await import("./CollisionReport")).CollisionReport,
}));
const SolitaryWaves = lazy(async () => ({
  default: (await import("./SolitaryWaves")).SolitaryWaves,
}));
const Spectrum = lazy(async () => ({ default: (await import("./Spectrum")).Spectrum }));
const Dispersion = lazy(async () => ({ default: (await import("./Dispersion")).Dispersion }));
const Surface = lazy(async () => ({ default: (await import("./Surface")).Surface }));
const Scattering = lazy(async () => ({ default: (await import("./Scattering")).Scattering }));
const GaugePanel = lazy(async () => ({ default: (await import("../tank/GaugePanel")).GaugePanel }));

const bodies: Record<Panel, ComponentType> = {
  collision: () => (
    <>
      <SolitaryWaves />
      <CollisionReport />
    </>
  ),
  invariants: Invariants,
  error: Errors,
  spectrum: Spectrum,
  dispersion: Dispersion,
  scattering: Scattering,
  gauges: GaugePanel,
  "3d": Surface,
};

/** Measurements and other views of the run, one tab for each. */
export function MeasurePanel(): ReactElement {
  const panel = useView((state) => state.panel);
  const panels = useView(useShallow(openPanels));
  const tabs = useRef<HTMLDivElement>(null);
  useEffect(() => revealWithin(tabs.current, "[aria-selected=true]"), [panel]);
  const tabCount = useView((view) => openPanels(view).length);
  useEffect(() => (tabs.current ? watchOverflow(tabs.current) : undefined), [tabCount]);
  if (panels.length === 0)
    return (
      <section className="panel covered">
        <HiddenNote />
      </section>
    );
  const isOpen = panels.includes(panel);
  const Body = isOpen ? bodies[panel] : HiddenNote;

  const moveByArrow = (event: KeyboardEvent): void => {
    if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") return;
    event.preventDefault();
    const index =
      (Math.max(0, panels.indexOf(panel)) + (event.key === "ArrowRight" ? 1 : panels.length - 1)) %
      panels.length;
    showPanel(panels[index]);
    event.currentTarget.querySelectorAll("button")[index].focus();
  };

  return (
    <section className="panel">
      <div className="panel-title">
        <div ref={tabs} role="tablist" aria-label="Measurements" onKeyDown={moveByArrow}>
          {panels.map((name, i) => (
            <button
              key={name}
              role="tab"
              className={FIRST_PANELS.includes(name) || name === panel ? undefined : "extra"}
              aria-selected={name === panel}
              tabIndex={(isOpen ? name === panel : i === 0) ? 0 : -1}
              onClick={() => showPanel(name)}
            >
              {panelTitles[name]}
            </button>
          ))}
        </div>
        {isOpen && (panel === "invariants" || panel === "error") && (
          <IconButton
            icon={Table}
            label={inOwnNames(useRun.getState().run?.scenario, "Table, and the error against x")}
            onClick={() => openTakeAway("table")}
          />
        )}
        <HelpLink
          isIcon
          label="About this panel"
          topic={`panels/${panelTitles[panel].toLowerCase()}`}
        />
        {isOpen && <StageButton stage="panel" what="this panel" />}
      </div>
      <div
        className="panel-body"
        role="tabpanel"
        aria-label={isOpen ? panelTitles[panel] : "Hidden"}
        tabIndex={0}
      >
        <ErrorBoundary
          key={panel}
          what="This panel"
          fallback={<p className="hint empty">Loading…</p>}
        >
          <Body />
        </ErrorBoundary>
      </div>
    </section>
  );
}
