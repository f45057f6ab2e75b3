"""The antenna to scale: from the side with its dimensions, and from above."""

import math
import textwrap

import numpy as np
from matplotlib.figure import Figure

from monoreport.design import geometry
from monoreport.design.model import Arms, Design
from monoreport.dossier import words
from monoreport.dossier.composer import metres
from monoreport.dossier.figures.canvas import BLUE, INK, MUTED, PAPER, WIDTH, svg
from monoreport.dossier.figures.sketch import Sketch, arc
from monoreport.physics.arrays import Reals
from monoreport.text import Quantity, _

_LABELS = 108
"""Width of the column of labels."""
_LINE = 12
_GROUND = 26


def top_outline(design: Design) -> list[Reals]:
    """The top load from the side, as polylines in metres."""
    top = design.top_load
    if isinstance(top, Arms):
        return list(
            np.unique(np.round(geometry.all_wires(design)[:, :, ::2] / design.height, 5), axis=0) * design.height
        )
    if top is None:
        return []
    if top.kind == "sphere":
        return [arc((0, design.height + top.radius), top.radius)]
    return [np.array([[-top.radius, design.height], [top.radius, design.height]])]


def _callouts(design: Design) -> list[tuple[float, list[str]]]:
    """The height that each label points to and its lines, lowest first."""

    def wrapped(*items: object) -> list[str]:
        return [line for item in items for line in textwrap.wrap(str(item), 19, break_long_words=False)]

    callouts = [] if any(not coil.height for coil in design.coils) else [(0.0, wrapped(_("Feed")))]
    for coil in design.coils:
        value = Quantity(coil.inductance or 0.0, "H", 3)
        callouts.append((coil.height, wrapped(value, words.coil_place(design, coil.height))))
    taken = [0.0, *(coil.height for coil in design.coils), design.height]
    widest = int(np.argmax(np.diff(taken)))
    callouts.append(((taken[widest] + taken[widest + 1]) / 2, wrapped(words.thickness(design))))
    if design.top_load:
        count = (
            f" ({design.top_load.count})"
            if design.top_load.kind in ("star", "umbrella") and isinstance(design.top_load, Arms)
            else ""
        )
        callouts.append((design.height, wrapped(f"{words.kind(design)}{count}", *words.top_details(design))))
    return sorted(callouts, key=lambda callout: callout[0])


def _radiator(sketch: Sketch, design: Design, x: float, scale: float) -> None:
    radiator, foot = design.radiator, _GROUND + 3.0
    for section, top in zip(radiator.sections, radiator.tops, strict=True):
        head = _GROUND + scale * top
        if radiator.lattice:
            half = max(scale * radiator.lattice.face / 2, 2.2)
            rungs = np.linspace(foot, head, max(2, int((head - foot) / (2 * half))))
            bracing = np.stack([x + half * (-1) ** np.arange(len(rungs)), rungs], axis=1)
            sketch.lines(
                [[(x - half, foot), (x - half, head), (x + half, head), (x + half, foot), (x - half, foot)], bracing],
                INK,
                0.7,
            )
        else:
            # Never thinner than a line, and a tube a little bolder than a wire.
            least = 1.3 + 1.6 * section.radius / radiator.sections[0].radius * (
                3e-3 < section.radius <= radiator.sections[0].radius
            )
            half = max(scale * section.radius, least / 2)
            sketch.lines([[(x - half, foot), (x - half, head), (x + half, head), (x + half, foot)]], INK, 0, INK)
        foot = head


def _top_dimensions(sketch: Sketch, design: Design, origin: Reals, scale: float) -> None:
    top = design.top_load
    head = origin + (0, scale * design.height)
    if isinstance(top, Arms):
        corners = origin + scale * geometry.centre_line(design)[0][:, ::2]
        clear = 9 + (scale * top.bundle.half_width if top.bundle and top.bundle.kind == "cage" else 0)
        if len(top.legs) == 1:
            sketch.dimension(corners[0], corners[1], metres(top.size, design.in_feet), clear)
        if top.angle:
            sketch.lines([arc(head, min(24, scale * top.size / 2), -math.pi / 2, top.angle - math.pi / 2)], MUTED, 0.6)
    elif top:
        edge = origin + scale * np.array([top.radius, design.overall_height])
        sketch.dimension(edge - (2 * scale * top.radius, 0), edge, f"Ø {metres(2 * top.radius, design.in_feet)}", 9)


@svg
def elevation(design: Design, tallest: float = 200) -> Figure:
    """`design` has its values solved."""
    outline, callouts = top_outline(design), _callouts(design)
    girth = max(section.radius for section in design.radiator.sections)
    extent = np.concatenate([[[-girth, design.height], [girth, 0]], *outline])
    left, right, peak = extent[:, 0].min(), extent[:, 0].max(), extent[:, 1].max()
    room = WIDTH - _LABELS - 58
    scale = min(room / (right - left), tallest / peak)
    x = _LABELS + 14 + (room - scale * (right - left)) / 2 - scale * left
    origin = np.array([x, _GROUND])

    # Each label as near to its part as the ones below it allow.
    rows, floor = [], _GROUND + 8.0
    for height, lines in callouts:
        rows.append(max(_GROUND + scale * height + 10 * (height == 0), floor + _LINE * (len(lines) - 1)))
        floor = rows[-1] + _LINE + 6
    sketch = Sketch(max(_GROUND + scale * peak + (30 if design.top_load else 8), rows[-1] + 10))
    sketch.earth(_LABELS - 2, WIDTH - 4, _GROUND)
    if radials := design.ground.radials:
        sketch.text(((_LABELS + WIDTH) / 2, 10), words.radials(design, radials), colour=MUTED)
    column = max(_LABELS - 10, min(x + scale * left - 24, x - 44))
    for (height, lines), y in zip(callouts, rows, strict=True):
        on_top = bool(outline) and lines is callouts[-1][1]
        if on_top:
            tip = extent[2:][np.argmin(extent[2:, 0])]
            hanging = isinstance(design.top_load, Arms) and tip[1] < 0.9 * height
            target = origin + scale * ((tip + (0, height)) / 2 if hanging else tip) - (4, 0)
        else:
            target = origin + (-8, scale * height + 10 * (height == 0) - 12 * (height == design.height))
        sketch.lines([[(column + 4, y), (min(column + 14, (column + target[0]) / 2), y), target]], MUTED, 0.5)
        for number, line in enumerate(lines):
            sketch.text((column, y - _LINE * number), line, "right", MUTED if on_top and number else INK)

    _radiator(sketch, design, x, scale)
    if outline:
        sketch.lines(
            [origin + scale * line for line in outline],
            INK,
            2.4 if design.top_load and design.top_load.kind == "disc" else 1.1,
        )
    for height in {coil.height for coil in design.coils}:
        size = min(18.0, scale * design.height / 2)
        y = _GROUND + min(max(scale * height - size / 2, 7), scale * design.height - size - 2)
        sketch.lines([[(x - 4, y), (x + 4, y), (x + 4, y + size), (x - 4, y + size)]], PAPER, 0, PAPER)
        sketch.coil((x, y), (x, y + size), BLUE)
    sketch.terminal((x, _GROUND + 3))
    _top_dimensions(sketch, design, origin, scale)
    beyond = origin + (scale * right + (14 if design.top_load else 6), 0)
    sketch.dimension(beyond, beyond + (0, scale * design.height), metres(design.height, design.in_feet), -12)
    return sketch.figure


def needs_plan(design: Design) -> bool:
    top = design.top_load
    return isinstance(top, Arms) and (top.count > 2 or len(top.legs) > 1 or top.bundle is not None)


@svg
def plan(design: Design) -> Figure:
    top = design.top_load
    assert isinstance(top, Arms)
    wires = geometry.all_wires(design)[:, :, :2]
    low, high = wires.min(axis=(0, 1)), wires.max(axis=(0, 1))
    scale = float((np.array([WIDTH - 80, 160]) / np.maximum(high - low, 1e-9)).min())
    sketch = Sketch(scale * (high - low)[1] + 66)
    origin = np.array([WIDTH / 2, 33 + scale * (high - low)[1] / 2]) - scale * (low + high) / 2
    sketch.lines(origin + scale * wires, INK, 1.1)
    sketch.dot(origin, 3.2, BLUE)
    corners = origin + scale * geometry.centre_line(design)[0][:, :2]
    clear = 9 + scale * (top.bundle.half_width if top.bundle else 0)
    if len(top.legs) == 1 and top.count > 2:
        y = origin[1] + scale * low[1]
        reach = metres(math.dist(*corners) / scale, design.in_feet)
        sketch.dimension((corners[0][0], y), (corners[1][0], y), reach, -9)
    else:
        outside = -math.copysign(1, sum(math.remainder(leg.turn, math.tau) for leg in top.legs[1:]))
        for leg, start, end in zip(top.legs, corners, corners[1:], strict=False):
            if math.dist(start, end) > 28:
                sketch.dimension(start, end, metres(leg.length, design.in_feet), outside * clear)
    return sketch.figure
