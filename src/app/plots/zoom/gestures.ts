import { sharesAt, type Shares } from "../reading";
import { isEmbedded } from "../../browser/route";
import { canPan, moveAxes, resetZoom, zoomBy, type ZoomAxes } from "./zoom-axis";

/** A pointer on a plot. */
export interface Contact {
  readonly shares: Shares;
  /** The shares of the axes that one pixel takes. */
  readonly pixel: Shares;
  readonly isTouch: boolean;
}

export interface Drag {
  move(to: Contact): void;
  end?(isComplete: boolean): void;
}

/** What a plot does with a pointer, besides zooming. */
export interface Handling {
  axes(): ZoomAxes | undefined;
  tap(at: Contact): void;
  /** Takes over a drag that has just begun, if it has a use for it. */
  claim?(from: Contact, to: Contact): Drag | undefined;
}

/** A pointer that has moved by fewer pixels has not been dragged. */
const SLOP = { mouse: 5, touch: 10 };
/** A box narrower than this, in pixels, leaves that axis alone. */
const LEAST_BOX = 20;
const DOUBLE_TAP = { milliseconds: 400, touchPixels: 30 };
/** A finger that rests for this long only reads the plot. */
const HOLD_MILLISECONDS = 450;
/** The wheel doubles the zoom for every so many pixels that it would scroll. A touchpad's pinch comes as small turns with Ctrl. */
const WHEEL = { pixels: 300, pinchPixels: 70, linePixels: 30 };

export function contactOn(
  area: Element,
  event: { clientX: number; clientY: number; pointerType?: string },
): Contact {
  const box = area.getBoundingClientRect();
  return {
    shares: sharesAt(event, box),
    pixel: [1 / box.width, 1 / box.height],
    isTouch: event.pointerType === "touch",
  };
}

/** How far apart two contacts are along each axis, in pixels. */
export function pixelsBetween(from: Contact, to: Contact): number[] {
  return to.shares.map((share, i) => Math.abs(share - from.shares[i]) / to.pixel[i]);
}

const distance = (from: Contact, to: Contact): number => Math.hypot(...pixelsBetween(from, to));

function pan(axes: ZoomAxes, from: Contact): Drag {
  return {
    move: ({ shares }) =>
      moveAxes(
        axes,
        shares.map((to, i) => ({ from: from.shares[i], to, factor: 1 })),
      ),
  };
}

/** Draws a box, and zooms to it. */
function boxZoom(area: HTMLElement, axes: ZoomAxes, from: Contact): Drag {
  const box = area.appendChild(
    Object.assign(document.createElement("p"), { className: "zoom-box" }),
  );
  let sides: number[][] = [];
  return {
    move(to) {
      sides = pixelsBetween(from, to).map((pixels, i) =>
        pixels < LEAST_BOX
          ? [0, 1]
          : [from.shares[i], Math.max(0, Math.min(1, to.shares[i]))].sort((a, b) => a - b),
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

/** Two fingers carry the picture with them. On the wave they stretch u only if one is above the other. */
function pinch(axes: ZoomAxes, from: readonly Contact[], to: readonly Contact[]): void {
  const factor = distance(to[0], to[1]) / Math.max(1, distance(from[0], from[1]));
  const [wide, tall] = pixelsBetween(from[0], from[1]);
  const middle = ([a, b]: readonly Contact[], i: number): number => (a.shares[i] + b.shares[i]) / 2;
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
export function listenForGestures(area: HTMLElement, handling: Handling): () => void {
  const contacts = new Map<number, Contact>();
  let press: { from: Contact; at: number; drag?: Drag; hasMoved?: boolean } | undefined;
  let pinched: { axes: ZoomAxes; from: Contact[] } | undefined;
  let lastTap: { contact: Contact; at: number; timer?: ReturnType<typeof setTimeout> } | undefined;

  const isHeld = ({ timeStamp }: Event): boolean =>
    press !== undefined && press.from.isTouch && timeStamp - press.at > HOLD_MILLISECONDS;

  const down = (event: PointerEvent): void => {
    const axes = handling.axes();
    if (!axes || event.button > 1) return;
    if (event.isPrimary) contacts.clear();
    const from = contactOn(area, event);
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
    const axes = contacts.has(event.pointerId) && handling.axes();
    if (!axes) return;
    const to = contactOn(area, event);
    contacts.set(event.pointerId, to);
    if (pinched) pinch(pinched.axes, pinched.from, [...contacts.values()]);
    if (!press) return;
    const { from } = press;
    if (!press.hasMoved) {
      if (distance(from, to) < (to.isTouch ? SLOP.touch : SLOP.mouse)) return;
      press.hasMoved = true;
      if (event.shiftKey) press.drag ??= boxZoom(area, axes, from);
      press.drag ??= handling.claim?.(from, to);
      if (canPan(axes) && !isHeld(event)) press.drag ??= pan(axes, from);
      if (!to.isTouch) press.drag ??= boxZoom(area, axes, from);
    }
    press.drag?.move(to);
  };

  /** The first tap of two must not count, so on a zoomed plot it waits to see whether a second comes. */
  const tap = (contact: Contact, at: number): void => {
    const axes = handling.axes();
    const before = lastTap;
    lastTap = { contact, at };
    if (
      before &&
      at - before.at < DOUBLE_TAP.milliseconds &&
      distance(before.contact, contact) < (contact.isTouch ? DOUBLE_TAP.touchPixels : SLOP.mouse)
    ) {
      clearTimeout(before.timer);
      if (before.timer) resetZoom();
    } else if (axes && canPan(axes))
      lastTap.timer = setTimeout(() => handling.tap(contact), DOUBLE_TAP.milliseconds);
    else handling.tap(contact);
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
    const axes = handling.axes();
    if (!axes) return;
    const { shares, pixel } = contactOn(area, event);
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
      zoomBy(axes, 2 ** (-dy / (isPinch ? WHEEL.pinchPixels : WHEEL.pixels)), shares);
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
  // Safari would take two fingers for a scroll, and any browser a resting finger for a call for its menu.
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
