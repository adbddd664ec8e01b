import { create } from "zustand";
import { unlessRefused } from "../../../core/errors";
import { spellOut, type FullScenario } from "../../../core/scenario/spell-out";
import type { View } from "../../../core/scenario/saved/view";
import { playerView, showPlayerView } from "./player-store";
import { useScenario } from "../scenario/scenario-store";

export const panels = [
  "collision",
  "invariants",
  "error",
  "spectrum",
  "dispersion",
  "scattering",
  "gauges",
  "3d",
] as const;
export type Panel = (typeof panels)[number];

export const panelTitles: Record<Panel, string> = {
  collision: "Collision",
  invariants: "Invariants",
  error: "Error",
  spectrum: "Spectrum",
  dispersion: "Dispersion",
  scattering: "Scattering",
  gauges: "Gauges",
  "3d": "3-D",
};

export const stages = ["wave", "diagram", "panel"] as const;
export type Stage = (typeof stages)[number];

export type Zoom = NonNullable<View["zoom"]>;

export const magnifications = [1, 10, 100, 1000, 10_000] as const;

/** How the run is looked at, apart from the time. */
export interface ViewState {
  readonly panel: Panel;
  readonly follow?: number;
  /** The key of the curve to draw. A run that has none such shows its first. */
  readonly field?: string;
  readonly magnify: number;
  readonly ghosts: boolean;
  readonly pinned?: FullScenario;
  readonly zoom: Zoom;
  readonly ruler?: View["ruler"];
  /** What is enlarged. Without it the wave has the main stage, at its usual size. */
  readonly stage?: Stage;
  /** Hides whatever would give away the answer to a lesson's question. */
  readonly isVeiled: boolean;
}

function stateOf(view: View): ViewState {
  return {
    panel: panels.find((panel) => panel === view.panel) ?? "invariants",
    follow: view.follow,
    field: view.field,
    magnify: magnifications.find((factor) => factor === view.magnify) ?? 1,
    ghosts: view.ghosts ?? false,
    pinned: view.pinned === undefined ? undefined : unlessRefused(() => spellOut(view.pinned)),
    zoom: view.zoom ?? {},
    ruler: view.ruler,
    stage: stages.find((stage) => stage === view.stage),
    isVeiled: false,
  };
}

export const useView = create<ViewState>(() => stateOf({}));

// A zoom or a ruler means nothing in another scenario.
useScenario.subscribe(({ opening }, before) => {
  if (opening !== before.opening) useView.setState({ zoom: {}, ruler: undefined });
});

// A new magnification or field would not show while u is zoomed by hand, nor a newly followed wave in a range meant for another.
useView.subscribe(({ magnify, field, follow, zoom }, before) => {
  if (zoom !== before.zoom) return;
  const isRescaled = magnify !== before.magnify || field !== before.field;
  if (isRescaled && zoom.u) useView.setState({ zoom: { ...zoom, u: undefined } });
  else if (follow !== before.follow && zoom.moving)
    useView.setState({ zoom: { ...zoom, moving: undefined } });
});

export function isZoomed({ zoom }: ViewState): boolean {
  return Object.values(zoom).some(Boolean);
}

export function showView(view: View): void {
  showPlayerView(view);
  useView.setState(stateOf(view));
}

/** The view for a link. */
export function currentView(): View {
  const view = useView.getState();
  const { panel, follow, field, magnify, ghosts, pinned, zoom, ruler, stage } = view;
  return {
    ...playerView(),
    panel,
    follow,
    field,
    magnify: magnify > 1 ? magnify : undefined,
    ghosts: ghosts || undefined,
    pinned,
    zoom: isZoomed(view) ? zoom : undefined,
    ruler,
    stage,
  };
}
