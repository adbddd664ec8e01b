import { fromBase64, toBase64 } from "@exodus/bytes/base64.js";
import { gunzipSync, gzipSync, strFromU8, strToU8 } from "fflate";
import type { Lesson, LessonStep } from "./lesson";

const ARCHIVE = /(id="archive">)([\w+/=]+)/;

/** The part of the single file's archive that matters here. A file has a character for each byte. */
interface Archive {
  readonly files: Record<string, string>;
}

type StoredLesson = { readonly steps: readonly Partial<LessonStep>[] };

/**
 * The blank single file holds the built-in lessons with their answers. For a worksheet, this leaves out the built-in
 * worksheets, and every lesson that has a step with the same title or question.
 */
export function withoutAnswersTo(worksheet: Lesson, blank: string): string {
  const asked = new Set(worksheet.steps.flatMap(({ title, predict }) => [title, predict]));
  const isUnrelated = ({ steps }: StoredLesson): boolean =>
    !steps.some(({ title, predict }) => [title, predict].some((text) => text && asked.has(text)));
  return blank.replace(ARCHIVE, (_, tag: string, packed: string) => {
    const archive = JSON.parse(strFromU8(gunzipSync(fromBase64(packed)))) as Archive;
    const { files } = archive;
    const lessons = JSON.parse(strFromU8(strToU8(files["lessons.json"], true))) as StoredLesson[];
    files["lessons.json"] = strFromU8(strToU8(JSON.stringify(lessons.filter(isUnrelated))), true);
    files["worksheets.json"] = "[]";
    return tag + toBase64(gzipSync(strToU8(JSON.stringify(archive)), { mtime: 0 }));
  });
}
