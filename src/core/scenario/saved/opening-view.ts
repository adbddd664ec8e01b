import type { FullScenario } from "../spell-out";
import { lessonLink, type Link } from "./restore";
import type { View } from "./view";
import { forStudents } from "./worksheet";

/** The view of a scenario that comes with none: the records of its gauges, or else the collision of its waves. */
export function openingView({ initial, gauges }: FullScenario): View {
  if (gauges?.length) return { panel: "gauges" };
  return (initial.waves?.length ?? 0) > 1 ? { panel: "collision" } : {};
}

/** What the page first shows of a file or a link. */
export function openingOf(link: Link): Link {
  const { scenario, view, place, study } = link;
  // Only a lesson that was read from a file shares its first step's view. It opens on that step's question.
  if (typeof place?.lesson === "object" && view === place.lesson.steps[0].view)
    return lessonLink(forStudents(place.lesson), 0);
  const hasView = study !== undefined || Object.keys(view).length > 0;
  return hasView ? link : { ...link, view: openingView(scenario) };
}
