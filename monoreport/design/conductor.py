"""One straight wire, and the conductor that it belongs to."""

import math
from collections.abc import Hashable
from dataclasses import dataclass, fields
from functools import cached_property
from operator import attrgetter
from typing import Literal

from monoreport.physics.arrays import Reals
from monoreport.physics.materials import Jacket, Metal

Part = Literal[
    "radiator", "lead", "arm", "link", "rim", "radial", "rod", "strap", "shunt", "bar", "support",
    "wire", "beam", "screen", "roof", "vehicle",
]  # fmt: skip


@dataclass(frozen=True, eq=False)
class Wire:
    start: Reals
    end: Reals
    radius: float
    metal: Metal
    part: Part
    jacket: Jacket | None = None
    number: int = 1
    """Which conductor of that part it belongs to. The two together are its identity."""
    along: tuple[float, float] = (0.0, 0.0)
    """How far along its conductor the wire starts and ends."""
    whole: float = 0.0
    """The whole length of the wire's conductor."""
    is_earth: bool = False
    """Whether it is in the soil or on it, so that its loss is ground loss."""

    @cached_property
    def key(self) -> Hashable:
        """Equal for wires that are equal. They themselves compare by identity, since they hold arrays."""
        return self.start.tobytes(), self.end.tobytes(), _beside_its_ends(self)

    @cached_property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def outer_radius(self) -> float:
        return self.radius + (self.jacket.thickness if self.jacket else 0.0)

    @property
    def is_buried(self) -> bool:
        return bool(self.start[2] + self.end[2] < 0)

    @property
    def is_top_load(self) -> bool:
        return self.part in ("arm", "link", "rim")

    @property
    def is_sheet(self) -> bool:
        """Whether it is one of many that stand for a sheet of metal,"""
        return self.is_grid or self.part == "screen"

    @property
    def is_grid(self) -> bool:
        """and whether they cross, or else are spokes."""
        return self.part in ("roof", "vehicle")

    @property
    def is_free_form(self) -> bool:
        """Whether it may run any way, and be joined or free at either end. The others run outward from the feed."""
        return self.is_grid or self.part in ("wire", "beam")


_beside_its_ends = attrgetter(*(each.name for each in fields(Wire) if each.name not in ("start", "end")))
