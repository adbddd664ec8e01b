import kernelBytes from "virtual:kernel";

type Address = number;

/** What `src/kernel` exports. */
export interface SimdFunctions {
  planTransform(
    points: number,
    inverseLinks: Address,
    forwardLinks: Address,
    inverse: Address,
    forward: Address,
  ): void;
  toValues(modes: Address, kept: number, values: Address): void;
  toModes(values: Address, modes: Address, kept: number): void;
  planPrograms(modeBytes: number, valueBytes: number, ownBytes: number): void;
  runProgram(program: Address, inputs: Address, outputs: Address): void;
  dot(a: Address, b: Address, count: number): number;
  sumScaled(into: Address, scales: Address, vectors: Address, count: number, bytes: number): void;
  sumProducts(into: Address, pairs: Address, count: number, base: Address, bytes: number): void;
  addToEach(
    into: Address,
    pitch: number,
    scales: Address,
    count: number,
    vector: Address,
    bytes: number,
  ): void;
  phiVectors(
    into: Address,
    pitch: number,
    last: number,
    exponents: Address,
    span: number,
    inverseFactorials: Address,
    bytes: number,
  ): void;
  setShifted(into: Address, base: Address, scale: number, values: Address, bytes: number): void;
  addProduct(into: Address, scale: number, factors: Address, count: number, bytes: number): void;
  largest(values: Address, count: number): number;
  applyStencil(
    taps: Address,
    tapCount: number,
    isStaggered: boolean,
    scale: number,
    isAdded: boolean,
    count: number,
    from: Address,
    stride: number,
    into: Address,
    pitch: number,
  ): void;
  substitute(blocks: Address, turns: Address, at: Address, count: number): void;
  etdrk4Step(
    remainder: Address,
    weights: Address,
    vectors: Address,
    pitch: number,
    bytes: number,
  ): number;
}

/** Does the step of this number, which a program leaves to its caller. */
export type CallBack = (step: number) => void;

/** An instance of the kernel, and the arrays in its memory. An array's `byteOffset` is its address. */
export interface Simd {
  readonly simd: SimdFunctions;
  readonly arrays: Float64Array[];
  /** Offers the instance and its memory to a later caller. Neither it nor the arrays may be used again. */
  readonly release: () => void;
}

interface Memory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): void;
}

interface Instance {
  readonly memory: Memory;
  readonly simd: SimdFunctions;
  readonly user: { callBack?: CallBack };
}

/** The language itself does not have this, and a browser may have it switched off. */
declare const WebAssembly:
  | {
      Module: new (bytes: Uint8Array) => object;
      Memory: new (pages: { initial: number }) => Memory;
      Instance: new (module: object, imports: object) => { exports: SimdFunctions };
    }
  | undefined;

const PAGE_BYTES = 65_536;
/** Arrays start on cache lines, with one to spare between them, so that equal powers of two do not compete for the same lines. */
const LINE_BYTES = 64;

/** A released memory is kept if it has at most so many pages, and given to a caller that needs this share of them or more. */
const SPARE = { pages: 64, share: 0.5 };

let compiled: object | undefined;
/** Mapping a fresh memory and touching its pages can take a third of a short run. */
let spare: Instance | undefined;

/** Gives each instance a memory of its own, with a zeroed array of each of these lengths. It is collected with the arrays. */
export function createSimd(lengths: readonly number[], callBack?: CallBack): Simd | undefined {
  if (typeof WebAssembly === "undefined") return undefined;
  let end = 0;
  const addresses = lengths.map((length) => {
    const address = end;
    end += pitchOf(length);
    return address;
  });
  const pages = Math.ceil(end / PAGE_BYTES);
  try {
    const instance = takeSpare(pages) ?? createInstance(pages, WebAssembly);
    const { memory, simd, user } = instance;
    user.callBack = callBack;
    return {
      simd,
      arrays: lengths.map((length, i) => new Float64Array(memory.buffer, addresses[i], length)),
      release() {
        user.callBack = undefined;
        if (pagesOf(memory) <= SPARE.pages) spare = instance;
      },
    };
  } catch {
    // A browser may lack SIMD or be short of address space, and a host's security policy can forbid compiling.
    return undefined;
  }
}

/** The bytes from an array of this length to the next array. */
export function pitchOf(length: number): number {
  return LINE_BYTES * (Math.ceil((8 * length) / LINE_BYTES) + 1);
}

function createInstance(pages: number, engine: NonNullable<typeof WebAssembly>): Instance {
  compiled ??= new engine.Module(kernelBytes);
  const memory = new engine.Memory({ initial: pages });
  const user: Instance["user"] = {};
  const program = { callBack: (step: number) => user.callBack?.(step) };
  return {
    memory,
    user,
    simd: new engine.Instance(compiled, { env: { memory }, program }).exports,
  };
}

function takeSpare(pages: number): Instance | undefined {
  const taken = spare;
  if (!taken || pages < SPARE.share * pagesOf(taken.memory)) return undefined;
  spare = undefined;
  const { memory } = taken;
  new Uint8Array(memory.buffer).fill(0, 0, PAGE_BYTES * pages);
  if (pages > pagesOf(memory)) memory.grow(pages - pagesOf(memory));
  return taken;
}

function pagesOf({ buffer }: Memory): number {
  return buffer.byteLength / PAGE_BYTES;
}

/** The same memory as 32-bit words. */
export function words({ buffer, byteOffset, length }: Float64Array): Uint32Array {
  return new Uint32Array(buffer, byteOffset, 2 * length);
}
