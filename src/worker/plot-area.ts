/** The area within the axes of a plot whose x axis is linear. */
export interface PlotArea {
  /** In pixels. */
  readonly width: number;
  readonly height: number;
  readonly xRange: readonly number[];
  /** On a logarithmic axis, these are powers of ten. */
  readonly yRange: readonly number[];
  readonly isLogarithmic: boolean;
}

/** How many pixels to the right of the top left corner, and below it, a value is drawn. */
export interface Scales {
  across(x: number): number;
  down(y: number): number;
}

export function scalesOf({ width, height, xRange, yRange, isLogarithmic }: PlotArea): Scales {
  const [[left, right], [low, high]] = [xRange, yRange];
  return {
    across: (x) => (width * (x - left)) / (right - left),
    down: (y) => (height * (high - (isLogarithmic ? Math.log10(y) : y))) / (high - low),
  };
}
