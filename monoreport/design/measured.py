"""What the owner has measured on the antenna as built."""

from dataclasses import dataclass, replace
from typing import Any, Literal

from monoreport.physics.arrays import Phasors, Reals
from monoreport.physics.cables import Cable

Place = Literal["antenna", "feed", "line", "shack"]
"""Above the base coils; below them; through the parts and the match; and through the design's cable too."""
Trim = Literal["radiator", "top_load", "radials", "shunt", "match"] | int
"""What the owner will adjust. A number is a coil's entry in the file, from zero."""


@dataclass(frozen=True, eq=False)
class Readings:
    """An analyser's file: rising, distinct frequencies, and the impedance at each."""

    frequencies: Reals
    impedances: Phasors
    reference: float = 50.0
    """The resistance that the instrument measured its reflection against."""
    has_sign: bool = True
    """False where the instrument gives only the reactance's size."""


@dataclass(frozen=True)
class Connection:
    """Where an instrument is connected, and through what cable of its own."""

    at: Place = "feed"
    cable: Cable | None = None

    @property
    def is_through_match(self) -> bool:
        return self.at in ("line", "shack")


@dataclass(frozen=True)
class Sweep:
    readings: Readings
    connection: Connection


@dataclass(frozen=True)
class FieldReading:
    distance: float
    strength: float


@dataclass(frozen=True)
class Measured:
    """Each reading has the name of its key."""

    impedance: tuple[tuple[float | None, complex], ...] = ()
    """Each with its frequency, or None for the design's."""
    resistance: float | None = None
    """At resonance; or, with `reactance`, at the design's frequency."""
    reactance: float | None = None
    resonance: float | None = None
    swr: tuple[tuple[float | None, float], ...] = ()
    capacitance: float | None = None
    sweep: Sweep | None = None
    current: float | None = None
    field: tuple[FieldReading, ...] = ()
    connection: Connection = Connection()
    """For the impedances, the resonance and the SWR."""
    trim: Trim | None = None
    power_is_known: bool = True
    """False where only the current or the field says how hard the antenna is driven."""

    @property
    def keys(self) -> tuple[str, ...]:
        """Of the readings that there are."""
        names = "impedance resistance reactance resonance swr capacitance sweep current field"
        return tuple(name for name in names.split() if getattr(self, name) not in (None, ()))

    def without(self, keys: tuple[str, ...]) -> "Measured":
        blank: dict[str, Any] = {key: getattr(Measured(), key) for key in keys}
        return replace(self, **blank)


@dataclass(frozen=True)
class Extra:
    """How the real antenna differs from the calculated one. Readings find it, and `freeze` writes it as keys."""

    loss: float = 0.0
    """In the way to earth. Negative where there is less than calculated."""
    capacitance: float = 0.0
    """Stray, across the base."""
    reactance: float = 0.0
    """In series at the base."""
    radiated_share: float = 1.0
    """Of what its current implies, where a field was read too."""
    kept: float = 1.0
    """The share of the calculated losses that a negative `loss` leaves."""
    length: float = 0.0
    """The end effect: how much longer each free end acts than a tape shows it."""
    doubt: float = 1.0
    """The factor by which it may radiate more, since earlier readings or another band's had other explanations too."""
