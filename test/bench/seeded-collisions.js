// Two-wave collisions of seven families, with seeded parameters and heights. None is an opening scene.
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { simulate } from "../../dist/node/index.js";

const COUNT = 20;
const SEED = 1965;
/** For each family, the range of each parameter, and of the taller wave's height. */
const FAMILIES = {
  kdv: { eps: [2, 8], mu: [0.4, 2], tall: [1, 4] },
  mkdv: { eps: [2, 6], mu: [0.4, 2], tall: [1, 2.5] },
  gkdv: { eps: [2, 5], mu: [0.4, 2], tall: [0.9, 1.6], ratio: [0.5, 0.7] },
  rlw: { eps: [0.5, 2], mu: [0.4, 2], tall: [2, 8] },
  mew: { eps: [2, 5], mu: [0.4, 2], tall: [0.7, 2] },
  gew: { eps: [2, 5], mu: [0.4, 2], tall: [0.7, 1.5] },
  rosenau: { tall: [1, 3] },
};
/** The shorter wave's height over the taller one's. A short gKdV wave is so wide and slow that its range is higher. */
const HEIGHT_RATIO = [0.25, 0.65];

/** Replaces "fit" by its numbers, since a fit depends on the tolerance. */
function fitted(scenario, heights) {
  const initial = { waves: heights.map((height) => ({ height })) };
  const { x, frames } = simulate({ ...scenario, initial, domain: "fit", end: "fit" });
  const crests = frames[0].peaks.toSorted((a, b) => b.height - a.height);
  const rounded = (value) => Number(value.toFixed(3));
  return {
    ...scenario,
    initial: { waves: heights.map((height, i) => ({ height, at: rounded(crests[i].x) })) },
    domain: [x[0], x.at(-1) + x[1] - x[0]].map(rounded),
    end: frames[1].t,
  };
}

/** The scenarios, the same at every call. */
export function seededCollisions() {
  const generator = xoroshiro128plus(SEED);
  const within = ([low, high]) =>
    Number((low + (high - low) * uniformFloat64(generator)).toPrecision(3));
  const families = Object.entries(FAMILIES);
  return Array.from({ length: COUNT }, (_, n) => {
    const [equation, { tall, ratio = HEIGHT_RATIO, ...ranges }] = families[n % families.length];
    const parameters = Object.fromEntries(
      Object.entries(ranges).map(([name, range]) => [name, within(range)]),
    );
    const height = within(tall);
    const heights = [height, within(ratio.map((share) => share * height))];
    return fitted({ version: 1, equation, parameters }, heights);
  });
}
