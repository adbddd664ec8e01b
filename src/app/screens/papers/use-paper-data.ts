import { useEffect, useState } from "react";

export interface Loaded<Content> {
  readonly content?: Content;
  readonly trouble?: string;
}

/** Loads a file of `public/papers`. */
export async function loadPaperData<Content>(name: string): Promise<Content> {
  const response = await fetch(`papers/${name}.json`);
  if (!response.ok) throw new Error(response.statusText);
  return (await response.json()) as Content;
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
