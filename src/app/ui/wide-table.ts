import "./wide-table.css";

/** The columns that stay may take this much of the width. */
const MOST_KEPT = 0.5;

/** Gives a row that scrolls sideways a sign at its edge while it has more. Returns how to stop. */
export function watchOverflow(row: HTMLElement, onResize?: () => void): () => void {
  const mark = (): void => {
    const { scrollLeft, scrollWidth, clientWidth } = row;
    row.toggleAttribute("data-more", scrollLeft + clientWidth < scrollWidth - 1);
    row.toggleAttribute("data-scrolled", scrollLeft > 0);
  };
  const observer = new ResizeObserver(() => {
    onResize?.();
    mark();
  });
  for (const part of [row, ...row.children, ...row.querySelectorAll("thead th:first-child")])
    observer.observe(part);
  row.addEventListener("scroll", mark, { passive: true });
  return () => {
    observer.disconnect();
    row.removeEventListener("scroll", mark);
  };
}

/** The same for the box around a table, whose first columns also stay if there is room. */
export function watchColumns(box: HTMLElement | null): (() => void) | undefined {
  if (!box) return undefined;
  return watchOverflow(box, () => {
    const isWide = box.scrollWidth > box.clientWidth + 1;
    const [first = 0, second = 0] = [...(box.querySelector("tr")?.cells ?? [])].map(
      (cell) => cell.getBoundingClientRect().width,
    );
    const kept = [first, first + second].filter((width) => width <= MOST_KEPT * box.clientWidth);
    box.dataset.kept = String(isWide ? kept.length : 0);
    box.style.setProperty("--first-column", `${first}px`);
    // What scrolls must be within reach of the keyboard.
    if (isWide || box.scrollHeight > box.clientHeight + 1) box.tabIndex = 0;
    else box.removeAttribute("tabindex");
  });
}
