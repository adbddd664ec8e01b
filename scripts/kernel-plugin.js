import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  renameSync,
  writeFileSync,
} from "node:fs";

const ID = "virtual:kernel";
const SOURCE = "src/kernel";
const CACHE = "node_modules/.cache/wavetank";
const FLAGS =
  "-O3 --converge --noAssert --enable simd --runtime stub --importMemory --noExportMemory";

async function compile() {
  const { main } = await import("assemblyscript/asc");
  let binary;
  const { error, stderr } = await main(
    [`${SOURCE}/index.ts`, "--outFile", "kernel.wasm", ...FLAGS.split(" ")],
    { writeFile: (_, contents) => void (binary = contents) },
  );
  if (error) throw new Error(`The kernel does not compile:\n${stderr}`);
  return binary;
}

/** Compiling takes seconds and several bundles need the result, so it is kept under a hash of all that shapes it. */
async function moduleText() {
  const inputs = [
    "node_modules/assemblyscript/package.json",
    ...readdirSync(SOURCE).map((name) => `${SOURCE}/${name}`),
  ];
  const hash = createHash("sha256").update(FLAGS);
  for (const path of inputs) hash.update(readFileSync(path));
  const cached = `${CACHE}/${hash.digest("hex")}.wasm`;
  if (!existsSync(cached)) {
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(`${cached}.${process.pid}`, await compile());
    renameSync(`${cached}.${process.pid}`, cached);
  }
  return `export default new Uint8Array([${readFileSync(cached).join()}]);`;
}

let text;

/** Compiles src/kernel to WebAssembly, and offers its bytes as a module. */
export function kernel() {
  return {
    name: "wavetank-kernel",
    resolveId: (id) => (id === ID ? `\0${ID}` : undefined),
    load: (id) => (id === `\0${ID}` ? (text ??= moduleText()) : undefined),
  };
}
