"""What a coil's length and width add to the radiator that carries it, as one capacitance across the lumped coil.

The solver has the radiator's own conductor where the coil is, with the coil's voltage across a short gap in it. The
real coil is a wider tube, along which that voltage builds up turn by turn. With one volt across the coil, and the
conductor below it at the earth's potential, each of the two stores an energy C / 2 in its electric field, where

    C = Σ qᵢ Vᵢ,    P q = V

and P holds the coefficients of potential of bands round the axis, over perfect ground. The difference between the two
C is what the solver lacks. It is negative where a slim coil takes the place of a thick tube. All lengths are in metres.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from monoreport.constants import EPSILON_0
from monoreport.physics.arrays import Reals
from monoreport.physics.current_sheet import voltage_share

_COIL_BANDS = 14
_SPOKE_BANDS = 6
_GROWTH = 2.2
"""Of one band over the last, away from an edge."""
_LENGTH_STEP = 1.2
"""Between the lengths of winding that are solved. The others are interpolated."""
_MOST_OF_ROOM = 0.9
"""A longer winding than this share of its stretch of radiator is taken as that long."""

# Gauss's rule round half a band, in φ = π u², which tames the logarithm of a band's potential on itself.
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(6)
_AZIMUTHS = math.pi * ((_NODES + 1) / 2) ** 2
_AZIMUTH_WEIGHTS = _WEIGHTS * (_NODES + 1) / 2


@dataclass(frozen=True)
class Spokes:
    """A top load, taken as level."""

    place: float
    length: float
    count: int = 0
    """Zero for a solid disc."""
    wire_radius: float = 0.0


@dataclass(frozen=True)
class Mount:
    """A coil's place on a radiator, which is taken as upright. Places are measured from the feed."""

    place: float
    gap: tuple[float, float]
    """Where the solver's lumped coil starts and ends."""
    tops: tuple[float, ...]
    radii: tuple[float, ...]
    """Of the radiator's sections, which end at `tops`."""
    feed_height: float = 0.0
    top_load: Spokes | None = None

    @property
    def room(self) -> tuple[float, float]:
        """The stretch in which the winding lies: it does not reach through a top load."""
        if self.top_load is None:
            return 0.0, self.tops[-1]
        if self.place <= self.top_load.place:
            return 0.0, self.top_load.place
        return self.top_load.place, self.tops[-1]

    def ends(self, length: float) -> tuple[float, float]:
        """Of a winding that is centred on the place, or as nearly as there is room for."""
        floor, ceiling = self.room
        length = min(length, _MOST_OF_ROOM * (ceiling - floor))
        low = min(max(self.place - length / 2, floor), ceiling - length)
        return low, low + length


@dataclass(frozen=True, eq=False)
class _Bands:
    """Strips round the axis, each evenly charged."""

    starts: Reals
    ends: Reals
    """Radius and height above the ground; shape (bands, 2)."""
    volts: Reals
    openness: Reals
    """What a band's potential on itself gains, times 4π ε₀, for being made of separate wires."""


def _mean_inverse_distance(points: Reals, starts: Reals, ends: Reals) -> Reals:
    """From each point to each band. At each azimuth a band is a straight line, whose integral is exact.

    That is arsinh(a / s) + arsinh(b / s), from s aside of the line, with its ends a and b to either side. As
    arsinh(|a| / s) = ln((|a| + √(a² + s²)) / s), one logarithm serves for both.
    """
    widths = np.hypot(*(ends - starts).T)
    outward, upward = (ends - starts).T / widths
    radius, height = points.T[:, None, :, None]
    azimuth = _AZIMUTHS[:, None, None]
    across, above = radius * np.cos(azimuth) - starts[:, 0], height - starts[:, 1]
    along = across * outward + above * upward
    aside_squared = (across * upward - above * outward) ** 2 + (radius * np.sin(azimuth)) ** 2
    first, second = (abs(end) + np.sqrt(end * end + aside_squared) for end in (along, widths - along))
    np.divide(aside_squared, second, out=second, where=(along > 0) & (along < widths))
    lines = abs(np.log(first / second))
    return np.asarray(np.tensordot(_AZIMUTH_WEIGHTS, lines, 1) / widths)


def _capacitance(parts: list[_Bands]) -> float:
    """Twice the energy that the bands store, with their images in the ground."""
    starts = np.concatenate([part.starts for part in parts])
    ends = np.concatenate([part.ends for part in parts])
    volts = np.concatenate([part.volts for part in parts])
    middles = (starts + ends) / 2
    direct = _mean_inverse_distance(middles, starts, ends)
    images = _mean_inverse_distance(middles * [1, -1], starts, ends)
    potentials = direct - images + np.diag(np.concatenate([part.openness for part in parts]))
    return float(4 * math.pi * EPSILON_0 * volts @ np.linalg.solve(potentials, volts))


def _openness(spacing: Reals | float, wire_radius: float, wire_length: Reals) -> Reals:
    """A grid of wires stands λ ln(s / 2πa) / 2π ε₀ above the sheet with the same charge (Maxwell, Treatise, art. 203)."""
    return np.asarray(2 * np.log(np.maximum(spacing / (math.tau * wire_radius), 1.0)) / wire_length)


def _graded(edge: float, first: float, limit: float) -> Reals:
    """Places from an edge toward a limit, ever further apart."""
    span = abs(limit - edge)
    if span <= first:
        return np.zeros(0)
    steps = first * _GROWTH ** np.arange(math.log(span / first, _GROWTH))
    return np.asarray(edge + math.copysign(1, limit - edge) * steps)


def _places(mount: Mount, low: float, high: float, radius: float) -> Reals:
    """The edges of the bands. Both shapes share them, so that the error far from the coil cancels."""
    ground, tip = -mount.feed_height, mount.tops[-1]
    gap_low, gap_high = mount.gap
    gap = gap_high - gap_low
    bottom, top = min(low, gap_low), max(high, gap_high)
    first = min(radius, high - low) / 4
    places = np.concatenate(
        [
            [ground, *mount.tops, *mount.room],
            low + (high - low) * (1 - np.cos(np.linspace(0, math.pi, _COIL_BANDS + 1))) / 2,
            np.linspace(gap_low, gap_high, 4),
            _graded(gap_low, gap / 3, bottom),
            _graded(gap_high, gap / 3, top),
            _graded(low, first, ground),
            _graded(high, first, tip),
        ]
    )
    places = np.sort(places)
    return np.asarray(places[np.append(True, np.diff(places) > min(first, gap) / 100)])


def _column(heights: Reals, radii: Reals, volts: Reals, openness: Reals) -> _Bands:
    return _Bands(np.stack([radii, heights[:-1]], axis=1), np.stack([radii, heights[1:]], axis=1), volts, openness)


def _level(mount: Mount, spokes: Spokes, hub: float, volts: float) -> list[_Bands]:
    """What lies outside the radius `hub`."""
    if spokes.length <= 1.1 * hub:
        return []
    radii = np.geomspace(hub, spokes.length, _SPOKE_BANDS + 1)
    edges = np.stack([radii, np.full_like(radii, spokes.place + mount.feed_height)], axis=1)
    openness: Reals = np.zeros(_SPOKE_BANDS)
    if spokes.count:
        spacing = math.pi * (radii[:-1] + radii[1:]) / spokes.count
        openness = _openness(spacing, spokes.wire_radius, spokes.count * np.diff(radii))
    return [_Bands(edges[:-1], edges[1:], np.full(_SPOKE_BANDS, volts), openness)]


@lru_cache(maxsize=1024)
def _solved(mount: Mount, diameter: float, length: float, wire: float, pitch: float) -> float:
    low, high = mount.ends(length)
    places = _places(mount, low, high, diameter / 2)
    heights, middles = places + mount.feed_height, (places[:-1] + places[1:]) / 2
    radii = np.array(mount.radii)[np.searchsorted(mount.tops[:-1], middles)]
    lumped = _column(heights, radii, np.interp(middles, mount.gap, (0.0, 1.0)), np.zeros_like(radii))

    is_wound = (low < middles) & (middles < high)
    volts = np.array([voltage_share(middle - low, high - low, diameter) for middle in middles.tolist()])
    openness = _openness(pitch, wire / 2, math.pi * diameter * np.diff(places) / pitch)
    real = _column(heights, np.where(is_wound, diameter / 2, radii), volts, np.where(is_wound, openness, 0.0))

    top_load = []
    if top := mount.top_load:
        hub = max(diameter / 2, mount.radii[-1])
        top_load = _level(mount, top, hub, 1.0 if mount.place <= top.place else 0.0)
    return _capacitance([real, *top_load]) - _capacitance([lumped, *top_load])


def added_capacitance(mount: Mount, diameter: float, length: float, wire: float, pitch: float) -> float:
    """Farads, for a winding of this mean diameter and length."""
    step = math.floor(math.log(length, _LENGTH_STEP))
    lengths = [_LENGTH_STEP**step, _LENGTH_STEP ** (step + 1)]
    return float(np.interp(length, lengths, [_solved(mount, diameter, each, wire, pitch) for each in lengths]))
