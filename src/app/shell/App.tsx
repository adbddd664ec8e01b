import { lazy, useEffect, type ReactElement } from "react";
import { useRoute } from "../state/link/address";
import { awaitFirstWave, openTheRest } from "../state/run/first-wave";
import { useIsFolded } from "../state/link/fold-store";
import { useTakeAway } from "../state/edits/take-away-store";
import { useHelp } from "../state/view/help-store";
import { usePresenter } from "../state/view/present-store";
import { MessageBar } from "./MessageBar";
import { ErrorBoundary } from "../ui/ErrorBoundary";
import { Masthead } from "./Masthead";
import { isEmbedded, type Route } from "../browser/route";
import { SimulateScreen } from "../screens/simulate/SimulateScreen";
import "./shell.css";
import "./folded.css";

const EmbedScreen = lazy(async () => ({
  default: (await import("../screens/embed/EmbedScreen")).EmbedScreen,
}));
const GalleryScreen = lazy(async () => ({
  default: (await import("../screens/gallery/GalleryScreen")).GalleryScreen,
}));
const HelpScreen = lazy(async () => ({
  default: (await import("../screens/help/HelpScreen")).HelpScreen,
}));
const HelpDrawer = lazy(async () => ({
  default: (await import("../screens/help/HelpDrawer")).HelpDrawer,
}));
const PapersScreen = lazy(async () => ({
  default: (await import("../screens/papers/PapersScreen")).PapersScreen,
}));
const LessonsScreen = lazy(async () => ({
  default: (await import("../screens/lessons/LessonsScreen")).LessonsScreen,
}));
const StudiesScreen = lazy(async () => ({
  default: (await import("../screens/studies/StudiesScreen")).StudiesScreen,
}));
const PresentScreen = lazy(async () => ({
  default: (await import("./PresentScreen")).PresentScreen,
}));

const TakeAway = lazy(async () => ({ default: (await import("./export/TakeAway")).TakeAway }));

export function App(): ReactElement {
  const route = useRoute((state) => state.route);
  const topic = useHelp((state) => state.topic);
  const takeAway = useTakeAway((state) => state.open);
  const isFolded = useIsFolded() && route.screen === "simulate";
  const opened = openedFromCard(route);
  useEffect(() => {
    if (opened) scrollTo(0, 0);
  }, [opened]);
  const hasWave = route.screen === "simulate";
  useEffect(() => (hasWave ? awaitFirstWave() : openTheRest()), [hasWave]);
  return (
    <div
      className={topic === undefined ? "app" : "app with-help"}
      data-folded={isFolded || undefined}
    >
      {!isEmbedded && <Masthead screen={route.screen} />}
      <ErrorBoundary key={route.screen} what="This screen">
        <Screen route={route} />
      </ErrorBoundary>
      {topic !== undefined && (
        <ErrorBoundary what="The help">
          <HelpDrawer topic={topic} />
        </ErrorBoundary>
      )}
      {takeAway && hasWave && (
        <ErrorBoundary what="The table">
          <TakeAway what={takeAway} />
        </ErrorBoundary>
      )}
      <MessageBar />
    </div>
  );
}

/** The run, paper or study that a route shows. It opens at the top of the page, however far down a list its card was. */
function openedFromCard(route: Route): string | undefined {
  if (route.screen === "papers") return route.paper;
  if (route.screen === "studies") return route.target;
  return route.screen === "simulate" ? route.screen : undefined;
}

function Screen({ route }: { readonly route: Route }): ReactElement {
  const isPresenting = usePresenter((state) => state.isPresenting);
  switch (route.screen) {
    case "simulate":
      if (isPresenting) return <PresentScreen />;
      return isEmbedded ? <EmbedScreen route={route} /> : <SimulateScreen />;
    case "gallery":
      return <GalleryScreen />;
    case "lessons":
      return <LessonsScreen />;
    case "studies":
      return <StudiesScreen route={route} />;
    case "papers":
      return <PapersScreen paperId={route.paper} />;
    case "help":
      return <HelpScreen topic={route.topic} />;
  }
}
