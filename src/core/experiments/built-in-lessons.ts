import { checkLesson, type Lesson } from "../scenario/saved/lesson";
import { laboratoryLessons } from "./laboratory-lessons";

/** All the lessons that come with Wavetank, and then its worksheets, with their keys. `read` gives the text of a file of the site. */
export async function readLessons(read: (path: string) => Promise<string>): Promise<Lesson[]> {
  const listIn = async (path: string): Promise<Lesson[]> =>
    (JSON.parse(await read(path)) as unknown[]).map(checkLesson);
  const lists = [listIn("lessons.json"), laboratoryLessons(read), listIn("worksheets.json")];
  return (await Promise.all(lists)).flat();
}
