"""A sheet for schematics and diagrams, which are as wide as a plot and are lettered like one."""

import math
from collections.abc import Sequence

import numpy as np

from monoreport.dossier.drawing.sheet import Pen, Sheet, left_of, unit
from monoreport.dossier.figures.colours import BLUE, GRID, INK, MUTED
from monoreport.dossier.plot import FONT_SIZE, WIDTH, Stroke
from monoreport.physics.arrays import Reals

Point = Sequence[float] | Reals

WIRE = Pen(INK, 1.2)
PART = Pen(BLUE, 1.3)
GRID_LINE = Pen(GRID, 0.7)

_MIDDLE = 0.36 * FONT_SIZE
"""Of a row of letters, above their baseline."""


def pen_of(stroke: Stroke) -> Pen:
    return Pen(stroke.colour, stroke.width, " ".join(f"{length * stroke.width:.1f}" for length in stroke.dashes))


def _frame(a: Point, b: Point) -> tuple[Reals, Reals, Reals, float]:
    """The start, the direction, the direction to its left, and the length of a line."""
    along = unit(np.subtract(b, a))
    return np.array(a, float), along, left_of(along), math.dist(a, b)


class Sketch(Sheet):
    def __init__(self, height: float) -> None:
        super().__init__(WIDTH, height)

    def label(self, at: Point, text: object, align: str = "middle", colour: str = INK) -> None:
        """One row, with its middle at the height of `at`."""
        self._row(at[0], at[1] - _MIDDLE, str(text), colour, align)

    def key(self, at: Point, pen: Pen, name: object) -> None:
        """A sample of a line that starts here, and its name."""
        x, y = at
        self.lines([[(x, y), (x + 20, y)]], pen)
        self.label((x + 26, y), name, "start")

    def spot(self, at: Point, radius: float, fill: str = INK) -> None:
        self.dot(np.asarray(at, float), radius, INK, fill)

    def polar_grid(self, centre: Point, rings: Sequence[Reals], radius: float, spokes: dict[float, str]) -> None:
        """`spokes` has the label at each angle, in degrees anticlockwise from the right."""
        middle, angles = np.asarray(centre, float), np.radians(list(spokes))
        directions = np.stack([np.cos(angles), np.sin(angles)], axis=1)
        self.lines([*rings, *([middle, middle + radius * towards] for towards in directions)], GRID_LINE)
        for towards, label in zip(directions, spokes.values(), strict=True):
            self.label(middle + (radius + 6) * towards + (10, 5) * towards, label, colour=MUTED)

    def scale_bar(self, centre: Point, length: float, label: object) -> None:
        """A level dimension line, with its label below."""
        x, y = centre
        ends = x - length / 2, x + length / 2
        ticks = [[(end, y + 6), (end, y - 3)] for end in ends]
        heads = [
            [(end + inward, y + 1.6), (end, y), (end + inward, y - 1.6)]
            for end, inward in zip(ends, (5, -5), strict=True)
        ]
        self.lines([[(end, y) for end in ends], *ticks, *(heads if length > 12 else [])], Pen(MUTED, 0.6))
        self.label((x, y - 10), label)

    def coil(self, a: Point, b: Point) -> None:
        start, along, left, length = _frame(a, b)
        turn = np.linspace(0, 9 * math.pi, 100)
        loop = length / 9
        ahead = (length - 2 * loop) * turn / turn[-1] + loop * (1 - np.cos(turn))
        self.lines([start + np.outer(ahead, along) + np.outer(5 * np.sin(turn), left)], PART)

    def capacitor(self, a: Point, b: Point) -> None:
        start, along, left, length = _frame(a, b)
        first, second = (start + (length / 2 + gap) * along for gap in (-2.5, 2.5))
        self.lines([np.array([a, first]), np.array([second, b])], WIRE)
        self.lines([[plate - 9 * left, plate + 9 * left] for plate in (first, second)], Pen(BLUE, 1.6))

    def whole(self, readout: str = "") -> str:
        """As SVG, with nothing cut off."""
        content = f'<g stroke-linecap="round">{"".join(self._elements)}</g>{readout}'
        height = math.ceil(self.height)
        return self._framed(content, 0, height, height, FONT_SIZE)
