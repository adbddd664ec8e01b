import { create } from "zustand";
import { unlessRefused } from "../../core/errors";
import { spellOut, type FullScenario } from "../../core/scenario/spell-out";
import type { View } from "../../core/scenario/view";
import { playerView, showPlayerView } from "../player/player-store";

export const panels = ["collision", "invariants", "error", "spectrum", "dispersion", "3d"] as const;
export type Panel = (typeof panels)[number];

export const magnifications = [1, 10, 100, 1000, 10_000] as const;

/** How the run is looked at, apart from the time. */
export interface ViewState {
  readonly panel: Panel;
  readonly follow?: number;
  readonly magnify: number;
  readonly ghosts: boolean;
  readonly pinned?: FullScenario;
  /** Hides whatever would give away the answer to a lesson's question. */
  readonly isVeiled: boolean;
}

function stateOf(view: View): ViewState {
  return {
    panel: panels.find((panel) => panel === view.panel) ?? "invariants",
    follow: view.follow,
    magnify: magnifications.find((factor) => factor === view.magnify) ?? 1,
    ghosts: view.ghosts ?? false,
    pinned: view.pinned === undefined ? undefined : unlessRefused(() => spellOut(view.pinned)),
    isVeiled: false,
  };
}

export const useView = create<ViewState>(() => stateOf({}));

export function showView(view: View): void {
  showPlayerView(view);
  useView.setState(stateOf(view));
}

/** The view for a link. */
export function currentView(): View {
  const { panel, follow, magnify, ghosts, pinned } = useView.getState();
  return {
    ...playerView(),
    panel,
    follow,
    magnify: magnify > 1 ? magnify : undefined,
    ghosts: ghosts || undefined,
    pinned,
  };
}
