"""Radiation patterns, on polar grids in decibels."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

from monoreport.dossier.figures.canvas import BLUE, GRID, INK, MUTED, READOUTS, VERMILION, WIDTH, svg
from monoreport.dossier.figures.sketch import Sketch, arc
from monoreport.physics.arrays import Reals
from monoreport.physics.farfield import Pattern
from monoreport.text import NBSP, Text, _, number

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


def _decibels(degrees: Reals, angles: Reals, ratio: Reals, peak: float) -> list[float]:
    """At these degrees anticlockwise. It is the field that is interpolated, as that is straight beside a null."""
    field = np.interp(np.radians(degrees), angles, np.sqrt(ratio), period=math.tau)
    return [round(value, 1) for value in (peak + 20 * np.log10(np.maximum(field, 1e-4))).tolist()]


def _read_out(
    sketch: Sketch,
    centre: tuple[float, float],
    radius: float,
    top: float,
    labels: tuple[Text, Text],
    curves: Sequence[tuple[object, list[float]]],
) -> None:
    """Each curve has its name, and its decibels at every whole degree anticlockwise from the right."""
    READOUTS[sketch.figure] = {
        "centre": [centre[0], sketch.figure.bbox.height - centre[1]],
        "along": {"label": str(labels[0])},
        "value": {"label": str(labels[1]), "ends": [0, radius], "limits": [top - _RANGE_DB, top]},
        "curves": [
            {"name": str(name), "colour": colour, "values": values}
            for (name, values), colour in zip(curves, (BLUE, VERMILION), strict=False)
        ],
    }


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
    levels = [
        (name, _decibels(np.arange(181.0), pattern.elevations, pattern.elevation_cut / pattern.directivity, gain))
        for pattern, gain, name in curves
    ]
    _read_out(sketch, centre, radius, top, (_("Elevation (°)"), _("Gain (dBi)")), levels)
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
    levels = _decibels(np.arange(360.0), pattern.bearings, pattern.azimuth_cut / pattern.azimuth_cut.max(), 0)
    _read_out(sketch, centre, radius, 0, (_("Bearing (°)"), _("Against the best bearing (dB)")), [("", levels)])
    return sketch.figure
