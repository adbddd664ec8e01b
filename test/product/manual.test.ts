// The examples of the README and the docs are read here. test/journeys/manual.test.ts runs them.
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { catalogue } from "../../src/core/equations/catalogue/catalogue";
import { readLessons } from "../../src/core/experiments/built-in-lessons";
import { fieldOf } from "../../src/core/formula/field";
import { parseEquations, parseFormula, parseWithDoubts } from "../../src/core/formula/parse";
import { toText } from "../../src/core/formula/plain-text";
import { handInsInText } from "../../src/core/homework/read-hand-ins";
import { methods } from "../../src/core/methods/registry";
import { parseScheme } from "../../src/core/methods/scheme/notation";
import { prepare } from "../../src/core/scenario/prepare";
import { parseScenarioText } from "../../src/core/scenario/saved/scenario-file";
import { planStudy, studyIn } from "../../src/core/studies/study";
import { blocks, blocksIn, manual, spansIn, tableUnder } from "../support/manual";
import { refusalOf } from "../support/runs";

const EQUATIONS = "docs/equations.md";
const spans = [...new Set([...manual.values()].flatMap((tokens) => spansIn(tokens)))];
const lessons = await readLessons(async (path) => readFileSync(`public/${path}`, "utf8"));

test("every block is in a language that a test runs", () => {
  expect(new Set(blocks.map(({ language }) => language))).toEqual(
    new Set(["json", "csv", "sh", "js", "ts", "html", "md"]),
  );
});

test.each(blocksIn("json"))("file %# is accepted, in $page", ({ text }) => {
  if (text.includes('"handIn"')) return expect(handInsInText("", text)[0].fault).toBeUndefined();
  const link = parseScenarioText(text);
  if (link.study) expect(planStudy(studyIn(link)).runs.length).toBeGreaterThan(1);
  else expect(prepare(link.scenario).problem.end).toBeGreaterThan(0);
});

describe("formulas", () => {
  const NAMES = "a b c m h k p x_0 c_0 alpha beta eps mu".split(" ");
  const read = (text: string, names = NAMES) =>
    parseEquations(text, names, { operators: ["K"], varying: ["h"] }).equations;
  const spellings = tableUnder(EQUATIONS, "Other ways to write a derivative");
  const fromPdf = spellings.flatMap(([from, { code }]) => (from.text === "a PDF" ? code : []));
  /** A term, spelt plainly. The rest of the equation makes u a complex unknown, or has lost its subscripts too. */
  const readTerm = (text: string, names = NAMES) =>
    toText(read(`${fromPdf.includes(text) ? "ut" : "i*u_t"} = ${text}`, names)[0].right);
  const readFormula = (text: string) => parseWithDoubts(text, NAMES, { varying: ["h"] }).tree;

  /** What the manual says is refused. */
  const REFUSED = [
    "m = u - u_xx",
    "|∂_x|",
    "(1 - ∂_x^2)^{-1}",
    "sin x",
    "u3x",
    "upux",
    "u^{2}_{x}",
  ];
  /** Patterns that stand for many equations, and pieces that mean nothing alone. */
  const SCHEMATIC = /…|[Vf]'?\((u|abs)|δH|left, right|pde :=|^(eta_t|q_x)$/;
  /** Mathematics has an operator, a command, a function or a derivative. */
  const MATHEMATICS = /[\\^*∂∇Δ²<>|]|[\w\]][([]|_\{?\d?[xt]+\b| [+-] |\bsin |\/d?[\dt]\w?$|^\(/;
  /** Code, paths, JSON, commands, the headings of CSV, and Python. */
  const OTHER = /^["{[#/]\W|^["[#]|^(npm|npx|wavetank) |^x,|\[\]|^t \(ms\)$|ik\*\*|^(src|test)\//;
  const named = catalogue.map(({ equation }) => equation);
  const examples = [...manual]
    .filter(([page]) => !/architecture|library|performance|schemes/.test(page))
    .flatMap(([, tokens]) => spansIn(tokens))
    .filter((text) => MATHEMATICS.test(text) && !OTHER.test(text) && !SCHEMATIC.test(text))
    .filter((text) => ![...REFUSED, ...named].includes(text));

  test("every one in the text is read", () => {
    const faults = [...new Set(examples)].flatMap((text) => {
      try {
        if (/^\S+ :?= sech|^@|^lambda | & /i.test(text)) readFormula(text);
        else if (text.startsWith("c_t")) read(text, ["u"]);
        else if (text.includes("u_rr")) parseEquations(text, [], { variables: { x: "r", t: "t" } });
        else if (/ = /.test(text)) read(text);
        else readTerm(text);
        return [];
      } catch (error) {
        return [`${text}: ${String(error)}`];
      }
    });
    expect(faults).toEqual([]);
    expect(examples.length).toBeGreaterThan(120);
  });

  test("every one on the page about schemes is read as a scheme", () => {
    const pieces = spansIn(manual.get("docs/schemes.md")!).filter(
      (text) => MATHEMATICS.test(text) && !OTHER.test(text) && !text.includes("…"),
    );
    const names = { unknowns: ["u"], parameters: ["c", "m", "F"] };
    for (const text of pieces) parseScheme(text === "A(m)" ? `A = 1 + D2; ${text}` : text, names);
    expect(pieces.length).toBeGreaterThan(15);
  });

  test.each(REFUSED)("%s is refused, as the manual says", (text) => {
    expect(spans).toContain(text);
    const equation = text.includes("=") ? `m_t + u*m_x = 0; ${text}` : `u_t = ${text} u`;
    expect(refusalOf(() => read(equation, [])).message).not.toBe("");
  });

  test("each way to write a derivative needs no parameter, and is a derivative", () => {
    const terms = spellings.flatMap(([, { code }]) => code).filter((text) => !SCHEMATIC.test(text));
    expect(terms.filter((text) => !/_[xt]/.test(readTerm(text, [])))).toEqual([]);
  });

  test("ambiguous text is read as the table says", () => {
    for (const [written, meant] of tableUnder(EQUATIONS, "Ambiguous text"))
      expect(readTerm(written.code[0])).toBe(readTerm(meant.code[0]));
  });

  test("each step has the stated value at its jump", () => {
    for (const [{ code }, value] of tableUnder(EQUATIONS, "Jumps and corners"))
      for (const text of code) expect(fieldOf(parseFormula(text))(0, 0)).toBe(Number(value.text));
  });
});

describe("the lists", () => {
  test("of named equations has the catalogue's texts and defaults", () => {
    const stated = tableUnder(EQUATIONS, "Named equations").map(([name, equation, defaults]) => ({
      name: name.code[0],
      equation: equation.code[0],
      parameters: Object.fromEntries(
        [...defaults.text.matchAll(/(\w+) (-?[\d.]+)/g)].map(([, key, value]) => [key, +value]),
      ),
    }));
    expect(new Set(stated)).toEqual(
      new Set(
        catalogue.map(({ name, equation, parameters }) => ({
          name,
          equation,
          parameters: Object.fromEntries(
            Object.entries(parameters).map(([key, { value }]) => [key, value]),
          ),
        })),
      ),
    );
  });

  test("of methods and of lessons are complete", () => {
    const firstColumn = (page: string, heading: string) =>
      tableUnder(page, heading).map(([{ code }]) => code[0]);
    expect(new Set(firstColumn("docs/methods.md", "Methods"))).toEqual(
      new Set(methods.map(({ name }) => name)),
    );
    expect(
      ["The lessons", "The worksheets"].flatMap((heading) =>
        firstColumn("docs/teaching.md", heading),
      ),
    ).toEqual(lessons.map(({ id }) => id));
  });

  test.each(["src", "src/core", "src/app"])("of the folders in %s is true", (path) => {
    const [, table] = readFileSync("docs/architecture.md", "utf8").split(
      `| folder in \`${path.split("/").at(-1)}\``,
    );
    const listed = [...table.split("\n\n")[0].matchAll(/^\| `([\w-]+)`/gm)].map(([, name]) => name);
    const folders = readdirSync(path, { withFileTypes: true }).filter((entry) =>
      entry.isDirectory(),
    );
    expect(new Set(listed)).toEqual(new Set(folders.map(({ name }) => name)));
  });

  test("are counted rightly in the README", () => {
    const papers = JSON.parse(readFileSync("public/papers/index.json", "utf8"));
    const readme = readFileSync("README.md", "utf8");
    for (const [kind, { length }] of Object.entries({
      equations: catalogue,
      methods,
      lessons: lessons.filter(({ isWorksheet }) => !isWorksheet),
      worksheets: lessons.filter(({ isWorksheet }) => isWorksheet),
      papers,
    }))
      expect(readme.match(new RegExp(`\\d+(?=\\s${kind})`, "g"))).toEqual([String(length)]);
  });
});

test("every file, lesson and study that the manual names exists", () => {
  const paths = spans.flatMap((text) => {
    const [, study] = /^#studies\/([a-z-]+)$/.exec(text) ?? [];
    if (study) return [`public/studies/${study}.json`];
    return /^(src|test|public|scripts|\.ci|\.github)\/[\w./-]+$/.test(text) ? [text] : [];
  });
  expect(paths.length).toBeGreaterThan(10);
  expect(paths.filter((path) => !existsSync(path))).toEqual([]);
  for (const text of spans) {
    const [, id, step = 1] = /^#lessons\/([a-z-]+)(?:\/(\d+))?$/.exec(text) ?? [];
    if (id) expect(lessons.find((own) => own.id === id)?.steps[+step - 1], text).toBeDefined();
  }
});

test("every npm script that the manual names exists", () => {
  const { scripts } = JSON.parse(readFileSync("package.json", "utf8"));
  const text = [...spans, ...blocksIn("sh").map(({ text }) => text)].join("\n");
  const names = [...text.matchAll(/\bnpm (?:run ([\w:]+)|(start|test))/g)].map(
    ([, a, b]) => a ?? b,
  );
  expect(names).toContain("test:full");
  expect(names.filter((name) => !(name in scripts))).toEqual([]);
});
