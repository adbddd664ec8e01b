import { expect, test } from "vitest";
import {
  CATCH_UP_MILLISECONDS,
  GROWTH_MILLISECONDS,
  INITIAL_STATE,
  advance,
  jobOf,
  type Job,
  type SolvingEvent,
} from "../../../../../src/app/state/run/solving-state";
import { spellOut } from "../../../../../src/core/scenario/spell-out";
import { FRAME_INTERVALS, type Batch, type Frame } from "../../../../../src/worker/messages";
import { slicer } from "../../../../../src/worker/slicer";
import type { Fields } from "../../../../support/runs";

const END = 4;
const scene = (fields: Partial<Fields> = {}) =>
  spellOut({ version: 1, equation: "kdv", end: END, ...fields });
const HEAVY = { method: "fourier-etdrk4", intervals: 65_536, step: 1e-5 };
const REFUSAL = { message: "The end time must be positive.", field: "end" };

/** A whole run with two curves. The tests deal out its frames as a worker might. */
const whole = ((): Batch => {
  const next = slicer({ scenario: scene({ equation: "sine-gordon" }), screenPoints: 800 });
  const frames: Frame[] = [];
  for (;;) {
    const { batch, hasMore } = next();
    frames.push(...batch.frames);
    if (!hasMore) return { ...batch, frames };
  }
})();

/** The state, with a clock that the test moves. */
class Page {
  state = INITIAL_STATE;
  around = { now: 0, time: 0, field: undefined as string | undefined };
  private opening = 0;

  send(event: SolvingEvent, wait = 0) {
    this.around.now += wait;
    this.state = advance(this.state, event, this.around);
    return jobOf(this.state)!;
  }
  edit(fields: Partial<Fields> = {}) {
    return this.send({
      type: "version",
      version: { scenario: scene(fields), opening: this.opening },
    });
  }
  open(fields: Partial<Fields> = {}) {
    this.opening++;
    return this.edit(fields);
  }
  /** Gives the frames from one index up to another, `wait` milliseconds after the last event. */
  reply(job: Job, from: number, to: number, wait = GROWTH_MILLISECONDS, more = {}) {
    const frames = whole.frames.slice(from, to + 1);
    const hasMore = to < FRAME_INTERVALS;
    const status = { ...whole.status, t: whole.frames[to].t, isOver: !hasMore, ...more };
    const reply = { batch: { ...whole, status, frames }, hasMore };
    this.send({ type: "reply", job, reply, isFirst: from === 0 }, wait);
  }
  finish(job: Job) {
    this.reply(job, 0, FRAME_INTERVALS);
    return this.state.run!;
  }
  refuse(job: Job) {
    this.send({ type: "reply", job, reply: { refusal: REFUSAL }, isFirst: true });
  }
}

function solvedPage(time = 0) {
  const page = new Page();
  const old = page.finish(page.open());
  page.around.time = time;
  return { page, old };
}

test("a run grows on screen at a measured pace, and loses no frame", () => {
  const page = new Page();
  const job = page.open();
  page.reply(job, 0, 100);
  expect(page.state.phase).toMatchObject({ name: "solving", progress: 0.25 });
  page.reply(job, 101, 150, GROWTH_MILLISECONDS - 1);
  expect(page.state.run?.frames).toHaveLength(101);
  page.reply(job, 151, 200, 1);
  expect(page.state.run?.frames).toHaveLength(201);
  page.reply(job, 201, 400, 1);
  expect(page.state.run?.frames.map(({ t }) => t)).toEqual(whole.frames.map(({ t }) => t));
  expect(page.state.phase.name).toBe("idle");
});

test("after an edit the old picture stays until the new run reaches the time shown", () => {
  const { page, old } = solvedPage(END / 2);
  const job = page.edit({ title: "new" });
  page.reply(job, 0, 199);
  expect(page.state.run).toBe(old);
  page.reply(job, 200, 200);
  expect(page.state.run?.scenario).toBe(job.scenario);
});

test("a slow run takes the screen without having caught up, even while edits keep coming", () => {
  const { page, old } = solvedPage(END / 2);
  page.reply(page.edit(), 0, 1);
  page.reply(page.edit(), 0, 1, CATCH_UP_MILLISECONDS);
  expect(page.state.run).toBe(old);
  page.reply(page.edit(), 0, 1, 1);
  expect(page.state.run?.frames).toHaveLength(2);
});

test("a continued run is a new opening, so its first frames replace the old run at once", () => {
  const { page, old } = solvedPage(END / 2);
  const job = page.open({ initial: "exp(-x^2)" });
  expect(job.previewAround).toBeUndefined();
  page.reply(job, 0, 0);
  expect(page.state.run).toMatchObject({ scenario: job.scenario, opening: old.opening + 1 });
  expect(page.state.run?.frames).toHaveLength(1);
  expect(page.state.measured).toBe(page.state.run);
});

test.each<[Partial<Fields>, number | undefined]>([
  [{}, 1.5],
  [{ tolerance: 1e-3 }, undefined],
  [{ tolerance: 1e-20 }, undefined],
  [{ method: "fourier-etdrk4" }, undefined],
  [{ method: "no-such-method" }, undefined],
])("the edit %j has a rough run around %s", (fields, previewAround) => {
  expect(solvedPage(1.5).page.edit(fields).previewAround).toBe(previewAround);
});

test("a rough run is shown but never measured, and stays until the accurate one is as long", () => {
  const { page, old } = solvedPage();
  const job = page.edit();
  page.reply(job, 0, 400, 0, { isPreview: true, isOver: false });
  expect(page.state).toMatchObject({ phase: { name: "solving", progress: 0 } });
  page.reply(job, 0, 399, 10 * CATCH_UP_MILLISECONDS);
  expect(page.state.run?.status.isPreview).toBe(true);
  expect(page.state.measured).toBe(old);
  page.reply(job, 400, 400);
  expect(page.state.run?.status.isPreview).toBe(false);
  expect(page.state.measured).toBe(page.state.run);
});

test("an edit during a run starts afresh, and mixes no frames", () => {
  const page = new Page();
  page.reply(page.open(), 0, 300);
  const job = page.edit({ title: "new" });
  expect(page.state.phase).toMatchObject({ progress: 0 });
  page.reply(job, 0, 9);
  expect(page.state.run?.scenario).toBe(job.scenario);
  expect(page.state.run?.frames).toHaveLength(10);
});

test("an overtaken run is shown under its own opening, and the page still waits for the latest", () => {
  const page = new Page();
  const [first, second] = [page.open(), page.open()];
  expect(page.finish(first).opening).toBe(first.opening);
  page.refuse(first);
  expect(page.state.refusal).toBeUndefined();
  expect(jobOf(page.state)).toBe(second);
});

test("a refusal keeps the last good run, and stays until a run has answered", () => {
  const { page, old } = solvedPage();
  page.refuse(page.edit({ end: -1 }));
  expect(page.state).toMatchObject({ phase: { name: "idle" }, refusal: REFUSAL });
  expect(page.state.run).toBe(old);
  const job = page.edit();
  expect(page.state.refusal).toBe(REFUSAL);
  page.reply(job, 0, 1);
  expect(page.state.refusal).toBeUndefined();
});

test("undoing a refused edit does not cut short the picture that stayed", () => {
  const { page, old } = solvedPage();
  page.refuse(page.edit({ end: -1 }));
  page.reply(page.send({ type: "version", version: old }), 0, 100);
  expect(page.state.run).toBe(old);
});

test.each<[SolvingEvent, string]>([
  [{ type: "stop" }, "The run is stopped."],
  [{ type: "crash", message: "Out of memory." }, "Out of memory."],
])("after %j the frames stay, and the same scenario can be run again", (event, text) => {
  const page = new Page();
  const job = page.open();
  page.reply(job, 0, 100);
  page.send(event);
  page.reply(job, 101, 400);
  expect(page.state.phase).toEqual({ name: "held", text, action: "Run again" });
  expect(page.state.run?.frames).toHaveLength(101);
  const again = page.send({ type: "resume" });
  expect(again).not.toBe(job);
  expect(page.finish(again).scenario).toBe(job.scenario);
  expect(page.state.run?.frames).toHaveLength(FRAME_INTERVALS + 1);
});

test("stopping owns up to a rough picture", () => {
  const { page } = solvedPage();
  page.reply(page.edit(), 0, 400, 0, { isPreview: true, isOver: false });
  page.send({ type: "stop" });
  expect(page.state.phase).toMatchObject({ text: expect.stringContaining("rough preview") });
});

test("time spent stopped does not count as waiting for the next run", () => {
  const { page, old } = solvedPage(END / 2);
  page.reply(page.edit(), 0, 1);
  page.send({ type: "stop" });
  page.reply(page.send({ type: "resume" }, 60_000), 0, 1);
  expect(page.state.run).toBe(old);
});

test("there is nothing to stop or resume after a run has ended", () => {
  const { page } = solvedPage();
  for (const type of ["stop", "resume"] as const)
    expect(advance(page.state, { type }, page.around)).toBe(page.state);
});

test("a very heavy run waits for a yes unless it was typed in, and an edit of it is no yes", () => {
  const { page } = solvedPage();
  expect(page.edit(HEAVY)).toBeDefined();
  expect(page.open(HEAVY)).toBeUndefined();
  expect(page.edit({ ...HEAVY, title: "still heavy" })).toBeUndefined();
  expect(page.state.phase).toMatchObject({ name: "held", action: "Run it" });
  expect(page.send({ type: "resume" }).scenario.title).toBe("still heavy");
  page.open(HEAVY);
  expect(page.edit()).toBeDefined();
});

// A frame a second leaves over six minutes to go, and two frames a second leave three.
test.each<[string, (page: Page) => Job, number[], string]>([
  ["opened, and slow", (page) => page.open(), Array(6).fill(1000), "held"],
  ["opened, and twice as fast", (page) => page.open(), Array(12).fill(500), "solving"],
  ["opened, and once asleep", (page) => page.open(), [30, 30, 600_000, 30, 30], "solving"],
  ["typed in, and slow", (page) => page.edit(), Array(6).fill(1000), "solving"],
  [
    "agreed to, and slow",
    (page) => page.open(HEAVY) ?? page.send({ type: "resume" }),
    Array(6).fill(1000),
    "solving",
  ],
])("the pace of a run that was %s is judged", (_, begin, waits, name) => {
  const { page } = solvedPage();
  const job = begin(page);
  page.reply(job, 0, 0);
  waits.forEach((wait, i) => page.reply(job, i + 1, i + 1, wait));
  expect(page.state.phase.name).toBe(name);
});

test("another curve is shown without a new run, and by the frames still to come", () => {
  const page = new Page();
  const job = page.open();
  page.reply(job, 0, 100);
  page.around.field = whole.info.curves[1].key;
  expect(page.send({ type: "field" })).toBe(job);
  expect(page.state.run?.frames[100].u).toBe(whole.frames[100].curves![1].u);
  expect(page.state.measured).toBe(page.state.run);
  page.reply(job, 101, 400);
  expect(page.state.run?.frames[400].u).toBe(whole.frames[400].curves![1].u);
});

test("a device that is slow to show a run shows its growth less often, but once a second", () => {
  const page = new Page();
  Object.assign(page.around, { showingCost: 400 });
  const job = page.open();
  page.reply(job, 0, 100);
  page.reply(job, 101, 150, 999);
  expect(page.state.run?.frames).toHaveLength(101);
  page.reply(job, 151, 200, 1);
  expect(page.state.run?.frames).toHaveLength(201);
});

test("a slow device does not keep frames from a player that has run out of them", () => {
  const page = new Page();
  Object.assign(page.around, { showingCost: 400 });
  const job = page.open();
  page.reply(job, 0, 100);
  Object.assign(page.around, { time: page.state.run?.frames[100].t });
  page.reply(job, 101, 150, GROWTH_MILLISECONDS);
  expect(page.state.run?.frames).toHaveLength(151);
});
