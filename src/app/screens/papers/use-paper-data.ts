import { useEffect, useState } from "react";
import { siteFile } from "../../browser/site-file";

export interface Loaded<Content> {
  readonly content?: Content;
  readonly trouble?: string;
}

/** Loads a file of `public/papers`. */
export async function loadPaperData<Content>(name: string): Promise<Content> {
  return JSON.parse(await siteFile(`papers/${name}.json`)) as Content;
}

/** Loads such a file when it is first wanted. */
export function usePaperData<Content>(name: string): Loaded<Content> {
  const [loaded, setLoaded] = useState<Loaded<Content>>({});
  useEffect(() => {
    loadPaperData<Content>(name).then(
      (content) => setLoaded({ content }),
      () =>
        setLoaded({
          trouble: "The tables could not be loaded. Check the connection, and reload the page.",
        }),
    );
  }, [name]);
  return loaded;
}
