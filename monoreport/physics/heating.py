"""How hot a bare wire runs in still air."""

import math

# Air at about 50 °C.
_CONDUCTIVITY = 0.028
_BUOYANCY = 6.6e7
"""g β / (ν α), per kelvin and cubic metre."""
_CHURCHILL_CHU = 0.321
"""0.387 / (1 + (0.559 / Pr)^(9/16))^(8/27), for Pr = 0.7."""


def heat_shed(diameter: float, rise: float) -> float:
    """Watts that a metre of level wire gives to still air when it is `rise` kelvins warmer.

        q = π k Nu ΔT,    Nu = (0.60 + 0.321 Ra^(1/6))²

    Churchill and Chu, Int. J. Heat Mass Transfer 18, 1975. Radiation and wind are left out, which is the safe side.

    >>> round(heat_shed(2e-3, 60))
    7
    """
    rayleigh = _BUOYANCY * rise * diameter**3
    return math.pi * _CONDUCTIVITY * rise * (0.6 + _CHURCHILL_CHU * rayleigh ** (1 / 6)) ** 2
