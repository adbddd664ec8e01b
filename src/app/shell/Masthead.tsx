import { Download, Presentation } from "lucide-react";
import { lazy, type MouseEvent, type ReactElement } from "react";
import icon from "/icon.svg";
import { present } from "../state/view/present-store";
import { returnToSimulator } from "../state/link/address";
import { ShareMenu } from "./share/ShareMenu";
import { ThemeButton } from "./ThemeButton";
import type { Route } from "../browser/route";
import { IconButton } from "../ui/IconButton";
import { Menu } from "../ui/Menu";
import "./masthead.css";

const ExportChoices = lazy(async () => ({
  default: (await import("./export/ExportChoices")).ExportChoices,
}));

const SCREENS = ["Gallery", "Lessons", "Studies", "Papers", "Help"];

export function Masthead({ screen }: Pick<Route, "screen">): ReactElement {
  const current = (name: string): "page" | undefined => (screen === name ? "page" : undefined);
  const simulate = (event: MouseEvent): void => {
    event.preventDefault();
    returnToSimulator();
  };
  return (
    <header className="masthead">
      <img src={icon} alt="" />
      <h1>Wavetank</h1>
      <nav aria-label="Screens">
        <a href="#" aria-current={current("simulate")} onClick={simulate}>
          Simulate
        </a>
        {SCREENS.map((title) => (
          <a
            key={title}
            href={`#${title.toLowerCase()}`}
            aria-current={current(title.toLowerCase())}
          >
            {title}
          </a>
        ))}
      </nav>
      <button
        className="link start-here"
        onClick={() => document.querySelector(".way-in")?.scrollIntoView({ block: "end" })}
      >
        Start here
      </button>
      <ThemeButton />
      {screen === "simulate" && (
        <IconButton
          icon={Presentation}
          label="Present"
          caption="Present"
          className="present-button"
          title="Present (P); press ? for the keys"
          onClick={() => present(true)}
        />
      )}
      {(screen === "simulate" || screen === "studies") && (
        <Menu icon={Download} label="Export" className="export-button">
          <ExportChoices />
        </Menu>
      )}
      <ShareMenu />
    </header>
  );
}
