"""The keys of the radiator to a `Radiator`."""

import math

from monoreport.design import limits
from monoreport.design.ground import Ground
from monoreport.design.origin import KeyPath
from monoreport.design.radiator import Lattice, Radiator, Section
from monoreport.physics.materials import COPPER
from monoreport.read import schema
from monoreport.read.draft import Draft
from monoreport.read.ground import jacket
from monoreport.read.vehicle import feed_height
from monoreport.text import Quantity, _

_TAPER_STEPS = 12
_FACE: KeyPath = ("radiator", "lattice", "face")


def _radius(keys: schema.RadiatorKeys | schema.SectionKeys) -> float | None:
    return keys.diameter / 2 if keys.diameter else keys.radius


def _sections(draft: Draft, keys: schema.RadiatorKeys, lattice: Lattice, trial: float) -> list[Section]:
    """A resonant one gets the length `trial`."""
    sections = []
    for index, entry in enumerate(keys.sections or []):
        path: KeyPath = ("radiator", "sections", index)
        draft.one_of(path, diameter=entry.diameter, radius=entry.radius, face=entry.face)
        length = draft.need(entry.length, (*path, "length"), "length: 3 m")
        given = entry.face * lattice.radius_per_face if entry.face else _radius(entry)
        radius = draft.need(given, (*path, "diameter"), "diameter: 40 mm", "radius", "face")
        if length and radius:
            sections.append(Section(trial if isinstance(length, str) else length, radius, entry.face))
    draft.at_most(("radiator", "sections"), len(sections), limits.SECTIONS, _("sections"))
    return sections if draft.sound(("radiator", "sections")) else []


def _check_sections(
    draft: Draft, keys: schema.RadiatorKeys, total: float, wanted: float | None, wavelength: float
) -> None:
    path, key = ("radiator", "sections"), "length" if keys.length else "height"
    if isinstance(keys.height or keys.length, str):
        draft.fault(
            ("radiator", key),
            _("the sections give it"),
            _("leave it out; one section's length may be resonant"),
            "conflict",
        )
    elif wanted and not math.isclose(total, wanted, rel_tol=1e-3):
        what = _(
            "the sections add up to {total}, not {wanted}", total=Quantity(total, "m"), wanted=Quantity(wanted, "m")
        )
        draft.fault(("radiator", key), what, _("correct them, or leave {key} out", key=key), "conflict")
    if total > limits.HEIGHT_WAVELENGTHS * wavelength * (1 + 1e-12):
        draft.fault(
            path,
            _("a height of {total} is over the limit of 2 λ", total=Quantity(total, "m")),
            _("check the units"),
            "out-of-range",
        )
    if total < limits.LOWEST:
        draft.fault(
            path,
            _("a height of {total} is under the limit of 1 mm", total=Quantity(total, "m")),
            _("check the units"),
            "out-of-range",
        )


def _tower(draft: Draft, lattice: Lattice, length: float) -> list[Section]:
    if 2 * max(lattice.face, lattice.top_face or 0) * lattice.radius_per_face > limits.THICKNESS_PER_HEIGHT * length:
        what = _("the mast's thickness is over the limit of a fifth of its height")
        draft.fault(_FACE, what, _("check the unit, or use a smaller value"), "out-of-range")
    steps = _TAPER_STEPS if lattice.top_face else 1
    faces = (
        lattice.face + ((lattice.top_face or lattice.face) - lattice.face) * (i + 0.5) / steps for i in range(steps)
    )
    return [Section(length / steps, face * lattice.radius_per_face, face) for face in faces]


def _base(draft: Draft, keys: schema.RadiatorKeys, ground: Ground) -> float:
    """The feed's height: by default that of the highest radials, of a roof or of a vehicle's mount."""
    if ground.vehicle:
        return feed_height(draft, keys, ground.vehicle)
    lowest = max([*(each.level for each in ground.radials), *ground.raised_levels, 0.0])
    if keys.base is None or (keys.base < lowest and not ground.raised_levels):
        return lowest
    if keys.base < lowest * (1 - 1e-9):
        low, is_roof = Quantity(lowest, "m"), ground.screen and ground.screen.height == lowest
        what = _("the roof is higher, at {low}", low=low) if is_roof else _("the radials are higher, at {low}", low=low)
        draft.fault(
            ("radiator", "base"),
            what,
            _("raise it, or leave it out"),
            "does-not-fit",
        )
    return lowest if math.isclose(keys.base, lowest, rel_tol=1e-3) else keys.base


def check_lead(draft: Draft, base: float, ground: Ground, wavelength: float) -> None:
    """The wire from the feed down to the lowest thing that it returns to is solved like any other."""
    lowest = 0.0 if ground.is_earthed_by_lead else min(ground.raised_levels)
    if base - lowest > limits.HEIGHT_WAVELENGTHS * wavelength * (1 + 1e-9):
        is_given = ("radiator", "base") in draft.origin.lines
        draft.fault(
            ("radiator", "base") if is_given else ("ground",),
            _(
                "the wire from the feed down to its ground, {base} long, is over the limit of 2 λ",
                base=Quantity(base - lowest, "m"),
            ),
            _("on a high mast, give only elevated radials, at the feed's height"),
            "out-of-range",
        )


def _length(draft: Draft, keys: schema.RadiatorKeys, base: float, trial: float) -> float | None:
    """Along the radiator, where its height or its length is given."""
    draft.one_of(("radiator",), height=keys.height, length=keys.length)
    if isinstance(keys.height, str) or isinstance(keys.length, str):
        return trial
    if keys.height and keys.height - base < limits.LOWEST * (1 - 1e-9):
        what = _("the top is not above the base, which is {base} high", base=Quantity(base, "m"))
        draft.fault(("radiator", "height"), what, _("measure it from the soil, or give length instead"), "does-not-fit")
        return None
    return (keys.height - base) / math.cos(keys.lean or 0.0) if keys.height else keys.length


def _check_length(draft: Draft, keys: schema.RadiatorKeys, length: float, wavelength: float) -> None:
    most = limits.HEIGHT_WAVELENGTHS * wavelength
    if length * math.cos(keys.lean or 0.0) > most * (1 + 1e-12):
        what = _(
            "a radiator of {length} is over the limit of 2 λ ({most})",
            length=Quantity(length, "m"),
            most=Quantity(most, "m"),
        )
        draft.fault(("radiator", "height"), what, _("check the unit, or use a smaller value"), "out-of-range")
    elif length > most * (1 + 1e-12):
        draft.fault(
            ("radiator", "lean"), _("the radiator's length is over the limit of 2 λ"), _("lean it less"), "out-of-range"
        )


def open_keys(keys: schema.RadiatorKeys | None) -> list[KeyPath]:
    """Those that are to be solved for."""
    if keys is None:
        return []
    sections = [
        ("radiator", "sections", i, "length")
        for i, each in enumerate(keys.sections or [])
        if isinstance(each.length, str)
    ]
    return [*(("radiator", key) for key in ("height", "length") if isinstance(getattr(keys, key), str)), *sections]


def radiator(draft: Draft, keys: schema.RadiatorKeys | None, ground: Ground, wavelength: float) -> Radiator | None:
    """A length that is to be solved for is given the most that it can have, so that all else fits on it."""
    if keys is None:
        example = _("radiator, with its height and diameter indented below it")
        if ("plot",) in draft.origin.lines:
            example = _("{example}, or let “monoreport propose” find one", example=example)
        return draft.need(None, ("radiator",), example)
    frame = keys.lattice or schema.LatticeKeys.model_construct()
    has_faces = any(entry.face for entry in keys.sections or [])
    whole_lattice = keys.lattice if frame.face or frame.top_face or not has_faces else None
    draft.one_of(
        ("radiator",), diameter=keys.diameter, radius=keys.radius, sections=keys.sections, lattice=whole_lattice
    )
    material = draft.default(keys.material, ("radiator", "material"), COPPER, COPPER.name)
    sides = draft.default(frame.sides, ("radiator", "lattice", "sides"), 3, 3) if keys.lattice or has_faces else 3
    base, lattice = _base(draft, keys, ground), Lattice(frame.face or 0.0, sides, frame.top_face)
    length = _length(draft, keys, base, wavelength / 2)
    if keys.bearing is not None and keys.lean is None and draft.sound(("radiator", "lean")):
        draft.fault(
            ("radiator", "bearing"), _("an upright radiator has no bearing"), _("add lean, or remove it"), "conflict"
        )
    if keys.sections:
        if sections := _sections(draft, keys, lattice, wavelength / 2):
            _check_sections(draft, keys, sum(section.length for section in sections), length, wavelength)
    else:
        draft.need(length, ("radiator", "height"), "height: 15 m", "sections", "length")
        if keys.lattice:
            sections = (
                _tower(draft, lattice, length) if draft.need(frame.face, _FACE, "face: 450 mm") and length else []
            )
        else:
            radius = draft.need(
                _radius(keys), ("radiator", "diameter"), "diameter: 2 mm", "radius", "sections", "lattice"
            )
            sections = [Section(length, radius)] if length and radius else []
        if length:
            _check_length(draft, keys, length, wavelength)
    if not sections:
        return None
    open_section = next((i for i, entry in enumerate(keys.sections or []) if isinstance(entry.length, str)), None)
    return Radiator(
        sections=tuple(sections),
        material=material,
        lattice=lattice if keys.lattice or has_faces else None,
        z0=keys.z0,
        base=base,
        insulation=jacket(draft, keys.insulation, ("radiator", "insulation")),
        lean=keys.lean or 0.0,
        bearing=keys.bearing or 0.0,
        open_section=open_section,
        corona_ball=keys.corona_ball,
    )
