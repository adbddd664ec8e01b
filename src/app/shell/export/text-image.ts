import { token } from "../../state/view/theme-store";

const MARGIN = 16;
const TITLE = { size: 18, room: 36 };
const PNG_SCALE = 3;
/** What is no part of a picture: controls, and what only a screen reader or an opened fold shows. */
const LEFT_OUT = "button:not(.link), label, .katex-mathml, details:not([open])";

/** Some words on one line, by the middle of their left edge. */
interface Piece {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly font: string;
  readonly colour: string;
}

/** Each line of each text, where the browser has set it, even if it is scrolled out of view. */
function piecesOf(element: HTMLElement): Piece[] {
  const pieces: Piece[] = [];
  const texts = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  for (let node = texts.nextNode(); node; node = texts.nextNode()) {
    const parent = node.parentElement;
    if (!parent || parent.closest(LEFT_OUT)) continue;
    const { fontStyle, fontWeight, fontSize, fontFamily, color, visibility } =
      getComputedStyle(parent);
    const font = `${fontStyle} ${fontWeight} ${fontSize} ${fontFamily}`;
    const first = pieces.length;
    for (const { 0: text, index } of (node.textContent ?? "").matchAll(/\S+/g)) {
      range.setStart(node, index);
      range.setEnd(node, index + text.length);
      const { left, right, top, height } = range.getClientRects().item(0) ?? new DOMRect();
      if (right === left || visibility === "hidden") continue;
      const y = top + height / 2;
      const before = pieces.length > first && pieces[pieces.length - 1];
      if (before && Math.abs(before.y - y) < 1)
        pieces[pieces.length - 1] = {
          ...before,
          text: `${before.text} ${text}`,
          width: right - before.x,
        };
      else pieces.push({ text, x: left, y, width: right - left, font, colour: color });
    }
  }
  return pieces;
}

const escaped = (text: string): string =>
  text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** A picture of the tables and words in an element. */
export async function textImage(
  element: HTMLElement,
  title: string,
  format: "png" | "svg",
): Promise<Blob> {
  const found = piecesOf(element);
  if (found.length === 0) throw new Error("it has not been drawn yet");
  const [left, top] = [Math.min(...found.map(({ x }) => x)), Math.min(...found.map(({ y }) => y))];
  const pieces: Piece[] = [
    {
      text: title,
      x: MARGIN,
      y: MARGIN + TITLE.size / 2,
      width: 0,
      font: `${TITLE.size}px ${token("font")}`,
      colour: token("text"),
    },
    ...found.map((one) => ({
      ...one,
      x: one.x - left + MARGIN,
      y: one.y - top + MARGIN + TITLE.room + TITLE.size / 2,
    })),
  ];
  const width = Math.ceil(MARGIN + Math.max(...pieces.map((one) => one.x + one.width)));
  const height = Math.ceil(2 * MARGIN + Math.max(...pieces.map(({ y }) => y)));
  if (format === "svg") {
    // The given lengths keep the columns apart where the page's font is not installed.
    const texts = pieces.map(
      (one) =>
        `<text x="${one.x.toFixed(1)}" y="${one.y.toFixed(1)}"${one.width > 0 ? ` textLength="${one.width.toFixed(1)}" lengthAdjust="spacingAndGlyphs"` : ""} dominant-baseline="central" fill="${one.colour}" style="font: ${escaped(one.font)}">${escaped(one.text)}</text>`,
    );
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"><rect width="100%" height="100%" fill="${token("surface")}"/>${texts.join("\n")}</svg>`;
    return new Blob([svg], { type: "image/svg+xml" });
  }
  const canvas = Object.assign(document.createElement("canvas"), {
    width: PNG_SCALE * width,
    height: PNG_SCALE * height,
  });
  const context = canvas.getContext("2d");
  if (!context) throw new Error("there is no canvas to draw on");
  context.scale(PNG_SCALE, PNG_SCALE);
  context.fillStyle = token("surface");
  context.fillRect(0, 0, width, height);
  for (const { text, x, y, font, colour } of pieces)
    Object.assign(context, { font, fillStyle: colour, textBaseline: "middle" }).fillText(
      text,
      x,
      y,
    );
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob) throw new Error("the picture is too large");
  return blob;
}
