"""Wire gauges. Sizes thicker than 0 count on downward: 00 is −1, and 4/0 is −3."""

import math

from monoreport.constants import INCH

# The American Wire Gauge is geometric: 36 is 0.005 in, and 4/0, which is 39 steps up, is 92 times as thick.
_AWG_36, _AWG_STEPS, _AWG_RATIO = 0.005 * INCH, 39, 92

# The British Standard Wire Gauge has no formula: thousandths of an inch from 4 SWG to 36 SWG.
_SWG_MILS = (232, 212, 192, 176, 160, 144, 128, 116, 104, 92, 80, 72, 64, 56, 48, 40, 36, 32, 28, 24, 22, 20, 18)
_FINE_SWG_MILS = (16.4, 14.8, 13.6, 12.4, 11.6, 10.8, 10, 9.2, 8.4, 7.6)
SWG_DIAMETERS = {gauge: mils * INCH / 1000 for gauge, mils in enumerate((*_SWG_MILS, *_FINE_SWG_MILS), start=4)}


def awg_diameter(gauge: float) -> float:
    """In metres.

    >>> [round(awg_diameter(gauge) / INCH, 4) for gauge in (-3, 10, 14, 36)]
    [0.46, 0.1019, 0.0641, 0.005]
    """
    return float(_AWG_36 * _AWG_RATIO ** ((36 - gauge) / _AWG_STEPS))


def awg_of(diameter: float) -> float:
    """The gauge of a diameter in metres, not rounded.

    >>> [round(awg_of(inches * INCH), 1) for inches in (0.46, 0.1019, 0.0641, 0.005)]
    [-3.0, 10.0, 14.0, 36.0]
    """
    return 36 - _AWG_STEPS * math.log(diameter / _AWG_36, _AWG_RATIO)
