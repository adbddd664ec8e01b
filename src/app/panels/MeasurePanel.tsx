import { Suspense, lazy, type ComponentType, type KeyboardEvent, type ReactElement } from "react";
import { Guard } from "../shell/Guard";
import { panels, useView, type Panel } from "../view/view-store";
import { CollisionReport } from "./CollisionReport";
import { Dispersion } from "./Dispersion";
import { Errors, Invariants } from "./Histories";
import { Spectrum } from "./Spectrum";
import "./panels.css";

const Surface = lazy(async () => ({ default: (await import("./Surface")).Surface }));

const views: Record<Panel, { title: string; Body: ComponentType }> = {
  collision: { title: "Collision", Body: CollisionReport },
  invariants: { title: "Invariants", Body: Invariants },
  error: { title: "Error", Body: Errors },
  spectrum: { title: "Spectrum", Body: Spectrum },
  dispersion: { title: "Dispersion", Body: Dispersion },
  "3d": { title: "3-D", Body: Surface },
};

/** Measurements and other views of the run, one tab for each. */
export function MeasurePanel(): ReactElement {
  const panel = useView((state) => state.panel);
  const { title, Body } = views[panel];

  const moveByArrow = (event: KeyboardEvent): void => {
    if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") return;
    event.preventDefault();
    const index =
      (panels.indexOf(panel) + (event.key === "ArrowRight" ? 1 : panels.length - 1)) %
      panels.length;
    useView.setState({ panel: panels[index] });
    event.currentTarget.querySelectorAll("button")[index].focus();
  };

  return (
    <section className="panel">
      <div className="panel-title" role="tablist" aria-label="Measurements" onKeyDown={moveByArrow}>
        {panels.map((name) => (
          <button
            key={name}
            role="tab"
            aria-selected={name === panel}
            tabIndex={name === panel ? 0 : -1}
            onClick={() => useView.setState({ panel: name })}
          >
            {views[name].title}
          </button>
        ))}
      </div>
      <div className="panel-body" role="tabpanel" aria-label={title} tabIndex={0}>
        <Guard key={panel} what="This panel">
          <Suspense fallback={<p className="hint empty">Loading…</p>}>
            <Body />
          </Suspense>
        </Guard>
      </div>
    </section>
  );
}
