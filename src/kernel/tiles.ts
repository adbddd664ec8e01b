// Products with a matrix that is cut into dense tiles. core/numerics/linear/simd-tiles.ts lays them out.

/** A tile has ten rows, and is stored by columns. */
const COLUMN: usize = 80;
/** A tile's record is three words: its first row, its first column, and its number of columns. */
const RECORD: usize = 12;

/** Adds scale times the product of a tile of `width` columns with the values at `from`. */
// prettier-ignore
function addProduct(tile: usize, width: usize, scale: f64, from: usize, into: usize): void {
  let a = f64x2.splat(0), b = a, c = a, d = a, e = a;
  for (const end = tile + COLUMN * width; tile < end; tile += COLUMN, from += 8) {
    const value = v128.load64_splat(from);
    a = f64x2.add(a, f64x2.mul(value, v128.load(tile)));
    b = f64x2.add(b, f64x2.mul(value, v128.load(tile, 16)));
    c = f64x2.add(c, f64x2.mul(value, v128.load(tile, 32)));
    d = f64x2.add(d, f64x2.mul(value, v128.load(tile, 48)));
    e = f64x2.add(e, f64x2.mul(value, v128.load(tile, 64)));
  }
  const scales = f64x2.splat(scale);
  v128.store(into, f64x2.add(v128.load(into), f64x2.mul(scales, a)));
  v128.store(into, f64x2.add(v128.load(into, 16), f64x2.mul(scales, b)), 16);
  v128.store(into, f64x2.add(v128.load(into, 32), f64x2.mul(scales, c)), 32);
  v128.store(into, f64x2.add(v128.load(into, 48), f64x2.mul(scales, d)), 48);
  v128.store(into, f64x2.add(v128.load(into, 64), f64x2.mul(scales, e)), 64);
}

/** into += scale · matrix · vector */
// prettier-ignore
export function multiplyTiles(
  tiles: usize, records: usize, count: usize, scale: f64, vector: usize, into: usize,
): void {
  for (const end = records + RECORD * count; records < end; records += RECORD) {
    const width = load<usize>(records, 8);
    inline.always(addProduct(tiles, width, scale, vector + 8 * load<usize>(records, 4), into + 8 * load<usize>(records)));
    tiles += COLUMN * width;
  }
}

/**
 * band += scale · Aᵀ · diag(weights) · B, from the tiles of A and of Bᵀ. The entry in row i and column j lies
 * i · `down` + j numbers after `band`. A `weights` of 0 stands for none, and `work` has room for a column.
 */
// prettier-ignore
export function assembleTiles(
  tiles: usize, records: usize, count: usize, others: usize, otherRecords: usize,
  scale: f64, weights: usize, band: usize, down: usize, work: usize,
): void {
  for (const end = records + RECORD * count; records < end; records += RECORD, otherRecords += RECORD) {
    const own = weights + 8 * load<usize>(records), width = load<usize>(otherRecords, 8);
    let at = band + 8 * (down * load<usize>(records, 4) + load<usize>(otherRecords));
    for (const last = tiles + COLUMN * load<usize>(records, 8); tiles < last; tiles += COLUMN, at += 8 * down) {
      if (weights)
        for (let i: usize = 0; i < COLUMN; i += 16)
          v128.store(work + i, f64x2.mul(v128.load(tiles + i), v128.load(own + i)));
      addProduct(others, width, scale, weights ? work : tiles, at);
    }
    others += COLUMN * width;
  }
}
