import { expect, test } from "vitest";
import { decodeText } from "../../../../../src/core/scenario/saved/decode-text";

const rows = "0.25;1.5\r\n".repeat(3000);

test.each([
  ["UTF-8", (text: string) => Buffer.from(text)],
  ["UTF-8 with a mark", (text: string) => Buffer.from(`\ufeff${text}`)],
  ["UTF-16", (text: string) => Buffer.from(text, "utf16le")],
  ["UTF-16 with a mark", (text: string) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["big-endian UTF-16", (text: string) => Buffer.from(text, "utf16le").swap16()],
  [
    "big-endian UTF-16 with a mark",
    (text: string) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  ],
])("%s is read, wherever its few letters stand", (_, encode) => {
  for (const text of ["", "t;u\n", `t;η (m)\n${rows}`, `${rows}20 °C`, '{"title": "“波”"}'])
    expect(decodeText(encode(text))).toBe(text);
});

test.each(["t (µs);h (µm)\n", "t;20 °C\n", `Zeit;Höhe\n${rows}`, `${rows}1\u00a0200;2\n`])(
  "Windows-1252 is not taken for an East Asian encoding, in table %#",
  (text) => expect(decodeText(Buffer.from(text, "latin1"))).toBe(text),
);

test("the bytes from 0x80 to 0x9f are those of Windows-1252, and not of Latin-1", () => {
  expect(decodeText(Buffer.from("\x93Tank\x94 \x96 5 \x80", "latin1"))).toBe("“Tank” – 5 €");
});
