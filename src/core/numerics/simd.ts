import kernelBytes from "virtual:kernel";
import type { SimdFunctions } from "./simd-functions";
import { KNOWN_CASE_LENGTHS, solvesKnownCase } from "./simd-self-test";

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

interface Engine {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number }) => Memory;
  Instance: new (module: object, imports: object) => { exports: SimdFunctions };
}

/** The language itself does not have this, and a browser may have it switched off. */
declare const WebAssembly: Engine | undefined;

const PAGE_BYTES = 65_536;
/** Arrays start on cache lines, with one to spare between them, so that equal powers of two do not compete for the same lines. */
const LINE_BYTES = 64;

/** A released memory is kept if it has at most so many pages, and given to a caller that needs this share of them or more. */
const SPARE = { pages: 64, share: 0.5 };

let compiled: object | undefined;
let isTrusted: boolean | undefined;
/** Mapping a fresh memory and touching its pages can take a third of a short run. */
let spare: Instance | undefined;

/**
 * Gives each instance a memory of its own, with a zeroed array of each of these lengths. It is collected with the arrays.
 * There is none where the kernel does not run, or gets a known case wrong, and the caller then computes in TypeScript.
 */
export function createSimd(lengths: readonly number[], callBack?: CallBack): Simd | undefined {
  if (typeof WebAssembly === "undefined") return undefined;
  try {
    if (isTrusted === undefined) {
      // If the trial throws, it is not made again.
      isTrusted = false;
      const trial = allocate(WebAssembly, KNOWN_CASE_LENGTHS);
      isTrusted = solvesKnownCase(trial.simd, trial.arrays);
      trial.release();
    }
    return isTrusted ? allocate(WebAssembly, lengths, callBack) : undefined;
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
