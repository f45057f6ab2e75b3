"""A design as a graph of straight wires, joined wherever their ends meet. The solver and the NEC deck take this.

The feed is on the z axis, and bearing 0 is along x. A wire that leaves the axis starts there.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np

from monoreport.design import geometry, limits
from monoreport.design.ground import USUAL_DEPTH, Radials, Rods
from monoreport.design.model import Arms, Design, Hat
from monoreport.physics.arrays import Reals, norm, turned
from monoreport.physics.materials import COPPER, Jacket, Metal, Soil

Part = Literal["radiator", "lead", "arm", "link", "rim", "radial", "rod", "strap"]
_STRAP_RADIUS = 1e-3


@dataclass(frozen=True, eq=False)
class Wire:
    start: Reals
    end: Reals
    radius: float
    metal: Metal
    part: Part
    jacket: Jacket | None = None
    number: int = 1
    """Which arm, radial or rod it belongs to."""
    along: tuple[float, float] = (0.0, 0.0)
    """How far along that conductor it starts and ends,"""
    whole: float = 0.0
    """and the conductor's whole length."""
    is_earth: bool = False
    """Whether it is in the soil or on it, so that its loss is ground loss."""

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def outer_radius(self) -> float:
        return self.radius + (self.jacket.thickness if self.jacket else 0.0)

    @property
    def is_buried(self) -> bool:
        return bool(self.start[2] + self.end[2] < 0)

    @property
    def is_top_load(self) -> bool:
        return self.part in ("arm", "link", "rim")


@dataclass(frozen=True)
class Gap:
    """The stretch of a conductor across which the feed or a coil acts."""

    part: Part
    low: float
    high: float


@dataclass(frozen=True, eq=False)
class Structure:
    wires: tuple[Wire, ...]
    hat: Hat | None
    """A solid one, on the axis,"""
    hat_height: float
    feed: Gap
    coils: tuple[Gap, ...]
    soil: Soil | None
    """None for perfect ground, to which every wire that reaches z = 0 is joined."""


def gap(design: Design, place: float) -> Gap:
    """For the feed, or a coil this far along the radiator.

    A gap of no width has infinite capacitance, so the width is set by the antenna and not by the mesh.
    """
    radiator, length = design.radiator, design.length
    outer = radiator.radius_at(place) + (radiator.insulation.thickness if radiator.insulation else 0.0)
    width = min(max(4 * outer, length / 200), length / 10)
    low = min(max(place - width / 2, 0.0), length - width)
    return Gap("radiator", low, low + width)


def _on_axis(height: float) -> Reals:
    return np.array([0.0, 0.0, height])


def point_on_radiator(design: Design, along: float) -> Reals:
    return _on_axis(design.radiator.height_at(along))


def _radiator(design: Design) -> Iterator[Wire]:
    radiator = design.radiator
    for low, high in pairwise([0.0, *radiator.tops]):
        start, end = (point_on_radiator(design, along) for along in (low, high))
        radius = radiator.radius_at((low + high) / 2)
        yield Wire(
            start, end, radius, radiator.material, "radiator", radiator.insulation, 1, (low, high), design.length
        )


def _arms(design: Design, arms: Arms) -> Iterator[Wire]:
    runs, placed = geometry.runs(design), geometry.all_wires(design)
    for index, (start, end) in enumerate(placed):
        run, number = runs[index % len(runs)], index // len(runs) + 1
        yield Wire(start, end, arms.wire_radius, arms.material, run.role, arms.insulation, number, run.along, arms.size)


def solved_length(radials: Radials, wavelength: float) -> float:
    """Further out, a buried radial hardly changes the feed or the peak of the pattern."""
    return min(radials.length, limits.SOLVED_RADIAL_WAVELENGTHS * wavelength) if radials.level < 0 else radials.length


def radial_wires(radials: Radials, length: float, first: int = 1) -> Iterator[Wire]:
    tip = np.array([math.sqrt(max(length**2 - radials.drop**2, 0.0)), 0.0, radials.level - radials.drop])
    hub, made_of = _on_axis(radials.level), (radials.radius, radials.material)
    for number, end in enumerate(turned(tip, -radials.bearings), start=first):
        yield Wire(
            hub, end, *made_of, "radial", radials.insulation, number, (0.0, length), length, not radials.is_elevated
        )


def _ring_of_rods(design: Design, rods: Rods) -> Iterator[Wire]:
    """Their straps run between any radials at the same depth."""
    taken = [each.bearings for each in design.ground.radials if each.level < 0]
    bearings = (
        geometry.between(np.concatenate(taken or [np.zeros(0)]), rods.count)
        + math.tau * np.arange(rods.count) / rods.count
    )
    depth = min(USUAL_DEPTH, rods.length / 2)
    for number, head in enumerate(turned(np.array([rods.spacing, 0.0, -depth]), -bearings), start=1):
        foot, length = head + _on_axis(depth - rods.length), rods.length - depth
        yield Wire(
            _on_axis(-depth), head, _STRAP_RADIUS, COPPER, "strap", None, number, (0, rods.spacing), rods.spacing, True
        )
        yield Wire(head, foot, rods.radius, COPPER, "rod", None, number, (0, length), length, True)


def _ground(design: Design, in_soil: bool) -> list[Wire]:
    """Radials and rods, and the lead down the axis that joins them to the feed.

    Perfect ground stands for all that is in the soil or on it.
    """
    ground, radiator, wires = design.ground, design.radiator, list[Wire]()
    for radials in ground.radials if in_soil else ground.elevated:
        wires += radial_wires(radials, solved_length(radials, design.wavelength), len(wires) + 1)
    rod = ground.rods if in_soil and ground.rods and ground.rods.count == 1 else None
    if in_soil and ground.rods and not rod:
        wires += _ring_of_rods(design, ground.rods)
    levels = {radiator.base, *(float(wire.start[2]) for wire in wires if wire.part != "rod")}
    levels |= {-rod.length} if rod else set()
    if min(levels) < 0 or (ground.is_earthed and not in_soil):
        levels.add(0.0)
    for high, low in pairwise(sorted(levels, reverse=True)):
        ends, along = (_on_axis(high), _on_axis(low)), (0.0, high - low)
        if rod and -rod.length <= low < 0:
            wires.append(Wire(*ends, rod.radius, COPPER, "rod", None, 1, along, high - low, True))
        else:
            jacket = radiator.insulation if low >= 0 else None
            wires.append(
                Wire(
                    *ends, radiator.sections[0].radius, radiator.material, "lead", jacket, 1, along, high - low, low < 0
                )
            )
    return wires


def structure(design: Design, perfect: bool = False) -> Structure:
    """The wires of a design whose sizes are all fixed. `perfect` stands it on perfect ground, whatever its own."""
    top = None if geometry.is_negligible(design) else design.top_load
    in_soil = design.ground.is_solved and not perfect
    wires = [*_radiator(design), *(_arms(design, top) if isinstance(top, Arms) else ()), *_ground(design, in_soil)]
    return Structure(
        wires=tuple(wires),
        hat=top if isinstance(top, Hat) else None,
        hat_height=design.height,
        feed=gap(design, 0.0),
        coils=tuple(gap(design, coil.place) for coil in design.coils),
        soil=design.ground.soil if in_soil else None,
    )


def crossing(first: list[Wire], second: list[Wire]) -> bool:
    """Whether a wire of one list touches one of the other, other than where they are joined."""
    if not first or not second:
        return False
    a, b = (np.array([[wire.start, wire.end] for wire in wires]) for wires in (first, second))
    clearance = np.add.outer(*([wire.outer_radius for wire in wires] for wires in (first, second)))
    apart = norm(a[:, None, :, None] - b[None, :, None, :])
    joined = (apart < 1e-9 * abs(a).max()).any(axis=(2, 3))
    # Wires from one point touch only if one lies along the other.
    ends = np.minimum(geometry.distances(_outer(a), b), geometry.distances(a, _outer(b)))
    together = (apart[:, :, 0, 0] < 1e-9 * abs(a).max()) & (ends < clearance / 2)
    return bool((together | (~joined & (geometry.distances(a, b) < clearance))).any())


def overlapping(sets: Sequence[Radials]) -> int | None:
    """The first set of radials that touches an earlier one."""
    if len(sets) < 2:
        return None
    laid = [list(radial_wires(each, each.length)) for each in sets]
    return next((i for i in range(1, len(sets)) if crossing(laid[i], [w for each in laid[:i] for w in each])), None)


def _outer(wires: Reals) -> Reals:
    """The last tenth of each."""
    return np.stack([0.1 * wires[:, 0] + 0.9 * wires[:, 1], wires[:, 1]], axis=1)
