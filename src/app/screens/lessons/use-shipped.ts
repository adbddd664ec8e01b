import { useEffect, useState } from "react";
import type { Lesson } from "../../../core/scenario/saved/lesson";
import { builtInLessons } from "../../state/lessons/lesson-store";
import { attempt } from "../../state/view/message-store";

/** The worksheets have their answers. */
type Shipped = Readonly<Record<"lessons" | "worksheets", readonly Lesson[]>>;

let loaded: Shipped = { lessons: [], worksheets: [] };

/** The lessons and worksheets that come with Wavetank. There are none until they have loaded. */
export function useShipped(): Shipped {
  const [shipped, setShipped] = useState(loaded);
  useEffect(() => {
    if (loaded.lessons.length > 0) return;
    void attempt("The lessons could not be loaded", async () => {
      const all = await builtInLessons();
      loaded = {
        lessons: all.filter(({ isWorksheet }) => !isWorksheet),
        worksheets: all.filter(({ isWorksheet }) => isWorksheet),
      };
      setShipped(loaded);
    });
  }, []);
  return shipped;
}
