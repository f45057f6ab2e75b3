"""Where the fields round an antenna exceed a standard's limits on exposure."""

from monoreport.station.reach.exposure.assessment import Distances, Fence, away, distances, findings, power_limits
from monoreport.station.reach.exposure.fields import Surroundings, surroundings
from monoreport.station.reach.exposure.ground_level import field_at
from monoreport.station.reach.exposure.touch import LiveParts, live_parts

__all__ = [
    "Distances",
    "Fence",
    "LiveParts",
    "Surroundings",
    "away",
    "distances",
    "field_at",
    "findings",
    "live_parts",
    "power_limits",
    "surroundings",
]
