"""Baseline: a thin viscous front, by central differences and the explicit midpoint rule.

Usage: front.py INTERVALS STEPS. Solves u_t + u u_x = 0.001 u_xx on [-4, 6] up to t = 5 from a step from 1 to 0 at x = 0.
Prints the seconds and the last u on 5,000 intervals, of which INTERVALS is a multiple.
"""
import json
import sys
import time

import numpy as np

intervals, steps = int(sys.argv[1]), int(sys.argv[2])
started = time.perf_counter()
h, dt = 10 / intervals, 5 / steps
u = np.heaviside(2 * intervals // 5 - np.arange(intervals + 1), 0.5)
middle = u.copy()


def change(u, dt):
    left, right = u[:-2], u[2:]
    both = left + right
    return 0.001 * dt / h**2 * (both - 2 * u[1:-1]) + dt / (4 * h) * both * (left - right)


# A floor far below the error keeps the tail from reaching subnormal numbers, which are slow.
u += 1e-100
middle += 1e-100
for _ in range(steps):
    middle[1:-1] = u[1:-1] + change(u, dt / 2)
    u[1:-1] += change(middle, dt)
seconds = time.perf_counter() - started
print(json.dumps({"seconds": seconds, "u": u[:: intervals // 5000].tolist()}))
