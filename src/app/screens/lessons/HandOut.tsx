import { useMemo, type ReactElement } from "react";
import type { Lesson } from "../../../core/scenario/saved/lesson";
import { encodeLink } from "../../../core/scenario/saved/link";
import { lessonLink } from "../../../core/scenario/saved/restore";
import { addressOf } from "../../state/link/address";
import { CopyField } from "../../ui/CopyField";
import { LocalWarning } from "../../ui/LocalWarning";
import { SaveAsHtml } from "../../ui/SaveAsHtml";

/** The part from `#` of the link that holds a whole lesson. */
export function hashOfLesson(lesson: Lesson): string {
  return `#${encodeLink(lessonLink(lesson, 0))}`;
}

/** The link and the file that students get. */
export function HandOut({ lesson }: { readonly lesson: Lesson }): ReactElement {
  const hash = useMemo(() => hashOfLesson(lesson), [lesson]);
  return (
    <>
      <div className="hand-out">
        <CopyField
          label={lesson.isWorksheet ? "Worksheet link" : "Lesson link"}
          text={addressOf(hash)}
        />
        <SaveAsHtml hash={() => hash} />
      </div>
      <LocalWarning />
    </>
  );
}
