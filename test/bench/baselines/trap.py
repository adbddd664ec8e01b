"""Baseline: a wave packet in a harmonic trap, by Strang's split-step method.

Usage: trap.py POINTS STEPS. Solves i u_t = -u_xx/2 + x^2/2 u - |u|^2 u on [-40, 40) up to t = 4 pi from
exp(-(x + 15)^2/8). Prints the seconds and the last |u| at 2,048 points.
"""
import json
import sys
import time

import numpy as np
from scipy.fft import fft, fftfreq, ifft
from scipy.signal import resample

points, steps = int(sys.argv[1]), int(sys.argv[2])
started = time.perf_counter()
dt = 4 * np.pi / steps
x = 80 * (np.arange(points) / points - 0.5)
half_flight = np.exp(-0.25j * dt * (2 * np.pi * fftfreq(points, 80 / points)) ** 2)
flight, trap = half_flight**2, np.exp(-0.5j * dt * x**2)

modes = fft(np.exp(-((x + 15) ** 2) / 8)) / half_flight
for _ in range(steps):
    u = ifft(flight * modes)
    modes = fft(u * trap * np.exp(1j * dt * (u.real**2 + u.imag**2)))
u = ifft(half_flight * modes)
seconds = time.perf_counter() - started
print(json.dumps({"seconds": seconds, "u": np.abs(resample(u, 2048)).tolist()}))
