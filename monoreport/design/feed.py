"""What lies between the transmitter and the antenna, as its owner described it."""

import math
from dataclasses import dataclass
from typing import Literal

from monoreport.physics.cables import Cable
from monoreport.physics.parts import Branch, is_drain
from monoreport.physics.solenoid import Former
from monoreport.physics.twoports import Part

MatchKind = Literal["none", "l", "t", "tap", "transformer", "shunt-coil"]


@dataclass(frozen=True)
class Shunt:
    """Wires that stand beside a grounded radiator, are fed together at their feet, and join it at `height`."""

    height: float
    spacing: float
    radius: float
    wires: int = 1


@dataclass(frozen=True)
class Feed:
    match: MatchKind | None = None
    """None leaves the choice to the program."""
    phase: float = -math.pi / 2
    """Of a T network."""
    sidebands: float | None = None
    """The highest modulating frequency."""
    capacitance: float = 0.0
    """Across the base insulator."""
    shunt: Shunt | None = None
    parts: tuple[Part, ...] = ()
    """The parts that exist, from the antenna toward the line."""
    cable: Cable | None = None
    shared_shunt: Branch | None = None
    """A part across the line that the program has chosen for several bands. The match uses it while it serves."""
    shared_former: Former | None = None
    """Likewise, the former of a coil that the match taps and that other bands use too."""

    @property
    def tuning_parts(self) -> tuple[Part, ...]:
        """All but a static drain."""
        return tuple(part for part in self.parts if not is_drain(part))


@dataclass(frozen=True)
class Transmitter:
    power: float | None = None
    """Net, into the line or the tuner. None where the design gives the power at the feed."""
    impedance: float = 50.0
    modulation: float = 0.0
    """The depth of amplitude modulation on its peaks."""
    tuner_q: float | None = None
    """Of the inductor in a tuner in the shack; None where there is no tuner."""

    @property
    def peak_factor(self) -> float:
        """A voltage at the crest of the wave on a modulation peak, over the carrier's RMS."""
        return math.sqrt(2) * (1 + self.modulation)

    @property
    def peak_power_factor(self) -> float:
        """The peak envelope power, over the carrier's."""
        return (1 + self.modulation) ** 2

    @property
    def mean_power_factor(self) -> float:
        """The mean power with a steady tone at the full depth of modulation, over the carrier's."""
        return 1 + self.modulation**2 / 2
