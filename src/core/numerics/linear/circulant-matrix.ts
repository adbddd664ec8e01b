import type { RealFft } from "../fft/real-fft";
import { sharedRealFft } from "../fft/shared-fft";
import { largest, setProducts } from "../vectors";

/**
 * A circulant matrix of even size. The Fourier modes are its eigenvectors, so a product or a solve
 * takes two FFTs.
 */
export class CirculantMatrix {
  private readonly fft: RealFft;
  /** The eigenvalues of the modes below the Nyquist mode, as (real, imaginary) pairs. */
  private readonly eigenvalues: Float64Array;
  /** `RealFft` leaves out the Nyquist mode (−1)ʲ, whose eigenvalue is real. */
  private readonly nyquistEigenvalue: number;
  private readonly largestEntry: number;
  private readonly modes: Float64Array;

  constructor(firstRow: Float64Array) {
    const { length } = firstRow;
    this.fft = sharedRealFft(length);
    this.modes = new Float64Array(length);
    this.fft.toModes(firstRow, this.modes);
    this.eigenvalues = this.modes.map((part, i) => (i % 2 === 0 ? length : -length) * part);
    this.nyquistEigenvalue = length * nyquistModeOf(firstRow);
    this.largestEntry = largest(firstRow);
  }

  /** into = this · vector */
  multiply(vector: Float64Array, into: Float64Array): void {
    this.scaleModes(this.eigenvalues, this.nyquistEigenvalue, vector, into);
  }

  /** Like `DenseMatrix.factor`. The `pivot` is the smallest |eigenvalue| over the largest entry. */
  factor(): { pivot: number; solve: (values: Float64Array) => void } {
    const { eigenvalues, nyquistEigenvalue } = this;
    const inverses = new Float64Array(eigenvalues.length);
    let smallest = Math.abs(nyquistEigenvalue);
    for (let i = 0; i < eigenvalues.length; i += 2) {
      const modulus = Math.hypot(eigenvalues[i], eigenvalues[i + 1]);
      smallest = Math.min(smallest, modulus);
      inverses[i] = eigenvalues[i] / modulus / modulus;
      inverses[i + 1] = -eigenvalues[i + 1] / modulus / modulus;
    }
    return {
      pivot: smallest / this.largestEntry || 0,
      solve: (values) => this.scaleModes(inverses, 1 / nyquistEigenvalue, values, values),
    };
  }

  private scaleModes(
    factors: Float64Array,
    nyquistFactor: number,
    vector: Float64Array,
    into: Float64Array,
  ): void {
    const { fft, modes } = this;
    const nyquist = nyquistFactor * nyquistModeOf(vector);
    fft.toModes(vector, modes);
    setProducts(modes, modes, factors);
    fft.toValues(modes, into);
    for (let i = 0; i < into.length; i += 2) {
      into[i] += nyquist;
      into[i + 1] -= nyquist;
    }
  }
}

function nyquistModeOf(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i += 2) sum += values[i] - values[i + 1];
  return sum / values.length;
}
