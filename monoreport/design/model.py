"""An antenna as its owner described it: frozen, in SI units, with angles in radians."""

import math
from dataclasses import dataclass, field, replace
from itertools import accumulate
from typing import Literal

from monoreport.constants import C0
from monoreport.design.coil import Coil
from monoreport.design.ground import Ground
from monoreport.design.origin import KeyPath, Origin
from monoreport.design.rules import Rule
from monoreport.physics.materials import COPPER, Jacket, Metal
from monoreport.text import Text

Goal = Literal["resonant", "optimum"]
OpenSize = Literal["top load", "radials"]


@dataclass(frozen=True)
class Section:
    length: float
    radius: float


@dataclass(frozen=True)
class Lattice:
    face: float
    sides: int

    @property
    def radius_per_face(self) -> float:
        """The radius of the equivalent round mast, as a share of the face."""
        return {3: 0.42, 4: 0.59}[self.sides]


@dataclass(frozen=True)
class Radiator:
    sections: tuple[Section, ...]
    material: Metal = COPPER
    lattice: Lattice | None = None
    z0: float | None = None
    base: float = 0.0
    """The feed's height."""
    insulation: Jacket | None = None

    @property
    def tops(self) -> tuple[float, ...]:
        """How far from the base each section ends."""
        return tuple(accumulate(section.length for section in self.sections))

    @property
    def length(self) -> float:
        return self.tops[-1]

    def height_at(self, along: float) -> float:
        """Above the soil, this far from the base."""
        return self.base + along

    @property
    def top_radius(self) -> float:
        return self.sections[-1].radius

    def radius_at(self, along: float) -> float:
        return next((s.radius for s, top in zip(self.sections, self.tops, strict=True) if along < top), self.top_radius)


@dataclass(frozen=True)
class Hat:
    """A solid top load."""

    kind: Literal["disc", "sphere"]
    radius: float
    material: Metal = COPPER

    @property
    def size(self) -> float:
        return self.radius

    def resized(self, size: float) -> "Hat":
        return replace(self, radius=size)


@dataclass(frozen=True)
class Leg:
    length: float
    turn: float = 0.0
    """To the left, seen from above, where this leg begins."""


@dataclass(frozen=True)
class Bundle:
    """Parallel wires that make up one arm."""

    kind: Literal["flat", "cage"]
    wires: int
    size: float
    """The spacing of a flat top, or the diameter of a cage."""

    @property
    def offsets(self) -> tuple[tuple[float, float], ...]:
        """Each wire's place in the cross-section: to the left of the arm's line, and above it."""
        if self.kind == "flat":
            return tuple(((i - (self.wires - 1) / 2) * self.size, 0.0) for i in range(self.wires))
        angles = (math.pi * (2 * i + 1) / self.wires for i in range(self.wires))
        return tuple((self.size / 2 * math.sin(angle), -self.size / 2 * math.cos(angle)) for angle in angles)

    @property
    def half_width(self) -> float:
        return self.size * (self.wires - 1) / 2 if self.kind == "flat" else self.size / 2


@dataclass(frozen=True)
class Arms:
    """A top load of equal arms, spaced evenly round the top of the radiator."""

    kind: Literal["inverted-l", "t", "star", "umbrella"]
    count: int
    legs: tuple[Leg, ...]
    wire_radius: float
    material: Metal = COPPER
    angle: float | None = None
    """An umbrella's ribs, from the mast."""
    end_height: float | None = None
    bundle: Bundle | None = None
    rim: bool = False
    free_leg: int = -1
    """The leg that takes up a change of length."""
    insulation: Jacket | None = None

    @property
    def size(self) -> float:
        """The whole length of one arm."""
        return sum(leg.length for leg in self.legs)

    @property
    def fixed_length(self) -> float:
        """The length of all legs but the free one."""
        return sum(leg.length for i, leg in enumerate(self.legs) if i != self.free_leg % len(self.legs))

    @property
    def wires_per_arm(self) -> int:
        return self.bundle.wires if self.bundle else 1

    def resized(self, size: float) -> "Arms":
        legs = list(self.legs)
        legs[self.free_leg] = replace(legs[self.free_leg], length=size - self.fixed_length)
        return replace(self, legs=tuple(legs))

    def drop(self, height: float) -> float:
        """How far the tips hang below the top of a radiator of this height; negative if they rise."""
        if self.angle is not None:
            return self.size * math.cos(self.angle)
        return 0.0 if self.end_height is None else height - self.end_height


TopLoad = Hat | Arms


MatchKind = Literal["none", "l", "t", "tap", "transformer", "shunt-coil"]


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


@dataclass(frozen=True)
class Design:
    frequency: float
    radiator: Radiator
    top_load: TopLoad | None = None
    goal: Goal | None = None
    """What the open size is to be solved for; it is then only a first guess."""
    open_size: OpenSize = "top load"
    coils: tuple[Coil, ...] = ()
    """From the base up."""
    ground: Ground = Ground()
    other_loss: float = 0.0
    surroundings_known: bool = False
    """Whether `other_loss` is stated, even as zero."""
    power: float = 100.0
    line_impedance: float = 50.0
    feed: Feed = Feed()
    rules: tuple[Rule, ...] = ()
    title: str = ""
    station: str = ""
    author: str = ""
    location: str = ""
    notes: str = ""
    language: str | None = None
    in_feet: bool = False
    defaults: tuple[tuple[str, Text], ...] = ()
    """Each key that the file left out, with the value assumed."""
    warnings: tuple[Text, ...] = ()
    origin: Origin = field(default_factory=Origin, compare=False)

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
    def length(self) -> float:
        """Of the radiator."""
        return self.radiator.length

    @property
    def height(self) -> float:
        """Of the radiator's tip, above the soil."""
        return self.radiator.height_at(self.length)

    @property
    def overall_height(self) -> float:
        """The highest point of the antenna."""
        top = self.top_load
        if isinstance(top, Arms):
            return self.height + max(0.0, -top.drop(self.height))
        return self.height + (2 * top.radius if top and top.kind == "sphere" else 0.0)

    @property
    def size_key(self) -> KeyPath:
        """The key that gives the open size."""
        top = self.top_load
        if self.open_size == "radials":
            return ("ground", "radials", self._open_radials[0], "length")
        if isinstance(top, Arms) and ("top_load", "legs") in self.origin.lines:
            return ("top_load", "legs", top.free_leg % len(top.legs), "length")
        if isinstance(top, Arms):
            return ("top_load", "length")
        return ("top_load", "diameter" if ("top_load", "diameter") in self.origin.lines else "radius")

    @property
    def _open_radials(self) -> list[int]:
        return [index for index, radials in enumerate(self.ground.radials) if radials.is_open]

    @property
    def size(self) -> float:
        """The open size: the top load's, unless the design names another."""
        if self.open_size == "radials":
            return self.ground.radials[self._open_radials[0]].length
        return self.top_load.size if self.top_load else 0.0

    def sized(self, size: float) -> "Design":
        """The same antenna with its open size fixed at this value."""
        if self.open_size == "radials":
            radials = tuple(replace(each, length=size) if each.is_open else each for each in self.ground.radials)
            return replace(self, ground=replace(self.ground, radials=radials), goal=None)
        return self.with_top_size(size)

    def with_top_size(self, size: float) -> "Design":
        assert self.top_load is not None
        return replace(self, top_load=self.top_load.resized(size), goal=None)

    @property
    def top_goal(self) -> Goal | None:
        """What the top load's size is to be solved for, if it is the open one."""
        return self.goal if self.open_size == "top load" else None

    @property
    def resonant_coil(self) -> int | None:
        """The index of the coil that is still to be solved."""
        return next((i for i, coil in enumerate(self.coils) if coil.inductance is None), None)

    def with_coil(self, index: int, coil: Coil) -> "Design":
        """The same antenna with one coil replaced."""
        coils = (*self.coils[:index], coil, *self.coils[index + 1 :])
        return replace(self, coils=tuple(sorted(coils, key=lambda each: each.place)))

    def with_coils_of(self, given: "Design") -> "Design":
        """The same antenna with the coil that `given` leaves open, if any, open again."""
        index = given.resonant_coil
        return self if index is None else self.with_coil(index, replace(self.coils[index], inductance=None))

    def with_inductance(self, inductance: float) -> "Design":
        """The same antenna with its resonant coil, if it has one, fixed at this inductance."""
        index = self.resonant_coil
        return self if index is None else self.with_coil(index, replace(self.coils[index], inductance=inductance))
