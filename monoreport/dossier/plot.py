"""A plot as frozen data: axes, curves and marks. It holds all that a painter needs, and its words are final.

Values are in the units of their axis's label. Sizes on paper are in points.
"""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from monoreport.text import number

WIDTH = 330
"""Of every plot: narrow enough for its labels to be read on a phone."""
FONT_SIZE = 10.5

Values = tuple[float, ...]


def values(array: ArrayLike) -> Values:
    return tuple(np.asarray(array, float).ravel().tolist())


@dataclass(frozen=True)
class Stroke:
    colour: str
    width: float
    dashes: Values = ()
    """The lengths of dashes and gaps by turns, in widths of the line. A solid line has none."""
    opacity: float = 1.0


@dataclass(frozen=True)
class Marker:
    size: float
    """Its width, without its outline, which is 1 point thick."""
    fill: str
    outline: str
    shape: Literal["circle", "diamond"] = "circle"
    overhangs: bool = False
    """Whether it is drawn whole on the edge of the axes, which cut off all else."""


@dataclass(frozen=True)
class Axis:
    label: str
    limits: tuple[float, float]
    ticks: Values
    scale: Literal["linear", "log"] = "linear"
    digits: int = 6
    """The most significant figures that a tick's label has."""

    @classmethod
    def linear(cls, label: object, low: float, high: float, steps: int = 6, sizes: Values = (1, 2, 5)) -> "Axis":
        """With ticks at most `steps` steps apart. A step is one of `sizes` times a power of ten."""
        least = (high - low) / steps
        decade = 10.0 ** math.floor(math.log10(least))
        step = next(size * decade for size in (*sizes, 10) if size * decade >= least * (1 - 1e-9))
        counts = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
        return cls(str(label), (float(low), float(high)), tuple(count * step for count in counts))

    @classmethod
    def logarithmic(cls, label: object, low: float, high: float, ticks: ArrayLike, digits: int = 6) -> "Axis":
        inside = [tick for tick in values(ticks) if low * (1 - 1e-9) <= tick <= high * (1 + 1e-9)]
        return cls(str(label), (float(low), float(high)), tuple(inside), "log", digits)

    @property
    def tick_labels(self) -> tuple[str, ...]:
        return tuple(number(round(tick, 12), self.digits) for tick in self.ticks)

    def share(self, array: ArrayLike) -> np.ndarray:
        """How far along the axis each value lies: 0 at its lower limit, and 1 at its upper."""
        places, ends = np.asarray(array, float), np.array(self.limits)
        if self.scale == "log":
            places, ends = np.log(places), np.log(ends)
        return np.asarray((places - ends[0]) / (ends[1] - ends[0]))


def around(array: ArrayLike) -> tuple[float, float]:
    """Limits that hold every finite value, with a twentieth of their span to spare at each end."""
    finite = [value for value in values(array) if math.isfinite(value)] or [0.0]
    low, high = min(finite), max(finite)
    spare = 0.05 * ((high - low) or abs(high) or 1.0)
    return low - spare, high + spare


@dataclass(frozen=True)
class Curve:
    x: Values
    y: Values
    stroke: Stroke | None
    """None leaves the points unjoined."""
    name: str = ""
    """A curve with a name is read out under the pointer. The legend has each name once."""
    marker: Marker | None = None

    @classmethod
    def of(
        cls, x: ArrayLike, y: ArrayLike, stroke: Stroke | None, name: object = "", marker: Marker | None = None
    ) -> "Curve":
        return cls(values(x), values(y), stroke, str(name), marker)


@dataclass(frozen=True)
class Rule:
    """A level line across the whole plot."""

    y: float
    stroke: Stroke
    name: str = ""
    """For the legend."""


@dataclass(frozen=True)
class Shading:
    """The area between a curve and x = 0."""

    x: Values
    y: Values
    colour: str
    opacity: float = 0.1


@dataclass(frozen=True)
class Note:
    """Words within the plot, with their middle at the height y."""

    x: float
    y: float
    text: str
    colour: str
    align: Literal["center", "right"] = "center"
    size: float = FONT_SIZE


@dataclass(frozen=True)
class Frame:
    """Where the axes lie on the paper, from its lower left corner."""

    left: float
    bottom: float
    right: float
    top: float


@dataclass(frozen=True)
class CartesianPlot:
    x: Axis
    y: Axis
    curves: tuple[Curve, ...]
    rules: tuple[Rule, ...] = ()
    shadings: tuple[Shading, ...] = ()
    notes: tuple[Note, ...] = ()
    upright: bool = False
    """Whether x depends on y, as a current does on the height."""
    first_on_top: bool = False
    """Whether each line is drawn under those before it. Otherwise it is drawn over them."""
    has_grid: bool = True
    legend_columns: int = 3
    """The legend stands above the axes, where it covers no line. With no columns there is none."""
    height: float = 225

    @property
    def legend(self) -> tuple[Curve | Rule, ...]:
        """The first curve or rule of each name."""
        named: dict[str, Curve | Rule] = {}
        entries: tuple[Curve | Rule, ...] = (*self.curves, *self.rules)
        for entry in entries:
            if entry.name and self.legend_columns:
                named.setdefault(entry.name, entry)
        return tuple(named.values())

    @property
    def frame(self) -> Frame:
        rows = math.ceil(len(self.legend) / self.legend_columns) if self.legend_columns else 0
        return Frame(52, 36, WIDTH - 12, self.height - 9 - 15 * rows)


@dataclass(frozen=True)
class PolarPlot:
    """A radiation pattern. A curve's x is an elevation or a bearing in degrees, and its y is in decibels."""

    cut: Literal["elevation", "azimuth"]
    """An elevation cut is a half circle that rises from the right. Bearings run clockwise from the top."""
    angle_label: str
    level: Axis
    """From the centre to the rim, with a ring at each tick."""
    curves: tuple[Curve, ...]
    """The first is the main one, and is shaded."""

    @property
    def span(self) -> int:
        """In degrees."""
        return 180 if self.cut == "elevation" else 360

    @property
    def spokes(self) -> dict[int, str]:
        """The label at each angle."""
        if self.cut == "elevation":
            return {degrees: f"{min(degrees, 180 - degrees)}°" for degrees in range(0, 181, 30)}
        return {degrees: f"{degrees}°" for degrees in range(0, 360, 45)}

    def on_paper(self, degrees: float) -> float:
        """Where an angle is drawn, in degrees anticlockwise from the right."""
        return degrees if self.cut == "elevation" else 90 - degrees


Plot = CartesianPlot | PolarPlot
