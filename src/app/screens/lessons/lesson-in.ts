import { InputError } from "../../../core/errors";
import type { Lesson } from "../../../core/scenario/saved/lesson";
import { parseScenarioText } from "../../../core/scenario/saved/scenario-file";
import { linkInSingleFile } from "../../../core/scenario/saved/single-file";

/** The lesson in a lesson file, an exported HTML file or a link. */
export function lessonIn(text: string): Lesson {
  const lesson = parseScenarioText(linkInSingleFile(text)).place?.lesson;
  if (typeof lesson !== "object") throw new InputError("It holds no lesson of its own.");
  return lesson;
}
