"""The keys of a top load to a `Hat` or `Arms`, and whether that shape can exist."""

import math
from dataclasses import replace

from monoreport.design import geometry, limits
from monoreport.design.model import Arms, Bundle, Design, Goal, Hat, Leg, Radiator, TopLoad
from monoreport.design.origin import KeyPath
from monoreport.physics.materials import COPPER
from monoreport.read import schema
from monoreport.read.draft import Draft
from monoreport.read.ground import jacket
from monoreport.text import Quantity, _

_TOP: KeyPath = ("top_load",)
_ANY = {"type", "material", "diameter"}
_WIRES = _ANY | {"length", "wires", "bundle", "insulation"}
_LEVEL = _WIRES | {"legs", "end_height"}
_KEYS = {
    "disc": _ANY | {"radius"},
    "sphere": _ANY | {"radius"},
    "inverted-l": _LEVEL,
    "t": _LEVEL,
    "star": _LEVEL | {"rim"},
    "umbrella": _WIRES | {"angle", "rim"},
}
_ARMS = {"inverted-l": 1, "t": 2}
_WIRE_ON_A_LATTICE = 4e-3


def _bundle(draft: Draft, keys: schema.BundleKeys, wire: float) -> Bundle | None:
    path = (*_TOP, "bundle")
    draft.one_of(path, spacing=keys.spacing, diameter=keys.diameter)
    wires = draft.need(keys.wires, (*path, "wires"), "wires: 3")
    size = draft.need(
        keys.spacing or keys.diameter, (*path, "spacing"), "spacing: 1 m, or a cage's diameter", "diameter"
    )
    if not wires or not size or wires == 1:
        return None
    if (size if keys.spacing else size * math.sin(math.pi / wires)) <= wire:
        key = "spacing" if keys.spacing else "diameter"
        draft.fault((*path, key), "the wires of the bundle touch each other", "check the unit, or space them further")
    return Bundle("flat" if keys.spacing else "cage", wires, size)


def _legs(draft: Draft, keys: schema.TopLoadKeys) -> tuple[list[Leg], Goal | None, int]:
    """The legs, what one of them is to be solved for, and which. That leg has no length yet."""
    entries: list[tuple[KeyPath, float | Goal | None, float]] = [(_TOP, keys.length, 0.0)]
    if keys.legs:
        draft.at_most((*_TOP, "legs"), len(keys.legs), limits.LEGS, "legs")
        entries = [((*_TOP, "legs", i), leg.length, leg.turn or 0.0) for i, leg in enumerate(keys.legs)]
    legs, goal, free = [], None, -1
    for index, (path, length, turn) in enumerate(entries):
        draft.need(length, (*path, "length"), "length: 15 m", "legs")
        if length == "optimum" and keys.type != "umbrella":
            draft.fault((*path, "length"), "only an umbrella's ribs have an optimum", "give a length, or resonant")
        elif isinstance(length, str) and goal:
            draft.fault((*path, "length"), "only one value can be resonant", "give this leg a length")
        elif isinstance(length, str):
            goal, free = length, index
        if index and abs(math.remainder(turn, math.tau)) > math.radians(175):
            fix = "turn by 90°, run a short leg, and turn by 90° again"
            draft.fault((*path, "turn"), "this leg lies back on the one before it", fix)
        legs.append(Leg(length if isinstance(length, float) else 0.0, turn))
    total = sum(leg.length for leg in legs)
    if (
        keys.legs
        and keys.length
        and (goal or isinstance(keys.length, str) or abs(keys.length / (total or 1) - 1) > 1e-3)
    ):
        draft.fault(
            (*_TOP, "length"), "the legs give the length already", "leave it out; a leg's length may be resonant"
        )
    if legs[0].turn and len(legs) > 1 and not legs[-1].turn:
        draft.warnings.append(
            _(
                "A turn is made where its leg begins, so the turn of the first leg only points the whole arm another way."
            )
        )
    return legs, goal, free


def _wire_diameter(draft: Draft, keys: schema.TopLoadKeys, radiator: Radiator | None) -> float:
    given = keys.diameter if isinstance(keys.diameter, float) else None
    fallback = 2 * radiator.top_radius if radiator else limits.SHORTEST
    if radiator and radiator.lattice and given is None:
        fallback = _WIRE_ON_A_LATTICE
        size = Quantity(fallback, "m")
        draft.warnings.append(
            _("The top wires have no diameter, and a lattice mast lends none: {size} is assumed.", size=size)
        )
    return draft.default(given, (*_TOP, "diameter"), fallback, Quantity(fallback, "m"))


def top_load(draft: Draft, keys: schema.TopLoadKeys, radiator: Radiator | None) -> tuple[TopLoad | None, Goal | None]:
    kind = draft.need(keys.type, (*_TOP, "type"), "type: and one of " + ", ".join(_KEYS))
    if kind is None:
        return None, None
    for key in sorted(keys.model_fields_set - _KEYS[kind]):
        if key != "rim" or keys.rim:
            fix = "remove it; this type takes " + ", ".join(sorted(_KEYS[kind] - {"type"}))
            draft.fault((*_TOP, key), f"does not apply to type {kind}", fix)
    inherited = radiator.material if radiator else COPPER
    material = draft.default(keys.material, (*_TOP, "material"), inherited, inherited.name)

    if kind == "disc" or kind == "sphere":
        draft.one_of(_TOP, radius=keys.radius, diameter=keys.diameter)
        half = keys.diameter / 2 if isinstance(keys.diameter, float) else keys.diameter
        radius = draft.need(keys.radius or half, (*_TOP, "radius"), "radius: 1 m, or radius: resonant", "diameter")
        if isinstance(radius, str):
            return Hat(kind, 0.0, material), radius
        return (Hat(kind, radius, material) if radius else None), None

    count = _ARMS.get(kind) or draft.need(keys.wires, (*_TOP, "wires"), "wires: 6") or 1
    if keys.wires not in (None, count):
        fix = "use bundle for parallel wires, or type: star for more arms"
        draft.fault((*_TOP, "wires"), f"type {kind} has {count}", fix)
    angle = draft.need(keys.angle, (*_TOP, "angle"), "angle: 45°") if kind == "umbrella" else None
    diameter = _wire_diameter(draft, keys, radiator)
    bundle = _bundle(draft, keys.bundle, diameter) if keys.bundle else None
    legs, goal, free = _legs(draft, keys)
    arms = Arms(kind, count, tuple(legs), diameter / 2, material, angle, keys.end_height, bundle, bool(keys.rim), free)
    arms = replace(arms, insulation=jacket(draft, keys.insulation, (*_TOP, "insulation")))
    if bundle:
        draft.at_most((*_TOP, "bundle", "wires"), count * bundle.wires, limits.TOP_WIRES, "top wires")
    if draft.sound(_TOP):
        runs = len(legs) * arms.wires_per_arm
        draft.at_most((*_TOP, "legs"), runs, limits.RUNS_PER_ARM, "straight runs of wire in one arm")
        draft.at_most((*_TOP, "legs"), runs * count, limits.RUNS, "straight runs of wire")
    if arms.rim and draft.sound(_TOP) and (count < 3 or len(legs) > 1):
        draft.fault((*_TOP, "rim"), "a rim needs three or more straight arms", "add wires, or remove the rim")
    if goal == "optimum" and angle and angle > math.radians(89.5):
        draft.fault((*_TOP, "length"), "level ribs have no optimum length", "give a length, or a smaller angle")
    return (arms if draft.sound(_TOP) else None), goal


def check_shape(draft: Draft, design: Design) -> Design:
    """Report a top load that cannot exist. One that is to be solved gets a first size that can."""
    assert design.top_load is not None
    if design.goal:
        low, high = geometry.size_range(design)
        if low >= high:
            draft.fault(design.size_key, "no size fits between the mast and the ground", "change the top load's shape")
            return design
        design = replace(design.sized(min(max(design.height / 2, 1.2 * low), high)), goal=design.goal)
    elif fault := geometry.fault(design):
        draft.fault(*fault)
    return design
