"""The keys of a top load to a `Hat` or `Arms`."""

import math
from collections.abc import Sequence
from dataclasses import replace

from monoreport.constants import EPSILON_0
from monoreport.design import limits
from monoreport.design.band import SizeWord
from monoreport.design.origin import KeyPath
from monoreport.design.radiator import Radiator
from monoreport.design.topload import Arms, Bundle, Hat, TopLoad
from monoreport.findings import note, subjects
from monoreport.physics.materials import COPPER, METALS
from monoreport.read import schema
from monoreport.read.draft import Draft
from monoreport.read.ground import jacket
from monoreport.read.legs import read_legs
from monoreport.text import Quantity, _

_TOP: KeyPath = ("top_load",)
_ANY = {"type", "material", "diameter", "at"}
_WIRES = _ANY | {"length", "wires", "bundle", "insulation", "arms", "bearing", "corona_ball"}
_LEVEL = _WIRES | {"legs", "end_height"}
_KEYS = {
    "disc": _ANY | {"radius"},
    "sphere": _ANY | {"radius"},
    "inverted-l": _LEVEL,
    "t": _LEVEL,
    "star": _LEVEL | {"rim"},
    "umbrella": _WIRES | {"angle", "rim", "end_height"},
}
_ARMS = {"inverted-l": 1, "t": 2}
THICKEST_LENT = 0.03
"""Top wires take the radiator's diameter without a warning up to this."""
_WIRE_ON_A_LATTICE = 4e-3


def _bundle(draft: Draft, keys: schema.BundleKeys, wire: float) -> Bundle | None:
    path = (*_TOP, "bundle")
    draft.one_of(path, spacing=keys.spacing, diameter=keys.diameter)
    wires = draft.need(keys.wires, (*path, "wires"), "wires: 3")
    size = draft.need(
        keys.spacing or keys.diameter, (*path, "spacing"), _("spacing: 1 m, or a cage's diameter"), "diameter"
    )
    if not wires or not size or wires == 1:
        return None
    if (size if keys.spacing else size * math.sin(math.pi / wires)) <= wire:
        key = "spacing" if keys.spacing else "diameter"
        draft.fault(
            (*path, key),
            _("the wires of the bundle touch each other"),
            _("check the unit, or space them further"),
            "touching",
        )
    return Bundle("flat" if keys.spacing else "cage", wires, size)


def _wire_diameter(draft: Draft, keys: schema.TopLoadKeys, radiator: Radiator | None) -> float:
    given = keys.diameter if isinstance(keys.diameter, float) else None
    fallback = 2 * radiator.top_radius if radiator else limits.SHORTEST
    doubt = None
    if radiator and radiator.sections[-1].face:
        fallback = _WIRE_ON_A_LATTICE
        size = Quantity(fallback, "m")
        doubt = _("The top wires have no diameter, and a lattice mast lends none: {size} is assumed.", size=size)
    elif fallback > THICKEST_LENT:
        doubt = _(
            "The top wires have no diameter, so they are taken to be as thick as the mast: {size}. Thinner ones load it less, and go into corona far sooner. Give top_load.diameter.",
            size=Quantity(fallback, "m"),
        )
    if doubt and given is None:
        draft.warnings.append(note("diameter-assumed", subjects.TOP_LOAD, doubt))
    return draft.default(given, (*_TOP, "diameter"), fallback, Quantity(fallback, "m"))


def _place(draft: Draft, keys: schema.TopLoadKeys, radiator: Radiator | None) -> float | None:
    if keys.at is None or radiator is None or math.isclose(radiator.along_at(keys.at), radiator.length, rel_tol=1e-3):
        return None
    if not 0.02 * radiator.length < (place := radiator.along_at(keys.at)) < radiator.length:
        draft.fault(
            (*_TOP, "at"),
            _("it must be on the radiator, well above its base"),
            _("measure it from the soil"),
            "does-not-fit",
        )
    elif keys.type == "sphere":
        draft.fault((*_TOP, "at"), _("a sphere sits on the radiator's tip"), _("remove it, or use a disc"), "conflict")
    return place


def _lumped(draft: Draft, keys: schema.TopLoadKeys, capacitance: float, radiator: Radiator | None) -> Hat | None:
    """With a first radius for the disc that will stand for it: the root of C = ε₀ (8r + πr²/H)."""
    for key in sorted(keys.model_fields_set - {"capacitance", "at"}):
        draft.fault(
            (*_TOP, key), _("capacitance is given too"), _("keep the capacitance, or the type and its size"), "conflict"
        )
    if radiator is None:
        return None
    height = radiator.length
    radius = height / math.pi * (math.sqrt(16 + math.pi * capacitance / (EPSILON_0 * height)) - 4)
    if radius > 20 * height:
        draft.fault(
            (*_TOP, "capacitance"),
            _("it is over the limit of a disc 20 times the radiator's height"),
            _("check the unit"),
            "out-of-range",
        )
    return Hat("disc", radius, METALS["perfect"], _place(draft, keys, radiator), capacitance)


def _each_arm(draft: Draft, keys: schema.TopLoadKeys, common: Arms) -> tuple[list[Arms], SizeWord | None]:
    """Every arm by itself; or one that stands for them all, where the design gives only one."""
    lengths: Sequence[float | SizeWord | None] = keys.length or [None]
    entries = keys.arms or [schema.ArmKeys.model_construct(length=length, legs=keys.legs) for length in lengths]
    if keys.arms:
        draft.one_of(_TOP, arms=keys.arms, length=keys.length, legs=keys.legs)
    first, arms, goals = entries[0].bearing if entries[0].bearing is not None else common.bearing, [], []
    for index, entry in enumerate(entries):
        home: KeyPath = (*_TOP, "arms", index) if keys.arms else _TOP
        legs, goal, free = read_legs(draft, common.kind, entry.length, entry.legs, home)
        bearing = first + math.tau * index / len(entries) if entry.bearing is None else entry.bearing
        arm = replace(common, count=1, rim=False, legs=tuple(legs), free_leg=free, bearing=bearing, is_open=bool(goal))
        arms.append(replace(arm, end_height=entry.end_height, angle=None) if entry.end_height else arm)
        if goal:
            goals.append(goal)
    return arms, next(iter(goals), None)


def _together(common: Arms, each: list[Arms]) -> Arms:
    """Arms that are copies of each other, evenly spaced, are held as one."""
    steps = sorted((arm.bearing - each[0].bearing + 1e-9) % math.tau for arm in each)
    is_even = all(abs(step - math.tau * index / len(each)) < 1e-8 for index, step in enumerate(steps))
    if is_even and len({replace(arm, bearing=0.0) for arm in each}) == 1:
        return replace(each[0], count=common.count, rim=common.rim, is_open=False)
    leading = next((arm for arm in each if arm.is_open), each[0])
    return replace(leading, count=common.count, rim=common.rim, uneven=tuple(each))


def _arms(draft: Draft, keys: schema.TopLoadKeys, common: Arms) -> tuple[Arms, SizeWord | None]:
    kind, listed = common.kind, len(keys.arms or []) or (len(keys.length or []) if len(keys.length or []) > 1 else 0)
    count = (
        _ARMS.get(kind)
        or keys.wires
        or listed
        or draft.need(keys.wires, (*_TOP, "wires"), "wires: 6", "arms", "length")
        or 1
    )
    if keys.wires not in (None, count):
        draft.fault(
            (*_TOP, "wires"),
            _("type {kind} has {count}", kind=kind, count=count),
            _("use bundle for parallel wires, or type: star for more arms"),
            "conflict",
        )
    elif listed and listed != count:
        what = _("{listed} arms are listed, and this top load has {count}", listed=listed, count=count)
        draft.fault(
            (*_TOP, "arms" if keys.arms else "length"), what, _("give one for each, or use type: star"), "conflict"
        )
    draft.at_most((*_TOP, "arms"), listed, limits.TOP_WIRES, _("top wires"))
    if kind == "umbrella" and not (keys.arms and all(arm.end_height for arm in keys.arms)):
        draft.need(keys.angle or keys.end_height, (*_TOP, "angle"), _("angle: 45°, or end_height"), "end_height")
    draft.one_of(_TOP, angle=keys.angle, end_height=keys.end_height)
    each, goal = _each_arm(draft, keys, common)
    arms = _together(replace(common, count=count), each)
    if arms.bundle:
        draft.at_most((*_TOP, "bundle", "wires"), count * arms.bundle.wires, limits.TOP_WIRES, _("top wires"))
    if draft.sound(_TOP):
        runs = sum(len(arm.legs) for arm in arms.kinds) * arms.wires_per_arm
        draft.at_most(
            (*_TOP, "legs"),
            runs,
            limits.RUNS_PER_ARM,
            _("straight runs of wire in unequal arms") if arms.uneven else _("straight runs of wire in one arm"),
        )
        draft.at_most((*_TOP, "legs"), runs * arms.kinds[0].count, limits.RUNS, _("straight runs of wire"))
    if (
        arms.rim
        and draft.sound(_TOP)
        and (count < 3 or any(len(arm.legs) > 1 for arm in each) or (arms.uneven and arms.bundle))
    ):
        draft.fault(
            (*_TOP, "rim"), _("a rim needs three or more straight arms"), _("add wires, or remove the rim"), "conflict"
        )
    if goal == "optimum" and draft.sound(_TOP) and (arms.uneven or not arms.angle or arms.angle > math.radians(89.5)):
        what = (
            _("level ribs have no optimum length")
            if arms.angle and not arms.uneven
            else _("only equal ribs at one angle have an optimum length")
        )
        draft.fault((*_TOP, "length"), what, _("give a length, or a smaller angle"), "conflict")
    return arms, goal


def top_load(
    draft: Draft, keys: schema.TopLoadKeys, radiator: Radiator | None
) -> tuple[TopLoad | None, SizeWord | None]:
    if keys.capacitance:
        return _lumped(draft, keys, keys.capacitance, radiator), None
    implied: schema.TopKind | None = "star" if keys.arms else None
    kind = draft.need(
        keys.type or implied,
        (*_TOP, "type"),
        _("type: and one of {choices}", choices=", ".join(_KEYS)),
        "capacitance",
        "arms",
    )
    if kind is None:
        return None, None
    for key in sorted(keys.model_fields_set - _KEYS[kind]):
        if key != "rim" or keys.rim:
            fix = _("remove it; this type takes {choices}", choices=", ".join(sorted(_KEYS[kind] - {"type"})))
            draft.fault((*_TOP, key), _("does not apply to type {kind}", kind=kind), fix, "conflict")
    inherited, place = radiator.material if radiator else COPPER, _place(draft, keys, radiator)
    material = draft.default(keys.material, (*_TOP, "material"), inherited, inherited.name)

    if kind == "disc" or kind == "sphere":
        draft.one_of(_TOP, radius=keys.radius, diameter=keys.diameter)
        half = keys.diameter / 2 if isinstance(keys.diameter, float) else keys.diameter
        radius = draft.need(keys.radius or half, (*_TOP, "radius"), _("radius: 1 m, or radius: resonant"), "diameter")
        if isinstance(radius, str):
            return Hat(kind, 0.0, material, place), radius
        return (Hat(kind, radius, material, place) if radius else None), None

    diameter = _wire_diameter(draft, keys, radiator)
    common = Arms(
        kind=kind,
        count=1,
        legs=(),
        wire_radius=diameter / 2,
        material=material,
        angle=keys.angle if kind == "umbrella" else None,
        end_height=keys.end_height,
        bundle=_bundle(draft, keys.bundle, diameter) if keys.bundle else None,
        rim=bool(keys.rim),
        insulation=jacket(draft, keys.insulation, (*_TOP, "insulation")),
        place=place,
        bearing=keys.bearing or 0.0,
        corona_ball=keys.corona_ball,
    )
    arms, goal = _arms(draft, keys, common)
    return (arms if draft.sound(_TOP) else None), goal
