/** Scrolls a row sideways until its chosen item shows. `scrollIntoView` would move the whole page too. */
export function revealWithin(row: HTMLElement | null, selector: string): void {
  const item = row?.querySelector(selector)?.getBoundingClientRect();
  if (!row || !item) return;
  const { left, right } = row.getBoundingClientRect();
  row.scrollLeft += Math.max(0, item.right - right) + Math.min(0, item.left - left);
}
