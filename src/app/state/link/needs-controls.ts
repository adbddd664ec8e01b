import type { Link } from "../../../core/scenario/saved/restore";
import type { FullScenario } from "../../../core/scenario/spell-out";
import { entryOf } from "../scenario/derived";
import { changesBetween } from "../scenario/changes";
import { firstScenes } from "../scenario/first-scenes";
import { openingScene } from "../scenario/scenario-store";

/** The panels whose tabs the first view has. */
export const FIRST_PANELS: readonly string[] = ["collision", "invariants"];

/** What the first view can change in a scene: with its choices, its sliders, its handles and the pen. */
const WITHIN_REACH = /^(title|parameters|method\.name|initial\.(waves|exact|points))(\.|$)/;

function isWithinReach(scenario: FullScenario, scene: FullScenario): boolean {
  return changesBetween(scene, scenario).every(({ path, after }) => {
    const field = path.join(".");
    return WITHIN_REACH.test(field) || (field === "initial.formula" && after === undefined);
  });
}

/** Whether a link sets anything that has no control in the first view. */
export function needsAllControls({ scenario, view }: Pick<Link, "scenario" | "view">): boolean {
  const { panel = "invariants", speed = 1, magnify = 1 } = view;
  const entry = entryOf(scenario);
  const isPlainView =
    FIRST_PANELS.includes(panel) &&
    speed === 1 &&
    view.loop !== false &&
    [view.follow, view.pinned, view.ruler, view.stage, view.times].every(
      (one) => one === undefined,
    ) &&
    // The collision's report has a box for each of these.
    (panel === "collision" || (magnify === 1 && !view.ghosts));
  if (!entry || !isPlainView) return true;
  if (isWithinReach(scenario, openingScene(entry.name))) return false;
  return !firstScenes().some((scene) => isWithinReach(scenario, scene.scenario));
}
