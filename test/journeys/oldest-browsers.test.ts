import { ESLint } from "eslint";
import { expect, test } from "vitest";

const eslint = new ESLint();

/** The features that the rule refuses. Types need the path of a file of the project. */
async function refused(text: string, filePath: string) {
  const [{ messages }] = await eslint.lintText(text, { filePath });
  return messages
    .filter(({ ruleId }) => ruleId === "wavetank/oldest-browsers")
    .map(({ message }) => message.split(" is missing")[0]);
}

test("the lint rule refuses scripts that the oldest browsers cannot run", async () => {
  const text = `
    document.body.showPopover();
    const { hidePopover } = document.body;
    URL.canParse("a");
    AbortSignal.any([]);
    requestIdleCallback(() => hidePopover);
    document.querySelector("dialog[open], :popover-open");
    export const menu = <div popover="auto" />;
    [1].toSorted().findLast(structuredClone);
    ({ showPopover: 1 }).showPopover;`;
  expect(await refused(text, "src/app/main.tsx")).toEqual([
    "showPopover",
    "hidePopover",
    "canParse",
    "any",
    "requestIdleCallback",
    ":popover-open",
    "popover",
  ]);
});

test("the lint rule refuses styles that they would drop", async () => {
  const text = `
    a:has(b), a:is(b) { color: light-dark(red, blue); anchor-name: --a; inset: 0; }
    @starting-style { a { opacity: 0; } }`;
  expect(await refused(text, "src/app/ui/base.css")).toEqual([
    ":has",
    "light-dark()",
    "anchor-name",
    "@starting-style",
  ]);
});
