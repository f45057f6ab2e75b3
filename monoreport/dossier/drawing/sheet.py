"""A sheet that writes SVG, and remembers where its ink is. Sizes are in points, from the lower left corner."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from html import escape

import numpy as np
from numpy.typing import ArrayLike, NDArray

from monoreport.dossier.figures.colours import INK, MUTED, PAPER
from monoreport.physics.arrays import Reals

POINTS_PER_MM = 72 / 25.4
FONT_SIZE = 8
LINE_HEIGHT = 9.5
KEY_INDENT = 13

_LETTER_WIDTHS = {
    " \xa0\u202f": 0.21,
    "ijlíI.,:;'": 0.27,
    "frt()-°": 0.35,
    "0123456789acesvxyz×+": 0.51,
    "mwMW%…": 0.84,
}
"""In ems: those of Source Sans 3, rounded up."""


@dataclass(frozen=True)
class Pen:
    colour: str
    width: float
    dashes: str = ""


THIN = Pen(MUTED, 0.45)
DOTTED = Pen(MUTED, 0.45, "1 2")


@cache
def _letter_width(letter: str) -> float:
    usual = 0.68 if letter.isupper() else 0.57
    return next((width for letters, width in _LETTER_WIDTHS.items() if letter in letters), usual)


def text_width(text: str) -> float:
    return FONT_SIZE * sum(map(_letter_width, text))


def key_height(key: Sequence[object]) -> float:
    return LINE_HEIGHT * len(key) + 4 if key else 0.0


def unit(vector: Reals) -> Reals:
    return vector / max(math.hypot(*vector), 1e-12)


def left_of(direction: Reals) -> Reals:
    return np.array([-direction[1], direction[0]])


def arc(centre: ArrayLike, radius: float, start: float = 0.0, end: float = math.tau, points: int = 41) -> Reals:
    angles = np.linspace(start, end, points)
    return np.asarray(centre, float) + radius * np.stack([np.cos(angles), np.sin(angles)], axis=1)


def _points_along(starts: Reals, ends: Reals) -> Reals:
    """Of many straight lines, close enough together to leave out no square point."""
    spans = ends - starts
    steps = 1 + (1.5 * np.hypot(*spans.T)).astype(np.intp)
    line = np.repeat(np.arange(len(steps)), steps + 1)
    step = np.arange(len(line)) - np.searchsorted(line, line)
    return np.asarray(starts[line] + step[:, None] * (spans / steps[:, None])[line])


class Sheet:
    def __init__(self, width: float, height: float) -> None:
        self.width = width
        self.height = height
        self.inked = np.zeros((math.ceil(width), math.ceil(height)), bool)
        """For each square point, whether anything is drawn on it."""
        self.lettered = np.zeros_like(self.inked)
        """For each square point, whether a label is drawn on it."""
        self._elements: list[str] = []

    def cells(self, points: Reals) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        """The index of each point into `inked`."""
        wide, high = self.inked.shape
        cells = np.maximum(points, 0).astype(np.intp)
        return np.minimum(cells[..., 0], wide - 1), np.minimum(cells[..., 1], high - 1)

    def cells_along(self, start: Reals, end: Reals) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        steps = 1 + int(1.5 * math.dist(start, end))
        return self.cells(start + np.arange(steps + 1)[:, None] * ((end - start) / steps))

    def _box(self, low: Reals, high: Reals) -> tuple[slice, slice]:
        columns, rows = self.cells(np.array([low, high]))
        return slice(columns[0], columns[1] + 1), slice(rows[0], rows[1] + 1)

    def reserve(self, centre: Reals, reach: float) -> None:
        """Keep labels out of a square."""
        self.keep_clear(centre - reach, centre + reach)

    def keep_clear(self, low: Reals, high: Reals) -> None:
        """Keep labels out of the box between these corners."""
        self.inked[self._box(low, high)] = True

    def _path(self, lines: Sequence[Reals], style: str) -> None:
        moves = ("M" + "L".join(f"{x:.1f} {-y:.1f}" for x, y in line.tolist()) for line in lines)
        self._elements.append(f'<path d="{"".join(dict.fromkeys(moves))}" style="{style}"/>')

    def lines(self, lines: Sequence[ArrayLike], pen: Pen, fill: str = "none") -> None:
        polylines = [np.asarray(line, float) for line in lines]
        if not polylines:
            return
        starts = np.concatenate([line[:-1].reshape(-1, 2) for line in polylines])
        ends = np.concatenate([line[1:].reshape(-1, 2) for line in polylines])
        self.inked[self.cells(_points_along(starts, ends))] = True
        dashes = f"; stroke-dasharray: {pen.dashes}" if pen.dashes else ""
        self._path(polylines, f"fill: {fill}; stroke: {pen.colour}; stroke-width: {pen.width:.2f}{dashes}")

    def tint(self, corners: Reals, colour: str, opacity: float = 0.45) -> None:
        """A pale area, on which labels may stand."""
        for corner in corners:
            self.reserve(corner, 0.0)
        self._path([corners], f"fill: {colour}; fill-opacity: {opacity}")

    def dot(self, centre: Reals, radius: float, colour: str = INK, fill: str = PAPER) -> None:
        self.reserve(centre, radius)
        style = f"fill: {fill}; stroke: {colour}; stroke-width: 0.9"
        self._elements.append(f'<circle cx="{centre[0]:.1f}" cy="{-centre[1]:.1f}" r="{radius}" style="{style}"/>')

    def arrowhead(self, tip: Reals, direction: Reals) -> None:
        back = tip - 4 * direction
        side = 1.1 * left_of(direction)
        self.lines([[tip, back + side, back - side, tip]], Pen(MUTED, 0.2), MUTED)

    def text(self, corner: Reals, rows: Sequence[str], colour: str = INK, align: str = "start", main: int = 1) -> None:
        """`corner` is the lower left one. The first `main` rows have the colour, and any others are muted."""
        size = text_size(rows)
        box = self._box(corner, corner + size)
        self.inked[box] = True
        self.lettered[box] = True
        x = corner[0] + size[0] * {"start": 0.0, "middle": 0.5, "end": 1.0}[align]
        for index, row in enumerate(rows):
            baseline = corner[1] + size[1] - LINE_HEIGHT * (index + 1) + 2.3
            self._row(x, baseline, row, colour if index < main else MUTED, align)

    def _row(self, x: float, baseline: float, row: str, colour: str, align: str = "start") -> None:
        style = f"fill: {colour}; text-anchor: {align}"
        self._elements.append(f'<text x="{x:.1f}" y="{-baseline:.1f}" style="{style}">{escape(row)}</text>')

    def svg(self, key: Sequence[tuple[str, str]] = ()) -> str:
        """Without the blank paper above and below, and with what is drawn in the middle.

        The key goes underneath, each of its rows with a mark or none.
        """
        columns = np.flatnonzero(self.inked.any(axis=1))
        rows = np.flatnonzero(self.inked.any(axis=0))
        left = (columns[0] + columns[-1] + 1 - self.width) / 2
        top = rows[-1] + 3
        for index, (mark, row) in enumerate(key, start=1):
            baseline = rows[0] - LINE_HEIGHT * index - 3
            if mark:
                self._row(left + 2, baseline, mark, INK)
            self._row(left + KEY_INDENT, baseline, row, MUTED)
        height = top - rows[0] + 2 + math.ceil(key_height(key))
        return self._framed("".join(self._elements), left, top, height, FONT_SIZE)

    def _framed(self, content: str, left: float, top: float, height: float, font_size: float) -> str:
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{self.width:.0f}pt" height="{height}pt" '
            f'viewBox="{left:.1f} {-top} {self.width:.0f} {height}">'
            f'<g stroke-linejoin="round" style="font-family: \'Source Sans 3\', sans-serif; font-size: {font_size}px">'
            f"{content}</g></svg>"
        )


def text_size(rows: Sequence[str]) -> Reals:
    return np.array([max(map(text_width, rows)), LINE_HEIGHT * len(rows)])
