"""Baseline: a wave train over a bed with corners, by central differences, tridiagonal solves and RK4.

Usage: bed.py POINTS STEPS. Solves eta_t + ((D + eta) v)_x - (D^2 eta_xt)_x/6 = 0, v_t + g eta_x + v v_x - (D^2 v_t)_xx/6 = 0
on [-100, 60) up to t = 50. Prints the seconds and the last eta at 1,600 points, of which POINTS is a multiple.
"""
import json
import sys
import time

import numpy as np
from scipy.linalg.lapack import dgttrf, dgttrs

points, steps = int(sys.argv[1]), int(sys.argv[2])
started = time.perf_counter()
h, dt = 160 / points, 50 / steps
x = -100 + h * np.arange(points)


def depth_at(x):
    return 0.8 - 0.6 * np.clip(np.minimum(x / 12, (22 - x) / 6), 0, 1)


def cyclic_solver(below, diagonal, above):
    """Solves with a cyclic tridiagonal matrix, whose corners enter by the formula of Sherman and Morrison."""
    diagonal[[0, -1]] -= below[0], above[-1]
    factors = dgttrf(below[1:], diagonal, above[:-1])[:5]
    corners = np.zeros(points)
    corners[[0, -1]] = below[0], above[-1]
    response = dgttrs(*factors, corners)[0]
    response /= 1 + response[0] + response[-1]
    response[np.abs(response) < 1e-100] = 0  # Subnormal numbers are slow.

    def solve(right):
        found = dgttrs(*factors, right)[0]
        return found - (found[0] + found[-1]) * response

    return solve


def weight(x):
    return depth_at(x) ** 2 / (6 * h * h)


depth = depth_at(x)
for_eta = cyclic_solver(-weight(x - h / 2), 1 + weight(x - h / 2) + weight(x + h / 2), -weight(x + h / 2))
for_v = cyclic_solver(-weight(x - h), 1 + 2 * weight(x), -weight(x + h))


def fall(flux):
    return (np.roll(flux, 1) - np.roll(flux, -1)) * (dt / (2 * h))


def change(state):
    eta, v = state
    return np.array([for_eta(fall((depth + eta) * v)), for_v(fall(9.81 * eta + v * v / 2))])


eta = 0.02 * np.cos(0.84 * x) * np.exp(-np.minimum(((x + 40) / 32) ** 8, 200))
state = np.array([eta, 3.27 * eta])
with np.errstate(all="ignore"):
    for _ in range(steps):
        a = change(state)
        b = change(state + a / 2)
        c = change(state + b / 2)
        state = state + (a + 2 * (b + c) + change(state + c)) / 6
seconds = time.perf_counter() - started
print(json.dumps({"seconds": seconds, "u": np.nan_to_num(state[0, :: points // 1600], nan=1e300).tolist()}))
