import { X } from "lucide-react";
import { useEffect, useState, type KeyboardEvent, type MouseEvent, type ReactElement } from "react";
import { IconButton } from "../../ui/IconButton";
import { usePresenter } from "../../state/view/present-store";
import { helpPages, placeOf } from "./help-pages";
import { isPlainClick, showHelp, useHelp } from "../../state/view/help-store";
import { Select } from "../../ui/Select";
import { HelpArticle } from "./HelpArticle";
import { SearchBox, SearchResults } from "./HelpSearch";

const HELP_ADDRESS = "#help/";

/** Help beside the screen, which stays in use. It closes on Back, and when the screen is left or presented. */
export function HelpDrawer({ topic }: { readonly topic: string }): ReactElement {
  const [opener] = useState(() => document.activeElement);
  const [query, setQuery] = useState("");
  useEffect(() => useHelp.subscribe(() => setQuery("")), []);
  useEffect(() => usePresenter.subscribe((now) => now.isPresenting && showHelp(undefined)), []);

  const close = (): void => {
    showHelp(undefined);
    if (opener instanceof HTMLElement) opener.focus();
  };
  // In here the arrows and the space bar scroll the text, and leave the player alone.
  const keepKey = (event: KeyboardEvent): void => {
    event.stopPropagation();
    if (event.key === "Escape") close();
  };
  const followLink = (event: MouseEvent): void => {
    const address = event.target instanceof Element && event.target.closest("a")?.hash;
    if (!address || !address.startsWith(HELP_ADDRESS) || !isPlainClick(event)) return;
    event.preventDefault();
    showHelp(address.slice(HELP_ADDRESS.length));
  };

  return (
    <aside className="help-drawer" aria-label="Help" onKeyDown={keepKey}>
      <div className="title-row">
        <Select
          label="Help page"
          value={placeOf(topic).page?.name}
          options={helpPages.map(({ name, title }) => [name, title])}
          onChange={showHelp}
        />
        <IconButton icon={X} label="Close the help" onClick={close} />
      </div>
      <SearchBox query={query} onChange={setQuery} />
      <div className="help-text" tabIndex={0} onClick={followLink}>
        {query.trim() ? <SearchResults query={query} /> : <HelpArticle topic={topic} />}
      </div>
    </aside>
  );
}
