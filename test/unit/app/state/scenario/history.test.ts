import fc from "fast-check";
import { expect, test } from "vitest";
import {
  GESTURE_MILLISECONDS,
  UNDO_DEPTH,
  edited,
  emptyHistory,
  held,
  opened,
  redone,
  undone,
  type History,
} from "../../../../../src/app/state/scenario/history";
import { spellOut, type FullScenario } from "../../../../../src/core/scenario/spell-out";

type Edit = Partial<FullScenario>;

const waves = (...list: [height: number, at: number][]): Edit => ({
  initial: { waves: list.map(([height, at]) => ({ height, at })) },
});
const kdv = spellOut({ version: 1, equation: "kdv", end: 5, ...waves([2, -20], [1, 0]) });
const rlw = spellOut({ version: 1, equation: "rlw" });
const start = opened(emptyHistory(rlw), kdv);

/** Makes the edits `gap` milliseconds apart. */
function after(history: History, edits: Edit[], gap = 10) {
  return edits.reduce(
    (now, edit, i) => edited(now, { ...now.scenario, ...edit }, gap * i),
    history,
  );
}

test("nothing lies before the first scenario opened, or after the latest edit", () => {
  expect(start).toMatchObject({ scenario: kdv, past: [], future: [] });
  expect(undone(start)).toBe(start);
  expect(redone(start)).toBe(start);
});

test.each<[string, number, Edit[]]>([
  ["one number, moved on", 1, [{ end: 6 }, { end: 7 }, { end: 1e-7 }, { end: -3 }]],
  ["a wave's height and place", 1, [waves([3, -20], [1, 0]), waves([3, -9], [1, 0])]],
  ["two waves", 2, [waves([3, -20], [1, 0]), waves([3, -20], [1, 4])]],
  ["two neighbouring numbers", 2, [{ end: 6 }, { tolerance: 1e-4 }]],
  ["the two ends of the domain", 2, [{ domain: [-7, kdv.domain[1]] }, { domain: [-7, 7] }]],
  ["a formula, then its slider", 2, [{ end: "2*pi" }, { end: 6 }, { end: 7 }]],
  ["formulas that differ in a digit", 3, [{ end: "2*pi" }, { end: "3*pi" }, { end: "4*pi" }]],
  [
    "titles that differ in a digit",
    3,
    [{ title: "Run 1" }, { title: "Run 2" }, { title: "Run 3" }],
  ],
  ["a number added, then moved", 2, [{ step: 0.1 }, { step: 0.2 }, { step: 0.3 }]],
  ["waves removed one by one", 2, [waves([2, -20]), waves()]],
  ["a move on each side of a choice", 3, [{ end: 6 }, { boundary: "walls" }, { end: 7 }]],
])("quick edits of %s are undone in %i step(s)", (_, steps, edits) => {
  let history = after(start, edits);
  expect(history.past).toHaveLength(steps);
  for (let i = 0; i < steps; i++) history = undone(history);
  expect(history.scenario).toBe(kdv);
});

test("a pause ends a gesture, unless the hand holds on", () => {
  const moves = [{ end: 6 }, { end: 7 }, { end: 8 }];
  expect(after(start, moves, GESTURE_MILLISECONDS - 1).past).toHaveLength(1);
  expect(after(start, moves, GESTURE_MILLISECONDS).past).toHaveLength(3);
  const dragged = after(held(start, true), [...moves, { step: 1 }], 60_000);
  expect(dragged.past).toHaveLength(1);
  expect(after(held(dragged, false), [{ step: 2 }]).past).toHaveLength(2);
});

test("a handle that is held and let go unmoved makes no step", () => {
  expect(held(held(start, true), false)).toEqual(start);
});

test("an undo in the middle of a drag does not lose the version that it returns to", () => {
  const undoneMidway = undone(after(held(start, true), [{ end: 6 }]));
  const history = after(undoneMidway, [{ end: 7 }, { end: 8 }], 60_000);
  expect(history.past.map(({ scenario }) => scenario)).toEqual([kdv]);
});

test("opening a scenario ends a hold that was never let go", () => {
  const history = after(opened(held(start, true), rlw), [{ title: "a" }, { title: "b" }]);
  expect(history.past).toHaveLength(3);
});

test("an edit ends what can be redone, unless it changes nothing", () => {
  const history = undone(after(start, [{ end: 6 }]));
  expect(edited(history, structuredClone(kdv), 0)).toBe(history);
  expect(redone(history).scenario.end).toBe(6);
  expect(after(history, [{ end: 7 }]).future).toEqual([]);
});

test("parameters put in another order are an edit", () => {
  const history = after(start, [
    { parameters: { a: 1, b: "a" } },
    { parameters: { b: "a", a: 1 } },
  ]);
  expect(Object.keys(history.scenario.parameters)).toEqual(["b", "a"]);
});

test("undo crosses an opening, and no two openings share a number", () => {
  const second = opened(after(start, [{ end: 6 }]), rlw);
  const back = undone(second);
  expect(back).toMatchObject({ scenario: { end: 6 }, opening: start.opening });
  expect(redone(back)).toMatchObject({ scenario: rlw, opening: second.opening });
  expect([start.opening, second.opening]).not.toContain(opened(back, rlw).opening);
});

test("only the latest steps are kept", () => {
  const titles = Array.from({ length: UNDO_DEPTH + 5 }, (_, i) => ({ title: String(i) }));
  const { past } = after(start, titles);
  expect([past.length, past[0].scenario.title]).toEqual([UNDO_DEPTH, "4"]);
});

test("after any actions, Undo leads back to the start, and Redo to where it began", () => {
  const actions: ((history: History, n: number) => History)[] = [
    (history, n) => edited(history, { ...history.scenario, end: n }, 300 * n),
    (history, n) => edited(history, { ...history.scenario, title: String(n) }, 300 * n),
    (history) => opened(history, rlw),
    (history) => held(history, true),
    (history) => held(history, false),
    undone,
    redone,
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...actions), { maxLength: 40, size: "max" }), (some) => {
      const last = some.reduce((history, act, n) => act(history, n), start);
      const first = last.past.reduce((history) => undone(history), last);
      expect(first.scenario).toBe(kdv);
      expect(last.past.reduce((history) => redone(history), first).scenario).toBe(last.scenario);
    }),
    { seed: 1 },
  );
});
