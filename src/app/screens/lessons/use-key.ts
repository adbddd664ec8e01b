import { useMemo } from "react";
import { unlessRefused } from "../../../core/errors";
import { finished } from "../../../core/homework/draft";
import { likeliestLesson, requireKey } from "../../../core/homework/mark";
import type { Lesson } from "../../../core/scenario/saved/lesson";
import { useOwnLesson } from "../../state/lessons/own-lesson-store";
import type { Option } from "../../ui/Select";
import { useMarking } from "./marking-store";
import { useShipped } from "./use-shipped";

interface Key {
  readonly lesson?: Lesson;
  readonly value?: string;
  readonly options: Option<string | undefined>[];
}

/** The lesson to mark with: the one chosen, or else the one that the hand-ins name. */
export function useKey(): Key {
  const { key, file, received } = useMarking();
  const draft = useOwnLesson((state) => state.lesson);
  const { lessons, worksheets } = useShipped();
  const all = useMemo(
    () =>
      [
        { value: "draft", lesson: finished(draft), from: "your own" },
        ...(file ? [{ value: "file", lesson: file.lesson, from: file.name }] : []),
        ...worksheets.map((lesson) => ({ value: lesson.id, lesson, from: "worksheet" })),
        ...lessons.map((lesson) => ({ value: lesson.id, lesson, from: "lesson" })),
      ].filter(({ lesson }) => unlessRefused(() => (requireKey(lesson), true))),
    [file, draft, lessons, worksheets],
  );
  const likeliest = useMemo(() => {
    // A student who opens their own hand-in to check it is not to be shown the answers.
    const isClass = new Set(received.flatMap(({ handIn }) => handIn?.name ?? [])).size > 1;
    const offered = all.map(({ lesson }) => lesson).filter(({ id }) => isClass || !id);
    return likeliestLesson(offered, received);
  }, [all, received]);
  const chosen =
    all.find(({ value }) => value === key) ?? all.find(({ lesson }) => lesson === likeliest);
  return {
    ...chosen,
    options: [
      [undefined, "the lesson that the hand-ins name"],
      ...all.map(({ value, lesson, from }) => [value, `${lesson.title} (${from})`] as const),
    ],
  };
}
