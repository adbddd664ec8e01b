import { create } from "zustand";

export const usePresenter = create(() => ({
  isPresenting: false,
  showsPanels: false,
  showsKeys: false,
}));

// The document is marked first, so that plots which redraw read the presenter's sizes.
usePresenter.subscribe(({ isPresenting }) =>
  document.documentElement.classList.toggle("presenting", isPresenting),
);

document.addEventListener("fullscreenchange", () => {
  if (!document.fullscreenElement) usePresenter.setState({ isPresenting: false });
});

/** Where full screen is refused, as on some phones, the larger picture is shown all the same. */
export function present(isPresenting: boolean): void {
  usePresenter.setState({ isPresenting });
  if (isPresenting && document.fullscreenEnabled)
    document.documentElement.requestFullscreen().catch(() => undefined);
  else if (document.fullscreenElement) void document.exitFullscreen();
}
