"""Median man-made radio noise, by ITU-R P.372. Atmospheric noise, which is often the greater, is not in it."""

import math
from dataclasses import dataclass

LOWEST_FREQUENCY = 0.3e6


@dataclass(frozen=True)
class Environment:
    """Its noise figure is F = c − d log₁₀(MHz), in dB above thermal noise."""

    c: float
    d: float


RESIDENTIAL = Environment(72.5, 27.7)
RURAL = Environment(67.2, 27.7)


def field(environment: Environment, frequency: float, bandwidth: float) -> float | None:
    """The noise on a short monopole as a field in V/m; None below 0.3 MHz, where the recommendation gives none.

    In dBµV/m it is F + 20 log₁₀(MHz) + 10 log₁₀(bandwidth in Hz) − 95.5.
    """
    if frequency < LOWEST_FREQUENCY:
        return None
    decades = math.log10(frequency / 1e6)
    figure = environment.c - environment.d * decades
    return 1e-6 * 10 ** ((figure + 20 * decades + 10 * math.log10(bandwidth) - 95.5) / 20)
