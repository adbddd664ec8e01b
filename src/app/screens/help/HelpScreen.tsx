import { useEffect, useRef, type ReactElement } from "react";
import { revealWithin } from "../../ui/reveal";
import { Licences } from "../../ui/Licences";
import { helpPages, placeOf } from "./help-pages";
import { HelpArticle } from "./HelpArticle";

export function HelpScreen({ topic }: { readonly topic?: string }): ReactElement {
  const { page } = placeOf(topic);
  const list = useRef<HTMLElement>(null);
  useEffect(() => revealWithin(list.current, "[aria-current]"), [page]);
  return (
    <main className="help-screen">
      <nav ref={list} aria-label="Help pages">
        {helpPages.map(({ name, title }) => (
          <a
            key={name}
            href={`#help/${name}`}
            aria-current={name === page?.name ? "page" : undefined}
          >
            {title}
          </a>
        ))}
      </nav>
      <HelpArticle topic={topic} />
      <footer>
        <Licences />
      </footer>
    </main>
  );
}
