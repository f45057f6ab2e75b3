"""Validated keys to a `Design`: what is missing, what is assumed, and what contradicts what."""

import math
from dataclasses import replace
from pathlib import PurePath

from monoreport.constants import C0
from monoreport.design import limits, wires
from monoreport.design.ground import Ground
from monoreport.design.model import Design, Feed, Lattice, Radiator, Section
from monoreport.design.origin import KeyPath
from monoreport.design.rules import Rule
from monoreport.physics.materials import COPPER
from monoreport.read import schema
from monoreport.read.coils import loading_coils
from monoreport.read.draft import Draft
from monoreport.read.ground import ground, jacket
from monoreport.read.toploads import check_shape, top_load
from monoreport.text import Quantity, _, printable, show

_LEAST_PHASE = math.radians(4.999)
_SUSPICIOUSLY_SHORT = math.radians(0.2)


def _radius(keys: schema.RadiatorKeys | schema.SectionKeys) -> float | None:
    return keys.diameter / 2 if keys.diameter else keys.radius


def _sections(draft: Draft, keys: schema.RadiatorKeys, wanted: float | None, wavelength: float) -> list[Section]:
    sections = []
    for index, entry in enumerate(keys.sections or []):
        path: KeyPath = ("radiator", "sections", index)
        draft.one_of(path, diameter=entry.diameter, radius=entry.radius)
        length = draft.need(entry.length, (*path, "length"), "length: 3 m")
        radius = draft.need(_radius(entry), (*path, "diameter"), "diameter: 40 mm", "radius")
        if length and radius:
            sections.append(Section(length, radius))
    path = ("radiator", "sections")
    draft.at_most(path, len(sections), limits.SECTIONS, "sections")
    total = sum(section.length for section in sections)
    if not draft.sound(path):
        return []
    if wanted and not math.isclose(total, wanted, rel_tol=1e-3):
        key, what = (
            "length" if keys.length else "height",
            f"the sections add up to {show(total, 'm')}, not {show(wanted, 'm')}",
        )
        draft.fault(("radiator", key), what, f"correct them, or leave {key} out")
    if total > limits.HEIGHT_WAVELENGTHS * wavelength * (1 + 1e-12):
        draft.fault(path, f"a height of {show(total, 'm')} is over the limit of 2 λ", "check the units")
    if total < limits.LOWEST:
        draft.fault(path, f"a height of {show(total, 'm')} is under the limit of 1 mm", "check the units")
    return sections


def _base(draft: Draft, keys: schema.RadiatorKeys, ground: Ground) -> float:
    """The feed's height: by default that of the highest radials."""
    radials = max((each.level for each in ground.radials), default=0.0)
    if keys.base is None or (keys.base < radials and not ground.elevated):
        return max(radials, 0.0)
    if keys.base < radials * (1 - 1e-9):
        draft.fault(
            ("radiator", "base"), f"the radials are higher, at {show(radials, 'm')}", "raise it, or leave it out"
        )
    return radials if math.isclose(keys.base, radials, rel_tol=1e-3) else keys.base


def _length(draft: Draft, keys: schema.RadiatorKeys, base: float) -> float | None:
    """Along the radiator, where its height or its length is given."""
    draft.one_of(("radiator",), height=keys.height, length=keys.length)
    if keys.height and keys.height - base < limits.LOWEST * (1 - 1e-9):
        what = f"the top is not above the feed, which is {show(base, 'm')} high"
        draft.fault(("radiator", "height"), what, "measure it from the soil, or give length instead")
        return None
    return keys.height - base if keys.height else keys.length


def _radiator(draft: Draft, keys: schema.RadiatorKeys | None, ground: Ground, wavelength: float) -> Radiator | None:
    if keys is None:
        return draft.need(None, ("radiator",), "radiator, with its height and diameter indented below it")
    draft.one_of(
        ("radiator",), diameter=keys.diameter, radius=keys.radius, sections=keys.sections, lattice=keys.lattice
    )
    material = draft.default(keys.material, ("radiator", "material"), COPPER, COPPER.name)
    lattice, base = None, _base(draft, keys, ground)
    length = _length(draft, keys, base)
    if keys.sections:
        sections = _sections(draft, keys, length, wavelength)
    else:
        height = draft.need(length, ("radiator", "height"), "height: 15 m", "sections", "length")
        if keys.lattice:
            face = draft.need(keys.lattice.face, ("radiator", "lattice", "face"), "face: 450 mm") or 0.0
            lattice = Lattice(face, draft.default(keys.lattice.sides, ("radiator", "lattice", "sides"), 3, 3))
            radius: float | None = face * lattice.radius_per_face
            if height and 2 * face * lattice.radius_per_face > limits.THICKNESS_PER_HEIGHT * height:
                what = "the mast's thickness is over the limit of a fifth of its height"
                draft.fault(("radiator", "lattice", "face"), what, "check the unit, or use a smaller value")
        else:
            radius = draft.need(
                _radius(keys), ("radiator", "diameter"), "diameter: 2 mm", "radius", "sections", "lattice"
            )
        sections = [Section(height, radius)] if height and radius else []
    insulation = jacket(draft, keys.insulation, ("radiator", "insulation"))
    return Radiator(tuple(sections), material, lattice, keys.z0, base, insulation) if sections else None


def _feed(draft: Draft, keys: schema.FeedKeys, frequency: float | None) -> Feed:
    match = None if keys.match == "auto" else keys.match
    if keys.phase is not None and draft.sound(("feed", "match")):
        if match not in ("t", None):
            draft.fault(("feed", "phase"), "only a T network has a phase to choose", "write match: t, or remove it")
        elif abs(math.sin(keys.phase)) < math.sin(_LEAST_PHASE):
            draft.fault(
                ("feed", "phase"),
                "a T network needs endless reactances near 0° and 180°",
                "use 5° to 175°, or their negatives",
            )
        match = "t"
    if keys.sidebands and frequency and keys.sidebands > limits.SIDEBAND_SHARE * frequency:
        what = f"{show(keys.sidebands, 'Hz')} is over the limit of 40 % of the frequency"
        draft.fault(("feed", "sidebands"), what, "give the highest modulating frequency, such as 10 kHz")
    phase = Feed.phase
    if match == "t":
        phase = draft.default(keys.phase, ("feed", "phase"), phase, Quantity(phase, "rad"))
    return Feed(match, phase, keys.sidebands, keys.capacitance or 0.0)


def _rules(draft: Draft, keys: schema.DesignKeys) -> tuple[Rule, ...]:
    rules = []
    draft.at_most(("rules",), len(keys.rules or []), limits.RULES, "rules")
    for index, entry in enumerate(keys.rules or []):
        named: object = entry
        if isinstance(named, Rule):
            rules.append(named)
        elif entry.eirp or entry.erp or entry.power or entry.height:
            rules.append(
                Rule("custom", _("the design file"), None, entry.eirp, entry.power, entry.height, erp=entry.erp)
            )
        elif draft.sound(("rules", index)):
            draft.fault(
                ("rules", index), "sets no limit", "give eirp, erp, power or height, or a name such as fcc-630m"
            )
    return tuple(dict.fromkeys(rules))


def _check_clearance(draft: Draft, design: Design) -> None:
    if design.ground.elevated:
        laid = wires.structure(design, perfect=True).wires
        if wires.crossing(
            [wire for wire in laid if wire.is_top_load], [wire for wire in laid if wire.part == "radial"]
        ):
            draft.fault(
                ("ground", "radials"), "the radials touch the top wires", "change their bearing or their height"
            )


def assemble(draft: Draft, keys: schema.DesignKeys) -> Design | None:
    """The design, or None where `draft` has gathered problems."""
    if keys.format not in (None, 1):
        draft.fault(("format",), f"format {keys.format} is newer than this program", "upgrade monoreport")
    frequency = draft.need(keys.frequency, ("frequency",), "frequency: 475 kHz")
    power = draft.default(keys.power, ("power",), 100.0, Quantity(100, "W"))
    wavelength = C0 / (frequency or limits.FREQUENCY[0])
    earth = ground(draft, keys.ground, wavelength)
    radiator = _radiator(draft, keys.radiator, earth, wavelength)
    top, goal = top_load(draft, keys.top_load, radiator) if keys.top_load else (None, None)
    design = (
        Design(frequency, radiator, top, goal, ground=earth, origin=draft.origin) if frequency and radiator else None
    )
    if design and top:
        design = check_shape(draft, design)
    resonant: list[KeyPath] = [design.size_key if design else ("top_load",)] if goal == "resonant" else []
    if open_sets := [index for index, radials in enumerate(earth.radials) if radials.is_open]:
        resonant.append(("ground", "radials", open_sets[0], "length"))
        if goal == "optimum":
            draft.fault(
                resonant[-1], "only one size can be solved for, and the ribs' already is", "give one of them a value"
            )
        design = design and replace(design, goal="resonant", open_size="radials")
    if design and draft.sound(("top_load",), ("ground",)):
        _check_clearance(draft, design)
    coils = loading_coils(draft, keys, radiator, resonant)
    for path in resonant[1:]:
        first = draft.origin.problem(resonant[0], "", "").key
        draft.fault(path, f"only one value can be resonant, and {first} already is", "give one of them a value")
    other = draft.default(keys.losses.other if keys.losses else None, ("losses", "other"), 0.0, Quantity(0, "Ω"))
    line = draft.default(keys.feed.impedance if keys.feed else None, ("feed", "impedance"), 50.0, Quantity(50, "Ω"))
    feed = _feed(draft, keys.feed or schema.FeedKeys.model_construct(), frequency)
    rules = _rules(draft, keys)
    if draft.problems or design is None:
        return None
    if design.beta * design.length < _SUSPICIOUSLY_SHORT:
        angle = Quantity(design.beta * design.length, "rad", 2)
        draft.warnings.append(
            _("The radiator is only {angle} tall. Check the units of its height and of the frequency.", angle=angle)
        )
    return replace(
        design,
        coils=tuple(coils),
        surroundings_known=bool(keys.losses and keys.losses.other is not None),
        other_loss=other,
        power=power,
        line_impedance=line,
        feed=feed,
        rules=rules,
        title=keys.title or printable(PurePath(draft.origin.file).stem),
        station=keys.station or "",
        author=keys.author or "",
        location=keys.location or "",
        notes=keys.notes or "",
        language=keys.language,
        defaults=tuple(draft.defaults),
        warnings=tuple(draft.warnings),
    )
