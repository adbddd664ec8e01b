import { fractionsAt, type Fractions } from "../reading";
import { isEmbedded } from "../../browser/route";
import { canPan, moveAxes, resetZoom, zoomBy, type ZoomAxes } from "./zoom-axis";

/** A pointer on a plot. */
export interface PointerPosition {
  readonly fractions: Fractions;
  /** The size of one pixel, as fractions of the axes. */
  readonly pixel: Fractions;
  readonly isTouch: boolean;
}

export interface Drag {
  move(to: PointerPosition): void;
  end?(isComplete: boolean): void;
}

/** What a plot does with a pointer, besides zooming. */
export interface GestureHandlers {
  axes(): ZoomAxes | undefined;
  tap(at: PointerPosition): void;
  /** Takes over a drag that has just begun, if it has a use for it. */
  claim?(from: PointerPosition, to: PointerPosition): Drag | undefined;
}

/** A pointer that has moved by fewer pixels has not been dragged. */
const DRAG_THRESHOLD = { mouse: 5, touch: 10 };
/** A box narrower than this, in pixels, leaves that axis alone. */
const MIN_BOX = 20;
const DOUBLE_TAP = { milliseconds: 400, touchPixels: 30 };
/** A finger that rests for this long only reads the plot. */
const HOLD_MILLISECONDS = 450;
/** The wheel doubles the zoom for every so many pixels that it would scroll. A touchpad's pinch comes as small turns with Ctrl. */
const WHEEL = { pixels: 300, pinchPixels: 70, linePixels: 30 };

export function pointerOn(
  area: Element,
  event: { clientX: number; clientY: number; pointerType?: string },
): PointerPosition {
  const box = area.getBoundingClientRect();
  return {
    fractions: fractionsAt(event, box),
    pixel: [1 / box.width, 1 / box.height],
    isTouch: event.pointerType === "touch",
  };
}

/** How far apart two contacts are along each axis, in pixels. */
export function pixelsBetween(from: PointerPosition, to: PointerPosition): number[] {
  return to.fractions.map((fraction, i) => Math.abs(fraction - from.fractions[i]) / to.pixel[i]);
}

const distance = (from: PointerPosition, to: PointerPosition): number =>
  Math.hypot(...pixelsBetween(from, to));

function pan(axes: ZoomAxes, from: PointerPosition): Drag {
  return {
    move: ({ fractions }) =>
      moveAxes(
        axes,
        fractions.map((to, i) => ({ from: from.fractions[i], to, factor: 1 })),
      ),
  };
}

/** Draws a box, and zooms to it. */
function boxZoom(area: HTMLElement, axes: ZoomAxes, from: PointerPosition): Drag {
  const box = area.appendChild(
    Object.assign(document.createElement("p"), { className: "zoom-box" }),
  );
  let sides: number[][] = [];
  return {
    move(to) {
      sides = pixelsBetween(from, to).map((pixels, i) =>
        pixels < MIN_BOX
          ? [0, 1]
          : [from.fractions[i], Math.max(0, Math.min(1, to.fractions[i]))].sort((a, b) => a - b),
      );
      const [[left, right], [bottom, top]] = sides;
      box.style.inset = [1 - top, 1 - right, bottom, left].map((gap) => `${100 * gap}%`).join(" ");
      box.hidden = right - left + top - bottom === 2;
    },
    end(isComplete) {
      box.remove();
      if (isComplete)
        moveAxes(
          axes,
          sides.map(([low, high]) => ({
            from: (low + high) / 2,
            to: 0.5,
            factor: 1 / (high - low),
          })),
        );
    },
  };
}

/** Two fingers pan and zoom. On the wave plot they zoom in u if one is above the other, and else in x. */
function pinch(
  axes: ZoomAxes,
  from: readonly PointerPosition[],
  to: readonly PointerPosition[],
): void {
  const factor = distance(to[0], to[1]) / Math.max(1, distance(from[0], from[1]));
  const [wide, tall] = pixelsBetween(from[0], from[1]);
  const middle = ([a, b]: readonly PointerPosition[], i: number): number =>
    (a.fractions[i] + b.fractions[i]) / 2;
  const stretches = (i: number): boolean => axes[1].name !== "u" || tall > 2 * wide === (i === 1);
  moveAxes(
    axes,
    [0, 1].map((i) => ({
      from: middle(from, i),
      to: middle(to, i),
      factor: stretches(i) ? factor : 1,
    })),
  );
}

/** Turns what a mouse and fingers do on `area` into zooms, pans and taps; returns how to stop. */
export function listenForGestures(area: HTMLElement, gestures: GestureHandlers): () => void {
  const contacts = new Map<number, PointerPosition>();
  let press: { from: PointerPosition; at: number; drag?: Drag; hasMoved?: boolean } | undefined;
  let pinched: { axes: ZoomAxes; from: PointerPosition[] } | undefined;
  let lastTap:
    { contact: PointerPosition; at: number; timer?: ReturnType<typeof setTimeout> } | undefined;

  const isHeld = ({ timeStamp }: Event): boolean =>
    press !== undefined && press.from.isTouch && timeStamp - press.at > HOLD_MILLISECONDS;

  const down = (event: PointerEvent): void => {
    const axes = gestures.axes();
    if (!axes || event.button > 1) return;
    if (event.isPrimary) contacts.clear();
    const from = pointerOn(area, event);
    contacts.set(event.pointerId, from);
    press?.drag?.end?.(false);
    press = pinched = undefined;
    if (contacts.size > 1) pinched = { axes, from: [...contacts.values()] };
    else if ((event.target as Element).closest("button")) return;
    else
      press = { from, at: event.timeStamp, drag: event.button === 1 ? pan(axes, from) : undefined };
    for (const id of contacts.keys()) area.setPointerCapture(id);
  };

  const move = (event: PointerEvent): void => {
    const axes = contacts.has(event.pointerId) && gestures.axes();
    if (!axes) return;
    const to = pointerOn(area, event);
    contacts.set(event.pointerId, to);
    if (pinched) pinch(pinched.axes, pinched.from, [...contacts.values()]);
    if (!press) return;
    const { from } = press;
    if (!press.hasMoved) {
      if (distance(from, to) < (to.isTouch ? DRAG_THRESHOLD.touch : DRAG_THRESHOLD.mouse)) return;
      press.hasMoved = true;
      if (event.shiftKey) press.drag ??= boxZoom(area, axes, from);
      press.drag ??= gestures.claim?.(from, to);
      if (canPan(axes) && !isHeld(event)) press.drag ??= pan(axes, from);
      if (!to.isTouch) press.drag ??= boxZoom(area, axes, from);
    }
    press.drag?.move(to);
  };

  /** A double tap resets the zoom, so on a zoomed plot a single tap acts only once no second one has come. */
  const tap = (contact: PointerPosition, at: number): void => {
    const axes = gestures.axes();
    const before = lastTap;
    lastTap = { contact, at };
    if (
      before &&
      at - before.at < DOUBLE_TAP.milliseconds &&
      distance(before.contact, contact) <
        (contact.isTouch ? DOUBLE_TAP.touchPixels : DRAG_THRESHOLD.mouse)
    ) {
      clearTimeout(before.timer);
      if (before.timer) resetZoom();
    } else if (axes && canPan(axes))
      lastTap.timer = setTimeout(() => gestures.tap(contact), DOUBLE_TAP.milliseconds);
    else gestures.tap(contact);
  };

  const up = (event: PointerEvent): void => {
    if (!contacts.delete(event.pointerId)) return;
    const isComplete = event.type === "pointerup";
    if (press?.drag) press.drag.end?.(isComplete);
    else if (press && isComplete && !press.hasMoved && !isHeld(event))
      tap(press.from, event.timeStamp);
    press = pinched = undefined;
  };

  const wheel = (event: WheelEvent): void => {
    const axes = gestures.axes();
    if (!axes) return;
    const { fractions, pixel } = pointerOn(area, event);
    const hasCtrl = event.ctrlKey || event.metaKey;
    const unit = event.deltaMode === 0 ? 1 : WHEEL.linePixels;
    const [dx, dy] = [unit * event.deltaX, unit * event.deltaY];
    if (event.shiftKey || Math.abs(dx) > Math.abs(dy)) {
      if (!canPan(axes)) return;
      moveAxes(axes, [{ from: (dx || dy) * pixel[0], to: 0, factor: 1 }]);
    } else {
      // Where there is a page to scroll, the bare wheel is left to do that.
      if (!hasCtrl && (isEmbedded || document.documentElement.scrollHeight > innerHeight + 1))
        return;
      const isPinch = hasCtrl && Math.abs(dy) < WHEEL.linePixels;
      zoomBy(axes, 2 ** (-dy / (isPinch ? WHEEL.pinchPixels : WHEEL.pixels)), fractions);
    }
    event.preventDefault();
  };

  const listening = new AbortController();
  const options = { signal: listening.signal, passive: false };
  area.addEventListener("pointerdown", down, options);
  area.addEventListener("pointermove", move, options);
  area.addEventListener("pointerup", up, options);
  area.addEventListener("pointercancel", up, options);
  area.addEventListener("wheel", wheel, options);
  // Safari would scroll on two fingers, and any browser would open its context menu on a long
  // press.
  area.addEventListener(
    "touchmove",
    (event) => pinched && event.cancelable && event.preventDefault(),
    options,
  );
  area.addEventListener(
    "contextmenu",
    (event) => press?.from.isTouch && event.preventDefault(),
    options,
  );
  return () => {
    listening.abort();
    clearTimeout(lastTap?.timer);
  };
}
