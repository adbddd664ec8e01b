import kernelBytes from "virtual:kernel";
import type { SimdFunctions } from "./simd-functions";
import { SELF_TEST_LENGTHS, passesSelfTest } from "./simd-self-test";

/** Runs the instruction with this number in TypeScript, for a function that the kernel lacks. */
export type CallBack = (step: number) => void;

/** An instance of the kernel, and the arrays in its memory. An array's `byteOffset` is its address. */
export interface Simd {
  readonly simd: SimdFunctions;
  readonly arrays: Float64Array[];
  /** Returns the instance and its memory for reuse. Neither it nor the arrays may be used again. */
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

interface Engine {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number }) => Memory;
  Instance: new (module: object, imports: object) => { exports: SimdFunctions };
}

/** WebAssembly is not part of ECMAScript, and a browser may have it switched off. */
declare const WebAssembly: Engine | undefined;

const PAGE_BYTES = 65_536;
/**
 * Arrays start on cache lines, with one spare line between them, so that arrays whose lengths are
 * equal powers of two do not map to the same cache sets.
 */
const LINE_BYTES = 64;

/**
 * A released memory is kept if it has at most `pages` pages, and reused by a caller that needs at
 * least the `fraction` of them.
 */
const SPARE = { pages: 64, fraction: 0.5 };

let compiled: object | undefined;
let hasPassedSelfTest: boolean | undefined;
/**
 * The last instance released. Mapping new memory and touching its pages can take a third of a short
 * run.
 */
let spare: Instance | undefined;

/**
 * Creates an instance of the kernel with its own memory, which holds a zeroed array of each of
 * these lengths and is garbage-collected with them. Returns `undefined` if the kernel does not run
 * here or fails its self-test. The caller then computes in TypeScript.
 */
export function createSimd(lengths: readonly number[], callBack?: CallBack): Simd | undefined {
  if (typeof WebAssembly === "undefined") return undefined;
  try {
    if (hasPassedSelfTest === undefined) {
      // If the self-test throws, it is not repeated.
      hasPassedSelfTest = false;
      const trial = allocate(WebAssembly, SELF_TEST_LENGTHS);
      hasPassedSelfTest = passesSelfTest(trial.simd, trial.arrays);
      trial.release();
    }
    return hasPassedSelfTest ? allocate(WebAssembly, lengths, callBack) : undefined;
  } catch {
    // A browser may lack SIMD or be short of address space, and a host's security policy can forbid compiling.
    return undefined;
  }
}

function allocate(engine: Engine, lengths: readonly number[], callBack?: CallBack): Simd {
  let end = 0;
  const addresses = lengths.map((length) => {
    const address = end;
    end += pitchOf(length);
    return address;
  });
  const pages = Math.ceil(end / PAGE_BYTES);
  const instance = takeSpare(pages) ?? createInstance(pages, engine);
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
}

/** The bytes from an array of this length to the next array. */
export function pitchOf(length: number): number {
  return LINE_BYTES * (Math.ceil((8 * length) / LINE_BYTES) + 1);
}

function createInstance(pages: number, engine: Engine): Instance {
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
  if (!taken || pages < SPARE.fraction * pagesOf(taken.memory)) return undefined;
  spare = undefined;
  const { memory } = taken;
  new Uint8Array(memory.buffer).fill(0, 0, PAGE_BYTES * pages);
  if (pages > pagesOf(memory)) memory.grow(pages - pagesOf(memory));
  return taken;
}

function pagesOf({ buffer }: Memory): number {
  return buffer.byteLength / PAGE_BYTES;
}
