"""What the owner wants to know of the ground wave."""

from dataclasses import dataclass

from monoreport.physics.materials import Soil


@dataclass(frozen=True)
class Stretch:
    soil: Soil
    distance: float | None
    """Its own length; None for the last, which runs on."""


@dataclass(frozen=True)
class Coverage:
    distances: tuple[float, ...] = ()
    contours: tuple[float, ...] = ()
    """In volts per metre."""
    path: tuple[Stretch, ...] = ()
    """From the antenna outward."""
