"""A design as a graph of straight wires, joined wherever their ends meet. The solver and the NEC deck take this.

The radiator's foot is on the z axis, and bearing 0 is along x.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from monoreport.design import arm_coils, bodies, gaps, geometry, joints, lengths
from monoreport.design.coil import Coil
from monoreport.design.conductor import Part as Part
from monoreport.design.conductor import Wire as Wire
from monoreport.design.feed import Shunt
from monoreport.design.free_wire import FreeWire
from monoreport.design.gaps import Gap as Gap
from monoreport.design.gaps import between_joints as between_joints
from monoreport.design.geometry import point_on_radiator
from monoreport.design.ground_wires import feed_strap, ground_wires, on_axis, strap_depth
from monoreport.design.ground_wires import radial_wires as radial_wires
from monoreport.design.ground_wires import solved_length as solved_length
from monoreport.design.setup import Setup
from monoreport.design.topload import Hat
from monoreport.physics.arrays import Reals, norm, turned
from monoreport.physics.materials import COPPER, Soil

_FOOTING = 1.0
"""How far a grounded support goes into the soil."""
_INSULATOR = 0.1
"""The height of one under a support that is not grounded."""


@dataclass(frozen=True, eq=False)
class Structure:
    wires: tuple[Wire, ...]
    hat: Hat | None
    """A solid hat on the axis, at `hat_height`."""
    hat_height: float
    feed: Gap
    coils: tuple[Gap, ...]
    soil: Soil | None
    """None for perfect ground, to which every wire that reaches z = 0 is joined."""
    loads: tuple[Gap, ...] = ()

    def copies(self, gap: Gap) -> list[Gap]:
        """A coil in the arms has a gap in each."""
        if gap.part != "arm":
            return [gap]
        return [replace(gap, number=each) for each in sorted({w.number for w in self.wires if w.part == "arm"})]

    @property
    def joints(self) -> list[float]:
        """How far along the radiator other wires join it, between its ends."""
        others = np.array([end for w in self.wires if w.part != "radiator" for end in (w.start, w.end)]).reshape(-1, 3)
        inner = (wire for wire in self.wires if wire.part == "radiator" and wire.along[0])
        return [wire.along[0] for wire in inner if (norm(others - wire.start) < 1e-8 * wire.whole).any()]

    @property
    def fed_at(self) -> Reals:
        """The point toward which other wires' segments are shortest: a feed in a further wire, or else the radiator's foot."""
        if self.feed.part == "wire":
            return self.feed.point_among(self.wires)
        return next(wire.start for wire in self.wires if wire.part == "radiator")

    @property
    def grounded_foot(self) -> Gap | None:
        """Of a shunt-fed radiator, level with the feed. The current to earth is the sum of those in the two gaps."""
        return Gap("radiator", self.feed.low, self.feed.high) if self.feed.part == "shunt" else None


def gap(setup: Setup, place: float) -> Gap:
    """For the feed, or a coil this far along the radiator."""
    return Gap("radiator", *setup.radiator.gap(place))


def junctions(setup: Setup) -> list[float]:
    """How far along the radiator other wires join it, below its tip."""
    shunt = [setup.radiator.along_at(setup.feed.shunt.height)] if setup.feed.shunt else []
    places = (setup.top_place, *shunt, *map(setup.beam_place, setup.beams))
    return [place for place in places if place < setup.length * (1 - 1e-9)]


def _radiator(setup: Setup) -> Iterator[Wire]:
    radiator, joined = setup.radiator, junctions(setup)
    steps = [top for top in radiator.tops[:-1] if all(abs(top - joint) > 1e-4 * setup.length for joint in joined)]
    for low, high in pairwise(sorted({0.0, *steps, *joined, setup.length})):
        start, end = (point_on_radiator(setup, along) for along in (low, high))
        radius = radiator.radius_at((low + high) / 2)
        yield Wire(start, end, radius, radiator.material, "radiator", radiator.insulation, 1, (low, high), setup.length)


def _arms(setup: Setup) -> Iterator[Wire]:
    for run, number, arms in geometry.placed(setup):
        yield Wire(
            run.start, run.end, arms.wire_radius, arms.material, run.role, arms.insulation, number, run.along, arms.size
        )


def _top_load(setup: Setup) -> Iterator[Wire]:
    """A solid hat on the axis needs no wires."""
    if geometry.is_negligible(setup):
        return
    if setup.arms:
        yield from _arms(setup)
    elif setup.hat and setup.radiator.lean:
        yield from setup.hat.wires(point_on_radiator(setup, setup.top_place))


def _beams(setup: Setup) -> Iterator[Wire]:
    for number, beam in enumerate(setup.beams, start=1):
        yield from beam.wires(point_on_radiator(setup, setup.beam_place(beam)), number)


def _shunt(setup: Setup, shunt: Shunt, in_soil: bool) -> Iterator[Wire]:
    """Between any arms. Each foot returns to the radiator's by a strap, which is buried where it is on the soil."""
    base, top = setup.radiator.base, setup.arms
    first = geometry.between(np.array(top.bearings if top else []), shunt.wires)
    joint, rise = point_on_radiator(setup, setup.radiator.along_at(shunt.height)), shunt.height - base
    for number in range(1, shunt.wires + 1):
        out = turned(np.array([shunt.spacing, 0.0, 0.0]), -first - math.tau * (number - 1) / shunt.wires)
        foot, made_of = out + on_axis(base), (shunt.radius, COPPER)
        yield Wire(joint, joint + out, *made_of, "bar", None, number, (0, shunt.spacing), shunt.spacing)
        yield Wire(foot, joint + out, *made_of, "shunt", None, number, (0, rise), rise)
        level = base or -strap_depth(setup) * in_soil
        if level:
            yield Wire(
                on_axis(level),
                out + on_axis(level),
                *made_of,
                "bar",
                None,
                number,
                (0, shunt.spacing),
                shunt.spacing,
                level < 0,
            )
        if level < 0:
            yield Wire(foot, out + on_axis(level), *made_of, "bar", None, number, (0, -level), -level, True)


def _supports(setup: Setup, in_soil: bool) -> Iterator[Wire]:
    for number, support in enumerate(setup.supports, start=1):
        foot = turned(np.array([support.distance, 0.0, 0.0]), -support.bearing)
        low = 0.0 if support.grounded else min(max(_INSULATOR, 4 * support.radius), support.height / 10)
        length, faces = support.height - low, support.faces()
        for face, along in zip(faces, pairwise(np.linspace(0, length, len(faces) + 1).tolist()), strict=True):
            radius = face * support.lattice.radius_per_face if support.lattice else support.radius
            start, end = (foot + on_axis(low + place) for place in along)
            yield Wire(start, end, radius, support.material, "support", None, number, along, length)
        if support.grounded and in_soil:
            depth = max(_FOOTING, 5 * support.radius)
            made_of = (support.radius, support.material)
            yield Wire(foot, foot - on_axis(depth), *made_of, "rod", None, number, (0, depth), depth, True)


def named_wires(setup: Setup, in_soil: bool) -> list[Wire]:
    """All but the further wires."""
    wires = [*_radiator(setup), *_top_load(setup)]
    if setup.feed.shunt:
        wires += _shunt(setup, setup.feed.shunt, in_soil)
    return [*wires, *_beams(setup), *_supports(setup, in_soil), *ground_wires(setup, in_soil)]


def further_wires(setup: Setup) -> tuple[FreeWire, ...]:
    """Where they are to be put: one that hangs on a tip has followed any change of length."""
    return joints.following(setup.wires, named_wires(setup, in_soil=False)) if setup.wires else ()


def feed_point(setup: Setup) -> Reals:
    """Where the feed and any base coil are. The wires of a shunt are fed together, and count as the radiator's foot."""
    if feed := setup.wire_feed:
        return np.array(further_wires(setup)[feed.wire - 1].at(feed.place))
    return point_on_radiator(setup, 0.0)


def places_of(setup: Setup, coil: Coil) -> Reals:
    """Of each copy of the coil; shape (copies, 3). A base coil is at the feed, wherever that is."""
    return geometry.coil_points(setup, coil) if coil.place else feed_point(setup)[None]


def _feed_gap(setup: Setup, wires: list[Wire]) -> Gap:
    if setup.wire_feed:
        return gaps.of_feed(setup.wire_feed, wires, setup.length)
    if shunt := setup.feed.shunt:
        rise = shunt.height - setup.radiator.base
        return Gap("shunt", 0.0, min(max(4 * shunt.radius, setup.length / 200), rise / 4))
    return gap(setup, 0.0)


def _with_parts(setup: Setup, bare: Structure) -> Structure:
    """With its coils and loads. No further wire or beam may be joined within a gap, which would then have two currents."""
    joined = bare.joints if setup.wires or setup.beams else []

    def clear(own: Gap, place: float) -> Gap:
        return Gap("radiator", *between_joints(own.low, own.high, place, joined)) if own.part == "radiator" else own

    def of_coil(coil: Coil) -> Gap:
        if coil.arm is not None and setup.arms:
            return Gap("arm", *arm_coils.gap(setup.arms, coil.arm, setup.length))
        return clear(gap(setup, coil.place) if coil.place else bare.feed, coil.place)

    loads = tuple(gaps.of_load(load, bare.wires, setup.length) for load in setup.loads)
    return replace(bare, feed=clear(bare.feed, 0.0), coils=tuple(map(of_coil, setup.coils)), loads=loads)


def structure(setup: Setup, perfect: bool = False) -> Structure:
    """The wires of a design whose sizes are all fixed. `perfect` stands it on perfect ground, whatever its own."""
    setup = lengths.as_it_acts(setup)
    in_soil = setup.ground.is_solved and not perfect
    wires = named_wires(setup, in_soil)
    if setup.wires:
        wires = joints.with_free_wires(further_wires(setup), [*wires, *feed_strap(setup, in_soil)], in_soil)
        wires += bodies.bonds(setup.ground, wires)
    bare = Structure(
        wires=tuple(wires),
        hat=None if setup.radiator.lean or geometry.is_negligible(setup) else setup.hat,
        hat_height=setup.top_height,
        feed=_feed_gap(setup, wires),
        coils=(),
        soil=setup.ground.soil if in_soil else None,
    )
    return _with_parts(setup, bare)
