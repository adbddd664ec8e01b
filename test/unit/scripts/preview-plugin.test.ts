import { expect, test } from "vitest";
import { linkPreview } from "../../../scripts/preview-plugin.js";

test.each([
  [undefined, "preview.png"],
  ["", "preview.png"],
  ["https://example.org", "https://example.org/preview.png"],
  ["https://example.org/waves", "https://example.org/waves/preview.png"],
  ["https://example.org/waves/", "https://example.org/waves/preview.png"],
  ["https://example.org/waves/index.html#gallery", "https://example.org/waves/preview.png"],
])("for the site %s, the preview's picture is %s", (site, content) => {
  expect(linkPreview(site).transformIndexHtml()[0].attrs).toEqual({
    property: "og:image",
    content,
  });
});

test("a site that is no address is refused", () => {
  expect(() => linkPreview("example.org/waves")).toThrow("WAVETANK_SITE must be an address");
});
