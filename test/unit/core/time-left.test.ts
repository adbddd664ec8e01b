import { expect, test } from "vitest";
import { timeLeftAfter, timeLeftText, type TimeLeft } from "../../../src/core/time-left";

/** The seconds left that are shown each tenth of a second, where `doneAt` gives the share done by a time in seconds. */
function shownFor(
  seconds: number,
  doneAt: (time: number) => number,
  delayAt?: (time: number) => number,
) {
  let timeLeft: TimeLeft | undefined;
  return Array.from({ length: 10 * seconds }, (_, n) => {
    timeLeft = timeLeftAfter(timeLeft, {
      done: doneAt(n / 10),
      at: 100 * n + (delayAt?.(n / 10) ?? 0),
    });
    return timeLeft.secondsLeft;
  });
}

const changesIn = (shown: (number | undefined)[]) => shown.filter((now, n) => now !== shown[n - 1]);

test("a steady run counts down through round times, once its rate is known", () => {
  const shown = shownFor(130, (time) => time / 130);
  expect(shown.slice(0, 20)).toEqual(Array(20).fill(undefined));
  expect(changesIn(shown)).toEqual([120, 60, 45, 30, 20, 15, 10, 5]);
  for (let n = 30; n < 1250; n++)
    expect(Math.abs(Math.log(shown[n]! / (130 - n / 10)))).toBeLessThan(Math.log(1.42));
});

test("a run that is about to end says nothing", () => {
  expect(changesIn(shownFor(6, (time) => time / 6))).toEqual([]);
});

test("a rate that wavers by a third does not make the time flicker", () => {
  const changes = changesIn(shownFor(100, (time) => (time + Math.sin(2 * time) / 6) / 100));
  expect(changes).toEqual(changes.toSorted((a, b) => b! - a!));
  expect(new Set(changes).size).toBe(changes.length);
});

test("the estimate follows a run that becomes ten times slower", () => {
  // Half is done in 10 s, and the rest takes 100 s. At 60 s the mean rate would leave 20 s, and the truth is 50 s.
  const shown = shownFor(110, (time) => Math.min(time / 20, 0.45 + time / 200));
  expect(shown[600]).toBeGreaterThanOrEqual(30);
});

test("neither a slow first step nor a sleep of the device counts", () => {
  const doneAt = (time: number) => Math.max(0, time - 10) / 40;
  const shown = shownFor(50, doneAt, (time) => (time > 20 ? 3.6e6 : 0));
  expect(changesIn(shown)).toEqual([45, 30, 20, 15, 10, 5]);
});

test("a run that starts again is timed afresh", () => {
  const shown = shownFor(30, (time) => (time < 10 ? time / 10 : (time - 10) / 300));
  expect([shown[110], shown[200]]).toEqual([undefined, 300]);
});

test.each([
  [5, "a few seconds left"],
  [45, "about 45 s left"],
  [180, "about 3 min left"],
  [7200, "about 2 h left"],
  [3.6e6, "over a day left"],
])("%d seconds are %s", (seconds, text) => {
  expect(timeLeftText(seconds)).toBe(text);
});
