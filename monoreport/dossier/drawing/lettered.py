"""The antenna as a textbook draws it: not to scale, and lettered with the symbols of the worked calculation."""

import math

import numpy as np

from monoreport.design.setup import Setup
from monoreport.design.topload import Arms, Hat
from monoreport.dossier.drawing import symbols
from monoreport.dossier.drawing.sheet import THIN, Pen, arc
from monoreport.dossier.drawing.sketch import WIRE, Point, Sketch
from monoreport.dossier.figures.colours import BLUE, INK, MUTED, PAPER
from monoreport.formula.symbols import symbol
from monoreport.handbook import nearest
from monoreport.handbook.coils import raised
from monoreport.handbook.names import of_coil
from monoreport.handbook.solve import Handbook
from monoreport.text import Quantity, _

_AXIS, _GROUND, _FEED, _TOP = 165.0, 8.0, 22.0, 205.0
"""In points, as are the sizes below."""
_COIL, _LEAST_STRETCH = 26.0, 22.0
_ARM, _DISC, _SPHERE, _LENGTHENING = 80.0, 44.0, 15.0, 42.0
_LEFT, _RIGHT = _AXIS - 92, _AXIS + 92
"""Where the dimension lines stand."""
_RADIATOR, _IMAGINED = Pen(INK, 2.0), Pen(MUTED, 1.0, "3 3")


def _letter(name: str) -> str:
    """With its coil's number, where there are several."""
    return symbol(name).letter + "′" * symbol(name).primed + name.partition("__")[2]


def _dimension(sketch: Sketch, a: Point, b: Point) -> None:
    start, end = np.array(a, float), np.array(b, float)
    along = (end - start) / math.dist(start, end)
    sketch.lines([[start, end]], THIN)
    sketch.arrowhead(end, along)
    sketch.arrowhead(start, -along)


def _height(sketch: Sketch, x: float, low: float, high: float, name: str, metres: float) -> None:
    """A dimension line, with its letter and its length on the side away from the radiator."""
    _dimension(sketch, (x, low), (x, high))
    sketch.lines([[(x - 4, y), (x + 4, y)] for y in (low, high)], THIN)
    beside, align = (x - 6, "end") if x < _AXIS else (x + 6, "start")
    sketch.label((beside, (low + high) / 2), f"{_letter(name)} = {Quantity(metres, 'm')}", align)


def _coil(sketch: Sketch, foot: float, henries: float) -> None:
    sketch.coil((_AXIS, foot), (_AXIS, foot + _COIL))
    sketch.label((_AXIS + 10, foot + _COIL / 2), Quantity(henries, "H"), "start", BLUE)


def _radiator(sketch: Sketch, setup: Setup, stood_for: dict[str, float]) -> float:
    """From the ground up, with its coils and the lengths that they stand for. Gives the level of its top."""
    sketch.lines([[(_AXIS, _GROUND), (_AXIS, _FEED + 14)]], WIRE)
    sketch.dot(np.array([_AXIS, _FEED]), 7)
    phase = np.linspace(-math.pi, math.pi, 21)
    sketch.lines([np.column_stack([_AXIS + 1.4 * phase, _FEED - 2.2 * np.sin(phase)])], Pen(INK, 0.8))
    sketch.label((_AXIS - 12, _FEED), _("Feed"), "end", MUTED)
    foot = _FEED + 14
    if at_base := sum(coil.inductance or 0.0 for coil in setup.coils if not coil.place):
        _coil(sketch, foot, at_base)
        foot += _COIL

    stops = raised(setup)
    lengths = np.diff([0.0, *(setup.coils[index].place for index in stops), setup.length])
    names = [of_coil(setup, stops[0], "A")["A"], *(of_coil(setup, each, "C")["C"] for each in stops)] if stops else []
    least = np.where(lengths > 1e-6 * setup.length, _LEAST_STRETCH, 0.0)
    spare = max(_TOP - foot - _COIL * len(stops) - least.sum(), 0.0)
    level = foot
    for number, drawn in enumerate(least + spare * lengths / setup.length):
        if number:
            _coil(sketch, level, setup.coils[stops[number - 1]].inductance or 0.0)
            if (name := of_coil(setup, stops[number - 1], "B")["B"]) in stood_for:
                stands_for = f"{_letter(name)} = {Quantity(stood_for[name], 'm')}"
                sketch.label((_AXIS - 10, level + _COIL / 2), stands_for, "end", BLUE)
            level += _COIL
        sketch.lines([[(_AXIS, level), (_AXIS, level + drawn)]], _RADIATOR)
        if names and least[number]:
            _height(sketch, _RIGHT, level, level + drawn, names[number], lengths[number])
        level += drawn
    _height(sketch, _LEFT, foot, level, "H", setup.length)
    return level


def _hat(sketch: Sketch, hat: Hat, top: float) -> None:
    size = f"r = {Quantity(hat.radius, 'm')}"
    if hat.capacitance:
        size = str(Quantity(hat.capacitance, "F"))
    if hat.kind == "sphere":
        sketch.lines([arc((_AXIS, top + _SPHERE), _SPHERE)], WIRE, PAPER)
        sketch.label((_AXIS + _SPHERE + 6, top + _SPHERE), size, "start")
        return
    sketch.lines([(_AXIS, top + 3) + arc((0, 0), _DISC) * (1, 0.09)], WIRE, PAPER)
    sketch.label((_AXIS + 8, top + 17), size, "start")


def _arms(sketch: Sketch, arms: Arms, top: float) -> None:
    """One arm to each side, however many there are."""
    angle = arms.angle or math.pi / 2
    drawn = min(max(angle, math.radians(50)), math.radians(100))
    sides = (1, -1)[: arms.count]
    tips = [(_AXIS + side * _ARM * math.sin(drawn), top - _ARM * math.cos(drawn)) for side in sides]
    sketch.lines([[(_AXIS, top), tip] for tip in tips], WIRE)
    sizes = [arm.size for arm in arms.uneven] or [arms.size]
    span = _("{low} to {high}", low=Quantity(min(sizes), "m"), high=Quantity(max(sizes), "m"))
    above = max(top, tips[0][1]) + 10
    sketch.label((_AXIS + 8, above), f"L = {span if max(sizes) > min(sizes) else Quantity(sizes[0], 'm')}", "start")
    if arms.count > 1:
        sketch.label((_AXIS + 8, above + 14), f"n = {arms.count}", "start")
    if arms.angle:
        sketch.lines([arc((_AXIS, top), 34, -math.pi / 2 - drawn, -math.pi / 2)], THIN)
        sketch.label((_AXIS - 8, above), f"α = {Quantity(angle, 'rad')}", "end")


def lettered(handbook: Handbook) -> str:
    """The shape that the closed forms work, with the sizes that they find."""
    setup = nearest.plain(handbook.antenna.setup)
    lengthening = handbook.electrical_lengths.get("H_prime")
    sketch = Sketch(_TOP)
    symbols.soil(sketch, _LEFT, _RIGHT, _GROUND)
    top = _radiator(sketch, setup, handbook.electrical_lengths)
    if lengthening:
        sketch.lines([[(_AXIS, top), (_AXIS, top + _LENGTHENING)]], _IMAGINED)
        _height(sketch, _LEFT, top, top + _LENGTHENING, "H_prime", lengthening)
    if isinstance(setup.top_load, Hat):
        _hat(sketch, setup.top_load, top)
    elif setup.arms:
        _arms(sketch, setup.arms, top)
    sketch.height = top + (_LENGTHENING if setup.top_load else 0) + 8
    return sketch.whole()
