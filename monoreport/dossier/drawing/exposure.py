"""The site from above, with the lines at which the exposure limits are met."""

import numpy as np

from monoreport.design.setup import Setup
from monoreport.dossier.composer import metres
from monoreport.dossier.drawing.sheet import Pen, arc
from monoreport.dossier.drawing.sketch import Sketch
from monoreport.dossier.figures.colours import BLUE, INK, MUTED, VERMILION
from monoreport.dossier.plot import FONT_SIZE, WIDTH
from monoreport.physics.arrays import Reals
from monoreport.station.reach.exposure import Distances
from monoreport.station.reach.exposure.fields import NEAREST
from monoreport.station.reach.exposure.ground_level import GroundLevel
from monoreport.text import Text, _

_ROOM = np.array([WIDTH - 30, 170])
_LEAST_SHARE = 1 / 8
"""Of the plan's width, the least that the public line must span to be read."""
_ROUND = 0.9
"""A line whose nearest point is this share of its farthest looks like a circle."""
_BEARING_0_UP = np.array([[0.0, 1.0], [-1.0, 0.0]])
"""Turns rows of x and y a quarter turn, so that the plan lies as that on the first page does."""


def adds_nothing(setup: Setup, found: Distances) -> bool:
    """Whether the public line would be a dot among the wires, or a circle whose radius the table gives."""
    wires_reach = float(np.linalg.norm(found.around.wires.ends[:, :, :2], axis=-1).max())
    site_reach = max(wires_reach, setup.fence or 0.0)
    if found.public_m < _LEAST_SHARE * site_reach:
        return True
    _bearings, (public, _occupational) = found.outlines(5)
    is_round = bool(public.min() >= _ROUND * public.max())
    return is_round and wires_reach < found.public_m / 2


def site(setup: Setup, found: Distances) -> str:
    bearings, reaches = found.outlines(5)
    directions = np.stack([np.cos(bearings), np.sin(bearings)], axis=1) @ _BEARING_0_UP
    public, occupational = (np.concatenate([line, line[:1]]) for line in (r[:, None] * directions for r in reaches))
    wires = found.around.wires.ends[:, :, :2].swapaxes(0, 1) @ _BEARING_0_UP
    wires = wires[abs(wires[:, 1] - wires[:, 0]).max(axis=1) > 1e-9]
    fence = [arc((0, 0), setup.fence, points=91)] if setup.fence else []
    plot = [setup.plot.corners[[0, 1, 2, 3, 0]] @ _BEARING_0_UP] if setup.plot else []
    shown = np.concatenate([public, wires.reshape(-1, 2), *fence, *plot])
    low, high = shown.min(axis=0), shown.max(axis=0)
    scale = float((_ROOM / (high - low)).min())
    tall = scale * (high - low)[1]
    sketch = Sketch(tall + 66)
    origin = np.array([WIDTH / 2, 38 + tall / 2]) - scale * (low + high) / 2
    keys: list[tuple[Text, list[Reals], Pen]] = [(_("Public"), [public], Pen(BLUE, 1.9))]
    if found.peak_shares[1] > 1:
        keys.append((_("Occupational"), [occupational], Pen(VERMILION, 1.5, "6 3")))
    if fence:
        keys.append((_("Fence"), fence, Pen(MUTED, 1.0, "1 2.5")))
    if plot:
        keys.append((_("Plot"), plot, Pen(MUTED, 1.0, "6 2 1 2")))
    mast = GroundLevel(found.around).nearest
    if mast > NEAREST:
        sketch.lines([origin + scale * arc((0, 0), mast)], Pen(INK, 0.9))
    sketch.lines(list(origin + scale * wires), Pen(INK, 0.9))
    widths = [36 + 0.5 * FONT_SIZE * len(str(name)) for name, _lines, _pen in keys]
    gap = min(20.0, (WIDTH - sum(widths)) / len(keys))
    x = (WIDTH - sum(widths) - gap * (len(keys) - 1)) / 2 + 4
    for (name, lines, pen), width in zip(keys, widths, strict=True):
        sketch.lines([origin + scale * line for line in lines], pen)
        sketch.key((x, tall + 56), pen, name)
        x += width + gap
    sketch.spot(origin, 1.8)
    bar = float(f"{(high - low).max() / 3:.1g}")
    sketch.scale_bar((WIDTH / 2, 20), scale * bar, metres(bar, setup.in_feet, 2))
    return sketch.whole()
