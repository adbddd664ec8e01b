import { posix } from "node:path";
import css from "@eslint/css";
import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";
import { oldestBrowsersRule } from "./scripts/oldest-browsers-rule.js";

/** Each layer of the core may import only from the layers before it. */
const coreLayers = [
  "numerics",
  "formula",
  "equations",
  "space",
  "time",
  "measure",
  "collision",
  "methods",
  "scenario",
  "homework",
  "run",
  "python",
  "studies",
  "papers",
  "experiments",
  "pictures",
];
/** Each folder of the page may import only from the folders before it. */
const pageLayers = [
  "browser",
  "state",
  "state/scenario",
  "state/view",
  "state/run",
  "state/lessons",
  "state/edits",
  "state/link",
  "ui",
  "plots",
  "plots/zoom",
  "reports",
  "cards",
  "screens/simulate/equation",
  "screens/simulate/start",
  "screens/simulate/scheme",
  "screens/simulate/method",
  "screens/simulate/player",
  "screens/simulate/wave",
  "screens/simulate/hands-on",
  "screens/simulate/tank",
  "screens/simulate/diagram",
  "screens/simulate/panels",
  "screens/simulate/stage",
  "screens/simulate",
  "screens/embed",
  "screens/gallery",
  "screens/lessons",
  "screens/studies",
  "screens/papers",
  "screens/help",
  "shell/share",
  "shell/export",
  "shell",
  ".",
];
/** Stores are written only by their own actions, and importing a module starts nothing. */
const pageSyntax = [
  {
    selector: "ImportDeclaration[source.value=/^zustand(.vanilla)?$/]",
    message: "Use createStore of src/app/state/store.ts, whose stores have no public setter.",
  },
  {
    selector:
      ":matches(ExportSpecifier > .local, ExportNamedDeclaration > * > * > ArrayPattern > *)[name=/^set[A-Z]/]",
    message: "Export actions, and keep the store's setter private.",
  },
  {
    selector: "Program > :statement:not(:declaration, [expression.callee.object.name=Plotly])",
    message: "Put this in a function that src/app/main.tsx or a component calls.",
  },
];
/** The core counts time from the start, and knows the variables only as x and t. */
const coreSyntax = {
  selector: "TemplateElement[tail=false][value.raw=/ [tx] = $/]",
  message: "Word a time or a place with saidTime or saidPlace of src/core/formula/coordinates.ts.",
};
const browserOnly = ["react", "react-dom", "zustand", "comlink", "katex", "plotly.js"];
/** tsc accepts these even in the core, since the types of Papa Parse bring in those of Node. */
const nodeOnly = Object.keys(globals.node).filter((name) => !(name in globals.browser));
/** The page works without these, and loses only a nicety. */
const dispensable = ["cursor", "font-family", "resize", "field-sizing"];

function forbid(files, folders, packages) {
  const patterns = [
    {
      regex: `^(\\.\\./)+(${folders.join("|")})/`,
      message: "This import goes against the flow in docs/architecture.md.",
    },
    {
      regex: `^(${packages.join("|")})($|[/:])`,
      message: "This package does not belong in this layer.",
    },
  ];
  return {
    files: [`${files}/*.{ts,tsx}`],
    rules: { "no-restricted-imports": ["error", { patterns }] },
  };
}

/** A folder of the page may import from itself, the folders `allowed`, the core and the worker. */
function onlyFrom(folder, allowed) {
  const pathTo = (other) => posix.relative(folder, other).replace(/^(?!\.\.)/, "./");
  const prefixes = [
    "./",
    ...allowed.map((other) => `${pathTo(other)}/`),
    ...["../core", "../worker"].map((other) => `${pathTo(other)}/(.+/)?`),
  ].map((prefix) => prefix.replace(/\.(?!\+)/g, "\\."));
  const patterns = [
    {
      regex: `^(?!(${prefixes.join("|")})[^/]+$)\\.`,
      message: "This import goes against the order of pageLayers in eslint.config.js.",
    },
    { regex: "^node:", message: "This package does not belong in this layer." },
  ];
  return {
    files: [posix.join("src/app", folder, "*.{ts,tsx}")],
    rules: { "no-restricted-imports": ["error", { patterns }] },
  };
}

export default defineConfig(
  { ignores: ["dist"] },
  { files: ["**/*.{js,ts,tsx}"], extends: [js.configs.recommended] },
  { files: ["**/*.js"], ignores: ["public/**"], languageOptions: { globals: globals.node } },
  {
    files: ["public/*.js"],
    languageOptions: { ecmaVersion: 5, sourceType: "script", globals: globals.browser },
  },
  { files: ["test/**/*.ts", "*.ts"], extends: [typescript.configs.recommended] },
  {
    files: ["src/**/*.{ts,tsx}"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-non-null-assertion": "error",
      // Interfaces of plain closures are taken apart freely; no such function uses `this`.
      "@typescript-eslint/unbound-method": "off",
    },
  },
  { files: ["src/app/**/*.{ts,tsx}"], extends: [reactHooks.configs.flat.recommended] },
  {
    files: ["src/app/**/*.{ts,tsx}"],
    ignores: ["src/app/main.tsx", "src/app/single-file/*", "src/app/state/store.ts"],
    rules: { "no-restricted-syntax": ["error", ...pageSyntax] },
  },
  { files: ["src/core/**/*.ts"], rules: { "no-restricted-syntax": ["error", coreSyntax] } },
  { files: ["src/**/*.css"], plugins: { css }, language: "css/css" },
  {
    files: ["src/{app,core,worker,service-worker}/**/*.{ts,tsx,css}"],
    plugins: { wavetank: { rules: { "oldest-browsers": oldestBrowsersRule } } },
    rules: { "wavetank/oldest-browsers": ["error", { allow: dispensable }] },
  },
  {
    files: ["src/{app,core,library,worker}/**/*.{ts,tsx}"],
    rules: { "no-restricted-globals": ["error", { globals: nodeOnly, checkGlobalObject: true }] },
  },
  coreLayers.map((layer, i) =>
    forbid(
      `src/core/${layer}/**`,
      [...coreLayers.slice(i + 1), "worker", "app", "library", "cli"],
      [...browserOnly, "node"],
    ),
  ),
  forbid("src/worker/**", ["app", "library", "cli"], ["react", "zustand", "plotly.js", "node"]),
  // A folder that is not listed may import from no other.
  { ...onlyFrom("single-file", []), files: ["src/app/**/*.{ts,tsx}"] },
  pageLayers.map((layer, i) => onlyFrom(layer, pageLayers.slice(0, i))),
  forbid("src/library/**", ["app", "worker", "cli"], [...browserOnly, "node"]),
  forbid("src/cli/**", ["app", "worker"], browserOnly),
);
