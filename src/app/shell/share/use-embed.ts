import { useState } from "react";
import { useLesson } from "../../state/lessons/lesson-store";
import { currentAddress, isHosted } from "../../state/link/address";
import { captionOf } from "../../state/scenario/caption";
import { useScenario } from "../../state/scenario/scenario-store";
import { usePlayer } from "../../state/view/player-store";
import { useView } from "../../state/view/view-store";
import type { Embed } from "./embed-code";

type Setting = Pick<Embed, "target" | "theme">;

/** The embed of what is on screen, and how to change where it goes. Its plots and sliders are the view's. */
export function useEmbed(): [Embed, (change: Partial<Setting>) => void] {
  const [setting, setSetting] = useState<Setting>({ target: "page" });
  const { plots, controls } = useView();
  const scenario = useScenario((state) => state.scenario);
  const lesson = useLesson((state) => state.lesson);
  // The address has a time only while the player is paused.
  usePlayer((state) => state.isPlaying);
  // A file on a disk has no address, but a page beside it can name it.
  const file = isHosted ? "" : (/[^/]*\.html?$/i.exec(location.pathname)?.[0] ?? "wavetank.html");
  const embed = {
    ...setting,
    address: file + currentAddress(),
    title: `Wavetank: ${lesson?.title ?? captionOf(scenario)}`,
    plotCount: plots?.length ?? 1,
    sliderCount: controls?.length ?? 0,
    isLesson: lesson !== undefined,
  };
  return [embed, (change) => setSetting({ ...setting, ...change })];
}
