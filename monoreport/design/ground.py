"""What the antenna stands on: radials, rods and soil."""

import math
from dataclasses import dataclass

import numpy as np

from monoreport.physics.arrays import Reals
from monoreport.physics.materials import COPPER, Jacket, Metal, Soil

USUAL_DEPTH = 0.05
GRASS = 1e-3
"""How far the grass holds a wire that lies on it off the soil."""


@dataclass(frozen=True)
class Radials:
    """One set."""

    count: int
    length: float
    radius: float
    level: float = -USUAL_DEPTH
    """Their height at the mast; negative where they are buried."""
    lying: bool = False
    end_height: float | None = None
    bearing: float = 0.0
    """Of the first, clockwise."""
    sector: float | None = None
    """From the first to the last; None where they go evenly all round."""
    material: Metal = COPPER
    insulation: Jacket | None = None
    is_open: bool = False
    """Whether their length is the design's resonant value."""

    @property
    def is_elevated(self) -> bool:
        return self.level > 0 and not self.lying

    @property
    def outer_radius(self) -> float:
        return self.radius + (self.insulation.thickness if self.insulation else 0.0)

    @property
    def drop(self) -> float:
        return 0.0 if self.end_height is None else self.level - self.end_height

    @property
    def bearings(self) -> Reals:
        if self.sector is None:
            return self.bearing + math.tau * np.arange(self.count) / self.count
        return self.bearing + (
            np.linspace(0, self.sector, self.count) if self.count > 1 else np.array([self.sector / 2])
        )


@dataclass(frozen=True)
class Rods:
    """One stands at the mast. Several ring it, `spacing` away, joined to it by buried wires."""

    count: int
    length: float
    radius: float
    spacing: float


@dataclass(frozen=True)
class Ground:
    resistance: float | None = None
    radials: tuple[Radials, ...] = ()
    rods: Rods | None = None
    soil: Soil | None = None

    @property
    def is_solved(self) -> bool:
        """Whether the soil goes into the solver. Otherwise the ground is perfect, with any stated resistance."""
        return self.resistance is None and bool(self.radials or self.rods)

    @property
    def elevated(self) -> tuple[Radials, ...]:
        return tuple(radials for radials in self.radials if radials.is_elevated)

    @property
    def is_earthed(self) -> bool:
        """Whether the feed returns to the soil, or to what lies on it, and not only to elevated radials."""
        return not self.elevated or len(self.elevated) < len(self.radials) or self.rods is not None
