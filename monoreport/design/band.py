"""What a design may set anew for each of its frequencies."""

import math
from dataclasses import dataclass, field, replace
from typing import Literal

from monoreport.constants import C0
from monoreport.design.coil import Coil
from monoreport.design.feed import Feed, Transmitter
from monoreport.design.ground import Ground
from monoreport.design.measured import Extra, Measured
from monoreport.design.origin import Origin
from monoreport.design.rules import Rule
from monoreport.findings import Finding
from monoreport.text import Text

Goal = Literal["resonant", "optimum"]
SizeWord = Literal["resonant", "matched", "optimum"]
"""What a file may say in place of a size."""
OpenSize = Literal["top load", "radials", "radiator", "shunt", "frequency"]


@dataclass(frozen=True, kw_only=True)
class Band:
    frequency: float
    power: float = 100.0
    """The carrier's power at the feed. Where the transmitter's is given instead, this is that until the feed system is solved."""
    transmitter: Transmitter = Transmitter()
    line_impedance: float = 50.0
    feed: Feed = Feed()
    coils: tuple[Coil, ...] = ()
    """The loading coils, from the base up, and then out along the arms."""
    ground: Ground = Ground()
    other_loss: float = 0.0
    surroundings_known: bool = False
    """Whether `other_loss` is stated, even as zero."""
    extra: Extra = Extra()
    """The corrections that the file states, or that the readings show."""
    rules: tuple[Rule, ...] = ()
    measured: Measured | None = None
    goal: Goal | None = None
    """What the open size is solved for on this band. Until then the antenna has only a first guess of that size."""
    open_size: OpenSize = "top load"
    is_size_matched: bool = False
    """Whether a size whose goal is resonance is to go on from there to the lowest SWR."""
    is_multiband: bool = False
    """Whether other bands use the same antenna."""
    defaults: tuple[tuple[str, Text], ...] = ()
    """Each key that the file left out, with the value assumed."""
    findings: tuple[Finding, ...] = ()
    """What reading this band's keys found."""
    origin: Origin = field(default_factory=Origin, compare=False)
    """Where this band's keys stand in the file."""

    @property
    def wavelength(self) -> float:
        return C0 / self.frequency

    @property
    def omega(self) -> float:
        return 2 * math.pi * self.frequency

    @property
    def beta(self) -> float:
        return self.omega / C0

    @property
    def top_goal(self) -> Goal | None:
        """What the top load's size is to be solved for, if it is the open one."""
        return self.goal if self.open_size == "top load" else None

    @property
    def resonant_coil(self) -> int | None:
        """The index of the coil that is still to be solved."""
        return next((i for i, coil in enumerate(self.coils) if coil.inductance is None), None)

    def coils_at(self, frequency: float) -> tuple[Coil, ...]:
        """The same windings on another band."""
        return tuple(
            replace(coil.at(self.frequency, frequency), is_shared=bool(coil.inductance)) for coil in self.coils
        )

    def shares_coils_with(self, other: "Band") -> bool:
        return [coil.entry for coil in self.coils] == [coil.entry for coil in other.coils]
