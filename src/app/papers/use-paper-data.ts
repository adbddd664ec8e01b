import { useEffect, useState } from "react";

export interface Loaded<Content> {
  readonly content?: Content;
  readonly trouble?: string;
}

/** Loads a file of `public/papers` when it is first wanted. */
export function usePaperData<Content>(name: string): Loaded<Content> {
  const [loaded, setLoaded] = useState<Loaded<Content>>({});
  useEffect(() => {
    fetch(`papers/${name}.json`)
      .then((response) =>
        response.ok
          ? (response.json() as Promise<Content>)
          : Promise.reject(new Error(response.statusText)),
      )
      .then(
        (content) => setLoaded({ content }),
        () =>
          setLoaded({
            trouble: "The tables could not be loaded. Check the connection, and reload the page.",
          }),
      );
  }, [name]);
  return loaded;
}
