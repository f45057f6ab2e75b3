"""The ground wave against distance, and its contours in plan."""

import math
from collections.abc import Sequence

import numpy as np

from monoreport.dossier import words
from monoreport.dossier.drawing.sheet import Pen, arc
from monoreport.dossier.drawing.sketch import Sketch, pen_of
from monoreport.dossier.figures.colours import BLUE, INK
from monoreport.dossier.plot import (
    WIDTH,
    Axis,
    CartesianPlot,
    Curve,
    Marker,
    Stroke,
)
from monoreport.dossier.plots.strokes import CHAIN, DASHED, DOTTED, SOLID
from monoreport.physics.arrays import Reals
from monoreport.station.reach.coverage import FARTHEST, Reach, Route, far, uniform_routes
from monoreport.text import Quantity, _

_ROUTES = (SOLID, DASHED, CHAIN, DOTTED)
_CONTOURS = (SOLID, DASHED, Stroke(INK, 1.4, (1, 2)))


def dbuv(field: Reals | float) -> Reals:
    """From V/m to dBµV/m."""
    return 120 + 20 * np.log10(np.maximum(field, 1e-300))


def against_distance(
    volts: float,
    curves: Sequence[tuple[Route, object]],
    span: tuple[float, float],
    marks: Sequence[tuple[float, float]],
) -> CartesianPlot:
    """Up to four named routes, the main one first; `marks` are (distance, field) on that one."""
    lines = []
    for (route, name), stroke in zip(curves, _ROUTES, strict=False):
        distances = route.samples(*span)
        lines.append(Curve.of(distances / 1e3, dbuv(route.field(volts, distances)), stroke, name))
    if marks:
        at, fields = np.array(marks).T
        lines.append(Curve.of(at / 1e3, dbuv(fields), None, marker=Marker(4.5, BLUE, BLUE)))
    top = float(dbuv(volts / span[0]))
    lowest = min((float(dbuv(field)) for _distance, field in marks), default=top - 80)
    return CartesianPlot(
        Axis.logarithmic(_("Distance (km)"), span[0] / 1e3, span[1] / 1e3, 10.0 ** np.arange(-4, 6)),
        Axis.linear(_("Field (dBµV/m)"), min(lowest - 15, top - 50), top + 3, 8, (1, 2, 4)),
        tuple(lines),
        first_on_top=True,
        legend_columns=2,
    )


def routes(reach: Reach) -> list[tuple[Route, object]]:
    """The route of the results first."""
    uniform = [(route, words.soil(route.soils[0])) for route in uniform_routes(reach)]
    return uniform if reach.route == uniform[0][0] else [(reach.route, _("the path")), *uniform]


def ground_wave(reach: Reach, asked: tuple[float, ...]) -> CartesianPlot:
    """Over each soil, far enough to show the contours and the distances that were asked for."""
    marks = [(at, field) for field, at in reach.contours if at is not None and at >= reach.induction_zone]
    shown = [at for at in (*(at for at, _field in marks), *asked) if at >= reach.induction_zone] or [1e3]
    nearest = max(reach.induction_zone, min(1e3, min(shown) / 2))
    farthest = max(2.5 * max(shown), 100 * nearest)
    if any(at is None for _field, at in reach.contours):
        farthest = max(farthest, FARTHEST)
    return against_distance(reach.volts, routes(reach), (nearest, farthest), marks)


def plan(contours: Sequence[tuple[float, Reals]]) -> str:
    """Up to three fields, each with its distances at even steps anticlockwise from bearing 0, which is at the top."""
    centre, radius, sketch = np.array([WIDTH / 2, 102.0]), 84.0, Sketch(225)
    farthest = max(float(distances.max()) for _field, distances in contours)
    step = 10.0 ** math.floor(math.log10(farthest)) / 5
    outer = step * math.ceil(farthest / step)
    rings = [arc(centre, radius * share, points=91) for share in (0.5, 1)]
    sketch.polar_grid(centre, rings, radius, {90 - bearing: f"{bearing}°" for bearing in range(0, 360, 45)})
    sketch.lines([[(6, 12), (6, 8), (6 + radius / 2, 8), (6 + radius / 2, 12)]], Pen(INK, 1.0))
    sketch.label((6 + radius / 4, 19), far(outer / 2))
    for index, (field, distances) in enumerate(contours):
        angles, out = np.linspace(0, math.tau, len(distances) + 1), radius / outer * np.append(distances, distances[0])
        curve = centre + np.stack([-out * np.sin(angles), out * np.cos(angles)], axis=1)
        sketch.lines([curve], pen_of(_CONTOURS[index]))
        sketch.key((30 + 98 * index, 217), pen_of(_CONTOURS[index]), Quantity(field, "V/m", 3))
    sketch.spot(centre, 1.5)
    return sketch.whole()
