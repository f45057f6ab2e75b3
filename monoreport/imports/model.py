"""What a NEC or MMANA file describes, in SI units and with nothing left of either format.

A point has z up from the ground, or from the file's own origin in free space.
"""

import math
from dataclasses import dataclass
from typing import Literal

from monoreport.constants import C0
from monoreport.design.free_wire import Point
from monoreport.errors import Code, DesignError, Problem
from monoreport.findings import Finding
from monoreport.physics.materials import Jacket, Soil
from monoreport.text import Text, english


class Refusal(Exception):
    """Why a file cannot become a design. `key` is the card or the section, and `line` counts from 1."""

    def __init__(self, line: int, key: str, what: Text | str, fix: Text | str, code: Code = "other") -> None:
        super().__init__(line, key, english(what), english(fix))
        self.problem = Problem.of(line, key, what, fix, code)

    def in_file(self, name: str) -> DesignError:
        return DesignError(name, [self.problem])


@dataclass(frozen=True)
class Wire:
    """A straight piece of one radius. Arcs, helices, tapers and copies are already laid out as such pieces."""

    start: Point
    end: Point
    radius: float
    line: int
    """Of the card that drew it, or drew the wire that it is a copy of."""
    segments: int = 1
    """NEC joins another wire's end to any end of these equal segments. MMANA joins only the ends of wires."""
    conductivity: float = math.inf
    permeability: float = 1.0
    jacket: Jacket | None = None

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    def at(self, share: float) -> Point:
        x, y, z = (a + share * (b - a) for a, b in zip(self.start, self.end, strict=True))
        return x, y, z


@dataclass(frozen=True)
class Place:
    """A point on a wire. NEC's is the middle of a segment, and MMANA's may be the very end of the wire."""

    wire: int
    """An index into `Deck.wires`."""
    share: float
    """From 0 at the wire's start to 1 at its end."""
    line: int


@dataclass(frozen=True)
class SeriesLoad:
    """Parts in series in a wire. A value of zero means that the part is absent."""

    place: Place
    resistance: float = 0.0
    inductance: float = 0.0
    capacitance: float = 0.0
    reactance: float = 0.0
    """At every frequency, as the file has it."""
    parallel: bool = False
    """The resistance, the inductance and the capacitance are across each other."""
    q: float | None = None
    """Of the inductance, where the file states it. Its loss is not in `resistance`."""

    @property
    def is_trap(self) -> bool:
        return bool(self.parallel and self.inductance and self.capacitance)

    def impedance(self, frequency: float) -> complex:
        omega = math.tau * frequency
        coil = omega * self.inductance * (1j + (1 / self.q if self.q else 0))
        capacitor = -1j / (omega * self.capacitance) if self.capacitance else 0j
        parts = [part for part in (self.resistance, coil, capacitor, 1j * self.reactance) if part]
        if not self.parallel or not parts:
            return sum(parts, 0j)
        admittance = sum(1 / part for part in parts)
        return 1 / admittance if admittance else complex(math.inf)


@dataclass(frozen=True)
class Source:
    """The one feed. From the transmitter come `series`, then `capacitance` across, then the loads at `place`."""

    place: Place
    twins: tuple[Place, ...] = ()
    """Further places that are fed in parallel with it: the feet of the other shunt wires, in our own decks."""
    capacitance: float = 0.0
    series: complex = 0j
    """Ohms at the deck's frequency: the base coil, in our own decks that have a `capacitance`."""
    common_return: float = 0.0
    """Ohms between earth and the joined feet of the radiator and the feed, in our own decks of a shunt feed."""


@dataclass(frozen=True)
class Screen:
    """Radials that the file states by number and does not draw."""

    count: int
    length: float
    wire_radius: float


@dataclass(frozen=True)
class Ground:
    kind: Literal["free space", "perfect", "real", "mininec"] = "free space"
    """MININEC's ground is perfect for the currents and the impedance, and is the soil for the pattern."""
    soil: Soil | None = None
    """None where the ground is not soil, or the file does not say which."""
    screen: Screen | None = None
    joins: bool = True
    """Whether a wire that ends at z = 0 is connected to the ground."""
    line: int = 1


@dataclass(frozen=True)
class Deck:
    format: Literal["NEC", "MMANA"]
    wires: tuple[Wire, ...]
    source: Source
    loads: tuple[SeriesLoad, ...]
    ground: Ground
    frequency: float
    """The file's first."""
    title: str = ""
    comments: tuple[str, ...] = ()
    """The file's own, a printable line each."""
    notes: tuple[Finding, ...] = ()
    """What was assumed or left out in reading it."""
    is_ours: bool = False
    """Whether `export.nec` wrote it."""

    @property
    def wavelength(self) -> float:
        return C0 / self.frequency

    def point(self, place: Place) -> Point:
        return self.wires[place.wire].at(place.share)
