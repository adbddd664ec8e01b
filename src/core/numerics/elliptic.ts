// Jacobi's elliptic functions and the complete integrals, with the parameter m = k², as in SciPy and Mathematica.

interface JacobiValues {
  readonly sn: number;
  readonly cn: number;
  readonly dn: number;
}

/**
 * The arithmetic-geometric mean converges quadratically, so it reaches round-off one iteration
 * after this.
 */
const AGM_TOLERANCE = 1e-9;

/** K(m) and E(m) by the arithmetic-geometric mean, for m < 1. */
function completeIntegrals(m: number): [first: number, second: number] {
  let [arithmetic, geometric, gap, weight, deficit] = [1, Math.sqrt(1 - m), Infinity, 1, m / 2];
  while (Math.abs(gap) > AGM_TOLERANCE * arithmetic) {
    gap = (arithmetic - geometric) / 2;
    [arithmetic, geometric] = [arithmetic - gap, Math.sqrt(arithmetic * geometric)];
    deficit += weight * gap * gap;
    weight *= 2;
  }
  const first = Math.PI / (2 * arithmetic);
  return [first, first * (1 - deficit)];
}

/** The integral of the first kind. It is not real for m > 1. */
export function ellipk(m: number): number {
  return m === 1 ? Infinity : completeIntegrals(m)[0];
}

/** The integral of the second kind. It is not real for m > 1. */
export function ellipe(m: number): number {
  return m === 1 ? 1 : completeIntegrals(m)[1];
}

/** A quarter of the period of sn. Each of sn, cn and dn is monotone between its multiples. */
export function quarterPeriod(m: number): number {
  return m > 1 ? ellipk(1 / m) / Math.sqrt(m) : ellipk(m);
}

/** sn, cn and dn for any real m. */
export function jacobiFunctions(m: number): (x: number) => JacobiValues {
  if (m === 1) return (x) => ({ sn: Math.tanh(x), cn: 1 / Math.cosh(x), dn: 1 / Math.cosh(x) });
  if (m <= 1) return landenDescent(Math.sqrt(1 - m));
  // Jacobi's real transformation, to the parameter 1/m.
  const [modulus, reciprocal] = [Math.sqrt(m), landenDescent(Math.sqrt((m - 1) / m))];
  return (x) => {
    const { sn, cn, dn } = reciprocal(modulus * x);
    return { sn: sn / modulus, cn: dn, dn: cn };
  };
}

/**
 * Landen's descending transformation takes the complementary modulus k′ to 1, where sn and cn are
 * sin and cos. The recurrence back has no subtraction, so small values keep their relative accuracy
 * as m nears 1.
 */
function landenDescent(complement: number): (x: number) => JacobiValues {
  const complements = [complement];
  while (Math.abs(1 - complements[0]) > AGM_TOLERANCE)
    complements.unshift((2 * Math.sqrt(complements[0])) / (1 + complements[0]));
  const argumentScale = complements.reduce((product, k) => (product * (1 + k)) / 2, 1);
  return (x) => {
    let [sn, cn, dn] = [Math.sin(argumentScale * x), Math.cos(argumentScale * x), 1];
    for (const k of complements) {
      const [scale, square] = [2 / (1 + k), cn * cn];
      const denominator = square + scale * sn * sn;
      cn = (cn * dn) / denominator;
      dn = (square + k * scale * sn * sn) / denominator;
      sn = (scale * sn) / denominator;
    }
    return { sn, cn, dn };
  };
}
