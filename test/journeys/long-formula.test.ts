import { expect, test } from "vitest";
import { finished, hashOf, useSite } from "../built/site";

const open = useSite();

test("a formula of 200 terms is typeset", async () => {
  const forcing = Array.from({ length: 200 }, (_, n) => `2 cos(${1 + (n % 9)}x)`).join("+");
  const page = await open(
    hashOf({ equation: `u_t = u_xx + ${forcing}`, domain: [0, "2*pi"], initial: 0, end: 0.1 }),
  );
  await finished(page);
  expect((await page.locator(".typeset annotation").textContent())!.match(/cos/g)).toHaveLength(
    200,
  );
  expect(await page.locator(".katex-error").count()).toBe(0);
});
