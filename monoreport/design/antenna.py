"""What all the bands of a design share: the wires in the air, and the site."""

from dataclasses import dataclass, field

from monoreport.design.beam import Beam
from monoreport.design.coil import Coil
from monoreport.design.exposure import Exposure
from monoreport.design.free_wire import FreeWire, furthest_joint, network, reaching
from monoreport.design.load import Load
from monoreport.design.plot import Plot
from monoreport.design.radiator import Radiator, Support
from monoreport.design.reach import Coverage
from monoreport.design.topload import Arms, Hat, TopLoad
from monoreport.design.wire_feed import WireFeed
from monoreport.physics.mounting import Spokes


@dataclass(frozen=True, kw_only=True)
class Antenna:
    radiator: Radiator
    top_load: TopLoad | None = None
    supports: tuple[Support, ...] = ()
    beams: tuple[Beam, ...] = ()
    wires: tuple[FreeWire, ...] = ()
    """The further wires, as they were typed. `wires.further_wires` has them where they now are."""
    loads: tuple[Load, ...] = ()
    """The coils, capacitors and resistors in the further wires."""
    wire_feed: WireFeed | None = None
    """None where the feed is at the foot of the radiator, or of a shunt."""
    plot: Plot | None = None
    coverage: Coverage = Coverage()
    exposure: Exposure = Exposure()
    fence: float | None = None
    """The distance from the feed beyond which the public stays."""
    shortest_arm: float = 0.0
    """The length that the arms need to hold the coils of every band."""
    in_feet: bool = False
    """Whether its owner measures in feet and inches."""
    spellings: tuple[tuple[float, str], ...] = field(default=(), compare=False)
    """Each size that was given as a gauge, or in feet or inches, with the words that gave it."""

    @property
    def arms(self) -> Arms | None:
        """The top load, if it is made of wires."""
        return self.top_load if isinstance(self.top_load, Arms) else None

    @property
    def hat(self) -> Hat | None:
        """The top load, if it is solid."""
        return self.top_load if isinstance(self.top_load, Hat) else None

    @property
    def highest_beam(self) -> Beam | None:
        return max(self.beams, key=self.beam_place, default=None)

    @property
    def is_top_loaded(self) -> bool:
        """By a top load or by a beam."""
        return bool(self.top_load or self.beams)

    @property
    def highest_fixture(self) -> float:
        """How far along the radiator the last thing is fixed that does not move with its tip."""
        shapes = (*self.beams, *([self.top_load] if self.top_load else []))
        return max([furthest_joint(self.wires, "radiator"), *(shape.place or 0.0 for shape in shapes)])

    @property
    def length(self) -> float:
        """Of the radiator."""
        return self.radiator.length

    @property
    def height(self) -> float:
        """Of the radiator's tip, above the soil."""
        return self.radiator.height_at(self.length)

    @property
    def driven_wires(self) -> set[int]:
        """The indices of the further wires that are joined to the antenna or to its feed, even through each other."""
        fed = network(self.wires, {self.wire_feed.wire - 1}) if self.wire_feed else set()
        return reaching(self.wires, "radiator", "arm", "beam") | fed

    @property
    def overall_height(self) -> float:
        """The highest point of the antenna."""
        top, joined = self.top_load, (self.wires[index] for index in self.driven_wires)
        heights = [self.height, *(z for wire in joined for _x, _y, z in wire.points)]
        if top:
            heights.append(self.top_height + top.rise(self.top_height))
        return max(heights)

    @property
    def has_a_minor_radiator(self) -> bool:
        """Whether other wires rise far above it, as from a J-pole's tap or a fan's stub. A sloping top wire may rise further."""
        times = 2 if self.wires else 4
        return not self.hat and self.overall_height - self.radiator.base > times * self.length

    @property
    def has_a_link_for_a_radiator(self) -> bool:
        """Whether it only joins the feed to the wires that radiate. A fan's stub or a J-pole's short leg is more than that."""
        return self.has_a_minor_radiator and self.overall_height - self.radiator.base > 10 * self.length

    @property
    def top_place(self) -> float:
        """How far along the radiator the top load is fixed."""
        return self.length if self.top_load is None or self.top_load.place is None else self.top_load.place

    @property
    def top_height(self) -> float:
        """The height at which the top load is fixed."""
        return self.radiator.height_at(self.top_place)

    def beam_place(self, beam: Beam) -> float:
        """How far along the radiator it is fixed."""
        return self.length if beam.place is None else min(beam.place, self.length)

    def copies(self, coil: Coil) -> int:
        """How many there are of it: one, or one in each arm."""
        return len(self.arms.lengths) if coil.is_in_arms and self.arms else 1

    def _spokes(self) -> Spokes | None:
        if self.top_load:
            return self.top_load.spokes(self.top_place)
        beam = self.highest_beam
        return beam.spokes(self.beam_place(beam)) if beam else None
