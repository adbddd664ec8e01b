import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

type Imports = ReadonlyMap<string, readonly string[]>;

const CORE = new URL("../../src/core/", import.meta.url);

/** The relative imports of each module of the core, including those of types alone. */
function importsOfCore(): Imports {
  const files = readdirSync(CORE, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => file.replaceAll("\\", "/"));
  return new Map(
    files.map((file) => [
      file,
      ts
        .preProcessFile(readFileSync(new URL(file, CORE), "utf8"))
        .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
        .map(({ fileName }) => `${posix.join(posix.dirname(file), fileName)}.ts`),
    ]),
  );
}

/** The cycle that each back edge of a depth-first search closes. */
function cyclesIn(imports: Imports): string[] {
  const cycles: string[] = [];
  const visited = new Set<string>();
  const visit = (file: string, path: readonly string[]): void => {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file].join(" → "));
    if (visited.has(file)) return;
    visited.add(file);
    for (const next of imports.get(file) ?? []) visit(next, [...path, file]);
  };
  for (const file of imports.keys()) visit(file, []);
  return cycles;
}

test("no module of the core imports itself, directly or through others", () => {
  const imports = importsOfCore();
  expect(cyclesIn(imports)).toEqual([]);

  // `time/adams.ts` imports `space/space.ts`, so the search must object to the reverse import.
  const closed = new Map(imports).set("space/space.ts", ["time/adams.ts"]);
  expect(cyclesIn(closed)).not.toEqual([]);
});
