import { expect, test } from "vitest";
import { proseHtml } from "../../../../src/app/ui/prose-html";

const textOf = (html: string): string =>
  html
    .replace(/<[^>]*>/g, "")
    .replace(/&#(\d+);/g, (_, code: string) => String.fromCharCode(Number(code)))
    .replaceAll("\u00a0", " ");
const formulasIn = (text: string): string[] =>
  [...proseHtml(text).matchAll(/<annotation[^>]*>([^<]*)</g)].map(([, latex]) => latex.trim());

test.each([
  "u_t + 6*u*u_x + u_xxx = 0",
  "It costs $5 and $6, or $5-$6.",
  "5 $ and 6 $",
  "2**3 + 4**2 and (a+b)*(c+d)*e",
  "(u^2)_x + (u^3)_x and |u|_∞ < |v|_∞",
  "|u|*u*|v| and ε*u*μ",
  "a * b * c, u* and v*",
  "~5 to ~6, or ~5~",
  "0<x and y>1 & z",
  "f[1](x)",
  "[1]: Zabusky",
  "<script>alert(1)</script>",
  '<img src="x" onerror="alert(1)"> &lt;',
  "<!-- note -->",
  "[here](javascript:alert(1))",
  "![here](data:text/html,x)",
  "<javascript:alert(1)>",
  "\uE0000\uE001",
])("%s reads as it was written", (text) => {
  const html = proseHtml(text);
  expect(html.match(/<[^>]*>/g)).toEqual(["<p>", "</p>"]);
  expect(textOf(html)).toBe(text);
});

test.each([
  ["$u_t + 6uu_x$ and \\(c = 2a\\)", ["u_t + 6uu_x", "c = 2a"]],
  ["$$\na\n+ b\n- c\n$$", ["a\n+ b\n- c"]],
  ["\\[x^2\\]", ["x^2"]],
  ["$5 buys $x$, and $ c = 2 $", ["x", "c = 2"]],
  ["**both $a*b$ and $c*d$**", ["a*b", "c*d"]],
  ["| a |\n| - |\n| $|u|$ |", ["|u|"]],
  ["`$x$` and \\$y\\$", []],
])("the mathematics of %j is typeset", (text, formulas) => {
  expect(formulasIn(text)).toEqual(formulas);
});

test("emphasis and lists are Markdown's", () => {
  expect(proseHtml("**bold**, *well*-known, _so_:\n- a\n- b").replaceAll("\n", "")).toBe(
    "<p><strong>bold</strong>, <em>well</em>-known, <em>so</em>:</p><ul><li>a</li><li>b</li></ul>",
  );
  expect(proseHtml("1. *a*", true)).toBe("1. <em>a</em>");
});

test("an image is only a link, and mathematics can neither link nor fetch", () => {
  expect(proseHtml("![canal](https://example.org/a.png)", true)).toBe(
    '<a href="https://example.org/a.png" target="_blank" rel="noopener noreferrer">canal</a>',
  );
  expect(
    proseHtml("$\\href{javascript:x}{a} \\includegraphics{https://example.org/a.png}$"),
  ).not.toMatch(/<a |<img/);
  expect(proseHtml('[a](#$x$"b)', true)).toBe('<a href="#$x$&#34;b">a</a>');
});

test("a formula that cannot be read is shown as written", () => {
  expect(textOf(proseHtml("$\\frac{<b>$"))).toBe("$\\frac{<b>$");
});

test("a lead joins the first paragraph, and stands alone before a list", () => {
  expect(proseHtml("Look.", false, "Watch.")).toBe("<p><strong>Watch.</strong> Look.</p>");
  expect(proseHtml("- a", false, "Watch.")).toMatch(/^<p><strong>Watch.<\/strong><\/p><ul>/);
});

test("a formula of many terms is typeset, and a macro that calls itself stays text", () => {
  const long = Array.from({ length: 300 }, (_, n) => `2\\,\\operatorname{cos}\\!(${n}x)`).join("+");
  expect(formulasIn(`$${long}$`)).toEqual([long]);
  expect(proseHtml("$\\def\\a{\\a\\a}\\a$")).toContain("<code");
});
