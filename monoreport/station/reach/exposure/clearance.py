"""How far from every conductor a limit is met, at any height.

The points at one distance from the nearest conductor make a sleeve round the antenna. The search finds the strongest
field on that sleeve, and widens or narrows the sleeve until that field is at the limit.
"""

import math

import numpy as np

from monoreport.constants import ETA_0
from monoreport.design.exposure import FieldLimit
from monoreport.physics.arrays import Reals, norm
from monoreport.station.reach.exposure.conductors import Conductors
from monoreport.station.reach.exposure.fields import NEAREST, Surroundings, share

_MOST_RODS = 4
"""So many with the most current are searched, and so many with the most charge."""
_PLACES = np.linspace(0, 1, 5)
_NEIGHBOURS = np.concatenate([np.eye(3), -np.eye(3)])
_KEPT = 3
_CLIMBS = (0.8, 0.5, 0.3, 0.15)
"""The steps over the sleeve toward its strongest field, as shares of the clearance."""
_MARGIN = 1.02
"""For a peak that lies between the last steps."""


def _strongest_rods(rods: Conductors) -> list[int]:
    """Of copies that carry the same, only one is taken."""
    chosen = set()
    for strength in (rods.currents, rods.charges):
        _values, firsts = np.unique((strength / strength.max()).round(4), return_index=True)
        chosen.update(firsts[-_MOST_RODS:].tolist())
    return sorted(chosen)


def _starting_points(around: Surroundings, distance: float) -> Reals:
    """Round each strong conductor along its length, beyond its ends, and round each coil."""
    rods = around.conductors
    points = [coil.middle + distance * _NEIGHBOURS for coil in around.coils]
    for index in _strongest_rods(rods):
        start, end, along = rods.starts[index], rods.ends[index], rods.directions[index]
        across = np.cross(along, [1, 0, 0] if abs(along[2]) > 0.99 else [0, 0, 1])
        across /= norm(across)
        up = np.cross(across, along)
        sides = np.array([across, -across, up, -up] if around.sectors else [across])
        reach = distance + rods.radii[index]
        places = start + _PLACES[:, None] * (end - start)
        points.append((places[:, None] + reach * sides).reshape(-1, 3))
        points.append(np.array([start - reach * along, end + reach * along]))
    return np.concatenate(points)


def _on_sleeve(rods: Conductors, points: Reals, distance: float) -> Reals:
    """Moved to this distance from the nearest conductor. Those that find no such place above the soil are dropped."""
    gaps, away = rods.nearest_to(points)
    for _push in range(8):
        points = points + (distance - gaps)[:, None] * away
        points[:, 2] = np.maximum(points[:, 2], 0.0)
        gaps, away = rods.nearest_to(points)
        if (gaps > 0.995 * distance).all():
            break
    # The point over the antenna's top is always on the sleeve.
    tips = np.concatenate([rods.starts, rods.ends])
    highest = tips[:, 2].argmax()
    overhead = tips[highest] + [0, 0, distance + np.tile(rods.radii, 2)[highest]]
    return np.vstack([points[gaps > 0.98 * distance], overhead])


def _first_guess(around: Surroundings, bound: FieldLimit) -> float:
    """Beside an endless wire, H = I / 2πρ and E = η (dI/ds) / 2πkρ."""
    rods = around.conductors
    by_current = rods.currents.max() / bound.magnetic
    charges = np.sort(rods.charges)  # numpy's own median would import the masked arrays
    median = (charges[(len(charges) - 1) // 2] + charges[len(charges) // 2]) / 2
    by_charge = ETA_0 * median / (around.setup.beta * bound.electric)
    guess = around.current * max(by_current, by_charge) / math.tau
    return float(np.clip(guess, NEAREST, max(around.setup.length, NEAREST)))


def _improved(around: Surroundings, bound: FieldLimit, points: Reals, distance: float) -> tuple[Reals, float]:
    """The strongest few of the points, and a Newton step in the logarithms toward where the strongest is at the limit."""
    points = _on_sleeve(around.conductors, points, distance)
    shares = share(around.at(points), bound)
    _values, unlike = np.unique(np.log(shares).round(4), return_index=True)
    best = points[unlike[::-1][:_KEPT]]
    farther = _on_sleeve(around.conductors, best, 1.1 * distance)
    fall = math.log(shares.max() / share(around.at(farther), bound).max(), 1.1)
    growth = shares.max() ** (1 / max(fall, 0.3))
    return best, max(distance * float(np.clip(growth, 0.2, 5)), NEAREST)


def clearance(around: Surroundings, bound: FieldLimit) -> float:
    """From a conductor's surface, or from the circle round a lattice's legs."""
    distance = _first_guess(around, bound)
    best, distance = _improved(around, bound, _starting_points(around, distance), distance)
    best, distance = _improved(around, bound, best, distance)
    best, distance = _improved(around, bound, np.vstack([best, _starting_points(around, distance)]), distance)
    for step in _CLIMBS:
        neighbours = (best[:, None] + step * distance * _NEIGHBOURS).reshape(-1, 3)
        best, distance = _improved(around, bound, np.vstack([best, neighbours]), distance)
    for _step in range(30):
        before = distance
        best, distance = _improved(around, bound, best, distance)
        if abs(distance / before - 1) < 0.005:
            break
    distance = max(distance, before)
    return _MARGIN * distance if distance > NEAREST else NEAREST
