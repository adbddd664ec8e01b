import { expect, test } from "vitest";
import { button, crest, finished, hashOf, near, useSite } from "../built/site";

const open = useSite();

/** What Firefox 115 lacks of what the page uses. */
function removeNewFeatures() {
  for (const name of ["popover", "showPopover", "hidePopover", "togglePopover"])
    delete HTMLElement.prototype[name];
}

test.each(["new", "old"])(
  "in %s browsers the run is computed, menus open and close, and keys work",
  async (age) => {
    const page = await open(hashOf({ equation: "kdv" }, { time: 10 }));
    if (age === "old") await page.addInitScript(removeNewFeatures);
    await page.reload();
    await finished(page);
    await expect.poll(() => crest(page)).toEqual({ x: near(18 + Math.log(3), 0.1), height: 2 });
    await page.getByRole("button", { name: /^good to/ }).waitFor();
    const menus = () =>
      page.locator(".menu").evaluateAll((all) => all.map((menu) => menu.ariaLabel));
    expect(await menus()).toEqual([]);

    await button(page, "View").press("Enter");
    await page.locator(".menu input").first().waitFor();
    await page.keyboard.press("Tab");
    expect(await page.locator(".menu :focus").count()).toBe(1);
    await page.keyboard.press("Escape");
    expect([await menus(), await page.locator(":focus").getAttribute("aria-label")]).toEqual([
      [],
      "View",
    ]);

    await button(page, "Export").click();
    await button(page, "Share").click();
    expect(await menus()).toEqual(["Share"]);
    for (const close of [
      () => button(page, "Close").click(),
      () => page.keyboard.press("Escape"),
    ]) {
      await button(page, "Fill the screen").click();
      await page.getByRole("dialog").waitFor();
      await close();
      await page.locator("dialog").waitFor({ state: "detached" });
      expect(await page.getByRole("textbox", { name: "Link" }).isVisible()).toBe(true);
    }
    await page.getByRole("heading", { name: "Wavetank", exact: true }).click();
    expect(await menus()).toEqual([]);
    await page.keyboard.press("r");
    await button(page, "Pause").waitFor();
  },
);
