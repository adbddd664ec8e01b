import type { SolitaryWave, WaveRequest } from "../equations/waves/wave";
import { requestLike, type WaveTheory } from "../equations/waves/wave-theory";
import { unlessRefused } from "../errors";
import { rootOfDecreasing } from "../numerics/roots";
import { sizesBy, type WaveSizes } from "./crest-track";

/** The relative step in height for the finite differences of speed and width. */
const HEIGHT_STEP = 1e-3;

/** The height, speed and width at half height of a wave of the theory. A kink's width is that of its slope. */
export function sizesOf(wave: SolitaryWave): WaveSizes {
  const order = wave.kind === "kink" ? 1 : 0;
  const top = wave.shape(0, order);
  const excess = (x: number): number => wave.shape(x, order) / top - 0.5;
  const [rear, front] = [-1, 1].map((side) => {
    let reach = wave.reach / 1024;
    while (excess(side * reach) > 0 && reach < wave.reach) reach *= 2;
    return rootOfDecreasing((x) => excess(side * x), 0, reach, 1e-12 * reach);
  });
  return { height: wave.height, speed: wave.speed, width: rear + front };
}

/** The equation's own wave of a measured height, or for a kink of its speed. On a periodic domain, give the `period`. */
export function waveLike(
  theory: WaveTheory,
  sizes: WaveSizes,
  place: Pick<WaveRequest, "at" | "level"> & { readonly period?: number },
): WaveSizes | undefined {
  return unlessRefused(() => {
    const wave = theory.find({ ...place, ...requestLike(theory, sizes) });
    return sizesOf(place.period ? (wave.periodic?.(place.period) ?? wave) : wave);
  });
}

/**
 * Estimates the errors of a measured wave from its departure from the relations that the equation sets between height,
 * speed and width. `theoryAt` gives the theoretical wave of a height.
 */
export function errorsFromTheory(
  measured: WaveSizes,
  theoryAt: (height: number) => WaveSizes | undefined,
): WaveSizes | undefined {
  const step = HEIGHT_STEP * measured.height;
  const expected = theoryAt(measured.height);
  const lower = expected && theoryAt(measured.height - step);
  if (!lower) return undefined;
  const [speedSlope, widthSlope] = [expected.speed - lower.speed, expected.width - lower.width].map(
    (rise) => Math.abs(rise / step),
  );
  const { speed: speedError, width: widthError } = gapBetween(measured, expected);
  // The speed of an envelope or a kink is free, and then 0/0 says nothing.
  const height = Math.max(
    speedError / speedSlope || 0,
    (Math.abs(measured.height) * widthError) / expected.width,
  );
  return {
    height,
    speed: speedError + speedSlope * height,
    width: widthError + widthSlope * height,
  };
}

export function gapBetween(a: WaveSizes, b: WaveSizes): WaveSizes {
  return sizesBy((key) => Math.abs(a[key] - b[key]));
}
