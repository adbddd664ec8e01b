import { isFastSize } from "./fft";
import type { RealFft } from "./real-fft";
import { createSimd, type CallBack, type Simd } from "../simd";
import { planLengths, writePlan, type Factors } from "./simd-plan";

/**
 * A kernel instance with a plan for real transforms of 4·2^a·3^b·5^c points, and further arrays of
 * the given lengths.
 */
export function createTransformSimd(
  points: number,
  factors: Factors,
  lengths: readonly number[],
  callBack?: CallBack,
): Simd | undefined {
  if (points % 4 !== 0 || !isFastSize(points)) return undefined;
  const made = createSimd([...planLengths(points), ...lengths], callBack);
  if (made) writePlan(made.simd, points, factors, made.arrays.splice(0, 4));
  return made;
}

/** The kernel's transform, for arrays that lie outside its memory. */
export function simdRealFft(size: number): RealFft | undefined {
  const made = createTransformSimd(size, { of: () => 1, isImaginary: false }, [size, size]);
  if (!made) return undefined;
  const { simd } = made;
  const [ownValues, ownModes] = made.arrays;
  return {
    size,
    toModes(values, modes) {
      ownValues.set(values);
      simd.toModes(ownValues.byteOffset, ownModes.byteOffset, 8 * modes.length);
      for (let i = 0; i < modes.length; i++) modes[i] = ownModes[i];
    },
    toValues(modes, values) {
      ownModes.set(modes);
      ownModes[1] = 0;
      simd.toValues(ownModes.byteOffset, 8 * modes.length, ownValues.byteOffset);
      values.set(ownValues);
    },
  };
}
