import { performStudy, studyIn, type StudyResult } from "../core/studies/study";
import { readSource, type Source } from "./files";

/**
 * Performs a study, and returns what `wavetank study --format json` prints. A run that fails is listed in `failures`.
 * Throws an `InputError` if the study is refused, and a `Breakdown` if all its runs break down.
 */
export function runStudy(file: Source): StudyResult {
  // As in the printed JSON, a number that is not finite becomes null.
  return JSON.parse(JSON.stringify(performStudy(studyIn(readSource(file))))) as StudyResult;
}
