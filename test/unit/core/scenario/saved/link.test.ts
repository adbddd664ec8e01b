import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeLink, encodeLink } from "../../../../../src/core/scenario/saved/link";
import { spellOut } from "../../../../../src/core/scenario/spell-out";
import { oneSoliton } from "../../../../support/gauges";
import { refusalOf, type Fields } from "../../../../support/runs";

const link = {
  scenario: spellOut({ version: 1, equation: "kdv" }),
  view: { time: 4.2, panel: "error" },
};
const hash = encodeLink(link);
const packed = (content: string | Buffer) => `#v1.${deflateSync(content).toString("base64url")}`;

test("any scenario survives the way into a link and back", () => {
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  const property = fc.property(
    fc.string({ unit: "grapheme" }),
    number,
    fc.array(fc.tuple(number, number)),
    (title, mu, points) => {
      const scenario = spellOut({
        version: 1,
        equation: "ew",
        title,
        parameters: { mu },
        initial: { points },
      });
      expect(
        decodeLink(`https://example.org/a/#${encodeLink({ scenario, view: {} })}`).scenario,
      ).toEqual(scenario);
    },
  );
  fc.assert(property, { seed: 1 });
});

test("the format is the documented one: JSON, zlib, base64url", () => {
  expect(decodeLink(packed(JSON.stringify(link)))).toEqual(link);
});

test.each([
  ["a full stop", `#${hash}.`],
  ["a bracket", `(http://example.org/#${hash})`],
  ["percent-encoding", `http://example.org/%23${hash.replace(".", "%2E")}`],
  ["a tracking query", `http://example.org/?utm=1#${hash}?utm_source=mail`],
  ["a line break", `#${hash.slice(0, 70)}\r\n${hash.slice(70, 90)}%0A${hash.slice(90)}`],
])("a link with %s opens as the clean one", (_, address) => {
  expect(decodeLink(address)).toEqual(link);
});

test("a link cut short anywhere is called incomplete", () => {
  for (let length = 3; length < hash.length; length++) {
    expect(refusalOf(() => decodeLink(hash.slice(0, length))).message).toMatch(
      /link is incomplete/,
    );
  }
});

test("a link with one character changed never opens as something else", () => {
  for (let i = 6; i < hash.length - 1; i++) {
    const damaged = hash.slice(0, i) + (hash[i] === "A" ? "g" : "A") + hash.slice(i + 1);
    try {
      // A changed back-reference may copy the same bytes from another place.
      expect(decodeLink(damaged)).toEqual(link);
    } catch (error) {
      expect((error as Error).message).toMatch(/link is incomplete or damaged/);
    }
  }
});

test("a later version and a link that unpacks to too much are refused by name", () => {
  expect(refusalOf(() => decodeLink("#v2.abc")).message).toMatch(/newer Wavetank/);
  expect(refusalOf(() => decodeLink(packed(Buffer.alloc(50e6, " ")))).message).toMatch(
    /limit of 8 MB/,
  );
});

test("a view that makes no sense costs only that setting", () => {
  expect(
    decodeLink(packed(JSON.stringify({ ...link, view: { time: "soon", loop: false } }))).view,
  ).toEqual({ loop: false });
});

test("a link holds the gauges, their measurements, the units and the credit", () => {
  const gauges: Fields["gauges"] = [2, { at: 3, name: "Süd", measured: [[0.5, -1e-3]] }];
  const labels = { units: { x: "m" }, credit: "Our own" };
  const scenario = spellOut({ version: 1, ...oneSoliton, gauges, ...labels });
  expect(decodeLink(encodeLink({ scenario, view: {} })).scenario).toMatchObject({
    gauges,
    ...labels,
  });
});
