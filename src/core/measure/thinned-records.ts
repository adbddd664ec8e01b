interface Row {
  readonly t: number;
  readonly values: readonly number[];
  readonly tolerances: readonly number[];
}

/**
 * Several time series on common times, thinned as they arrive. A row is dropped if, in every series, linear
 * interpolation between the rows that are kept is within its tolerance (Sklansky and Gonzalez 1980). So the length of
 * a series does not grow with the number of steps.
 */
export class ThinnedRecords {
  private readonly times: number[] = [];
  private readonly columns: number[][];
  /** The latest row. It is kept if the line to the next row would miss a row in between. */
  private pending?: Row;
  /** For each series, the range of slopes from the last row kept that are within tolerance of all the later rows. */
  private readonly least: number[];
  private readonly most: number[];

  constructor(
    count: number,
    private readonly longestGap: number,
  ) {
    this.columns = Array.from({ length: count }, () => []);
    this.least = this.columns.map(() => -Infinity);
    this.most = this.columns.map(() => Infinity);
  }

  add(row: Row): void {
    const { t, values, tolerances } = row;
    const { times, least, most } = this;
    if (times.length === 0) return this.keep(row);
    const fits = (value: number, i: number): boolean =>
      this.slopeTo(t, value, i) >= least[i] && this.slopeTo(t, value, i) <= most[i];
    if (this.pending && (t - times[times.length - 1] > this.longestGap || !values.every(fits)))
      this.keep(this.pending);
    values.forEach((value, i) => {
      least[i] = Math.max(least[i], this.slopeTo(t, value - tolerances[i], i));
      most[i] = Math.min(most[i], this.slopeTo(t, value + tolerances[i], i));
    });
    this.pending = row;
  }

  record(index: number): { t: number[]; u: number[] } {
    const { times, columns, pending } = this;
    return {
      t: times.concat(pending?.t ?? []),
      u: columns[index].concat(pending?.values[index] ?? []),
    };
  }

  private slopeTo(t: number, value: number, index: number): number {
    const last = this.times.length - 1;
    return (value - this.columns[index][last]) / (t - this.times[last]);
  }

  private keep({ t, values }: Row): void {
    this.times.push(t);
    values.forEach((value, i) => this.columns[i].push(value));
    this.least.fill(-Infinity);
    this.most.fill(Infinity);
  }
}
