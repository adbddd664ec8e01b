import { InputError } from "../../../core/errors";
import { phases } from "../../../core/scenario/saved/lesson";
import { decodeLink, encodeLink } from "../../../core/scenario/saved/link";
import { openingView } from "../../../core/scenario/saved/opening-view";
import type { Link } from "../../../core/scenario/saved/restore";
import { openStep, resumeLesson, useLesson } from "../lessons/lesson-store";
import { unfoldFor } from "./fold-store";
import { createStore } from "../store";
import { usePlayer } from "../view/player-store";
import { dismissMessage, showMessage } from "../view/message-store";
import { afterFirstWave } from "../run/first-wave";
import { useRun } from "../run/run-store";
import { openScenario, openingScene, useScenario } from "../scenario/scenario-store";
import { historyEntry } from "../../browser/history-entry";
import { isEmbedded, routeOf, type Route } from "../../browser/route";
import { currentView, showView, useView } from "../view/view-store";
import { sliderReleases } from "../scenario/sliding";
import { keepRefusedText, withRefusedText } from "./refused-text";

/** The screen that the address names. */
const [useRoute, setRoute] = createStore<{ route: Route }>({ route: routeOf(location.hash) });
export { useRoute };

/** Safari allows about a hundred updates of the history in thirty seconds. */
const WRITE_GAP_MILLISECONDS = 350;

/** What the address bar held when it was last read or written here. */
let knownHash = "";

/** The link that the simulator last wrote, and which opened scenario it was of. */
let written: { hash: string; opening: number } | undefined;

/** The hash that an exported HTML file opens with, if its address has none. */
const openingHash = document.querySelector<HTMLMetaElement>("[name=wavetank-opens]")?.content ?? "";

/** Whether the page has an address on the web, unlike a file on a disk or in a mail program. */
export const isHosted = /^https?:$/.test(location.protocol);

/** The whole address for a hash, without any query. A file's place on its disk is of no use to others, and is left out. */
export function addressOf(hash: string): string {
  return (isHosted || isEmbedded ? location.href.split(/[?#]/)[0] : "") + hash;
}

/** The simulator's state as a link. */
function simulatorLink(): Link {
  const { run } = useRun.getState();
  const edited = useScenario.getState();
  const { scenario } = run?.opening === edited.opening ? run : edited;
  return { scenario, view: currentView(), place: useLesson.getState().place };
}

let sharedInstead: (() => string) | undefined;

/** For a screen whose address does not hold what it shows, as that of the lesson editor. Returns how to stop. */
export function shareInstead(hash: () => string): () => void {
  sharedInstead = hash;
  return () => (sharedInstead = undefined);
}

/** The part from `#` of the address of what is on screen. */
export function currentHash(): string {
  if (sharedInstead && !isSimulating()) return sharedInstead();
  return isSimulating() ? `#${encodeLink(simulatorLink())}` : location.hash || openingHash;
}

export function currentAddress(): string {
  return addressOf(currentHash());
}

/** Goes back to the simulator as it was left. */
export function returnToSimulator(): void {
  if (isSimulating()) return;
  writeHash(`#${encodeLink(simulatorLink())}`, "pushState");
  setRoute({ route: { screen: "simulate" } });
  noteWriting();
  keepRefusedText();
}

function noteWriting(): void {
  written = { hash: knownHash, opening: useScenario.getState().opening };
}

/** After a step through the history that must not change the screen, puts the screen's address back. */
export function keepAddress(): void {
  if (location.hash !== knownHash) writeHash(knownHash || "#");
  if (isSimulating()) keepRefusedText();
}

/** A browser may refuse, as Firefox does an address of over a megabyte. The page then goes on without one. */
export function writeHash(hash: string, how: "pushState" | "replaceState" = "replaceState"): void {
  try {
    history[how](how === "pushState" ? {} : historyEntry(), "", hash);
  } catch {
    if (hash !== "#") writeHash("#", how);
  }
  knownHash = location.hash;
}

export function openLink({ scenario, view, place }: Link): void {
  openScenario(scenario);
  showView(view);
  unfoldFor({ scenario, view, place });
  resumeLesson(place);
}

function isSimulating(): boolean {
  return useRoute.getState().route.screen === "simulate";
}

/** Opens the link in the address bar, and from then on keeps the address and the screen in step. */
export function followAddress(): Promise<void> {
  let cooling: ReturnType<typeof setTimeout> | undefined;
  let isStale = false;
  let mayWrite = false;
  const write = (): void => {
    if (!mayWrite) return;
    isStale = cooling !== undefined;
    // Until a newly opened scenario is on screen, the address is its only record, so it must not be
    // overwritten.
    if (isStale || useRun.getState().run?.opening !== useScenario.getState().opening) return;
    // The user may have just changed the address, with its `hashchange` event still to come.
    if (!isSimulating() || location.hash !== knownHash) return;
    writeHash(currentHash());
    noteWriting();
    cooling = setTimeout(() => {
      cooling = undefined;
      if (isStale) write();
    }, WRITE_GAP_MILLISECONDS);
  };

  afterFirstWave(() => {
    mayWrite = true;
    write();
  });
  useRun.subscribe((now, before) => now.run?.scenario !== before.run?.scenario && write());
  usePlayer.subscribe((now, before) => {
    const onlyPlayedOn = now.isPlaying && now.time !== before.time && before.isPlaying;
    if (!onlyPlayedOn) write();
  });
  useView.subscribe(write);
  useLesson.subscribe(write);
  const keepText = (): unknown =>
    isSimulating() && location.hash === knownHash && keepRefusedText();
  useRun.subscribe((now, before) => now.refusal !== before.refusal && keepText());
  sliderReleases.subscribe(keepText);
  addEventListener("hashchange", () => {
    if (location.hash !== knownHash) void openAddress().then(write);
  });
  return openAddress().then(() => {
    if (useScenario.getState().opening === 0) openScenario(openingScene());
  });
}

async function openAddress(): Promise<void> {
  const hash = (knownHash = location.hash) || openingHash;
  setRoute({ route: routeOf(hash) });
  dismissMessage();
  if (!isSimulating()) return;
  // Back from another screen finds the simulator as it was left. A link that was followed has no state yet.
  const isAsLeft = written?.hash === hash && written.opening === useScenario.getState().opening;
  if (isAsLeft && history.state !== null) return keepRefusedText();
  const [, lesson, step = "1", part] =
    /^#lessons\/([\w-]+)(?:\/(\d+)(?:\/(\w+))?)?/.exec(hash) ?? [];
  const phase = phases.find((name) => name === part);
  if (lesson) return openStep({ lesson, step: Number(step) - 1, phase });
  try {
    const scenario = openingScene();
    const link = hash.length > 1 ? decodeLink(hash) : { scenario, view: openingView(scenario) };
    withRefusedText(() => openLink(link));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    showMessage(error.message, "refused");
  }
}
