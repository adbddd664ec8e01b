import { createStore } from "../store";

interface PresenterState {
  readonly isPresenting: boolean;
  /** Until the presenter asks for these two or puts them away, the step or the view decides. */
  readonly showsPanels?: boolean;
  readonly showsSliders?: boolean;
  readonly showsKeys: boolean;
  readonly showsQrCode: boolean;
}

const [usePresenter, setPresenter] = createStore<PresenterState>({
  isPresenting: false,
  showsKeys: false,
  showsQrCode: false,
});
export { usePresenter };

/** The document is marked first, so that plots which redraw read the presenter's sizes. */
function setPresenting(isPresenting: boolean): void {
  document.documentElement.classList.toggle("presenting", isPresenting);
  setPresenter({ isPresenting, showsQrCode: false });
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

export function showPanels(showsPanels: boolean): void {
  setPresenter({ showsPanels });
}

export function showSliders(showsSliders: boolean): void {
  setPresenter({ showsSliders });
}

/** A new step decides afresh what is shown beside the wave. */
export function followStep(): void {
  setPresenter({ showsPanels: undefined, showsSliders: undefined });
}

export function showQrCode(showsQrCode: boolean): void {
  setPresenter(({ isPresenting }) => ({ showsQrCode: showsQrCode && isPresenting }));
}

export function showKeys(showsKeys: boolean): void {
  setPresenter({ showsKeys });
}
