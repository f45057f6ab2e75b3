"""The ground wave over a smooth, round earth, as in ITU-R P.368: vertical polarisation, both ends on the ground.

The field is the unattenuated one, which falls as 1/d, times an attenuation factor W. The theory is Wait's, in the
form that DeMinco gives (NTIA Report 99-368) and NTIA's LFMF program follows. With time as exp(jωt), an earth of
effective radius a and a soil of complex permittivity ε, W depends on two numbers only:

    x = ν d / a              the reduced distance, where ν = (ka/2)^⅓
    q = −jν √(ε − 1) / ε     the reduced surface impedance

It holds from 10 kHz to 30 MHz, and has no sky wave, terrain or induction field.
"""

import cmath
import math
from collections.abc import Sequence
from functools import cache, lru_cache

import numpy as np

from monoreport.constants import C0, ETA_0
from monoreport.physics.arrays import Phasors, Reals
from monoreport.physics.materials import Soil

HIGHEST_FREQUENCY = 30e6
REFRACTIVITY = 315
"""Of the air at the surface, in N-units."""
EARTH_RADIUS = 6370e3 / (1 - 0.04665 * math.exp(0.005577 * REFRACTIVITY))
"""The effective radius, which allows for the bending of the wave by the air."""

_MODES = 60
_MODES_FROM = 0.25
"""The reduced distance from which that many modes are enough."""
_ROOT_PI = math.sqrt(math.pi)


def field_times_distance(power: float, gain: float) -> float:
    """E d = √(η₀ P G / 4π) in RMS volts, before any attenuation. A short monopole with 1 kW gives 300 mV/m at 1 km.

    >>> round(field_times_distance(1000, 3))
    300
    """
    return math.sqrt(ETA_0 * power * gain / (4 * math.pi))


def attenuation(frequency: float, soil: Soil, distances: Reals) -> Reals:
    """|W| over one soil, at distances in metres. It is 1 at no distance."""
    nu = (math.pi * frequency / C0 * EARTH_RADIUS) ** (1 / 3)
    permittivity = soil.relative_permittivity(frequency)
    q = -1j * nu * cmath.sqrt(permittivity - 1) / permittivity
    x = nu / EARTH_RADIUS * np.asarray(distances, float)
    factor, far = np.empty(x.shape), x >= _MODES_FROM
    if far.any():
        factor[far] = abs(_sum_of_modes(x[far], q))
    if not far.all():
        factor[~far] = abs((_power_series if abs(q) < 0.1 else _nearly_flat)(x[~far], q))
    return np.maximum(factor, 1e-300)  # so that it always has a logarithm


def mixed_attenuation(frequency: float, soils: Sequence[Soil], lengths: Sequence[float], distances: Reals) -> Reals:
    """|W| over stretches of soil, by Millington's method. `lengths` are those of all but the last, which runs on.

    In decibels, each stretch adds what its own soil would lose between the distances of its two ends. That is done
    from the transmitter and again from the receiver, and the mean of the two is reciprocal, as the true field is.
    """
    if len(soils) == 1:
        return attenuation(frequency, soils[0], distances)
    whole, edges = np.asarray(distances, float), np.cumsum([0.0, *lengths, math.inf])
    nepers = np.zeros(whole.shape)
    for soil, start, end in zip(soils, edges[:-1], edges[1:], strict=True):
        near, far = np.minimum(start, whole), np.minimum(end, whole)
        level = np.log(attenuation(frequency, soil, np.array([near, far, whole - far, whole - near])))
        nepers += (level[1] - level[0] + level[3] - level[2]) / 2
    return np.exp(nepers)


def _nearly_flat(x: Reals, q: complex) -> Phasors:
    """Sommerfeld and Norton's flat earth F, with Wait's two terms for the curvature.

    With the numerical distance p = j x q², and w the Faddeeva function:

        F = 1 − j√(πp) w(−√p)
        W = F + [1 − j√(πp) − (1 + 2p) F] / 4q³ + [1 − j√(πp) (1 − p) − 2p + 5p²/6 + (p²/2 − 1) F] / 4q⁶
    """
    root_p = q * np.sqrt(1j * x)
    p, j_root_pi_p = root_p**2, 1j * _ROOT_PI * root_p
    flat = 1 - j_root_pi_p * _faddeeva(-root_p)
    first = 1 - j_root_pi_p - (1 + 2 * p) * flat
    second = 1 - j_root_pi_p * (1 - p) - 2 * p + 5 * p**2 / 6 + (p**2 / 2 - 1) * flat
    return flat + (first + second / q**3) / (4 * q**3)


def _power_series(x: Reals, q: complex) -> Phasors:
    """The same in powers of √(jx), for a q so small that dividing by q⁶ would leave only rounding error."""
    rising = (
        1,
        -1j * _ROOT_PI * q,
        -2 * q**2,
        1j * _ROOT_PI * (q**3 + 1 / 4),
        4 / 3 * (q**4 + q / 2),
        -1j * _ROOT_PI / 2 * (q**5 + 3 * q**2 / 4),
        -8 / 15 * (q**6 + q**3 + 7 / 32),
    )
    return np.polyval(np.array(rising[::-1]), np.sqrt(1j * x))


def _sum_of_modes(x: Reals, q: complex) -> Phasors:
    """The residue series, W = √(πx/j) Σ exp(−j x tₛ) / (tₛ − q²)."""
    t = _modes(q)
    return np.sqrt(math.pi * x / 1j) * (np.exp(-1j * x[:, None] * t) / (t - q * q)).sum(axis=1)


@lru_cache(maxsize=64)
def _modes(q: complex) -> Phasors:
    """The roots tₛ of w₁′(t) = q w₁(t), where w₁ is Fock's Airy function.

    At q = 0 they are the zeros of Ai′ turned by −60° (Abramowitz and Stegun 10.4.95, and table 10.13 for the first
    three). Airy's equation gives dt/dq = 1 / (t − q²), so Runge–Kutta steps carry them from there to any soil's q.
    The steps lengthen as q grows and the roots settle.
    """
    z = 3 * math.pi / 8 * (4 * np.arange(_MODES) + 1)
    zeros = z ** (2 / 3) * (1 - 7 / (48 * z**2) + 35 / (288 * z**4))
    zeros[:3] = 1.01879297, 3.24819758, 4.82009921
    t: Phasors = zeros * cmath.exp(-1j * math.pi / 3)
    stops = (cmath.exp(1j * cmath.phase(q)) * np.sinh(np.linspace(0, math.asinh(abs(q)), 41))).tolist()
    for here, there in zip(stops[:-1], stops[1:], strict=True):
        step, halfway = there - here, (here + there) / 2
        first = step / (t - here**2)
        second = step / (t + first / 2 - halfway**2)
        third = step / (t + second / 2 - halfway**2)
        fourth = step / (t + third - there**2)
        t = t + (first + fourth) / 6 + (second + third) / 3
    return t


def _faddeeva(z: Phasors) -> Phasors:
    """w(z) = exp(−z²) erfc(−jz) in the upper half plane, by Weideman's series (SIAM J. Numer. Anal. 31, 1994):

        w = 1 / (√π (L − jz)) + 2 / (L − jz)² Σ aₙ Zⁿ⁻¹,   Z = (L + jz) / (L − jz)

    >>> round(float(_faddeeva(np.array([1j]))[0].real), 9)
    0.427583576
    """
    scale, coefficients = _weideman()
    inverse = 1 / (scale - 1j * z)
    return inverse / _ROOT_PI + 2 * inverse**2 * np.polyval(coefficients[::-1], (scale + 1j * z) * inverse)


@cache
def _weideman(terms: int = 32) -> tuple[float, Reals]:
    """L, and a₁, a₂, …: the Fourier cosine coefficients of (L² + t²) exp(−t²) in θ, where t = L tan(θ/2)."""
    scale, count = math.sqrt(terms / math.sqrt(2)), 2 * terms
    theta = math.pi * (np.arange(count) + 0.5) / count
    t = scale * np.tan(theta / 2)
    return scale, np.cos(np.outer(np.arange(1, terms + 1), theta)) @ ((scale**2 + t**2) * np.exp(-(t**2))) / count
