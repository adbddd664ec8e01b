import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

/**
 * The parts of the core that load on demand: for each file of `src/core`, the imports that are cut out of it. A scenario
 * that `needsParts` (src/worker/load-parts.ts) passes over must never call one, and nor must the page outside a study.
 */
const CUTS = {
  "equations/open/line-of.ts": /\/line$/,
  "methods/auto/refinement.ts": /\/spline-grids$/,
  "methods/auto/singularities.ts": /\/end-singularities$/,
  "methods/recipe.ts": /\/(absorbing|\w+-steps|resolution(-monitor)?|variable-adams)$/,
  "methods/recipes/differences.ts": /\/space\//,
  "methods/recipes/discontinuous.ts": /\/space\//,
  "methods/recipes/hermite.ts": /\/space\//,
  "methods/recipes/radial.ts": /\/space\//,
  "methods/recipes/splines.ts": /\/space\//,
  "methods/tableau-rule.ts": /runge-kutta$/,
  "methods/time-rules.ts": /(\/etdrk4|\/imex|multistep|runge-kutta|\/split-step|\/three-level)$/,
  "run/run.ts": /\/outflow$/,
  "run/self-check.ts": /\/come-back$/,
  "scenario/prepare.ts": /\/read-scheme$/,
  "space/fourier/fourier-series.ts": /\/fourier-system$/,
};

const CORE = resolve("src/core");
const PARTS = join(CORE, "run/on-demand.ts");
const STAND_IN = join(CORE, "stand-in.ts");

/** The import statements that are cut out of a file. Only functions and classes can be, so one with a constant stays. */
function cutsIn(path, parse) {
  const code = readFileSync(path, "utf8");
  const pattern = CUTS[path.slice(CORE.length + 1).replaceAll("\\", "/")];
  const cuts = parse(code, { lang: "ts" })
    .body.filter(({ importKind, source }) => importKind === "value" && pattern.test(source.value))
    .flatMap(({ source, specifiers, start, end }) => {
      const from = resolve(dirname(path), `${source.value}.ts`);
      const text = readFileSync(from, "utf8");
      const names = specifiers
        .filter(({ importKind }) => importKind !== "type")
        .map(({ imported: { name }, local }) => {
          const key = `${name} in ${source.value.split("/").at(-1)}`;
          return { from, name, key, local: local.name };
        });
      const isCalled = ({ name }) => RegExp(`export (function[*]?|class) ${name}\\b`).test(text);
      return names.every(isCalled) ? [{ names, start, end }] : [];
    });
  return { code, cuts };
}

/** Puts a stand-in in the place of each import that is cut, and has core/run/on-demand.ts supply the real ones. */
export function coreOnDemand() {
  const paths = Object.keys(CUTS).map((path) => join(CORE, path));
  return {
    name: "wavetank-on-demand",
    enforce: "pre",
    apply: "build",
    load(id) {
      if (id.startsWith("\0")) return undefined;
      const parse = this.parse.bind(this);
      const header = `import { standIn, supply } from ${JSON.stringify(STAND_IN)};`;
      if (resolve(id) === PARTS) {
        const supplies = paths
          .flatMap((path) => cutsIn(path, parse).cuts.flatMap(({ names }) => names))
          .map(
            ({ from, name, key }, i) =>
              `import { ${name} as part${i} } from ${JSON.stringify(from)}; supply("${key}", part${i});`,
          );
        return { code: [header, ...supplies].join("\n"), moduleSideEffects: true };
      }
      if (!paths.includes(resolve(id))) return undefined;
      const { code, cuts } = cutsIn(resolve(id), parse);
      const standIn = ({ local, key }) => `const ${local} = standIn("${key}");`;
      const replace = (text, { names, start, end }) =>
        text.slice(0, start) + names.map(standIn).join("") + text.slice(end);
      return header + cuts.reduceRight(replace, code);
    },
  };
}
