"""What either method finds for a design, before any power is put into it."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING

from monoreport.design.setup import Setup
from monoreport.physics import farfield
from monoreport.physics.currents import Currents

_pattern_of = lru_cache(maxsize=32)(farfield.pattern)
"""An antenna is copied for each power and each added loss, and the copies have the very same currents."""


@dataclass(frozen=True)
class SolvedCoil:
    reactance: float
    inductance: float
    current_share: float
    """Its current over the feed's. With one in each arm, the root of the sum of their squares."""
    greatest_share: float | None = None
    """With one in each arm, the greatest current in any of them, over the feed's."""


@dataclass(frozen=True, eq=False)
class SolvedAntenna:
    """Resistances are referred to the feed."""

    setup: Setup
    """With every open value filled in."""
    radiation_resistance: float
    conductor_loss: float
    antenna_reactance: float
    """Above any base coil."""
    feed_reactance: float
    effective_height: float
    coils: tuple[SolvedCoil, ...]
    currents: Currents
    ground_loss: float | None = None
    """Where the soil was solved for."""
    base_share: float = 1.0
    """The current at the radiator's base over the feed's: the rest crosses the base insulator."""
    shunt_earth_share: float | None = None
    """Where a shunt feed was solved: the current to earth, from the radiator and the fed wires, over the feed's."""
    load_shares: tuple[float, ...] = ()
    """The current through each load in the further wires, over the feed's. The handbook has none."""

    if not TYPE_CHECKING:  # the released name
        design = property(lambda self: self.setup)

    @property
    def earth_share(self) -> float:
        """The current in the stated, other and measured losses, over the feed's."""
        return self.base_share if self.shunt_earth_share is None else self.shunt_earth_share

    @property
    def earth_resistance(self) -> float:
        """The ground loss, solved or stated, as a resistance that carries the current to earth."""
        if self.ground_loss is None:
            return self.setup.ground.resistance or 0.0
        return self.ground_loss / self.earth_share**2

    @property
    def is_capped(self) -> bool:
        """Whether the solved ground wins back all that it loses, so that the efficiency is only an upper bound."""
        return self.ground_loss == 0

    @cached_property
    def pattern(self) -> farfield.Pattern:
        return _pattern_of(self.currents.radiating, self.setup.beta)
