"""The dossier's elevation without its labels and dimensions, to be shown at any size beside another."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from monoreport.design.setup import Setup
from monoreport.dossier.drawing.from_the_side import Elevation
from monoreport.dossier.drawing.members import members
from monoreport.dossier.drawing.sheet import DOTTED, POINTS_PER_MM, THIN, Pen, Sheet
from monoreport.dossier.drawing.views import best_view
from monoreport.dossier.figures.colours import INK
from monoreport.physics.arrays import Reals

_SIZE = POINTS_PER_MM * np.array([110.0, 75.0])
_LEAST_WIDTH = 0.9
"""Of a tube's edge, which is all that is left of it at a small scale."""


@dataclass(frozen=True)
class Picture:
    svg: str
    """Elements with no text. Their unit is the metre, from the soil under the feed, with y downward."""
    left: float
    right: float
    above: float
    below: float


class _BareSheet(Sheet):
    """It passes over the thin lines that belong to labels."""

    def lines(self, lines: Sequence[ArrayLike], pen: Pen, fill: str = "none") -> None:
        if fill == INK:
            pen = replace(pen, width=_LEAST_WIDTH)
        if pen not in (THIN, DOTTED) or fill != "none":
            super().lines(lines, pen, fill)

    def arrowhead(self, tip: Reals, direction: Reals) -> None:
        pass

    def picture(self, origin: Reals, scale: float) -> Picture:
        inked = np.argwhere(self.inked)
        (left, below), (right, above) = (
            (inked.min(axis=0) - 2 - origin) / scale,
            (inked.max(axis=0) + 3 - origin) / scale,
        )
        elements = "".join(self._elements).replace(' style="', ' vector-effect="non-scaling-stroke" style="')
        placed = f"scale({1 / scale:.6g}) translate({-origin[0]:.1f} {origin[1]:.1f})"
        sizes = (float(f"{size:.4g}") for size in (left, right, above, -below))
        return Picture(f'<g transform="{placed}" stroke-linejoin="round">{elements}</g>', *sizes)


def unlabelled(setup: Setup) -> Picture:
    parts, sheet = members(setup), _BareSheet(*_SIZE)
    elevation = Elevation(setup, parts, best_view(parts), sheet, _SIZE)
    elevation.antenna()
    return sheet.picture(elevation.frame.origin, elevation.scale)
