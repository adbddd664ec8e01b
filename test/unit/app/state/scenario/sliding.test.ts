import { afterEach, beforeEach, expect, test, vi } from "vitest";
import {
  edit,
  openScenario,
  openingScene,
  undo,
  useScenario,
} from "../../../../../src/app/state/scenario/scenario-store";
import {
  grabSlider,
  leaveSlider,
  moveSlider,
  useSliding,
} from "../../../../../src/app/state/scenario/sliding";

const window = new EventTarget();
const isSliding = () => useSliding.getState().isSliding;

function slideTo(end: number) {
  moveSlider();
  edit({ end });
}

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubGlobal("addEventListener", window.addEventListener.bind(window));
  openScenario({ ...openingScene(), end: 1 });
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

test("a slow drag holds the axes until the pointer is lifted, and is undone as one", () => {
  grabSlider();
  // Pressing one slider takes the focus from another.
  leaveSlider();
  for (const end of [2, 3]) {
    slideTo(end);
    vi.advanceTimersByTime(5000);
    expect(isSliding()).toBe(true);
  }
  window.dispatchEvent(new Event("pointerup"));
  expect(isSliding()).toBe(false);
  edit({ end: 4 });
  undo();
  expect(useScenario.getState().scenario.end).toBe(3);
  undo();
  expect(useScenario.getState().scenario.end).toBe(1);
});

test.each([
  ["a pause", () => vi.advanceTimersByTime(1000)],
  ["it loses the focus", leaveSlider],
])("a slider that the keys move holds the axes until %s", (_, end) => {
  slideTo(2);
  expect(isSliding()).toBe(true);
  end();
  expect(isSliding()).toBe(false);
});

test("a cancelled pointer may still move its slider, so the axes are held a moment longer", () => {
  grabSlider();
  window.dispatchEvent(new Event("pointercancel"));
  expect(isSliding()).toBe(true);
  vi.advanceTimersByTime(1000);
  expect(isSliding()).toBe(false);
});
