// The heights of the KdV solitons in two initial conditions, from the exact bound states of their wells.

/** The solitons in height · sech²(x/width), from the levels of Pöschl and Teller. */
export function inHump(height: number, width: number) {
  const order = Math.sqrt(height * width ** 2 + 1 / 4) - 1 / 2;
  return Array.from({ length: Math.ceil(order - 1e-9) }, (_, n) => 2 * ((order - n) / width) ** 2);
}

/** The solitons in a box, from k·reach = nπ/2 + arccos(k/√height) and κ² = height − k². */
export function inBox(height: number, reach: number) {
  const most = Math.sqrt(height);
  return Array.from({ length: Math.ceil((2 * most * reach) / Math.PI) }, (_, n) => {
    let [low, high] = [0, most];
    for (let pass = 0; pass < 60; pass++) {
      const k = (low + high) / 2;
      if (k * reach < (n * Math.PI) / 2 + Math.acos(k / most)) low = k;
      else high = k;
    }
    return 2 * (height - low ** 2);
  });
}
