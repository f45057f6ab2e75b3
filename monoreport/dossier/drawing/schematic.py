"""The circuit from the transmitter to the antenna. Each part has a cell as wide as its label, and cells wrap into rows."""

import textwrap
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import groupby
from string import ascii_uppercase

import numpy as np

from monoreport.dossier import feed_words, words
from monoreport.dossier.drawing.sheet import Pen, arc
from monoreport.dossier.drawing.sketch import PART, WIRE, Point, Sketch
from monoreport.dossier.figures.colours import BLUE, MUTED, PAPER
from monoreport.dossier.plot import FONT_SIZE, WIDTH
from monoreport.physics.cables import Cable, Stub
from monoreport.physics.ferrite import WoundTransformer
from monoreport.physics.parts import Branch, Capacitor, Inductor, TappedCoil, Transformer
from monoreport.physics.twoports import Part
from monoreport.station.feed import names
from monoreport.station.feed.cascade import FeedSystem, Link
from monoreport.text import Quantity, _

_RAILS_APART = 54.0
_LINE = 12.5
_BELOW = 30.0
"""Under the return rail, for the stages' names."""
_MARGIN = 16.0
"""At a row's ends, for the letter that joins it to the next."""
_LETTER = 0.5 * FONT_SIZE
"""A little over the mean width of one."""
_LABEL_LETTERS = 15
_NARROWEST = 50.0
_BEFORE_THE_CHOKE = ("tuner", "cable")

Symbol = Callable[[Sketch, float, float], float]
"""Draws a part at x, between the return rail at y and the live one. Returns half of the gap that it needs in that."""


@dataclass(frozen=True)
class _Cell:
    stage: str
    label: Sequence[str]
    symbol: Symbol

    @property
    def width(self) -> float:
        return max(_NARROWEST, _LETTER * max(map(len, (self.stage, *self.label))) + 8)


def _between(a: Point, b: Point, along: float, across: float = 0.0) -> tuple[float, float]:
    """Both are shares of the distance from a to b."""
    dx, dy = b[0] - a[0], b[1] - a[1]
    return a[0] + along * dx - across * dy, a[1] + along * dy + across * dx


def _stub(sketch: Sketch, a: Point, b: Point, is_shorted: bool) -> None:
    """Two conductors at right angles to the branch, joined or not at their far end."""
    at = partial(_between, a, b)
    sketch.lines([np.array([a, at(0.35)]), np.array([at(0.65), b])], WIRE)
    depth = 0.6 if a[0] == b[0] else -0.6
    conductors = [[at(along), at(along, depth)] for along in (0.35, 0.65)]
    if is_shorted:
        conductors.append([at(0.35, depth), at(0.65, depth)])
    sketch.lines(conductors, Pen(BLUE, 2.0))


def _two_terminals(sketch: Sketch, part: Branch, a: Point, b: Point) -> None:
    match part:
        case Inductor():
            sketch.coil(a, b)
        case Capacitor():
            sketch.capacitor(a, b)
        case Stub():
            _stub(sketch, a, b, part.is_shorted)
        case _:
            zigzag = [_between(a, b, (step + 0.5) / 6, 0.14 * (-1) ** step) for step in range(6)]
            sketch.lines([np.array([a, *zigzag, b])], PART)


def _across(sketch: Sketch, x: float, y: float) -> tuple[Point, Point]:
    """Leads from both rails, and the ends between which a part goes."""
    top, bottom = (x, y + _RAILS_APART - 11), (x, y + 11)
    sketch.lines([[(x, y + _RAILS_APART), top], [bottom, (x, y)]], WIRE)
    sketch.spot((x, y), 1.5)
    return top, bottom


def _branch(part: Branch, sketch: Sketch, x: float, y: float) -> float:
    rail = y + _RAILS_APART
    if part.connection == "series":
        _two_terminals(sketch, part, (x - 17, rail), (x + 17, rail))
        return 17
    _two_terminals(sketch, part, *_across(sketch, x, y))
    sketch.spot((x, rail), 1.5)
    return 0


def _transformer(sketch: Sketch, x: float, y: float) -> float:
    sketch.coil(*_across(sketch, x - 11, y))
    sketch.coil(*_across(sketch, x + 11, y)[::-1])
    sketch.lines([[(x + side, y + 11), (x + side, y + _RAILS_APART - 11)] for side in (-1.5, 1.5)], Pen(MUTED, 0.9))
    return 11


def _tapped_coil(sketch: Sketch, x: float, y: float) -> float:
    """The line comes in to a tap, and the antenna leaves from the top."""
    sketch.coil(*_across(sketch, x + 13, y))
    tap, tip = y + 21, x + 7
    arrow = [(tip - 5, tap + 3), (tip, tap), (tip - 5, tap - 3)]
    sketch.lines([[(x - 13, y + _RAILS_APART), (x - 13, tap), (tip, tap)], arrow], WIRE)
    return 13


def _cable(sketch: Sketch, x: float, y: float) -> float:
    """The shield, round the live rail and joined to the return."""
    rail = y + _RAILS_APART
    sides = [[(x - 16, rail + side), (x + 16, rail + side)] for side in (-5, 5)]
    sketch.lines([*sides, arc((x - 16, rail), 5), arc((x + 16, rail), 5, -1.57, 1.57)], PART)
    sketch.lines([[(x, rail - 5), (x, y)], [(x - 22, rail), (x - 16, rail)]], WIRE)
    sketch.spot((x, y), 1.5)
    return 21


def _transmitter(sketch: Sketch, x: float, y: float) -> float:
    middle = y + _RAILS_APART / 2
    sketch.lines([[(x, y), (x, middle - 11)], [(x, middle + 11), (x, y + _RAILS_APART)]], WIRE)
    wave = [arc((x - 3, middle), 3, 0, 3.14), arc((x + 3, middle), 3, 3.14, 6.28)]
    sketch.lines([arc((x, middle), 11), *wave], PART)
    return 0


def _choke(sketch: Sketch, x: float, y: float) -> float:
    """A ferrite ring round both conductors."""
    angle = np.linspace(0, 2 * np.pi, 49)
    half = _RAILS_APART / 2
    sketch.lines([np.column_stack([x + 7 * np.cos(angle), y + half + (half + 7) * np.sin(angle)])], Pen(BLUE, 2.0))
    return 0


def _antenna(is_earthed: bool, sketch: Sketch, x: float, y: float) -> float:
    """It stands over the sign for earth, or else over that for a frame, which is not to be earthed."""
    top = y + _RAILS_APART + 22
    aerial = [[(x, y + _RAILS_APART), (x, top)], [(x, top - 13), (x - 9, top), (x + 9, top), (x, top - 13)]]
    earth = [[(x - half, y - drop), (x + half, y - drop)] for half, drop in ((9, 4), (6, 7), (2.5, 10))]
    frame = [earth[0], *([(x + side, y - 4), (x + side - 4, y - 9)] for side in (-9, 0, 9))]
    sketch.lines([*aerial, [(x, y), (x, y - 4)], *(earth if is_earthed else frame)], WIRE)
    return 0


def _symbol_and_label(part: Part) -> tuple[Symbol, list[object]]:
    match part:
        case TappedCoil():
            return _tapped_coil, [names.size(part), _("tap at {turns} turns", turns=words.turns(part.tap_turns))]
        case WoundTransformer():
            return _transformer, [f"{part.line_turns}:{part.antenna_turns}", part.core]
        case Transformer():
            return _transformer, [names.size(part)]
        case Cable():
            return _cable, [names.size(part)]
        case Branch():
            return partial(_branch, part), [names.size(part)]
    raise TypeError(part)


def _cell(link: Link) -> _Cell:
    symbol, label = _symbol_and_label(link.part)
    lines = [line for item in label for line in textwrap.wrap(str(item), _LABEL_LETTERS, break_on_hyphens=False)]
    return _Cell(str(feed_words.STAGES[link.stage]), lines, symbol)


def _cells(system: FeedSystem) -> Iterator[_Cell]:
    sent = Quantity(system.transmitter_w, "W", 3), Quantity(system.solution.setup.transmitter.impedance, "Ω")
    yield _Cell(str(_("Transmitter")), [str(each) for each in sent], _transmitter)
    setup, toward_the_antenna = system.solution.setup, system.links[::-1]
    yield from (_cell(link) for link in toward_the_antenna if link.stage in _BEFORE_THE_CHOKE)
    if setup.needs_a_choke:
        yield _Cell(str(_("Choke")), [], _choke)
    yield from (_cell(link) for link in toward_the_antenna if link.stage not in _BEFORE_THE_CHOKE)
    yield _Cell(str(_("Antenna")), [], partial(_antenna, not (setup.needs_a_choke or setup.ground.vehicle)))


def _wrapped(cells: Sequence[_Cell], width: float) -> list[list[_Cell]]:
    rows: list[list[_Cell]] = [[]]
    for cell in cells:
        if rows[-1] and sum(each.width for each in (*rows[-1], cell)) > width:
            rows.append([])
        rows[-1].append(cell)
    return rows


def _rows(cells: Sequence[_Cell]) -> list[list[_Cell]]:
    """As few as will do, and as even as they can be."""
    if sum(cell.width for cell in cells) <= WIDTH:
        return [list(cells)]
    widest = int(WIDTH - 2 * _MARGIN)
    fewest = len(_wrapped(cells, widest))
    return next(rows for width in range(widest % 10, widest + 1, 10) if len(rows := _wrapped(cells, width)) == fewest)


def _height(row: Sequence[_Cell]) -> float:
    return _BELOW + _RAILS_APART + 17 + _LINE * max(2, *(len(cell.label) for cell in row))


def _draw_row(sketch: Sketch, row: Sequence[_Cell], y: float, comes_from: str, goes_to: str) -> None:
    """The letters, where there are any, join it to the rows above and below."""
    rail = y + _RAILS_APART
    left, right = _MARGIN if comes_from else 0.0, WIDTH - _MARGIN if goes_to else WIDTH
    spare = (right - left - sum(cell.width for cell in row)) / len(row)
    edge = left
    breaks = [left] if comes_from else []
    for stage, cells in groupby(row, key=lambda cell: cell.stage):
        start = edge
        for cell in cells:
            x = edge + (cell.width + spare) / 2
            edge += cell.width + spare
            gap = cell.symbol(sketch, x, y)
            breaks += [x - gap, x + gap]
            for index, line in enumerate(reversed(cell.label)):
                sketch.label((x, rail + 18 + _LINE * index), line)
        sketch.lines(
            [[(start + 3, y - 11), (start + 3, y - 14), (edge - 3, y - 14), (edge - 3, y - 11)]], Pen(MUTED, 0.5)
        )
        sketch.label(((start + edge) / 2, y - 22), stage, colour=MUTED)
    breaks = breaks if comes_from else breaks[1:]
    breaks = [*breaks, right] if goes_to else breaks[:-1]
    live = [[(a, rail), (b, rail)] for a, b in zip(breaks[::2], breaks[1::2], strict=True)]
    sketch.lines([*live, [(breaks[0], y), (breaks[-1], y)]], WIRE)
    for x, letter in ((left, comes_from), (right, goes_to)):
        if letter:
            sketch.spot((x, y), 2.6, PAPER)
            sketch.spot((x, rail), 2.6, PAPER)
            sketch.label((x, (y + rail) / 2), letter, colour=MUTED)


def schematic(system: FeedSystem) -> str:
    rows = _rows(list(_cells(system)))
    top = sum(map(_height, rows))
    sketch = Sketch(top)
    joints = ["", *(ascii_uppercase[index % 26] for index in range(len(rows) - 1)), ""]
    for index, row in enumerate(rows):
        top -= _height(row)
        _draw_row(sketch, row, top + _BELOW, joints[index], joints[index + 1])
    return sketch.whole()
