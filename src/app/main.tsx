import "./ui/tokens.css";
import "./ui/base.css";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { acceptDroppedFiles } from "./shell/export/file-drop";
import { startClock } from "./state/run/clock";
import { joinSlideDeck } from "./screens/embed/slide-deck";
import { listenForKeys } from "./screens/simulate/keys";
import { checkEachRun } from "./state/run/checking";
import { solveEachEdit } from "./state/run/solving";
import { unfoldWhenNeeded } from "./state/link/fold-store";
import { followAddress } from "./state/link/address";
import { closeHelpOnBack } from "./state/link/help-entry";
import { rememberScrolling } from "./browser/scroll-memory";
import { acceptPastedLinks } from "./shell/share/pasted-link";
import { App } from "./shell/App";
import { awaitOpeningLesson } from "./shell/opening-lesson";
import { workOffline } from "./shell/offline";
import { isEmbedded } from "./browser/route";
import { afterFirstWave } from "./state/run/first-wave";
import { solvePinned } from "./state/run/pinned-run";
import { followFullScreen } from "./state/view/present-store";
import { followSystemTheme } from "./state/view/theme-store";
import { clearZoomOnOpening } from "./state/view/view-store";

followSystemTheme();
followFullScreen();
clearZoomOnOpening();
solveEachEdit();
checkEachRun();
solvePinned();
unfoldWhenNeeded();
const opened = followAddress();
closeHelpOnBack();
rememberScrolling();
startClock();
if (isEmbedded) joinSlideDeck();
listenForKeys();
acceptDroppedFiles();
acceptPastedLinks();
// Where service workers are blocked, as over plain http, the page does without its offline copy.
if (import.meta.env.MODE === "production" && !isEmbedded)
  afterFirstWave(() => void workOffline().catch(() => undefined));

const root = createRoot(document.getElementById("root") ?? document.body);
void awaitOpeningLesson(opened).then(() =>
  root.render(
    <StrictMode>
      <App />
    </StrictMode>,
  ),
);
