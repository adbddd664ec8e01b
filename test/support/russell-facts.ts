const METRES_IN_A_MILE = 1609.344;
/** Russell's Report on Waves dates the chase to August of this year. */
const YEAR = 1834;

/** Korteweg and de Vries (1895): a sech²κx in water of depth h has κ² = 3a/4h³, and gains a/2h on the speed √(gh). */
function theoryOf({ scenario: { parameters, initial } }) {
  const { g, h } = parameters;
  const heights = initial.waves?.map(({ height }) => height) ?? [];
  const longWaves = Math.sqrt(g * h);
  const gains = heights.map((a) => (longWaves * a) / (2 * h));
  const [tall, low] = heights.map((a) => Math.sqrt((3 * a) / (4 * h ** 3)));
  const logarithm = Math.log((tall + low) / (tall - low));
  return { h, heights, longWaves, gains, shifts: [logarithm / tall, logarithm / low] };
}

/** The crest of the dispersing heap, from its Fourier integral: a sech²κx has the transform πak/(κ² sinh(πk/2κ)). */
function dispersedCrest({ scenario: { parameters, end } }) {
  const { g, h } = parameters;
  const [a, mu, dk] = [0.4, (Math.sqrt(g * h) * h * h) / 6, 0.002];
  const kappa = Math.sqrt((3 * a) / (4 * h ** 3));
  const ks = Array.from({ length: 2000 }, (_, i) => (i + 0.5) * dk);
  const amplitude = (k: number) => (a * k * dk) / kappa ** 2 / Math.sinh((Math.PI * k) / 2 / kappa);
  const u = (x: number) =>
    ks.reduce((sum, k) => sum + amplitude(k) * Math.cos(k * x + mu * k ** 3 * end), 0);
  return Math.max(...Array.from({ length: 200 }, (_, i) => u(-i / 20)));
}

/** The numbers of the first lesson, as in `facts`, all from theory. */
export const russellFacts: ((step) => number[])[] = [
  (s) => {
    const { h, heights, longWaves, gains } = theoryOf(s);
    const speed = longWaves + gains[0];
    return [YEAR, heights[0], h, speed, (3600 * speed) / METRES_IN_A_MILE];
  },
  (s) => [theoryOf(s).longWaves, s.scenario.end, dispersedCrest(s)],
  (s) => [...theoryOf(s).heights, ...theoryOf(s).gains],
  (s) => [...theoryOf(s).heights, theoryOf(s).heights.reduce((tall, low) => tall - low)],
  (s) => theoryOf(s).shifts,
];
