"""Three difference schemes for periodic problems, as one would write them in NumPy and SciPy."""
import json
import sys
import time

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

name, points, steps = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
length, dt = float(sys.argv[4]), float(sys.argv[5])
h = length / points
x = -length / 2 + h * np.arange(points)
u = 0.9 / np.cosh(x / 4) ** 2
identity = sparse.identity(points, format="csr")
ahead = sparse.eye(points, k=1, format="csr") + sparse.eye(points, k=1 - points, format="csr")
d0 = ((ahead - ahead.T) / (2 * h)).tocsr()
d2 = ((ahead + ahead.T - 2 * identity) / h**2).tocsr()
d3 = (d0 @ d2).tocsr()
mass = identity - d2


def kdv_rate(u):
    right, left = np.roll(u, -1), np.roll(u, 1)
    return -(right + u + left) * (right - left) / (6 * h) - d3 @ u


def leapfrog(u):
    before, u = u, u + dt * kdv_rate(u)
    for _ in range(steps - 1):
        before, u = u, before + 2 * dt * kdv_rate(u)
    return u


def rk4(u):
    for _ in range(steps):
        a = kdv_rate(u)
        b = kdv_rate(u + dt / 2 * a)
        c = kdv_rate(u + dt / 2 * b)
        u = u + dt / 6 * (a + 2 * b + 2 * c + kdv_rate(u + dt * c))
    return u


def midpoint(u):
    """RLW. One factored matrix serves a fixed-point iteration, from the last step's change."""
    solve = splu((mass + dt / 2 * d0).tocsc()).solve
    change = np.zeros(points)
    for _ in range(steps):
        known = -dt * (d0 @ u)
        for _ in range(50):
            m = u + change / 2
            last, change = change, solve(known - dt * (m * (d0 @ m) + d0 @ (m * m)) / 3)
            if np.abs(change - last).max() < 1e-13:
                break
        u = u + change
    return u


started = time.perf_counter()
u = {"leapfrog": leapfrog, "rk4": rk4, "midpoint": midpoint}[name](u)
print(json.dumps({"seconds": time.perf_counter() - started, "u": u.tolist()}))
