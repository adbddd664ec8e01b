import { ArrowLeft } from "lucide-react";
import { useEffect, useState, type ReactElement } from "react";
import { changeEntry, historyEntry } from "../../browser/history-entry";
import { useRoute } from "../../state/link/address";
import { Licences } from "../../ui/Licences";
import { helpPages, placeOf } from "./help-pages";
import { HelpArticle } from "./HelpArticle";
import { SearchBox, SearchResults } from "./HelpSearch";

const keptQuery = (): string => historyEntry().search ?? "";

/** On a phone, `#help` begins with the list of pages, and a page ends with it. */
export function HelpScreen({ topic }: { readonly topic?: string }): ReactElement {
  const { page } = placeOf(topic);
  const [query, setQuery] = useState(keptQuery);
  useEffect(() => useRoute.subscribe(() => setQuery(keptQuery())), []);
  const isSearching = query.trim() !== "";
  // The words stay with this entry of the history, so that Back returns to their results.
  const follow = (found: string): void => {
    changeEntry({ search: found === topic ? undefined : query });
    if (found === topic) setQuery("");
  };
  const type = (words: string): void => {
    if (keptQuery() !== "") changeEntry({ search: undefined });
    setQuery(words);
  };
  return (
    <main className={topic || isSearching ? "help-screen" : "help-screen contents"}>
      <div className="help-side">
        <div className="help-top">
          {topic && (
            <a href="#help">
              <ArrowLeft /> All pages
            </a>
          )}
          <SearchBox query={query} onChange={type} />
        </div>
        <nav aria-label="Help pages">
          {helpPages.map(({ name, title }) => (
            <a
              key={name}
              href={`#help/${name}`}
              aria-current={name === page?.name && !isSearching ? "page" : undefined}
              onClick={() => name === topic && type("")}
            >
              {title}
            </a>
          ))}
        </nav>
      </div>
      {isSearching ? (
        <SearchResults query={query} onFollow={follow} />
      ) : (
        <HelpArticle topic={topic} />
      )}
      <footer>
        <Licences />
      </footer>
    </main>
  );
}
