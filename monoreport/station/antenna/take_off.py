"""The angle at which the strongest radiation leaves, and whether that is too steep for a vertical's work."""

import math
from dataclasses import dataclass

import numpy as np

from monoreport.physics.farfield import Pattern

_LOW = math.radians(20)
_UPWARD = ((30, 2.0), (45, 1.0))
"""A peak's least elevation in degrees, with the dB by which it must beat the low angles.

Over the poorest soil a short vertical peaks at 33°, and a quarter-wave inverted-L at 39°, with about 1 dB less at 20°.
"""


@dataclass(frozen=True)
class TakeOff:
    elevation_deg: float
    points_upward: bool
    """Whether the peak is steep, with no low lobe that is nearly as strong."""


def take_off(pattern: Pattern) -> TakeOff:
    is_low = np.sin(pattern.elevations) <= math.sin(_LOW) + 1e-9
    lead_db = 10 * math.log10(pattern.directivity / pattern.elevation_cut[is_low].max())
    degrees = math.degrees(pattern.peak_elevation)
    return TakeOff(degrees, any(round(degrees) >= steep and lead_db > least for steep, least in _UPWARD))
