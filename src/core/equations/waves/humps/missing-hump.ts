import { bisect, logSpacedAround } from "../../../numerics/roots";
import { listed, rounded } from "../../../wording";
import type { SolitaryWave, WaveRequest } from "../wave";
import type { HumpFamily } from "./hump-family";

/** Makes the function that says that a requested hump was not found, and which ones the equation has. */
export function missingHump(
  family: HumpFamily,
  isolated: readonly SolitaryWave[],
): (request: WaveRequest) => string {
  // A collision asks for a wave at every crest, ripples included, so the ranges are searched only once.
  const ranges: { heights?: string; speeds?: string } = {};
  return ({ height, speed }) => {
    const admitsHeight = speed === undefined ? family.admitsHeight : undefined;
    const quantity = admitsHeight ? "heights" : "speeds";
    const range = (ranges[quantity] ??= rangesOf(admitsHeight ?? family.admitsSpeed));
    const [single] = isolated;
    if (!range && !single)
      return "With these coefficients no solitary waves are known. Start from a formula instead.";

    const asked =
      height !== undefined
        ? `height ${rounded(height)}`
        : speed !== undefined && `speed ${rounded(speed)}`;
    // Only the first integral behind a closed form proves that a wave does not exist.
    const sentences = [
      !asked && "A wave of this equation needs a height or a speed.",
      asked && !family.isComputed && `There is no solitary wave of ${asked}.`,
      asked && family.isComputed && `No solitary wave of ${asked} was found.`,
      range && !family.isComputed && `This equation has waves with ${quantity} ${range}.`,
      range &&
        family.isComputed &&
        `Waves are sought where no linear wave travels, at speeds ${range}.${asked ? " There may be a greatest height." : ""}`,
      single &&
        `This equation has an isolated wave of height ${rounded(single.height, 7)} and speed ${rounded(single.speed, 7)}.`,
    ];
    return sentences.filter(Boolean).join(" ");
  };
}

/** The intervals in which `admits` holds, such as "above 1 or below 0". It is empty if there are none. */
function rangesOf(admits: (value: number) => boolean): string {
  const nonzero = logSpacedAround(0, 20);
  const samples = nonzero.toSpliced(nonzero.length / 2, 0, 0);
  const inside = samples.map((value) => admits(value));
  const edge = (from: number, to: number): string | undefined => {
    if (to < 0 || to === samples.length) return undefined;
    const value = bisect(admits, samples[from], samples[to]);
    return rounded(Math.abs(value) < 1e-7 ? 0 : value);
  };
  const ranges = samples.flatMap((_, first) => {
    if (!inside[first] || inside[first - 1]) return [];
    const beyond = inside.includes(false, first) ? inside.indexOf(false, first) : samples.length;
    const [low, high] = [edge(first, first - 1), edge(beyond - 1, beyond)];
    if (low && high) return `between ${low} and ${high}`;
    return low ? `above ${low}` : high ? `below ${high}` : "of any size";
  });
  return listed(ranges.reverse(), "or");
}
