import { distance, largest, run } from "./runs";

/**
 * A run with open ends, and its greatest distance from the same problem on a periodic domain that is so many times as
 * long, over the height of its waves. Both are sampled at the same nodes.
 */
export function againstLargerDomain(fields, copies: number, check = false) {
  const INTERVALS = 64;
  const [left, right] = fields.domain;
  const margin = ((copies - 1) * (right - left)) / 2;
  const at = Array.from({ length: 21 }, (_, n) => (fields.end * n) / 20);
  const open = run({ ...fields, boundary: "open", intervals: INTERVALS }, at, check);
  const larger = run(
    { ...fields, domain: [left - margin, right + margin], intervals: copies * INTERVALS },
    at,
  );
  const first = ((copies - 1) * INTERVALS) / 2;
  const gaps = open.frames.map(({ u }, n) =>
    distance(u, larger.frames[n].u.slice(first, first + INTERVALS + 1)),
  );
  return { open, larger, returned: largest(gaps) / largest(larger.frames[0].u) };
}
