import { expose } from "comlink";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { spellOut } from "../../../src/core/scenario/spell-out";
import { WATCHDOG_MILLISECONDS, SolverClient } from "../../../src/worker/client";
import type { RunRequest, Reply } from "../../../src/worker/messages";
import { Solver } from "../../../src/worker/solver";

type Job = Omit<RunRequest, "screenPoints">;

const jobOf = (fields = {}, previewAround?: number): Job => ({
  scenario: spellOut({ version: 1, equation: "kdv", end: 0.5, ...fields }),
  previewAround,
});

/** The real solver behind a message channel, but for scenarios whose titles ask it to fail. */
function connected() {
  const workers: { isEnded: boolean; onerror?: (event: { message: string }) => void }[] = [];
  const heard: { reply: Reply; job: Job; isFirst: boolean }[] = [];
  const crashes: string[] = [];
  const startWorker = () => {
    const { port1, port2 } = new MessageChannel();
    const solver = new Solver();
    const start = (order: RunRequest) => {
      if (order.scenario.title === "throws") throw new RangeError("no memory");
      return order.scenario.title === "hangs" ? new Promise(() => {}) : solver.start(order);
    };
    expose({ start, advance: () => solver.advance() }, port2);
    const worker = Object.assign(port1, {
      isEnded: false,
      terminate() {
        worker.isEnded = true;
        port1.close();
      },
    });
    workers.push(worker);
    return worker as unknown as Worker;
  };
  const client = new SolverClient<Job>(
    startWorker,
    (reply, job, isFirst) => heard.push({ reply, job, isFirst }),
    (message) => crashes.push(message),
  );
  stops.push(() => client.stop());
  const batchesOf = (job: Job) =>
    heard.flatMap(({ reply, job: its }) => (its === job && "batch" in reply ? reply.batch : []));
  const ended = (job: Job) => until(() => batchesOf(job).at(-1)?.status.isOver);
  return { client, workers, heard, crashes, batchesOf, ended };
}

/** Lets messages pass while the timers stand still. */
async function until(holds: () => unknown) {
  while (!holds()) await new Promise(setImmediate);
}

const stops: (() => void)[] = [];

beforeEach(() => {
  vi.stubGlobal("devicePixelRatio", 1).stubGlobal("screen", { width: 800, height: 600 });
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
});
afterEach(() => {
  for (const stop of stops.splice(0)) stop();
  vi.useRealTimers().unstubAllGlobals();
});

test("a rough run comes before the accurate one, and each begins with a first reply", async () => {
  const { client, heard, batchesOf, ended } = connected();
  const job = jobOf({}, 0);
  client.solve(job);
  await ended(job);
  const firsts = batchesOf(job).filter((_, i) => heard[i].isFirst);
  expect(firsts.map(({ status }) => status.isPreview)).toEqual([true, false]);
  const accurate = batchesOf(job).filter(({ status }) => !status.isPreview);
  expect(accurate.flatMap(({ frames }) => frames)).toHaveLength(401);
});

test("of several edits during a run, only the last is solved", async () => {
  const { client, workers, batchesOf, ended } = connected();
  const jobs = [jobOf({ end: 500 }), jobOf(), jobOf(), jobOf()];
  for (const job of jobs) client.solve(job);
  await ended(jobs[3]);
  expect(jobs.slice(0, 3).map((job) => batchesOf(job).length)).toEqual([1, 0, 0]);
  expect(workers).toHaveLength(1);
});

test("a refusal names its field, and the worker goes on", async () => {
  const { client, workers, heard, ended } = connected();
  client.solve(jobOf({ end: -1 }));
  await until(() => heard.length);
  expect(heard[0].reply).toMatchObject({ refusal: { field: "end" } });
  const job = jobOf();
  client.solve(job);
  await ended(job);
  expect(workers).toHaveLength(1);
});

test.each([
  ["throws", "no memory"],
  ["hangs", "it could not be loaded"],
])("a worker that %s is reported and replaced", async (title, cause) => {
  const { client, workers, crashes, ended } = connected();
  client.solve(jobOf({ title }));
  if (title === "hangs") workers[0].onerror!({ message: "" });
  await until(() => crashes.length);
  const job = jobOf();
  client.solve(job);
  await ended(job);
  expect(crashes).toEqual([expect.stringContaining(`(${cause})`)]);
  expect(workers.map(({ isEnded }) => isEnded)).toEqual([true, false]);
});

test("a crash on a scenario that was already edited does not hold up the edit", async () => {
  const { client, crashes, ended } = connected();
  const job = jobOf();
  client.solve(jobOf({ title: "throws" }));
  client.solve(job);
  await ended(job);
  expect(crashes).toEqual([]);
});

test("a worker that keeps an edit waiting is replaced, unless it is still loading", async () => {
  const { client, workers, ended } = connected();
  client.solve(jobOf({ title: "hangs" }));
  client.solve(jobOf());
  vi.advanceTimersByTime(100 * WATCHDOG_MILLISECONDS);
  expect(workers).toHaveLength(1);
  client.stop();

  const [first, last] = [jobOf(), jobOf()];
  client.solve(first);
  await ended(first);
  client.solve(jobOf({ title: "hangs" }));
  client.solve(last);
  vi.advanceTimersByTime(WATCHDOG_MILLISECONDS);
  await ended(last);
  expect(workers.map(({ isEnded }) => isEnded)).toEqual([true, true, false]);
});
