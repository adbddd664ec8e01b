import { expect, test } from "vitest";
import { linkTo, openLink, type LessonFile, type Scenario } from "../../../src";
import { frozen } from "../../support/frozen";
import { refusalOf } from "../../support/runs";

const scenario: Scenario = { version: 1, equation: "kdv", title: "Süd" };
const steps = [{ predict: "Which wins?", scenario }, { scenario: { ...scenario, end: 3 } }];
const lesson: LessonFile = { version: 1, lesson: { title: "Mine", steps } };

test.each(frozen.filter(({ text }) => text.startsWith("http")))(
  "the frozen $name opens, and can be linked to again",
  ({ text, holds: { scenario, place, study } }) => {
    const opened = openLink(text);
    expect(opened).toMatchObject({ scenario, ...place, ...(study && { study }) });
    expect(openLink(linkTo(opened))).toMatchObject(opened);
  },
);

test("a file has one link, whether it is an object, text, bytes or a link", () => {
  const link = linkTo(scenario);
  const text = JSON.stringify(scenario);
  for (const file of [text, Buffer.from(text, "utf16le"), link]) expect(linkTo(file)).toBe(link);
});

test("a lesson's link holds all its steps, even under a built-in ID, and opens on the question", () => {
  const opened = openLink(
    linkTo(JSON.stringify({ lesson: { ...lesson.lesson, id: "collision" } })),
  );
  expect(opened).toMatchObject({ lesson: lesson.lesson, step: 0, view: { time: 0 } });
});

test.each([
  ["orders.json", "is the name of a file"],
  [undefined, "A scenario must be"],
  [{ scenario, view: { time: "soon" } }, '"view.time"'],
  [{ scenario, view: { zoom: { x: [2, 1] } } }, '"view.zoom.x"'],
  [{ scenario, veiw: {} }, '"veiw"'],
  [{ scenario, lesson: lesson.lesson, step: 2 }, "no step 2"],
  [{ lesson: { steps: [steps[0], { scenario: { ...scenario, end: -1 } }] } }, "Step 2:"],
])("no link is made to %j", (file, message) => {
  expect(refusalOf(() => linkTo(file as never)).message).toContain(message);
});

test.each(["example.org", "localhost:4173"])("the base %s is refused", (base) => {
  expect(refusalOf(() => linkTo(scenario, base)).message).toContain("must be a whole address");
});
