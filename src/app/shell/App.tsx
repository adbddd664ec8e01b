import { Download, Presentation } from "lucide-react";
import { Suspense, lazy, type MouseEvent, type ReactElement } from "react";
import { Menu } from "../fields/Menu";
import { present } from "../present/present-store";
import { MessageBar } from "../run/MessageBar";
import { returnToSimulator } from "../share/address";
import { ShareMenu } from "../share/ShareMenu";
import { ThemeButton } from "../theme/ThemeButton";
import { Guard } from "./Guard";
import { isEmbedded, useRoute, type Route } from "./route";
import { SimulateScreen } from "./SimulateScreen";
import "./shell.css";

const PapersScreen = lazy(async () => ({
  default: (await import("../papers/PapersScreen")).PapersScreen,
}));
const LessonsScreen = lazy(async () => ({
  default: (await import("../lessons/LessonsScreen")).LessonsScreen,
}));
const StudiesScreen = lazy(async () => ({
  default: (await import("../studies/StudiesScreen")).StudiesScreen,
}));
const ExportChoices = lazy(async () => ({
  default: (await import("../export/ExportChoices")).ExportChoices,
}));

export function App(): ReactElement {
  const route = useRoute((state) => state.route);
  return (
    <div className={isEmbedded ? "app embedded" : "app"}>
      {!isEmbedded && <Masthead screen={route.screen} />}
      <Guard key={route.screen} what="This screen">
        <Suspense>
          {route.screen === "papers" ? (
            <PapersScreen paperId={route.paper} />
          ) : route.screen === "studies" ? (
            <StudiesScreen route={route} />
          ) : route.screen === "lessons" ? (
            <LessonsScreen />
          ) : (
            <SimulateScreen />
          )}
        </Suspense>
      </Guard>
      <MessageBar />
    </div>
  );
}

function Masthead({ screen }: Pick<Route, "screen">): ReactElement {
  const current = (name: string): "page" | undefined => (screen === name ? "page" : undefined);
  const simulate = (event: MouseEvent): void => {
    event.preventDefault();
    returnToSimulator();
  };
  return (
    <header className="masthead">
      <img src="icon.svg" alt="" />
      <h1>Wavetank</h1>
      <nav>
        <a href="#" aria-current={current("simulate")} onClick={simulate}>
          Simulate
        </a>
        <a href="#lessons" aria-current={current("lessons")}>
          Lessons
        </a>
        <a href="#studies" aria-current={current("studies")}>
          Studies
        </a>
        <a href="#papers" aria-current={current("papers")}>
          Papers
        </a>
      </nav>
      <ThemeButton />
      {screen === "simulate" && (
        <>
          <button
            className="present-button"
            aria-label="Present"
            title="Present (P); press ? for the keys"
            onClick={() => present(true)}
          >
            <Presentation />
            <span className="wide-only">Present</span>
          </button>
          <Menu icon={Download} label="Export">
            <Guard what="This menu">
              <Suspense>
                <ExportChoices />
              </Suspense>
            </Guard>
          </Menu>
        </>
      )}
      <ShareMenu />
    </header>
  );
}
