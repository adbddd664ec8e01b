import { createStore } from "../store";

const [usePresenter, setPresenter] = createStore({
  isPresenting: false,
  showsPanels: false,
  showsKeys: false,
});
export { usePresenter };

/** The document is marked first, so that plots which redraw read the presenter's sizes. */
function setPresenting(isPresenting: boolean): void {
  document.documentElement.classList.toggle("presenting", isPresenting);
  setPresenter({ isPresenting });
}

/** Where full screen is refused, as on some phones, the larger picture is shown all the same. */
export function present(isPresenting: boolean): void {
  setPresenting(isPresenting);
  if (isPresenting && document.fullscreenEnabled)
    document.documentElement.requestFullscreen().catch(() => undefined);
  else if (document.fullscreenElement) void document.exitFullscreen();
}

/** Stops presenting whenever the browser leaves full screen. */
export function followFullScreen(): void {
  document.addEventListener("fullscreenchange", () => {
    if (!document.fullscreenElement) setPresenting(false);
  });
}

export function togglePanels(): void {
  setPresenter(({ showsPanels }) => ({ showsPanels: !showsPanels }));
}

export function showKeys(showsKeys: boolean): void {
  setPresenter({ showsKeys });
}
