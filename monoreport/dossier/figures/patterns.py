"""Radiation patterns, on polar grids in decibels."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

from monoreport.dossier.figures.canvas import BLUE, GRID, INK, MUTED, VERMILION, WIDTH, svg
from monoreport.dossier.figures.sketch import Sketch, arc
from monoreport.physics.arrays import Reals
from monoreport.physics.farfield import Pattern
from monoreport.text import NBSP, number

_RANGE_DB = 30
_RINGS_DB = (0, -10, -20)
_DASHES = (0, (4, 2))


def _curve(centre: tuple[float, float], radius: float, angles: Reals, ratio: Reals) -> Reals:
    out = radius * np.clip(1 + 10 * np.log10(ratio + 1e-30) / _RANGE_DB, 0, None)
    return np.array(centre) + np.stack([out * np.cos(angles), out * np.sin(angles)], axis=1)


def _grid(sketch: Sketch, centre: tuple[float, float], radius: float, labels: dict[int, int]) -> None:
    """Rings, and a spoke at each key of `labels`."""
    span = math.radians(180 if max(labels) <= 180 else 360)
    rings = [arc(centre, radius * (1 + level / _RANGE_DB), 0, span) for level in _RINGS_DB]
    directions = {
        degrees: np.array([math.cos(math.radians(degrees)), math.sin(math.radians(degrees))]) for degrees in labels
    }
    sketch.lines(
        [*rings, *(np.array([centre, centre + radius * towards]) for towards in directions.values())], GRID, 0.7
    )
    for degrees, towards in directions.items():
        sketch.text(centre + (radius + 6) * towards + (10, 5) * towards, f"{labels[degrees]}°", colour=MUTED)


@svg
def elevation(curves: Sequence[tuple[Pattern, float, object]]) -> Figure:
    """One or two patterns on one scale, each with its peak gain in dBi and its name."""
    centre, radius, top = (WIDTH / 2, 22.0), 136.0, math.ceil(max(gain for _pattern, gain, _name in curves))
    sketch = Sketch(180 + 20 * (len(curves) > 1))
    _grid(sketch, centre, radius, {degrees: min(degrees, 180 - degrees) for degrees in range(0, 181, 30)})
    for level in _RINGS_DB:
        sketch.text((centre[0] + radius * (1 + level / _RANGE_DB), 10), f"{number(top + level)}{NBSP}dBi", colour=MUTED)
    main, *others = (
        _curve(
            centre, radius, pattern.elevations, pattern.elevation_cut / pattern.directivity * 10 ** ((gain - top) / 10)
        )
        for pattern, gain, _name in curves
    )
    sketch.lines([main], BLUE, 0, BLUE, alpha=0.08)
    sketch.lines([[(centre[0] - radius, centre[1]), (centre[0] + radius, centre[1])]], INK, 1.0)
    sketch.lines([main], BLUE, 1.9)
    if others:
        sketch.lines([others[0], np.array([(170, 191), (190, 191)])], VERMILION, 1.4, linestyle=_DASHES)
        sketch.lines([[(6, 191), (26, 191)]], BLUE, 1.9)
        for x, (_pattern, _gain, name) in zip((32, 196), curves, strict=True):
            sketch.text((x, 191), name, "left")
    return sketch.figure


@svg
def azimuth(pattern: Pattern) -> Figure:
    assert pattern.azimuth_cut is not None
    centre, radius = (WIDTH / 2, 100.0), 80.0
    sketch = Sketch(200)
    _grid(sketch, centre, radius, {degrees: -degrees % 360 for degrees in range(0, 360, 45)})
    curve = _curve(centre, radius, pattern.bearings, pattern.azimuth_cut / pattern.azimuth_cut.max())
    sketch.lines([curve], BLUE, 0, BLUE, alpha=0.08)
    sketch.lines([curve], BLUE, 1.9)
    return sketch.figure
