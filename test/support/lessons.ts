import data from "../../public/lessons.json";
import { checkLesson } from "../../src/core/scenario/saved/lesson";

export const lessons = data.map(checkLesson);
