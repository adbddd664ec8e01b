import { words } from "../simd-functions";
import type { SimdWorkspace } from "../simd-workspace";
import type { Layout } from "./matrix";
import type { StoredRows } from "./simd-stencil";

/**
 * The rows of a tile, whose sums the kernel keeps in registers. An element of degree nine has ten
 * Gauss points and ten basis functions.
 */
const TILE = 10;
/** The 32-bit words in the record of one tile. */
const RECORD = 3;
/** The most columns that a tile may span. */
const WIDEST = 3 * TILE;

/** A matrix whose rows do not repeat, or its transpose, cut into dense tiles in a kernel's memory. */
export class SimdTiles {
  /**
   * A tile holds ten rows of the stored matrix. Returns `undefined` if those are too wide, or the
   * workspace is full.
   */
  static of(
    { starts, columns, values }: StoredRows,
    isTransposed: boolean,
    workspace: SimdWorkspace,
  ): SimdTiles | undefined {
    const count = starts.length - 1;
    const spans = Array.from({ length: Math.ceil(count / TILE) }, (_, tile) => {
      let first = columns[starts[TILE * tile]] ?? 0;
      let last = first;
      const end = starts[Math.min(count, TILE * (tile + 1))];
      for (let at = starts[TILE * tile]; at < end; at++) {
        if (columns[at] < first) first = columns[at];
        if (columns[at] > last) last = columns[at];
      }
      // No tile may reach beyond the end of a vector.
      if (isTransposed) first = Math.min(first, Math.max(0, last + 1 - TILE));
      return {
        row: Math.min(TILE * tile, count - TILE),
        first,
        width: isTransposed ? Math.max(TILE, last + 1 - first) : last + 1 - first,
      };
    });
    if (count < TILE || spans.some(({ width }) => width > (isTransposed ? TILE : WIDEST)))
      return undefined;
    const [list] = workspace.take(1, Math.ceil((RECORD * spans.length) / 2));
    const [entries] = workspace.take(1, TILE * spans.reduce((sum, { width }) => sum + width, 0));
    if (!workspace.addressOf(entries)) return undefined;

    const records = words(list);
    const [down, across] = isTransposed ? [TILE, 1] : [1, TILE];
    let start = 0;
    spans.forEach(({ row, first, width }, tile) => {
      for (let i = TILE * tile; i < row + TILE; i++) {
        const origin = start + down * (i - row) - across * first;
        for (let at = starts[i], end = starts[i + 1]; at < end; at++)
          entries[origin + across * columns[at]] += values[at];
      }
      records.set(isTransposed ? [first, row, width] : [row, first, width], RECORD * tile);
      start += TILE * width;
    });
    return new SimdTiles(workspace, entries.byteOffset, list.byteOffset, spans.length);
  }

  private constructor(
    private readonly workspace: SimdWorkspace,
    private readonly entriesAt: number,
    private readonly recordsAt: number,
    private readonly count: number,
  ) {}

  /** into += scale · this · vector */
  add(scale: number, vector: Float64Array, into: Float64Array): void {
    const { workspace, entriesAt, recordsAt, count } = this;
    const from = workspace.addressOf(vector) || workspace.copyIn(vector, 0);
    const own = workspace.addressOf(into);
    const at = own || workspace.copyIn(into, 1);
    workspace.simd.multiplyTiles(entriesAt, recordsAt, count, scale, from, at);
    if (!own) into.set(workspace.copies[1].subarray(0, into.length));
  }

  /** band += scale · thisᵀ · diag(weights) · otherᵀ. Returns false unless the band and the weights lie in the kernel. */
  assemble(
    scale: number,
    weights: Float64Array | undefined,
    other: SimdTiles,
    { entries, rowStarts }: Layout,
  ): boolean {
    const { workspace, entriesAt, recordsAt, count } = this;
    const [bandAt, weightsAt] = [
      workspace.addressOf(entries),
      weights && workspace.addressOf(weights),
    ];
    if (bandAt === 0 || weightsAt === 0) return false;
    workspace.simd.assembleTiles(
      entriesAt,
      recordsAt,
      count,
      other.entriesAt,
      other.recordsAt,
      scale,
      weightsAt ?? 0,
      bandAt + 8 * rowStarts[0],
      rowStarts[1] - rowStarts[0],
      workspace.numbersAt,
    );
    return true;
  }
}
