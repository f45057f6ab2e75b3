"""The antenna to scale: from the side with its dimensions, and from above."""

import math
import textwrap
from dataclasses import replace

import numpy as np
from matplotlib.figure import Figure

from monoreport.design import geometry
from monoreport.design.geometry import point_on_radiator
from monoreport.design.model import Design
from monoreport.design.topload import Arms, Hat
from monoreport.design.wires import Wire, structure
from monoreport.dossier import words
from monoreport.dossier.composer import metres
from monoreport.dossier.figures.canvas import BLUE, INK, MUTED, PAPER, VERMILION, WIDTH, svg
from monoreport.dossier.figures.sketch import Sketch, arc
from monoreport.physics.arrays import Reals
from monoreport.text import Quantity, _

_LABELS = 104
"""Width of the column of labels."""
_LINE = 12
_DEEPEST = 24
"""Points below the ground line; a longer rod is drawn cut short."""


def all_wires(design: Design) -> tuple[Wire, ...]:
    """With the radials and rods, even where a stated resistance stands for them."""
    return structure(replace(design, ground=replace(design.ground, resistance=None))).wires


def _from_the_side(wires: list[Wire], size: float) -> list[Reals]:
    ends = np.array([[wire.start, wire.end] for wire in wires]).reshape(-1, 2, 3)[:, :, ::2]
    return list(np.unique(np.round(ends / size, 5), axis=0) * size)


def top_outline(design: Design) -> list[Reals]:
    """The top load from the side, as polylines in metres."""
    top, (x, _y, z) = design.top_load, point_on_radiator(design, design.top_place)
    if isinstance(top, Arms):
        return list(
            np.unique(np.round(geometry.all_wires(design)[:, :, ::2] / design.height, 5), axis=0) * design.height
        )
    if top is None:
        return []
    if top.kind == "sphere":
        return [arc((x, z + top.radius), top.radius)]
    return [np.array([[x - top.radius, z], [x + top.radius, z]])]


def _other_wires(design: Design) -> list[Reals]:
    """Those in the air that are neither the radiator nor its top load."""
    wires = [w for w in all_wires(design) if not (w.is_earth or w.is_top_load or w.part == "radiator")]
    return _from_the_side(wires[:: 1 + len(wires) // 64], design.height)


def outline(design: Design) -> list[Reals]:
    """All that is in the air, from the side, the radiator first."""
    radiator = np.array([point_on_radiator(design, along)[::2] for along in (0.0, design.length)])
    return [radiator, *top_outline(design), *_other_wires(design)]


def _callouts(design: Design) -> list[tuple[float, list[str]]]:
    """The place on the radiator that each label points to and its lines, lowest first."""

    def wrapped(*items: object) -> list[str]:
        return [line for item in items for line in textwrap.wrap(str(item), 19, break_long_words=False)]

    callouts = [] if any(not coil.place for coil in design.coils) or design.feed.shunt else [(0.0, wrapped(_("Feed")))]
    for coil in design.coils:
        callouts.append(
            (coil.place, wrapped(Quantity(coil.inductance or 0.0, "H", 3), words.coil_place(design, coil.place)))
        )
    taken = [0.0, *(coil.place for coil in design.coils), design.length]
    widest = int(np.argmax(np.diff(taken)))
    callouts.append(((taken[widest] + taken[widest + 1]) / 2, wrapped(words.thickness(design))))
    if top := design.top_load:
        count = f" ({top.count})" if isinstance(top, Arms) and top.kind in ("star", "umbrella") else ""
        size = [words.top_size(design)] * bool(isinstance(top, Hat) and top.capacitance)
        callouts.append(
            (design.length, wrapped(f"{words.top_name(design)}{count}", *size, *words.top_details(design)[:3]))
        )
    return sorted(callouts, key=lambda callout: callout[0])


class _Side:
    """The drawing's scale, and where the foot of the axis is on it."""

    def __init__(self, design: Design, origin: Reals, scale: float) -> None:
        self.design, self.origin, self.scale = design, origin, scale

    def on_radiator(self, along: float) -> Reals:
        return self.origin + self.scale * point_on_radiator(self.design, along)[::2]

    @property
    def upward(self) -> Reals:
        span = self.on_radiator(self.design.length) - self.on_radiator(0.0)
        return span / math.hypot(*span)


def _radiator(sketch: Sketch, side: _Side) -> None:
    radiator, across = side.design.radiator, side.upward[::-1] * (1, -1)
    foot: Reals = side.on_radiator(0.0) + 3 * side.upward * (side.design.feed.shunt is None)
    for section, top in zip(radiator.sections, radiator.tops, strict=True):
        head = side.on_radiator(top)
        # Never thinner than a line, and a tube a little bolder than a wire.
        least = 1.3 + 1.6 * min(section.radius / radiator.sections[0].radius, 1) * (section.radius > 3e-3)
        half = max(side.scale * section.face / 2, 2.2) if section.face else max(side.scale * section.radius, least / 2)
        frame = [
            foot - half * across,
            head - half * across,
            head + half * across,
            foot + half * across,
            foot - half * across,
        ]
        if section.face:
            rungs = np.linspace(foot, head, max(2, int(math.dist(foot, head) / (2 * half))))
            sketch.lines([frame, rungs + np.outer(half * (-1) ** np.arange(len(rungs)), across)], INK, 0.7)
        else:
            sketch.lines([frame], INK, 0, INK)
        foot = head
    for place in {coil.place for coil in side.design.coils}:
        length = math.dist(side.on_radiator(0.0), side.on_radiator(side.design.length))
        size = min(18.0, length / 2)
        low = side.on_radiator(0.0) + side.upward * min(
            max(length * place / side.design.length - size / 2, 7), length - size - 2
        )
        high = low + size * side.upward
        sketch.lines([[low - 4 * across, low + 4 * across, high + 4 * across, high - 4 * across]], PAPER, 0, PAPER)
        sketch.coil(low, high, BLUE)


def _top_dimensions(sketch: Sketch, side: _Side) -> None:
    design, top, scale = side.design, side.design.top_load, side.scale
    if isinstance(top, Arms):
        clear = 9 + (scale * top.bundle.half_width if top.bundle and top.bundle.kind == "cage" else 0)
        for arm in top.kinds:
            corners = side.origin + scale * geometry.centre_line(design, arm)[0][:, ::2]
            # Only an arm that lies in the plane of the drawing shows its length.
            if len(arm.legs) == 1 and abs(math.sin(arm.bearing)) < 0.02 and math.dist(*corners) > 14:
                sketch.dimension(
                    corners[0], corners[1], metres(arm.size, design.in_feet), clear * math.cos(arm.bearing)
                )
            if arm.angle and not arm.bearing:
                turn = arc(corners[0], min(24, scale * arm.size / 2), -math.pi / 2, arm.angle - math.pi / 2)
                sketch.lines([turn], MUTED, 0.6)
    elif top and not top.capacitance:
        edge = side.origin + scale * np.array([top_outline(design)[0][:, 0].max(), top_outline(design)[0][:, 1].max()])
        sketch.dimension(edge - (2 * scale * top.radius, 0), edge, f"Ø {metres(2 * top.radius, design.in_feet)}", 9)


def _in_the_earth(sketch: Sketch, side: _Side, wires: list[Wire]) -> None:
    """Radials as far as the drawing goes, a little clear of the ground line; and rods."""
    for rods, width in ((False, 1.2), (True, 2.0)):
        own = [wire for wire in wires if (wire.part == "rod") == rods]
        lines = [side.origin + side.scale * line for line in _from_the_side(own, side.design.height)]
        for line in lines:
            depth = (
                np.clip(side.origin[1] - line[:, 1], 7, _DEEPEST)
                if line[:, 1].mean() < side.origin[1]
                else np.full(2, -1.5)
            )
            line[:, 1] = side.origin[1] - np.where(line[:, 1] == side.origin[1], 0.0, depth)
            line[:, 0] = np.clip(line[:, 0], _LABELS - 2, WIDTH - 4)
        if lines:
            sketch.lines(np.unique(np.round(lines), axis=0), VERMILION, width)


@svg
def elevation(design: Design, tallest: float = 200) -> Figure:
    """`design` has its values solved."""
    top, callouts, earth = top_outline(design), _callouts(design), [w for w in all_wires(design) if w.is_earth]
    girth = max(section.radius for section in design.radiator.sections)
    extent = np.concatenate([[[-girth, 0], [girth, 0]], *outline(design)])
    left, right, peak = extent[:, 0].min(), extent[:, 0].max(), extent[:, 1].max()
    room = WIDTH - _LABELS - 58
    scale = min(room / (right - left), tallest / peak)
    ground = design.ground
    notes = [
        *(words.radials(design, each) for each in ground.radials[:3]),
        *([words.rods(design, ground.rods)] if ground.rods else []),
    ]
    depth = min(max([7.0, *(-scale * wire.end[2] for wire in earth)]), _DEEPEST)
    level = 6 + _LINE * len(notes) + depth
    side = _Side(design, np.array([_LABELS + 14 + (room - scale * (right - left)) / 2 - scale * left, level]), scale)

    # Each label as near to its part as the ones below it allow.
    rows, floor = [], level + 8.0
    for place, lines in callouts:
        rows.append(max(side.on_radiator(place)[1] + 10 * (place == 0), floor + _LINE * (len(lines) - 1)))
        floor = rows[-1] + _LINE + 6
    sketch = Sketch(max(level + scale * peak + (30 if design.top_load else 8), rows[-1] + 10))
    sketch.earth(_LABELS - 2, WIDTH - 4, level)
    _in_the_earth(sketch, side, earth)
    for number, note in enumerate(reversed(notes)):
        sketch.text(((_LABELS + WIDTH) / 2, 7 + _LINE * number), note, colour=MUTED)
    column = max(_LABELS - 10, min(side.origin[0] + scale * left - 24, side.origin[0] - 44))
    for (place, lines), y in zip(callouts, rows, strict=True):
        on_top = bool(top) and lines is callouts[-1][1]
        if on_top:
            points = np.concatenate(top)
            tip, hub = points[np.argmin(points[:, 0])], points[np.argmin(abs(points[:, 0]))]
            hanging = isinstance(design.top_load, Arms) and tip[1] < 0.9 * hub[1]
            target = side.origin + scale * ((tip + hub) / 2 if hanging else tip) - (4, 0)
        else:
            target = side.on_radiator(place) + (-8, 10 * (place == 0) - 12 * (place == design.length))
        sketch.lines([[(column + 4, y), (min(column + 14, (column + target[0]) / 2), y), target]], MUTED, 0.5)
        for number, line in enumerate(lines):
            sketch.text((column, y - _LINE * number), line, "right", MUTED if on_top and number else INK)

    if others := _other_wires(design):
        sketch.lines([side.origin + scale * line for line in others], VERMILION, 1.1)
    _radiator(sketch, side)
    if top:
        is_disc = design.top_load and design.top_load.kind == "disc"
        sketch.lines([side.origin + scale * line for line in top], INK, 2.4 if is_disc else 1.1)
    fed = next((wire.start[::2] for wire in all_wires(design) if wire.part == "shunt"), None)
    sketch.terminal(side.on_radiator(0.0) + 3 * side.upward if fed is None else side.origin + scale * fed + (0, 3))
    _top_dimensions(sketch, side)
    beyond = side.origin + (scale * right + (14 if design.top_load else 6), 0)
    sketch.dimension(beyond, beyond + (0, scale * design.height), metres(design.height, design.in_feet), -12)
    return sketch.figure


def needs_plan(design: Design) -> bool:
    top, ground = design.top_load, design.ground
    if design.supports or design.radiator.lean or (isinstance(top, Arms) and top.uneven):
        return True
    if len(ground.radials) > 1 or any(each.sector for each in ground.radials) or (ground.elevated and top):
        return True
    return isinstance(top, Arms) and (top.count > 2 or len(top.legs) > 1 or top.bundle is not None)


@svg
def plan(design: Design) -> Figure:
    """Even, buried radials under a top load are left out: they would only dwarf it."""
    top, sets = design.top_load, design.ground.radials
    with_radials = len(sets) > 1 or any(each.sector or each.is_elevated for each in sets)
    shown = [wire for wire in all_wires(design) if with_radials or not wire.is_earth]
    ends = np.array([[wire.start[:2], wire.end[:2]] for wire in shown])
    is_ground = np.array([wire.part in ("radial", "strap") for wire in shown])
    low, high = ends.min(axis=(0, 1)), ends.max(axis=(0, 1))
    scale = float((np.array([WIDTH - 80, 160]) / np.maximum(high - low, 1e-9)).min())
    sketch = Sketch(scale * (high - low)[1] + 66)
    origin = np.array([WIDTH / 2, 33 + scale * (high - low)[1] / 2]) - scale * (low + high) / 2
    if is_ground.any():
        sketch.lines(origin + scale * ends[is_ground], VERMILION, 0.6)
    sketch.lines(origin + scale * ends[~is_ground], INK, 1.1)
    sketch.dot(origin, 3.2, BLUE)
    for wire in (wire for wire in shown if wire.part == "support"):
        sketch.dot(origin + scale * wire.start[:2], 2.4, PAPER)
    if not isinstance(top, Arms) or with_radials or top.uneven:
        reach = float(np.hypot(*ends[:, 1].T).max())
        bar = float(f"{reach / 2:.1g}")
        sketch.dimension(
            (WIDTH / 2 - scale * bar / 2, 28), (WIDTH / 2 + scale * bar / 2, 28), metres(bar, design.in_feet), -8
        )
        return sketch.figure
    corners = origin + scale * geometry.centre_line(design, top)[0][:, :2]
    clear = 9 + scale * (top.bundle.half_width if top.bundle else 0)
    if len(top.legs) == 1 and top.count > 2 and not top.bearing:
        y = origin[1] + scale * low[1]
        sketch.dimension(
            (corners[0][0], y), (corners[1][0], y), metres(math.dist(*corners) / scale, design.in_feet), -9
        )
    else:
        outside = -math.copysign(1, sum(math.remainder(leg.turn, math.tau) for leg in top.legs[1:]))
        for leg, start, end in zip(top.legs, corners, corners[1:], strict=False):
            if math.dist(start, end) > 28:
                sketch.dimension(start, end, metres(leg.length, design.in_feet), outside * clear)
    return sketch.figure
