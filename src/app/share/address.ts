import { create } from "zustand";
import { InputError } from "../../core/errors";
import { decodeLink, encodeLink } from "../../core/scenario/link";
import { currentView, showView, usePlayer } from "../player/player-store";
import { useRun } from "../run/run-store";
import { openScenario, openingScene, useScenario } from "../scenario/scenario-store";

/** Safari allows about a hundred updates of the history in thirty seconds. */
const WRITE_GAP_MILLISECONDS = 350;

/** Why the link in the address bar could not be opened. */
export const useLinkTrouble = create<{ message?: string }>(() => ({}));

/** The link to what is on screen. */
export function currentLink(): string {
  const scenario = useRun.getState().run?.scenario ?? useScenario.getState().scenario;
  return new URL(`#${encodeLink({ scenario, view: currentView() })}`, location.href).href;
}

/** Opens the link in the address bar, and from then on keeps the address and the screen in step. */
export function followAddress(): void {
  let cooling: ReturnType<typeof setTimeout> | undefined;
  let isStale = false;
  const write = (): void => {
    isStale = cooling !== undefined;
    // Until a newly opened scenario is on screen, the address is its only record.
    if (isStale || useRun.getState().run?.opening !== useScenario.getState().opening) return;
    history.replaceState(null, "", currentLink());
    cooling = setTimeout(() => {
      cooling = undefined;
      if (isStale) write();
    }, WRITE_GAP_MILLISECONDS);
  };

  useRun.subscribe((now, before) => now.run?.scenario !== before.run?.scenario && write());
  usePlayer.subscribe((now, before) => {
    const onlyPlayedOn = now.isPlaying && now.time !== before.time && before.isPlaying;
    if (!onlyPlayedOn) write();
  });
  addEventListener("hashchange", () => openAddress() || write());
  if (!openAddress()) openScenario(openingScene());
}

function openAddress(): boolean {
  try {
    const { scenario, view } =
      location.hash.length > 1 ? decodeLink(location.hash) : { scenario: openingScene(), view: {} };
    openScenario(scenario);
    showView(view);
    useLinkTrouble.setState({ message: undefined });
    return true;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    useLinkTrouble.setState({ message: error.message });
    return false;
  }
}
