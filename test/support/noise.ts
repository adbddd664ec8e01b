export const scatter = (i: number) => Math.sin(1 + 12.9898 * i * i);

export const noise = (n) => Math.sin(n * n + 1);
export const noisy = (size, seed) => new Float64Array(size).map((_, i) => noise(seed + 3 * i));
