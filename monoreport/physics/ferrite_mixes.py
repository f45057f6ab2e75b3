"""The ferrite mixes, by their complex permeability µ = µ′ − jµ″.

The tables are read from Fair-Rite's published curves, to about 15 %. They hold for small signals at room temperature.
"""

from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from monoreport.physics.arrays import Reals
from monoreport.physics.twoports import Frequency

Row = tuple[float, float, float]
"""Megahertz, µ′ and µ″."""

_MIX_77 = (
    (0.05, 2000, 30.1),
    (0.1, 2000, 37),
    (0.2, 2030, 82.4),
    (0.5, 2140, 250),
    (0.75, 2170, 594),
    (1, 2070, 946),
    (1.5, 1510, 1250),
    (2, 1050, 1270),
    (3, 533, 1100),
)
_MIX_43 = (
    (0.1, 809, 7.77),
    (0.5, 812, 18.9),
    (1, 851, 48),
    (1.5, 900, 111),
    (2, 905, 224),
    (3, 778, 386),
    (4, 635, 433),
    (5, 530, 431),
    (7, 399, 396),
    (10, 297, 343),
    (14, 227, 293),
    (20, 170, 247),
    (30, 117, 203),
    (50, 65.7, 152),
)
_MIX_61 = (
    (1, 124, 0.497),
    (3, 124, 0.566),
    (7, 126, 0.939),
    (10, 129, 1.45),
    (14, 134, 3.07),
    (18, 143, 7.75),
    (21, 152, 16.1),
    (25, 161, 37),
    (30, 152, 68.8),
    (40, 106, 89.1),
    (50, 80, 83.3),
)


@dataclass(frozen=True)
class Mix:
    name: str
    permeability: float
    """The initial permeability, as a low-frequency meter finds it."""
    corner: float
    """About where µ″ overtakes µ′, in hertz."""
    highest: float
    """The frequency up to which it is the first choice."""
    table: tuple[Row, ...] = field(repr=False, hash=False)
    """The maker's figures, by rising frequency."""

    def in_parallel(self, frequency: Frequency) -> tuple[Reals, Reals]:
        """µ′ₚ and µ″ₚ, for which 1/µ = 1/µ′ₚ + j/µ″ₚ. They give an inductance, and a resistance across it.

        Between the table's rows µ′ and µ″ go as powers of the frequency. Below the table they keep their first values,
        which overstates the loss. Above it the inductance and the resistance keep their last values.
        """
        return _at_one_frequency(self, frequency) if isinstance(frequency, float) else self._in_parallel(frequency)

    def _in_parallel(self, frequency: Frequency) -> tuple[Reals, Reals]:
        log_megahertz, *log_parts = np.log(self.table).T
        log_frequency = np.log(frequency / 1e6)
        real, imaginary = (np.exp(np.interp(log_frequency, log_megahertz, each)) for each in log_parts)
        past_the_table = np.exp(np.maximum(log_frequency - log_megahertz[-1], 0.0))
        square = real**2 + imaginary**2
        return square / real, square / imaginary / past_the_table


_at_one_frequency = lru_cache(maxsize=64)(Mix._in_parallel)
"""The search for a transformer asks for the same figures for each of its hundreds of windings."""

MIXES = (
    Mix("77", 2000, 1.5e6, 1.5e6, _MIX_77),
    Mix("43", 800, 5e6, 15e6, _MIX_43),
    Mix("61", 125, 40e6, 60e6, _MIX_61),
)
