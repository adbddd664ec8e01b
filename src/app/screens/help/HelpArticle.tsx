import { useEffect, useLayoutEffect, useMemo, useRef, type ReactElement } from "react";
import { Alert } from "../../ui/Alert";
import { watchColumns } from "../../ui/wide-table";
import { placeOf } from "./help-pages";
import { HEADING_PREFIX, renderPage } from "./render-page";
import "./help.css";

/** A topic's page, scrolled to its section. The HTML comes from our own `docs`, never from the user. */
export function HelpArticle({ topic }: { readonly topic?: string }): ReactElement {
  const { page, section } = placeOf(topic);
  const html = useMemo(() => page && { __html: renderPage(page.name, page.markdown) }, [page]);
  const article = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const tables = [...(article.current?.querySelectorAll<HTMLElement>(".scroller") ?? [])];
    const stops = tables.map(watchColumns);
    return () => stops.forEach((stop) => stop?.());
  }, [html]);
  useEffect(() => {
    const headings = [...(article.current?.querySelectorAll<HTMLElement>("[id]") ?? [])];
    const heading = headings.find(({ id }) => id === HEADING_PREFIX + section) ?? headings.at(0);
    if (!heading) return;
    heading.tabIndex = -1;
    // The arrow keys go on through the drawer's list of pages, and typing in the search box.
    if (!document.activeElement?.matches(".help-drawer select, .help-search input"))
      heading.focus({ preventScroll: true });
    if (topic) heading.scrollIntoView();
    else scrollTo(0, 0);
  }, [topic, page, section]);

  if (!html) return <Alert>The help has no page “{topic}”. Choose one from the list.</Alert>;
  return <article ref={article} className="help-article" dangerouslySetInnerHTML={html} />;
}
