/** Help addresses are public, so a section that is renamed or moved leaves its old topic here. */
const MOVED = new Map([
  ["command-line/command-line-and-library", "command-line"],
  ["command-line/the-command-line", "command-line"],
  ["command-line/the-library", "library"],
  ["equations/names-that-parameters-keep", "equations/ambiguous-text"],
  ["equations/text-with-two-meanings", "equations/ambiguous-text"],
  ["equations/the-unknown", "equations/the-unknowns"],
  ["exploring/finding-your-way", "exploring"],
  ["exploring/parameters-operators-and-ends", "controls/parameters-operators-and-ends"],
  ["exploring/the-same-waves-in-another-equation", "controls/the-same-waves-in-another-equation"],
  ["methods/which-method-serves-which-equation", "methods/which-method-solves-which-equation"],
  ["performance/speed", "performance/single-steps-and-whole-runs"],
  ["plots/placing-waves", "controls/placing-waves"],
  ["plots/the-main-stage", "plots/enlarging-a-plot"],
  ["scenarios/conserved-quantities", "waves/conserved-quantities"],
  ["scenarios/csv-profiles", "data-files/csv-profiles"],
  ["scenarios/fitting-a-collision", "collisions/fitting-a-collision"],
  ["scenarios/limits", "limits"],
  ["scenarios/the-start", "scenarios/the-initial-condition"],
  ["scenarios/trains", "waves/trains"],
  ["tank/the-tank", "tank"],
  ["teaching/hands-on", "controls"],
  ["teaching/the-collision-measured", "panels/collision"],
  ["teaching/writing-your-own-lesson", "writing-lessons"],
  ["teaching/your-own", "writing-lessons"],
  ["wider-equations/the-start-and-the-results", "wider-equations/initial-conditions-and-results"],
]);

/** Where the text of a topic is now. */
export function currentTopic(topic: string): string {
  return MOVED.get(topic) ?? topic;
}
