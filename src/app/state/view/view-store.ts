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

/** What shows how a run turns out. "times" is the wave at other times, and "measured" the laboratory's points in a study. */
const RESULTS = [...panels, "diagram", "times", "theory", "measured"] as const;
export type Hideable = (typeof RESULTS)[number] | "speeds" | "exact";

export type Zoom = NonNullable<View["zoom"]>;

export const magnifications = [1, 10, 100, 1000, 10_000] as const;

/** More curves than this cannot be told apart. */
export const MOST_TIMES = 12;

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
  /** A prediction hides all results as well as what `hide` names, and an explanation hides nothing. */
  readonly hiding: "results" | "named" | "nothing";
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
    hiding: "named",
  };
}

function unlessEmpty<Item>(list: readonly Item[] | undefined): readonly Item[] | undefined {
  return list?.length ? list : undefined;
}

function inOrder(times: readonly number[] | undefined): readonly number[] | undefined {
  return unlessEmpty([...new Set(times)].slice(0, MOST_TIMES).sort((a, b) => a - b));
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
  setView({ follow: undefined, field: undefined, magnify: 1, zoom: {}, times: undefined });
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

export function chooseHiding(hiding: ViewState["hiding"]): void {
  setView({ hiding });
}

/** Whatever shows, speaks or saves something that a student may have to find out asks here first. */
export function isHidden(name: Hideable, { hide, hiding } = useView.getState()): boolean {
  if (hiding === "nothing") return false;
  return hide?.includes(name) || (hiding === "results" && RESULTS.some((one) => one === name));
}

export function useHidden(name: Hideable): boolean {
  return useView((view) => isHidden(name, view));
}

export function openPanels(view: ViewState): Panel[] {
  return panels.filter((name) => !isHidden(name, view));
}

/** Enlarges the diagram, then each panel in turn, and then nothing. What `hide` names is passed over, and the rest waits for a prediction. */
export function nextStage(): void {
  const now = useView.getState();
  const view: ViewState = now.hiding === "results" ? { ...now, hiding: "named" } : now;
  const [stage, open] = [stageShown(view), openPanels(view)];
  if (stage !== "diagram" && stage !== "panel" && !isHidden("diagram", view))
    return enlarge("diagram");
  const next = open.at(stage === "panel" ? open.indexOf(view.panel) + 1 : 0);
  setView({ panel: next ?? open.at(0) ?? view.panel, stage: next && "panel" });
}

/** What is enlarged on screen. A hidden plot waits in its usual place. */
export function stageShown(view: ViewState): Stage | undefined {
  const { stage, panel } = view;
  if (!stage || stage === "wave") return stage;
  return isHidden(stage === "panel" ? panel : stage, view) ? undefined : stage;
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
