"""A radiation pattern on its grid of rings and spokes."""

import math

import numpy as np

from monoreport.dossier.drawing.sheet import Pen, arc
from monoreport.dossier.drawing.sketch import Sketch, pen_of
from monoreport.dossier.figures import readout
from monoreport.dossier.figures.colours import INK, MUTED
from monoreport.dossier.plot import WIDTH, Curve, PolarPlot
from monoreport.physics.arrays import Reals
from monoreport.text import NBSP


def svg(plot: PolarPlot) -> str:
    has_key = len(plot.curves) > 1
    if plot.cut == "elevation":
        (x, y), radius, sketch = (WIDTH / 2, 22.0), 136.0, Sketch(200 if has_key else 180)
    else:
        (x, y), radius, sketch = (WIDTH / 2, 100.0), 80.0, Sketch(200)

    def placed(curve: Curve) -> Reals:
        out = radius * np.maximum(plot.level.share(curve.y), 0)
        angles = np.radians([plot.on_paper(angle) for angle in curve.x])
        return np.stack([x + out * np.cos(angles), y + out * np.sin(angles)], axis=1)

    rings = radius * plot.level.share(plot.level.ticks)
    spokes = {plot.on_paper(angle): label for angle, label in plot.spokes.items()}
    sketch.polar_grid((x, y), [arc((x, y), ring, 0, math.radians(plot.span), 121) for ring in rings], radius, spokes)
    if plot.cut == "elevation":
        for ring, level in zip(rings, plot.level.tick_labels, strict=True):
            sketch.label((x + ring, 10), f"{level}{NBSP}dBi", colour=MUTED)
        sketch.lines([[(x - radius, y), (x + radius, y)]], Pen(INK, 1.0))
    for curve, key_at in zip(plot.curves, (6, 170), strict=False):
        assert curve.stroke is not None
        if curve is plot.curves[0]:
            sketch.tint(placed(curve), curve.stroke.colour, 0.08)
        sketch.lines([placed(curve)], pen_of(curve.stroke))
        if has_key:
            sketch.key((key_at, 191), pen_of(curve.stroke), curve.name)
    return sketch.whole(readout.polar(plot, (x, -y), radius))
