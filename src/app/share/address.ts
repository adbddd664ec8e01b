import { create } from "zustand";
import { InputError } from "../../core/errors";
import { decodeLink, encodeLink } from "../../core/scenario/link";
import { currentView, showView, usePlayer } from "../player/player-store";
import { useRun } from "../run/run-store";
import { openScenario, openingScene, useScenario } from "../scenario/scenario-store";
import { routeOf, useRoute } from "../shell/route";

/** Safari allows about a hundred updates of the history in thirty seconds. */
const WRITE_GAP_MILLISECONDS = 350;

/** Why the link in the address bar could not be opened. */
export const useLinkTrouble = create<{ message?: string }>(() => ({}));

/** The link to what is on screen. */
export function currentLink(): string {
  return isSimulating() ? simulatorLink() : location.href;
}

/** Goes back to the simulator as it was left. */
export function returnToSimulator(): void {
  if (isSimulating()) return;
  history.pushState(null, "", simulatorLink());
  useRoute.setState({ route: { screen: "simulate" } });
}

function isSimulating(): boolean {
  return useRoute.getState().route.screen === "simulate";
}

function simulatorLink(): string {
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
    // The address may have changed a moment ago, and its event be still to come.
    if (routeOf(location.hash).screen !== "simulate") return;
    history.replaceState(null, "", simulatorLink());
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

/** Returns whether the address opened a scenario. */
function openAddress(): boolean {
  useRoute.setState({ route: routeOf(location.hash) });
  if (!isSimulating()) return false;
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
