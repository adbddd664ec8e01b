import { useRoute } from "../../state/link/address";
import { showStart } from "../../state/view/player-store";
import { shownDiagramAxes } from "./diagram/diagram-axes";
import { toggleRuler } from "./diagram/ruler-ends";
import { dropTool } from "../../state/edits/tool-store";
import { advanceLesson, useLesson } from "../../state/lessons/lesson-store";
import { stepBy, togglePlay } from "../../state/run/clock";
import { redo, undo } from "../../state/scenario/scenario-store";
import { closeMenuOf } from "../../ui/Menu";
import { waveAxes } from "./wave/viewport";
import { nextStage, showGhosts, stageShown, useView } from "../../state/view/view-store";
import {
  ARROWS,
  KEY_FACTOR,
  panBy,
  resetZoom,
  zoomBy,
  type ZoomAxes,
} from "../../plots/zoom/zoom-axis";
import { togglePanels, toggleSliders } from "../../state/lessons/presented";
import { present, showKeys, showQrCode, usePresenter } from "../../state/view/present-store";

export interface Shortcut {
  /** As `KeyboardEvent.key` has them, in lower case, after "ctrl+" and "shift+" where Ctrl or ⌘ is held, and "shift+" for an arrow. */
  readonly keys: readonly string[];
  readonly shown: string;
  readonly does: string;
  act(event: KeyboardEvent): void;
}

/** The axes of the plot that has the focus, or else of the one under the pointer, or else of the largest. */
function activeAxes(): ZoomAxes | undefined {
  const area =
    document.querySelector(".plot:focus-within") ?? document.querySelector(".plot:hover");
  const isDiagram = area
    ? area.matches("[data-plot=space-time]")
    : stageShown(useView.getState()) === "diagram";
  return isDiagram ? shownDiagramAxes() : waveAxes();
}

/** A clicker sends Page Down and Page Up, or the arrows, and B or a full stop for its third button. */
export const shortcuts: readonly Shortcut[] = [
  { keys: [" ", "k", "b", "."], shown: "Space, K, B or .", does: "Play or pause", act: togglePlay },
  {
    keys: ["pagedown"],
    shown: "Page Down",
    does: "Next in a lesson; otherwise play or pause",
    act: () => advanceLesson(1) || togglePlay(),
  },
  {
    keys: ["pageup"],
    shown: "Page Up",
    does: "Back in a lesson; otherwise back to the start",
    act: () => advanceLesson(-1) || showStart(false),
  },
  {
    keys: ["arrowright"],
    shown: "→",
    does: "Next in a lesson; otherwise five frames on",
    act: () => advanceLesson(1) || stepBy(5),
  },
  {
    keys: ["arrowleft"],
    shown: "←",
    does: "Back in a lesson; otherwise five frames back",
    act: () => advanceLesson(-1) || stepBy(-5),
  },
  { keys: ["l"], shown: "L", does: "One frame on", act: () => stepBy(1) },
  { keys: ["j"], shown: "J", does: "One frame back", act: () => stepBy(-1) },
  {
    keys: ["r"],
    shown: "R",
    does: "Play again from the start",
    act: () => showStart(true),
  },
  {
    keys: ["g"],
    shown: "G",
    does: "Ghosts on or off",
    act: () => showGhosts(!useView.getState().ghosts),
  },
  { keys: ["+", "="], shown: "+", does: "Zoom in", act: () => zoomBy(activeAxes(), KEY_FACTOR) },
  { keys: ["-"], shown: "−", does: "Zoom out", act: () => zoomBy(activeAxes(), 1 / KEY_FACTOR) },
  {
    keys: Object.keys(ARROWS).map((key) => `shift+${key.toLowerCase()}`),
    shown: "Shift ← → ↑ ↓",
    does: "Pan a zoomed plot",
    act: ({ key }) => panBy(activeAxes(), key),
  },
  { keys: ["0"], shown: "0", does: "Reset the zoom", act: resetZoom },
  { keys: ["m"], shown: "M", does: "The ruler on or off", act: toggleRuler },
  { keys: ["e"], shown: "E", does: "Enlarge the diagram, each panel, or none", act: nextStage },
  {
    keys: ["p"],
    shown: "P",
    does: "Present, or stop presenting",
    act: () => present(!usePresenter.getState().isPresenting),
  },
  {
    keys: ["d"],
    shown: "D",
    does: "While presenting: the diagram and panels",
    act: togglePanels,
  },
  { keys: ["w"], shown: "W", does: "While presenting: sliders for “what if?”", act: toggleSliders },
  { keys: ["q"], shown: "Q", does: "While presenting: the QR code", act: () => showQrCode(true) },
  {
    keys: ["escape"],
    shown: "Esc",
    does: "Stop presenting or drawing",
    act() {
      dropTool();
      present(false);
    },
  },
  { keys: ["ctrl+z"], shown: "Ctrl Z", does: "Undo", act: undo },
  { keys: ["ctrl+y", "ctrl+shift+z"], shown: "Ctrl Y", does: "Redo", act: redo },
  {
    keys: ["?"],
    shown: "?",
    does: "This list",
    act: () => showKeys(true),
  },
];

/** Whether Page Down and Page Up are a clicker's. Only someone who reads the help, or fills in a dialog, needs them to scroll. */
function turnsPages(target: EventTarget | null): boolean {
  if (usePresenter.getState().isPresenting) return true;
  const isReading = target instanceof Element && target.closest("dialog, .help-drawer") !== null;
  return useLesson.getState().lesson !== undefined && !isReading;
}

/** Puts away what would cover the next page, and takes the focus from a control that would catch a clicker's arrows. */
function clearTheWay(): void {
  const { activeElement } = document;
  // This also commits half-typed text to the run that it was meant for.
  if (activeElement instanceof HTMLElement && activeElement.matches("input, select, textarea"))
    activeElement.blur();
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
  for (const menu of document.querySelectorAll(".menu")) closeMenuOf(menu);
}

/** Whether the focused control has its own use for a key. */
function isTaken(key: string, target: EventTarget | null): boolean {
  if (!(target instanceof HTMLElement)) return false;
  if (
    document.querySelector("dialog[open], .menu") ||
    target.matches('textarea, input[type="text"]')
  )
    return true;
  if (key.startsWith("ctrl+")) return false;
  if (key.startsWith("page")) return document.documentElement.scrollHeight > innerHeight + 1;
  if (target.matches("select")) return true;
  return key === " "
    ? target.matches('button, summary, input[type="checkbox"], input[type="radio"]')
    : key.includes("arrow") && target.matches("input");
}

export function listenForKeys(): void {
  addEventListener("keydown", (event) => {
    const hasCtrl = event.ctrlKey || event.metaKey;
    const hasShift = event.shiftKey && (hasCtrl || event.key in ARROWS);
    const key = `${hasCtrl ? "ctrl+" : ""}${hasShift ? "shift+" : ""}${event.key.toLowerCase()}`;
    const shortcut = shortcuts.find(({ keys }) => keys.includes(key));
    if (!shortcut || event.altKey || useRoute.getState().route.screen !== "simulate") return;
    if (key.startsWith("page") && turnsPages(event.target)) clearTheWay();
    else if (event.defaultPrevented || isTaken(key, event.target)) return;
    event.preventDefault();
    shortcut.act(event);
  });
}
