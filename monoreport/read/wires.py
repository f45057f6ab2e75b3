"""The keys of further wires to `FreeWire`s, and what they mean for the ground."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np

from monoreport.design import clearance, geometry, limits
from monoreport.design.bodies import on_a_sheet
from monoreport.design.free_wire import FreeWire, network
from monoreport.design.ground import WireReturn
from monoreport.design.load import Load
from monoreport.design.origin import KeyPath
from monoreport.design.setup import Setup
from monoreport.findings import caution, note, subjects
from monoreport.physics.materials import COPPER
from monoreport.physics.parts import CAPACITOR_Q, INDUCTOR_Q
from monoreport.read import schema
from monoreport.read.draft import Draft
from monoreport.read.ground import jacket, read_soil
from monoreport.read.places import Share, along_wire
from monoreport.text import Quantity, Text, _

_DIAMETER = 2e-3


def _wire(draft: Draft, keys: schema.WireKeys, path: KeyPath) -> FreeWire | None:
    points = draft.need(keys.points, (*path, "points"), "points: [[0 m, 0 m, 1 m], [3 m, 0 m, 1 m]]")
    diameter = draft.default(keys.diameter, (*path, "diameter"), _DIAMETER, Quantity(_DIAMETER, "m"))
    insulation = jacket(draft, keys.insulation, (*path, "insulation"))
    if points is None or not draft.sound((*path, "points"), (*path, "diameter")):
        return None
    if len(points) < 2:
        draft.fault((*path, "points"), _("a wire needs two points or more"), _("add its other end"), "missing")
    for index, (before, point) in enumerate(pairwise(points), start=1):
        if point == before:
            draft.fault(
                (*path, "points", index), _("it repeats the point before"), _("remove one of them"), "bad-value"
            )
        elif math.dist(before, point) <= diameter:
            draft.fault(
                (*path, "points", index),
                _("this leg is no longer than the wire is thick"),
                _("check the units"),
                "does-not-fit",
            )
        elif point[2] < -limits.ROD_LENGTH[1]:
            draft.fault(
                (*path, "points", index),
                _("it is over the limit of 100 m under the soil"),
                _("check its height"),
                "out-of-range",
            )
    if not draft.sound((*path, "points")):
        return None
    return FreeWire(tuple(points), diameter / 2, keys.material or COPPER, insulation, keys.name or "", bool(keys.apart))


def too_long(wires: tuple[FreeWire, ...], wavelength: float) -> Text | None:
    """What is over a limit in wavelengths."""
    if (total := sum(wire.length for wire in wires)) > limits.WIRES_WAVELENGTHS * wavelength:
        return _(
            "{total} of wire is over the limit of {limit} λ",
            total=Quantity(total, "m"),
            limit=Quantity(limits.WIRES_WAVELENGTHS, digits=6),
        )
    furthest = max((math.hypot(x, y) for wire in wires for x, y, _z in wire.points), default=0.0)
    if furthest > limits.WIRES_REACH * wavelength:
        return _(
            "a point {furthest} out from the feed is over the limit of {limit} λ",
            furthest=Quantity(furthest, "m"),
            limit=Quantity(limits.WIRES_REACH, digits=6),
        )
    return None


def free_wires(draft: Draft, entries: list[schema.WireKeys], wavelength: float) -> tuple[FreeWire, ...]:
    legs = sum(max(len(keys.points or ()) - 1, 1) for keys in entries)
    draft.at_most(("wires",), legs, limits.WIRE_LEGS, _("straight legs"))
    found = tuple(filter(None, (_wire(draft, keys, ("wires", i)) for i, keys in enumerate(entries))))
    if what := too_long(found, wavelength):
        draft.fault(("wires",), what, _("check the units"), "bad-value")
    return found if draft.sound(("wires",)) else ()


def _load(draft: Draft, keys: schema.LoadKeys, wire: FreeWire, frequency: float | None, path: KeyPath) -> Load:
    at = draft.default(keys.at, (*path, "at"), Share(0.5), _("in the middle"))
    henries, farads = keys.inductance or 0.0, keys.capacitance or 0.0
    draft.one_of(path, inductance=keys.inductance or keys.capacitance, reactance=keys.reactance)
    if keys.reactance and not frequency:
        draft.fault(
            (*path, "reactance"),
            _("a reactance needs a frequency that is known"),
            _("give the part's size"),
            "conflict",
        )
    elif keys.reactance and frequency:
        omega = math.tau * frequency
        henries, farads = (keys.reactance / omega, 0.0) if keys.reactance > 0 else (0.0, -1 / (omega * keys.reactance))
    place = along_wire(draft, at, wire, (*path, "at"), _("a load in the soil is not modelled"))
    if not (henries or farads or keys.resistance) and draft.sound(path):
        draft.fault(path, _("it has no size"), _("give inductance, capacitance, reactance or resistance"), "missing")
    usual = INDUCTOR_Q if henries else CAPACITOR_Q
    q = draft.default(keys.q, (*path, "q"), usual, Quantity(usual)) if henries or farads else math.inf
    is_trap = bool(henries and farads and not keys.series)
    return Load(int(path[1]) + 1, place, keys.resistance or 0.0, henries, farads, q, is_trap)


def loads(
    draft: Draft, entries: list[schema.WireKeys], wires: tuple[FreeWire, ...], frequency: float | None
) -> tuple[Load, ...]:
    found = [
        _load(draft, load, wire, frequency, ("wires", index, "loads", entry))
        for index, (keys, wire) in enumerate(zip(entries, wires, strict=False))
        for entry, load in enumerate(keys.loads or [])
    ]
    draft.at_most(("wires",), len(found), limits.LOADS, _("loads"))
    return tuple(found)


def _with_joints(setup: Setup) -> Setup:
    """A conductor whose length is to be solved for is joined to all that it may reach, and is kept that long."""
    longest = setup
    if setup.goal and setup.open_size in ("radiator", "top load", "radials"):
        low, high = geometry.size_range(setup)
        longest = setup.sized(high) if low < high else setup
    found = clearance.joints_of(longest)
    wires = (replace(wire, joints=tuple(found.get(number, ()))) for number, wire in enumerate(setup.wires, start=1))
    return replace(setup, wires=tuple(wires))


def _is_in_soil(wire: FreeWire) -> bool:
    return any(min(a[2], b[2]) < 0 or a[2] == 0 == b[2] for a, b in pairwise(wire.points))


def _return(setup: Setup) -> WireReturn | None:
    """Wires that meet the axis at the feed or below it are its counterpoise or, in the soil, its earth.

    With the feed in a wire, all the driven wires may be either.
    """
    base, wires = setup.radiator.base, setup.wires
    hubs = [
        (base if z > base - near else z, index)
        for index, wire in enumerate(wires)
        for near in [max(wire.radius, 1e-3)]
        for x, y, z in wire.points
        if math.hypot(x, y) <= near and z <= base + near
    ]
    if setup.wire_feed:
        hubs += [(base, index) for index in setup.driven_wires]
    group = [wires[index] for index in network(wires, {index for _level, index in hubs})]
    level = max((level for level, _index in hubs), default=0.0)
    if any(map(_is_in_soil, group)):
        return WireReturn(level, "buried")
    if level <= 0 or setup.ground.vehicle:
        return None
    is_earthed = any(joint.part is None for wire in group for joint in wire.joints)
    return WireReturn(level, "earthed" if is_earthed else "counterpoise")


def _warn(draft: Draft, setup: Setup) -> None:
    for number, wire in enumerate(setup.wires, start=1):
        on_radiator = [joint.along for joint in wire.joints if joint.part == "radiator"]
        is_earthed = on_radiator == [0.0] and not (setup.radiator.base or not setup.is_base_fed or _is_in_soil(wire))
        if is_earthed and not on_a_sheet(setup.ground, np.array(wire.points)).all():
            text = caution(
                "wire-not-fed",
                _("wire {number}", number=number),
                _(
                    "Wire {number} starts at the radiator's foot, which is the earthed side of the feed. To feed it too, start it a little way up the radiator.",
                    number=number,
                ),
            )
            draft.warnings.append(text)
    if any(map(_is_in_soil, setup.wires)) and not setup.ground.is_solved and setup.ground.resistance is None:
        draft.warnings.append(
            note(
                "buried-wires-left-out",
                subjects.GROUND,
                _("The ground is taken as perfect, so the further wires in the soil are left out."),
            )
        )


def in_place(draft: Draft, setup: Setup) -> Setup:
    """With the joints of its further wires, and with what they add to its ground."""
    if not setup.wires:
        return setup
    ground = replace(setup.ground, wires=_return(_with_joints(setup)))
    if ground.wires and ground.wires.kind == "buried" and not ground.soil:
        ground = replace(ground, soil=read_soil(draft, None))
    if ground.is_solved:
        draft.warnings[:] = [warning for warning in draft.warnings if warning.code != "lossless-ground"]
        draft.defaults[:] = [default for default in draft.defaults if default[0] != "ground"]
    setup = _with_joints(replace(setup, ground=ground))
    _warn(draft, setup)
    return setup
