"""The antenna as it is set up for one band, which is what the handbook, the solver and the station work on."""

from dataclasses import dataclass, fields, replace
from typing import Any

from monoreport.design import arm_coils
from monoreport.design.antenna import Antenna
from monoreport.design.band import Band
from monoreport.design.coil import Coil
from monoreport.design.origin import KeyPath
from monoreport.design.radiator import Radiator
from monoreport.physics.mounting import Mount
from monoreport.physics.parts import Inductor, TappedCoil
from monoreport.physics.solenoid import Former
from monoreport.physics.twoports import Part


def _values(holder: object, kind: type[Antenna] | type[Band]) -> dict[str, Any]:
    return {each.name: getattr(holder, each.name) for each in fields(kind)}


@dataclass(frozen=True, kw_only=True)
class Setup(Antenna, Band):
    @classmethod
    def of(cls, antenna: Antenna, band: Band) -> "Setup":
        return cls(**_values(antenna, Antenna), **_values(band, Band))

    @property
    def antenna(self) -> Antenna:
        return Antenna(**_values(self, Antenna))

    @property
    def band(self) -> Band:
        return Band(**_values(self, Band))

    @property
    def is_tower(self) -> bool:
        """A lattice, or a mast at least 100 mm across and 10 m long."""
        return bool(self.radiator.lattice) or (2 * self.radiator.radius_at(0.0) >= 0.1 and self.length >= 10.0)

    @property
    def is_high_power(self) -> bool:
        """Above 2.5 kW of peak envelope power, which is more than an amateur's station and its parts are made for."""
        return self.power * self.transmitter.peak_power_factor > 2.5e3

    @property
    def is_base_fed(self) -> bool:
        """Whether the feed is across a gap at the radiator's foot, and not in a shunt or a further wire."""
        return not (self.feed.shunt or self.wire_feed)

    @property
    def stands_on_its_ground(self) -> bool:
        """Whether the radiator's foot is joined to the soil, radials or screen. With the feed in a wire, a raised foot has no lead."""
        levels = [each.level for each in (*self.ground.radials, self.ground.screen) if each]
        return not self.wire_feed or self.radiator.base <= max([0.0, *levels])

    @property
    def feed_carries_the_earth_current(self) -> bool:
        """Whether the antenna has no other way to the soil, so that a ground loss is in series with the feed."""
        if not self.wire_feed:
            return not self.feed.shunt
        joints = (joint for index in self.driven_wires for joint in self.wires[index].joints)
        others = {joint.point for joint in joints if joint.part is None} - {self.wire_feed.earth}
        return not others and not (self.stands_on_its_ground and self.ground.is_earthed_by_lead)

    @property
    def is_fed_in_a_loop(self) -> bool:
        """Of further wires, as on a tap or a gamma rod. The feed is then inductive on a short antenna and on a long one alike."""
        return self.wire_feed is not None and self.wire_feed.is_in_a_loop

    @property
    def is_series_fed(self) -> bool:
        """Whether the antenna's whole current passes through the feed, so that each ohm of loss is an ohm more there.

        Behind a shunt, a tap or a gamma rod, more loss may raise the feed resistance or lower it, and so may a change of length.
        """
        return self.feed_carries_the_earth_current and not self.is_fed_in_a_loop

    @property
    def is_fed_through_a_tap(self) -> bool:
        """Or through a gamma rod that is drawn as a wire, and so carries only some of the antenna's current."""
        return self.wire_feed is not None and not self.is_series_fed

    @property
    def needs_a_choke(self) -> bool:
        """Whether the cable's shield is joined to metal in the air. No cable leads from a vehicle to the earth."""
        if self.wire_feed:
            return self.wire_feed.earth is None
        return not (self.ground.is_earthed or self.ground.vehicle)

    @property
    def stated_height(self) -> float:
        """The one that a reader is given as the antenna's. A radiator whose length was asked for keeps its own."""
        is_asked_for = self.goal is not None and self.open_size == "radiator"
        is_one_of_several = self.has_a_minor_radiator or self.wire_feed
        return self.overall_height if is_one_of_several and not is_asked_for else self.height

    def __post_init__(self) -> None:
        """What a winding does depends on its surroundings, so each coil follows every change to them."""
        placed = sorted(map(self._in_its_place, self.coils), key=lambda coil: coil.order if coil.is_in_arms else ())
        coils = tuple(coil.mounted(self.mount_of(coil, coil.former), self.frequency) for coil in placed)
        object.__setattr__(self, "coils", coils)

    def _in_its_place(self, coil: Coil) -> Coil:
        if coil.arm is None or self.arms is None:
            return coil
        out = coil.arm_share * min(self.arms.lengths) if coil.arm_share else coil.arm
        return replace(coil, place=self.top_place, arm=out)

    def mount_of(self, coil: Coil, former: Former | None) -> Mount | None:
        """The surroundings of one of the design's coils, if it is wound on this former."""
        if coil.arm is not None and self.arms:
            is_sized = min(self.arms.lengths) > 0
            return arm_coils.mount(self.arms, coil.arm, self.length, self.top_height) if is_sized else None
        return self.mount(coil.place, former)

    def mount(self, place: float, former: Former | None) -> Mount | None:
        """The surroundings of a coil in the radiator. A base coil stands apart if it feeds another wire, or if the mast is wider than it."""
        radiator = self.radiator
        if not place and (not self.is_base_fed or (former and former.diameter < 2 * radiator.radius_at(0.0))):
            return None
        radii = tuple(section.radius for section in radiator.sections)
        return Mount(place, radiator.gap(place), radiator.tops, radii, radiator.base, self._spokes())

    @property
    def parts_in_place(self) -> tuple[Part, ...]:
        """The given parts of the feed. A tapped coil that follows only loading coils is mounted at the base, as they are."""
        parts = self.feed.parts
        for index, part in enumerate(parts):
            if isinstance(part, TappedCoil):
                return (*parts[:index], part.on(self.mount(0.0, part.former)), *parts[index + 1 :])
            if not (isinstance(part, Inductor) and part.connection == "series"):
                break
        return parts

    @property
    def longest_wire(self) -> float:
        """Of the conductors above the soil, each of which is limited in wavelengths."""
        lengths = [self.length, self.top_load.longest if self.top_load else 0.0]
        lengths += [each.length for each in self.ground.radials if each.level > 0]
        lengths += [each.height for each in self.supports] + [each.reach for each in self.beams]
        return max(lengths)

    @property
    def top_size_key(self) -> KeyPath:
        top, lines = self.arms, self.origin.lines
        if top is None:
            return (
                "top_load",
                next((key for key in ("diameter", "capacitance") if ("top_load", key) in lines), "radius"),
            )
        if ("top_load", "arms") in lines:
            return ("top_load", "arms")
        if ("top_load", "legs") in lines:
            return ("top_load", "legs", top.free_leg % len(top.legs), "length")
        return ("top_load", "length")

    @property
    def size_key(self) -> KeyPath:
        """The key that gives the open size."""
        match self.open_size:
            case "radials":
                return ("ground", "radials", self._open_radials, "length")
            case "radiator" if self.radiator.open_section is not None:
                return ("radiator", "sections", self.radiator.open_section, "length")
            case "radiator":
                return ("radiator", "length" if ("radiator", "length") in self.origin.lines else "height")
            case "shunt":
                return ("feed", "shunt", "height")
            case "frequency":
                return ("frequency",)
        return self.top_size_key

    @property
    def _open_radials(self) -> int:
        return next(index for index, radials in enumerate(self.ground.radials) if radials.is_open)

    @property
    def size(self) -> float:
        """The open size: the top load's, unless the design names another."""
        match self.open_size:
            case "radials":
                return self.ground.radials[self._open_radials].length
            case "radiator":
                return self.length
            case "shunt" if self.feed.shunt:
                return self.feed.shunt.height
            case "frequency":
                return self.frequency
        return self.top_load.size if self.top_load else 0.0

    def sized(self, size: float) -> "Setup":
        """The same antenna with its open size fixed at this value."""
        match self.open_size:
            case "radials":
                radials = tuple(replace(each, length=size) if each.is_open else each for each in self.ground.radials)
                return replace(self, ground=replace(self.ground, radials=radials), goal=None)
            case "radiator":
                return replace(self.with_radiator(self.radiator.resized(size)), goal=None)
            case "shunt" if self.feed.shunt:
                return replace(self, feed=replace(self.feed, shunt=replace(self.feed.shunt, height=size)), goal=None)
            case "frequency":
                coils = tuple(coil.at(self.frequency, size) if coil.turns else coil for coil in self.coils)
                return replace(self, frequency=size, coils=coils, goal=None)
        return self.with_top_size(size)

    def with_radiator(self, radiator: Radiator) -> "Setup":
        """Coils at the centre or the top stay there."""
        coils = (replace(coil, place=coil.share * radiator.length) if coil.share else coil for coil in self.coils)
        return replace(self, radiator=radiator, coils=tuple(sorted(coils, key=lambda coil: coil.order)))

    def taller(self, factor: float) -> "Setup":
        """With all that is on the radiator higher in proportion."""
        radiator, top = replace(self.radiator, open_section=None).resized(factor * self.length), self.top_load
        coils = tuple(replace(coil, place=coil.place / self.length * radiator.length) for coil in self.coils)
        if top and top.place is not None:
            top = replace(top, place=factor * top.place)
        beams = tuple(replace(beam, place=beam.place and factor * beam.place) for beam in self.beams)
        return replace(self, radiator=radiator, coils=coils, top_load=top, beams=beams)

    def with_top_size(self, size: float) -> "Setup":
        assert self.top_load is not None
        return replace(self, top_load=self.top_load.resized(size), goal=None)

    def on_wires_of(self, given: "Setup", solved: "Setup") -> "Setup":
        """This band of `given`, with the sizes that the first band has fixed."""
        band = replace(self.with_radiator(solved.radiator), top_load=solved.top_load)
        if self.coils == replace(self, coils=given.coils_at(self.frequency)).coils:
            # The first band's coils: their turns are known only now, among the solved sizes.
            first = replace(given.with_radiator(solved.radiator), top_load=solved.top_load)
            band = replace(band, coils=first.coils_at(self.frequency))
        if self.ground.radials == given.ground.radials:
            band = replace(band, ground=replace(self.ground, radials=solved.ground.radials))
        return (
            replace(band, feed=replace(self.feed, shunt=solved.feed.shunt))
            if self.feed.shunt == given.feed.shunt
            else band
        )

    def with_coil(self, index: int, coil: Coil) -> "Setup":
        """The same antenna with one coil replaced."""
        coils = (*self.coils[:index], coil, *self.coils[index + 1 :])
        return replace(self, coils=tuple(sorted(coils, key=lambda each: each.order)))

    def as_base_coil(self, tapped: TappedCoil) -> Coil:
        """A tapped coil that exists, as a further coil of the design."""
        return Coil(0.0, tapped.henries, tapped.q, tapped.former, len(self.coils), tapped.turns)

    def with_coils_of(self, given: "Setup") -> "Setup":
        """The same antenna with the coil that `given` leaves open, if any, open again."""
        entries = [coil.entry for coil in given.coils if coil.inductance is None]
        return replace(self, coils=tuple(replace(c, inductance=None) if c.entry in entries else c for c in self.coils))

    def with_inductance(self, inductance: float) -> "Setup":
        """The same antenna with its resonant coil, if it has one, fixed at this inductance."""
        index = self.resonant_coil
        return self if index is None else self.with_coil(index, replace(self.coils[index], inductance=inductance))
