import { isEmbedded } from "../browser/route";
import { useLesson } from "../state/lessons/lesson-store";
import { usePresenter } from "../state/view/present-store";
import type { Plotter } from "./plotter";
import { useScenario } from "../state/scenario/scenario-store";
import { readFigure, type Spot } from "./read-figure";
import { isWithin, fractionsAt, type Row } from "./reading";

/** Before an audience, the readout of a pointer that rests goes after this long, and takes this long to fade. */
const [REST_MILLISECONDS, FADE_MILLISECONDS] = [2000, 400];

function element(tag: string, className: string, ...content: (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...content);
  return made;
}

function lineOf({ name, value, colour }: Row): HTMLElement {
  const swatch = element("span", "swatch");
  swatch.style.borderTop = `0.2em solid ${colour}`;
  const sign = value.startsWith("<") ? " " : " = ";
  return element(
    "p",
    "",
    colour ? swatch : "",
    element(name.length === 1 ? "i" : "span", "", name),
    name && sign,
    element("b", "", value),
  );
}

function dotOf({ mark, colour = "" }: Row): HTMLElement[] {
  if (!mark || !isWithin(mark)) return [];
  const dot = element("span", "reading-dot");
  Object.assign(dot.style, {
    left: `${100 * mark[0]}%`,
    bottom: `${100 * mark[1]}%`,
    color: colour,
  });
  return [dot];
}

/**
 * Shows the plot's values under the pointer until `signal` aborts. `overlay` covers the axes, and `first` is
 * the pointer's last event so far. After a touch the values stay until the next, or until a lesson turns its page. They change with every frame
 * of the animation, so React is not used.
 */
export function showReadout(
  overlay: HTMLElement,
  plotter: Plotter,
  signal: AbortSignal,
  first?: PointerEvent,
): void {
  const layer = element("aside", "reading");
  layer.ariaHidden = "true";
  layer.translate = false;
  overlay.append(layer);
  let spot: (Spot & { isTouch: boolean }) | undefined;
  let shown = "";

  const show = (): void => {
    const reading = spot && plotter.drawing && readFigure(plotter.drawing, spot);
    const next = reading ? JSON.stringify([reading, spot]) : "";
    if (next === shown) return;
    shown = next;
    if (!spot || !reading) return layer.replaceChildren();
    const [across, up] = spot.fractions;
    const box = element("div", "reading-box", ...reading.map(lineOf));
    // The box keeps within the axes, on the roomier side of the pointer, and clear of a finger.
    const down = spot.isTouch ? 0 : 100 * (1 - up);
    const gap = spot.isTouch ? "1.75em" : "1.25em";
    box.style[across > 0.5 ? "right" : "left"] =
      `calc(${100 * Math.min(across, 1 - across)}% + ${gap})`;
    Object.assign(box.style, { top: `${down}%`, translate: `0 ${-down}%` });
    layer.replaceChildren(...reading.flatMap(dotOf).reverse(), box);
  };
  const hide = (): void => {
    spot = undefined;
    show();
  };
  let fading: Animation | undefined;
  const follow = (event: PointerEvent): void => {
    fading?.cancel();
    if (usePresenter.getState().isPresenting || isEmbedded) {
      const timing = { delay: REST_MILLISECONDS, duration: FADE_MILLISECONDS };
      fading = layer.animate({ opacity: [1, 0] }, timing);
      fading.onfinish = hide;
    }
    const box = overlay.getBoundingClientRect();
    const fractions = fractionsAt(event, box);
    if (!event.isPrimary || !isWithin(fractions)) return hide();
    spot = { fractions, aspect: box.width / box.height, isTouch: event.pointerType === "touch" };
    show();
  };

  // A touch that has added or moved a wave was not there to read the plot.
  signal.addEventListener(
    "abort",
    useScenario.subscribe(
      ({ scenario }, before) => spot?.isTouch && scenario !== before.scenario && hide(),
    ),
  );

  const options = { signal, capture: true };
  const plot = overlay.parentElement ?? overlay;
  addEventListener("pointerdown", hide, options);
  plot.addEventListener("pointerdown", follow, options);
  plot.addEventListener("pointermove", follow, options);
  plot.addEventListener("pointercancel", hide, options);
  plot.addEventListener("pointerleave", () => spot?.isTouch || hide(), { signal });
  const stop = useLesson.subscribe(hide);
  signal.addEventListener("abort", () => {
    stop();
    layer.remove();
  });
  plotter.onChange = show;
  if (first) follow(first);
}
