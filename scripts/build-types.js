// Gathers the library's types in one file, which every kind of module resolution can read.
import { rollup } from "rollup";
import { dts } from "rollup-plugin-dts";

const bundle = await rollup({
  input: "src/index.ts",
  external: ["zod/mini"],
  plugins: [dts({ tsconfig: "src/core/tsconfig.json" })],
});
await bundle.write({ file: "dist/node/index.d.ts" });
