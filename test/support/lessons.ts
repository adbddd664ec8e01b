import data from "../../public/lessons.json";
import sheets from "../../public/worksheets.json";
import { checkLesson } from "../../src/core/scenario/saved/lesson";

export const lessons = data.map(checkLesson);
export const worksheets = sheets.map(checkLesson);

export const lessonNamed = (id: string) =>
  [...lessons, ...worksheets].find((one) => one.id === id)!;
