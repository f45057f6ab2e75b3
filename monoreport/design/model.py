"""A design as its owner typed it: one antenna and its bands. It is frozen, in SI units, with angles in radians."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from monoreport.design.antenna import Antenna
from monoreport.design.band import Band
from monoreport.design.contents import Contents
from monoreport.design.inputs import Input
from monoreport.design.origin import Origin
from monoreport.design.photo import Photo
from monoreport.design.released import ReleasedDesign, replacing_on_the_first_band
from monoreport.design.setup import Setup
from monoreport.findings import Finding
from monoreport.text import NBSP, Quantity


@replacing_on_the_first_band
@dataclass(frozen=True)
class Design(ReleasedDesign):
    antenna: Antenna
    all_bands: tuple[Band, ...]
    """The bands, in the order of the file. A size that is left open is solved on the first."""
    title: str = ""
    station: str = ""
    author: str = ""
    location: str = ""
    date: str = ""
    revision: str = ""
    notes: str = ""
    photos: tuple[Photo, ...] = ()
    language: str | None = None
    previous: "Previous | None" = field(default=None, compare=False, repr=False)
    inputs: tuple[Input, ...] = field(default=(), compare=False, repr=False)
    """Each value in the file that bears on a figure."""
    findings: tuple[Finding, ...] = ()
    """What reading the file found, on whichever band."""
    origin: Origin = field(default_factory=Origin, compare=False)
    """The file, and the line of each of its keys."""
    client: str = ""
    checked_by: str = ""
    contents: Contents = "all"

    def __repr__(self) -> str:
        return f"<Design {self.in_brief()}>"

    def in_brief(self) -> str:
        """Its title and its frequencies."""
        frequencies = ", ".join(str(Quantity(band.frequency, "Hz", 8)) for band in self.all_bands)
        return f"{self.title!r} on {frequencies.replace(NBSP, ' ')}"

    @classmethod
    def of(cls, setups: Sequence[Setup]) -> "Design":
        """With no title or other words. The setups must have one antenna."""
        return cls(setups[0].antenna, tuple(each.band for each in setups), origin=setups[0].origin)

    @cached_property
    def setups(self) -> tuple[Setup, ...]:
        """The antenna on each band."""
        return tuple(Setup.of(self.antenna, band) for band in self.all_bands)

    def with_setups(self, setups: Sequence[Setup]) -> "Design":
        """The same words about another antenna, or about other bands."""
        return replace(self, antenna=setups[0].antenna, all_bands=tuple(each.band for each in setups))


@dataclass(frozen=True)
class Previous:
    """The revision before a design. Its own `previous` is not followed."""

    file: str
    """Its path from the later design's folder."""
    design: Design
