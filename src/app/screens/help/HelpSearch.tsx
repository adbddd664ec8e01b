import { Search } from "lucide-react";
import { useDeferredValue, useMemo, type KeyboardEvent, type ReactElement } from "react";
import { helpPages } from "./help-pages";
import { search, sectionsOf, type Section } from "./search-pages";

const MOST_HITS = 30;

let sections: readonly Section[] | undefined;

function allSections(): readonly Section[] {
  return (sections ??= helpPages.flatMap(({ name, markdown }) => sectionsOf(name, markdown)));
}

interface BoxProps {
  readonly query: string;
  onChange(query: string): void;
}

export function SearchBox({ query, onChange }: BoxProps): ReactElement {
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === "Escape" && query !== "") {
      event.stopPropagation();
      onChange("");
    } else if (event.key === "Enter" || event.key === "ArrowDown") {
      event.preventDefault();
      event.currentTarget.closest("main, aside")?.querySelector<HTMLElement>(".hits a")?.focus();
    }
  };
  return (
    <div className="help-search">
      <Search />
      <input
        type="search"
        aria-label="Search the help"
        placeholder="Search the help"
        autoComplete="off"
        maxLength={200}
        value={query}
        onChange={(event) => onChange(event.target.value)}
        onKeyDown={onKeyDown}
      />
    </div>
  );
}

interface ResultsProps {
  readonly query: string;
  onFollow?(topic: string): void;
}

export function SearchResults({ query: typed, onFollow }: ResultsProps): ReactElement {
  const query = useDeferredValue(typed).trim();
  const { hits, hasAllWords } = useMemo(() => search(allSections(), query), [query]);
  const count = hits.length === 1 ? "1 section has" : `${hits.length} sections have`;
  return (
    <section className="hits" aria-label="Search results">
      <p className="hint" role="status">
        {hits.length === 0
          ? `Nothing in the help matches “${query}”. Try another word, or choose a page.`
          : hasAllWords
            ? `${count} a match for “${query}”.`
            : `No section has every word of “${query}”, but ${count} some.`}
        {hits.length > MOST_HITS && ` These are the best ${MOST_HITS}.`}
      </p>
      <ul>
        {hits.slice(0, MOST_HITS).map(({ section: { topic, pageTitle, heading }, excerpt }) => (
          <li key={topic}>
            <a href={`#help/${topic}`} onClick={() => onFollow?.(topic)}>
              {heading ? `${pageTitle} › ${heading}` : pageTitle}
            </a>
            <p>{excerpt.map((piece, i) => (i % 2 === 1 ? <mark key={i}>{piece}</mark> : piece))}</p>
          </li>
        ))}
      </ul>
    </section>
  );
}
