import katex from "katex";
import { expect } from "vitest";
import { equationToLatex } from "../../src/core/formula/latex";
import { parseEquation } from "../../src/core/formula/parse";
import { namesIn } from "../../src/core/formula/tree";
import { spellOut } from "../../src/core/scenario/spell-out";
import { formOf } from "./runs";

export const form = (mass: number[], linear: number[], ...nonlinear: [number, ...number[]][]) => ({
  mass: Array.from({ length: 5 }, (_, order) => mass[order] ?? 0),
  linear: Array.from({ length: 8 }, (_, order) => linear[order] ?? 0),
  nonlinear: nonlinear.map(([coefficient, ...factors]) => ({ coefficient, factors })),
});
export const KDV = form([1], [0, 0, 0, 1], [6, 0, 1]);
export const RLW = form([1, 0, -1], [0, 1], [1, 0, 1]);

export function expectForm(text: string, expected: ReturnType<typeof form>, parameters = {}) {
  const { mass, linear, nonlinear, forcing } = formOf(text, parameters);
  const plain = (values: readonly number[]) => values.map((value) => value + 0);
  expect([plain(mass), plain(linear), forcing]).toEqual([
    expected.mass,
    expected.linear,
    undefined,
  ]);
  expect(new Set(nonlinear)).toEqual(new Set(expected.nonlinear));
  const sides = parseEquation(text, Object.keys(parameters));
  expect(katex.renderToString(equationToLatex(sides), { strict: "error" })).toContain("katex");
  // The page admits new names, and must find none here.
  const typed = parseEquation(text, [], true);
  expect(new Set([typed.left, typed.right].flatMap(namesIn))).toEqual(
    new Set(Object.keys(parameters)),
  );
  const scene = { version: 1, domain: [0, 1], end: 1, initial: 0 };
  expect(spellOut({ ...scene, equation: text }).equation).toBe(text);
  return sides;
}

/** Each line of a template is one text, with its backslashes as they stand and ⏎ for a line break. */
export const lines = (text: TemplateStringsArray) =>
  text.raw[0]
    .trim()
    .split("\n")
    .map((line) => line.trim().replaceAll("⏎", "\n"));

export const bareScene = { version: 1, domain: [0, 1], end: 1, initial: 0 };
