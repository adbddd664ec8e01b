import { unlessRefused } from "../../../core/errors";
import { spellOut, type FullScenario } from "../../../core/scenario/spell-out";
import type { View } from "../../../core/scenario/saved/view";
import { createStore } from "../store";
import { playerView, showPlayerView } from "./player-store";
import { useScenario } from "../scenario/scenario-store";

export const panelTitles = {
  collision: "Collision",
  invariants: "Invariants",
  error: "Error",
  spectrum: "Spectrum",
  dispersion: "Dispersion",
  scattering: "Scattering",
  gauges: "Gauges",
  "3d": "3-D",
};
export type Panel = keyof typeof panelTitles;
export const panels = Object.keys(panelTitles) as readonly Panel[];

export const stages = ["wave", "diagram", "panel"] as const;
export type Stage = (typeof stages)[number];

export type Zoom = NonNullable<View["zoom"]>;

export const magnifications = [1, 10, 100, 1000, 10_000] as const;

/** How the run is looked at, apart from the time. */
export interface ViewState {
  readonly panel: Panel;
  readonly follow?: number;
  /** The key of the curve to draw. A run without that curve shows its first. */
  readonly field?: string;
  readonly magnify: number;
  readonly ghosts: boolean;
  readonly pinned?: FullScenario;
  readonly zoom: Zoom;
  readonly ruler?: View["ruler"];
  /** The plot that is enlarged. By default the wave is on top, at its usual size. */
  readonly stage?: Stage;
  /** What a student must find out: "speeds", "theory", "exact" or a panel's name. */
  readonly hide?: readonly string[];
  /** The sliders that an embed or the presenter shows. */
  readonly controls?: readonly string[];
  /** The plots that an embed or the presenter shows. */
  readonly plots?: readonly Stage[];
  /** Times at which the wave is drawn as well, in order. */
  readonly times?: readonly number[];
  /** The point from which the 3-D view is seen. */
  readonly eye?: View["eye"];
  /** Hides whatever would give away the answer to a lesson's question. */
  readonly hidesAnswer: boolean;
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
    hide: unlessEmpty(view.hide),
    controls: view.controls,
    plots: unlessEmpty(stages.filter((stage) => view.plots?.includes(stage))),
    times: inOrder(view.times),
    eye: view.eye,
    hidesAnswer: false,
  };
}

function unlessEmpty<Item>(list: readonly Item[] | undefined): readonly Item[] | undefined {
  return list?.length ? list : undefined;
}

function inOrder(times: readonly number[] | undefined): readonly number[] | undefined {
  return unlessEmpty([...new Set(times)].sort((a, b) => a - b));
}

const [useView, setView] = createStore(stateOf({}));
export { useView };

/** A zoom or a ruler means nothing in another scenario, so opening one clears them. */
export function clearZoomOnOpening(): void {
  useScenario.subscribe(({ opening }, before) => {
    if (opening !== before.opening) setView({ zoom: {}, ruler: undefined });
  });
}

export function showPanel(panel: Panel): void {
  setView({ panel });
}

export function enlarge(stage: Stage | undefined): void {
  setView({ stage });
  // On a phone the enlarged plot is far above the panels.
  if (stage) scrollTo({ top: 0 });
}

/** A zoom in the frame of one wave is dropped, as it would not suit another. */
export function followWave(follow: number | undefined): void {
  setView(({ zoom }) => ({ follow, zoom: { ...zoom, moving: undefined } }));
}

/** A zoom in u is dropped, as it would not suit another field. */
export function showField(field: string | undefined): void {
  setView(({ zoom }) => ({ field, zoom: { ...zoom, u: undefined } }));
}

/** A zoom in u is dropped, as it would hide the change. */
export function magnifyBy(magnify: number): void {
  setView(({ zoom }) => ({ magnify, zoom: { ...zoom, u: undefined } }));
}

/** Shows all of the first unknown, in the fixed frame. */
export function resetFraming(): void {
  setView({ follow: undefined, field: undefined, magnify: 1, zoom: {} });
}

export function showGhosts(ghosts: boolean): void {
  setView({ ghosts });
}

export function pinScenario(pinned: FullScenario | undefined): void {
  setView({ pinned });
}

export function zoomTo(zoom: Zoom): void {
  setView({ zoom });
}

export function placeRuler(ruler: ViewState["ruler"]): void {
  setView({ ruler });
}

export function chooseHidden(hide: readonly string[] | undefined): void {
  setView({ hide: unlessEmpty(hide) });
}

export function chooseControls(controls: readonly string[] | undefined): void {
  setView({ controls });
}

export function choosePlots(plots: readonly Stage[] | undefined): void {
  setView({ plots: unlessEmpty(plots) });
}

export function chooseTimes(times: readonly number[] | undefined): void {
  setView({ times: inOrder(times) });
}

export function moveEye(eye: View["eye"]): void {
  setView({ eye });
}

export function hideAnswer(hidesAnswer: boolean): void {
  setView({ hidesAnswer });
}

/** Enlarges the diagram, then each panel in turn, and then nothing. */
export function nextStage(): void {
  const { stage, panel } = useView.getState();
  if (stage !== "diagram" && stage !== "panel") return enlarge("diagram");
  const next = panels.at(stage === "diagram" ? 0 : panels.indexOf(panel) + 1);
  setView({ panel: next ?? panels[0], stage: next && "panel" });
}

/** What is enlarged on screen. While a lesson asks for a prediction, only the wave may be seen. */
export function stageShown({ stage, hidesAnswer }: ViewState): Stage | undefined {
  return hidesAnswer && stage !== "wave" ? undefined : stage;
}

export function isZoomed({ zoom }: ViewState): boolean {
  return Object.values(zoom).some(Boolean);
}

export function showView(view: View): void {
  showPlayerView(view);
  setView(stateOf(view));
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
    hide: view.hide?.slice(),
    controls: view.controls?.slice(),
    plots: view.plots?.slice(),
    times: view.times?.slice(),
    eye: view.eye,
  };
}
