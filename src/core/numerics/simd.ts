import kernelBytes from "virtual:kernel";

type Address = number;

/** What `src/kernel` exports. */
export interface SimdFunctions {
  planTransform(
    points: number,
    modes: number,
    roots: Address,
    packing: Address,
    scratch: Address,
  ): void;
  toValues(modes: Address, values: Address): void;
  toModes(values: Address, factors: Address, modes: Address): void;
  multiply(into: Address, a: Address, b: Address, bytes: number): void;
  setSum(into: Address, base: Address, scale: number, values: Address, bytes: number): void;
  setProducts(into: Address, a: Address, b: Address, bytes: number): void;
  setTwoProducts(
    into: Address,
    a: Address,
    x: Address,
    b: Address,
    y: Address,
    bytes: number,
  ): void;
  addProducts(into: Address, base: Address, a: Address, b: Address, bytes: number): void;
}

/** The language itself does not have this, and a browser may have it switched off. */
declare const WebAssembly:
  | {
      validate(bytes: Uint8Array): boolean;
      Module: new (bytes: Uint8Array) => object;
      Memory: new (pages: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
      Instance: new (module: object, imports: object) => { exports: SimdFunctions };
    }
  | undefined;

const PAGE_BYTES = 65_536;
/** Arrays start on cache lines, with one to spare between them, so that equal powers of two do not compete for the same lines. */
const LINE_BYTES = 64;

let compiled: object | false | undefined;

/**
 * An instance of the kernel with a memory of its own, which holds a zeroed array of each of these lengths. An
 * array's `byteOffset` is its address. The memory never grows, and is collected with the arrays.
 */
export function createSimd(
  lengths: readonly number[],
): { simd: SimdFunctions; arrays: Float64Array[] } | undefined {
  if (typeof WebAssembly === "undefined") return undefined;
  try {
    compiled ??= WebAssembly.validate(kernelBytes) && new WebAssembly.Module(kernelBytes);
  } catch {
    // A host's content security policy can forbid compiling.
    compiled = false;
  }
  if (!compiled) return undefined;
  let end = 0;
  const addresses = lengths.map((length) => {
    const address = end;
    end += LINE_BYTES * (Math.ceil((8 * length) / LINE_BYTES) + 1);
    return address;
  });
  const pages = Math.ceil(end / PAGE_BYTES);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  return {
    simd: new WebAssembly.Instance(compiled, { env: { memory } }).exports,
    arrays: lengths.map((length, i) => new Float64Array(memory.buffer, addresses[i], length)),
  };
}
