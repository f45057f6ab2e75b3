"""The far field of a set of currents over perfect ground."""

import math
from dataclasses import dataclass

import numpy as np

from monoreport.constants import ETA_0
from monoreport.physics.arrays import Reals, dot, gauss
from monoreport.physics.currents import Filaments

_POINTS_AT_ONCE = 400_000


@dataclass(frozen=True)
class Lobe:
    elevation: float
    level_db: float
    """Relative to the strongest direction."""


@dataclass(frozen=True, eq=False)
class Pattern:
    """Directivity as a ratio. Angles are radians: elevation from the ground, bearing from the first arm."""

    resistance: float
    """Power through the whole sky, per square ampere of feed current."""
    directivity: float
    peak_elevation: float
    peak_bearing: float
    elevations: Reals
    """From the horizon on the peak's bearing, over the zenith, to the horizon behind."""
    elevation_cut: Reals
    bearings: Reals
    azimuth_cut: Reals | None
    """At `azimuth_elevation`; None where all bearings are alike."""
    azimuth_elevation: float

    @property
    def lobes(self) -> tuple[Lobe, ...]:
        """The maxima between the horizon and the zenith, lowest first, down to 40 dB under the peak."""
        cut = self.elevation_cut
        rising = np.diff(cut, prepend=0.0) > 0
        tops = np.flatnonzero(rising[:-1] & ~rising[1:] & (cut[:-1] > 1e-4 * self.directivity))
        return tuple(
            Lobe(float(self.elevations[i]), 10 * math.log10(cut[i] / self.directivity))
            for i in tops
            if self.elevations[i] <= math.pi / 2 + 1e-9
        )


def intensity(filaments: Filaments, k: float, elevation: Reals, bearing: Reals) -> Reals:
    """Watts per steradian per square ampere of feed current, on the grid of elevations by bearings."""
    middle, span = (filaments.start + filaments.end) / 2, filaments.end - filaments.start
    moment = span * filaments.current[:, None]
    up, around = (grid.ravel() for grid in np.meshgrid(elevation, bearing, indexing="ij"))
    result = np.empty(up.size)
    step = max(1, _POINTS_AT_ONCE // len(middle))
    for first in range(0, up.size, step):
        rows = slice(first, first + step)
        sin, cos, east, north = np.sin(up[rows]), np.cos(up[rows]), np.cos(around[rows]), np.sin(around[rows])
        sideways = np.exp(1j * k * (np.stack([cos * east, cos * north], axis=1) @ middle[:, :2].T))
        height = k * np.outer(sin, middle[:, 2])
        # The image doubles a vertical current at the horizon and cancels a level one.
        level = (2j * sideways * np.sin(height)) @ moment[:, :2]
        vertical = (2 * sideways * np.cos(height)) @ moment[:, 2]
        theta = sin * (level[:, 0] * east + level[:, 1] * north) - cos * vertical
        phi = level[:, 1] * east - level[:, 0] * north
        result[rows] = abs(theta) ** 2 + abs(phi) ** 2
    return (ETA_0 * (k / (4 * math.pi)) ** 2 * result).reshape(len(elevation), len(bearing))


def pattern(filaments: Filaments, k: float) -> Pattern:
    """Integrate the sky for the radiated power, find the strongest direction, and cut through it."""
    sectors = filaments.symmetry or 1
    harmonics = int(2 * k * filaments.reach) + 6
    around = 2 * harmonics // sectors + 1 if filaments.symmetry else 1
    bearings = 2 * np.pi / sectors * np.arange(around) / around
    sines, weights = gauss(8 + int(2 * k * math.sqrt(dot(filaments.end, filaments.end).max())))
    resistance = 2 * math.pi * float(weights @ intensity(filaments, k, np.arcsin(sines), bearings).mean(axis=1))
    scale = 4 * math.pi / resistance

    peak_bearing = 0.0
    if around > 1:
        trial = np.radians(np.arange(0, 360 / sectors, 5 if harmonics > 8 else 15))
        sky = intensity(filaments, k, np.radians(np.arange(0, 91, 3)), trial).max(axis=0)
        peak_bearing = float(trial[np.argmax(sky > (1 - 1e-9) * sky.max())])
    rising = np.radians(np.arange(0, 90.5, 0.5 if k * filaments.end[:, 2].max() > 2 else 2))
    front, back = scale * intensity(filaments, k, rising, np.array([peak_bearing, peak_bearing + math.pi])).T
    peak_elevation = float(rising[np.argmax(front)])

    compass = np.radians(np.arange(0, 361, 3))
    azimuth_elevation = peak_elevation if math.radians(5) < peak_elevation < math.radians(60) else math.radians(25)
    azimuth = None
    if around > 1 and sectors < harmonics:
        azimuth = scale * intensity(filaments, k, np.array([azimuth_elevation]), compass)[0]
        if sectors > 1 and azimuth.max() < 1.05 * azimuth.min():
            azimuth = None
    return Pattern(
        resistance=resistance,
        directivity=float(front.max()),
        peak_elevation=peak_elevation,
        peak_bearing=peak_bearing,
        elevations=np.concatenate([rising, math.pi - rising[-2::-1]]),
        elevation_cut=np.concatenate([front, back[-2::-1]]),
        bearings=compass,
        azimuth_cut=azimuth,
        azimuth_elevation=azimuth_elevation,
    )
