import { Suspense, lazy, type MouseEvent, type ReactElement } from "react";
import { returnToSimulator } from "../share/address";
import { ShareButton } from "../share/ShareButton";
import { ThemeButton } from "../theme/ThemeButton";
import { useRoute } from "./route";
import { SimulateScreen } from "./SimulateScreen";
import "./shell.css";

const PapersScreen = lazy(async () => ({
  default: (await import("../papers/PapersScreen")).PapersScreen,
}));

export function App(): ReactElement {
  const route = useRoute((state) => state.route);
  const current = (screen: string): "page" | undefined =>
    route.screen === screen ? "page" : undefined;
  const simulate = (event: MouseEvent): void => {
    event.preventDefault();
    returnToSimulator();
  };
  return (
    <div className="app">
      <header className="masthead">
        <img src="icon.svg" alt="" />
        <h1>Wavetank</h1>
        <nav>
          <a href="#" aria-current={current("simulate")} onClick={simulate}>
            Simulate
          </a>
          <a href="#papers" aria-current={current("papers")}>
            Papers
          </a>
        </nav>
        <ThemeButton />
        <ShareButton />
      </header>
      <Suspense>
        {route.screen === "papers" ? <PapersScreen paperId={route.paper} /> : <SimulateScreen />}
      </Suspense>
    </div>
  );
}
