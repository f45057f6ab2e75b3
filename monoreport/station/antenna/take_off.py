"""The angle at which the strongest radiation leaves, and whether that is too steep for a vertical's work."""

import math
from dataclasses import dataclass

import numpy as np

from monoreport.physics.farfield import Pattern

_STEEP = math.radians(30)
_LOW = math.radians(20)
_LEAST_SHORTFALL_DB = 2.0
"""Over the poorest soil a short vertical peaks near 32°, but is only 1 dB weaker at 20°."""


@dataclass(frozen=True)
class TakeOff:
    elevation_deg: float
    points_upward: bool
    """Whether the peak is steep, with no low lobe that is nearly as strong."""


def take_off(pattern: Pattern) -> TakeOff:
    is_low = np.sin(pattern.elevations) <= math.sin(_LOW) + 1e-9
    is_weak_low_down = pattern.elevation_cut[is_low].max() * 10 ** (_LEAST_SHORTFALL_DB / 10) < pattern.directivity
    degrees = math.degrees(pattern.peak_elevation)
    return TakeOff(degrees, pattern.peak_elevation >= _STEEP and bool(is_weak_low_down))
