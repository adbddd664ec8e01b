import type { Result } from "./simulate";

/** A column for x, and one for u at each time. The first two can be read back as a profile. */
export function snapshotsCsv({ x, frames }: Result): string {
  const header = ["x", ...frames.map(({ t }) => `u(t=${t})`)];
  const rows = x.map((node, i) => [node, ...frames.map(({ u }) => u[i])]);
  return [header, ...rows].map((row) => row.join(",")).join("\n");
}
