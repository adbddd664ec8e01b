// The parts of a script that hardly depend on the scenario.

/** A script has each of these, and of the definitions below, only if it calls a name that matches the key. */
export const OPTIONAL_IMPORTS: Readonly<Record<string, string>> = {
  expm: "from scipy.linalg import expm",
  resample: "from scipy.signal import resample",
  ...Object.fromEntries(
    ["ellipe", "ellipk", "erf"].map((name) => [name, `from scipy.special import ${name}`]),
  ),
  "[scd]n": "from scipy.special import ellipj",
};

export const OPTIONAL_FUNCTIONS: Readonly<Record<string, string>> = {
  sech: `def sech(z):
    return 1/np.cosh(z)`,
  step: `def step(z):
    return np.heaviside(z, 0.5)`,
  ...Object.fromEntries(
    ["sn", "cn", "dn"].map((name, i) => [
      name,
      `def ${name}(z, m):\n    return ellipj(z, m)[${i}]`,
    ]),
  ),
};

export const OPTIONAL_TRANSFORMS: Readonly<Record<string, string>> = {
  D: `def D(values, order=1):
    return ifft(ik**order*fft(values))`,
  derivatives: `def derivatives(modes, *orders):
    return ifft([ik**order*modes for order in orders])`,
  multiplier: `def multiplier(symbol):
    """A symbol's value at each k. Where that is 0/0 at k = 0, it takes its limit."""
    values = symbol(k) + 0j*k
    return np.where(np.isfinite(values), values, (symbol(1e-4) + symbol(-1e-4))/2)`,
  matrix: `def matrix(*rows):
    """One small matrix for each k."""
    return np.array([[entry + 0*ik for entry in row] for row in rows]).transpose(2, 0, 1)`,
  dot: `def dot(matrices, modes):
    return np.einsum("kij,jk->ik", matrices, modes)`,
};

export function transformCode(isComplex: boolean, period: string): string {
  const real = isComplex ? "" : "r";
  return `k = 2*np.pi*np.fft.${real}fftfreq(n, ${period}/n)
ik = 1j*k  # d/dx multiplies the mode exp(ikx) by ik
k_max = 2/3*abs(k).max()  # the modes above this are dropped, so that products do not alias
kept = abs(k) <= k_max


def fft(values):
    return kept*np.fft.${real}fft(values)


def ifft(modes):
    return np.fft.i${real}fft(modes, n)`;
}

const SCALAR_PHI = `def phi_functions(z):
    """exp(z) and phi_1 to phi_3. Means over a circle avoid cancellation (Kassam and Trefethen 2005)."""
    circle = z + np.exp(2j*np.pi*(np.arange(32)[:, None] + 0.5)/32)
    phi_1 = (np.exp(circle) - 1)/circle
    phi_2 = (phi_1 - 1)/circle
    phi_3 = (phi_2 - 1/2)/circle
    return np.exp(z), phi_1.mean(axis=0), phi_2.mean(axis=0), phi_3.mean(axis=0)`;

const MATRIX_PHI = `def phi_functions(z):
    """exp(z) and phi_1 to phi_3, which are the top blocks of the exponential of a larger matrix."""
    size = z.shape[1]
    larger = np.tile(np.eye(4*size, k=size, dtype=complex), (len(z), 1, 1))
    larger[:, :size, :size] = z
    return np.split(expm(larger)[:, :size], 4, axis=2)`;

/** A weight times modes: a number for each k, or in a system a matrix. */
export function product(isSystem: boolean, weight: string, modes: string): string {
  if (isSystem) return `dot(${weight}, ${modes})`;
  return / [+-] /.test(modes) ? `${weight}*(${modes})` : `${weight}*${modes}`;
}

export function steppingCode(isSystem: boolean): string {
  const times = (weight: string, modes: string): string => product(isSystem, weight, modes);
  return `${isSystem ? MATRIX_PHI : SCALAR_PHI}


def solve(steps):
    """The modes at each of the times, by so many steps of ETDRK4 (Cox and Matthews 2002) between them."""
    dt = (end - times[0])/(len(times) - 1)/steps
    E_half, phi_half, _, _ = phi_functions(dt/2*A)
    E, phi_1, phi_2, phi_3 = phi_functions(dt*A)
    half, first = dt/2*phi_half, dt*(phi_1 - 3*phi_2 + 4*phi_3)
    middle, last = dt*(2*phi_2 - 4*phi_3), dt*(4*phi_3 - phi_2)
    modes = fft(start())
    history = [modes]
    for time in times[:-1]:
        for t in time + dt*np.arange(steps):
            rate = remainder(modes, t)
            stage_a = ${times("E_half", "modes")} + ${times("half", "rate")}
            rate_a = remainder(stage_a, t + dt/2)
            stage_b = stage_a + ${times("half", "rate_a - rate")}
            rate_b = remainder(stage_b, t + dt/2)
            stage_c = ${times("E_half", "stage_a")} + ${times("half", "2*rate_b - rate")}
            rate_c = remainder(stage_c, t + dt)
            modes = (${times("E", "modes")} + ${times("first", "rate")}
                     + ${times("middle", "rate_a + rate_b")} + ${times("last", "rate_c")})
        if not np.isfinite(modes).all():
            return np.full((len(times), *modes.shape), np.nan)
        history.append(modes)
    return np.array(history)


def solve_to_tolerance():
    """Halves the step until two runs agree, and says if the step or the grid falls short."""
    steps, history = 1, solve(1)
    while True:
        steps, previous = 2*steps, history
        history = solve(steps)
        change, allowed = abs(ifft(history - previous)).max(), tolerance*abs(ifft(history)).max()
        if change <= allowed or steps >= most_steps:
            break
    if np.isnan(allowed):
        sys.exit("The solution blew up. If it should not, raise most_steps.")
    if not change <= allowed:
        print(f"The last two runs differ by {change:.1e}. Raise most_steps.", file=sys.stderr)
    if abs(ifft(history*(abs(k) > 0.9*k_max))).max() > allowed:
        print("The grid is too coarse for the tolerance. Raise n.", file=sys.stderr)
    return history`;
}
