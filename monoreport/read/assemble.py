"""Validated keys to a `Design`: what is missing, what is assumed, and what contradicts what."""

import math
from dataclasses import replace
from pathlib import PurePath
from typing import Any

from monoreport.constants import C0
from monoreport.design import arm_coils, clearance, geometry, limits
from monoreport.design.band import Goal, OpenSize, SizeWord
from monoreport.design.model import Design
from monoreport.design.origin import KeyPath
from monoreport.design.radiator import Radiator
from monoreport.design.rules import Rule
from monoreport.design.setup import Setup
from monoreport.findings import caution, subjects
from monoreport.physics.ferrite import WoundTransformer
from monoreport.physics.parts import TappedCoil
from monoreport.read import schema, wire_feed, wires
from monoreport.read.beams import beams
from monoreport.read.coils import check_arms, check_turns, loading_coils
from monoreport.read.contents import contents
from monoreport.read.corona_balls import check_corona_balls
from monoreport.read.corrections import check_end_effect, corrections
from monoreport.read.draft import Draft
from monoreport.read.feed import feed, line_impedance, supports, transmitter
from monoreport.read.fields import Amount
from monoreport.read.ground import ground
from monoreport.read.measured import check_trim, measured, shack_warnings
from monoreport.read.photos import photos
from monoreport.read.plot import plot
from monoreport.read.radiator import check_lead, open_keys, radiator
from monoreport.read.reach import reach
from monoreport.read.toploads import top_load
from monoreport.read.vehicle import check_vehicle
from monoreport.text import Quantity, _, printable

_SUSPICIOUSLY_SHORT = math.radians(0.2)
_SHAPES: tuple[KeyPath, ...] = (
    ("top_load",),
    ("feed", "shunt"),
    ("supports",),
    ("beams",),
    ("wires",),
    *(("ground", part) for part in ("radials", "screen", "vehicle")),
)
"""The keys that must be sound before the wires can be laid out."""


def _rules(draft: Draft, keys: schema.DesignKeys) -> tuple[Rule, ...]:
    rules = []
    draft.at_most(("rules",), len(keys.rules or []), limits.RULES, _("rules"))
    for index, entry in enumerate(keys.rules or []):
        named: object = entry
        if isinstance(named, Rule):
            rules.append(named)
        elif entry.eirp or entry.erp or entry.power or entry.height or entry.field or entry.distance:
            own = Rule("custom", _("the design file"), None, entry.eirp, entry.power, entry.height, erp=entry.erp)
            if entry.field or entry.distance:
                field = draft.need(entry.field, ("rules", index, "field"), "field: 15 uV/m")
                distance = draft.need(entry.distance, ("rules", index, "distance"), "distance: 30 m")
                own = replace(own, field=field, distance=distance or 0.0)
            rules.append(own)
        elif draft.sound(("rules", index)):
            draft.fault(
                ("rules", index),
                _("sets no limit"),
                _("give eirp, erp, field, power or height, or a name such as fcc-630m"),
                "missing",
            )
    return tuple(dict.fromkeys(rules))


def _stated_power(keys: schema.DesignKeys) -> float | None:
    return keys.power or (keys.transmitter.power if keys.transmitter else None)


def _station(draft: Draft, keys: schema.DesignKeys, mast: Radiator | None, frequency: float | None) -> dict[str, Any]:
    """The fields of a `Setup` that each band may set anew, but for its coils and its ground."""
    feed_keys = keys.feed or schema.FeedKeys.model_construct()
    line = line_impedance(draft, feed_keys)
    source = transmitter(draft, keys.transmitter or schema.TransmitterKeys.model_construct(), feed_keys)
    if keys.power and source.power:
        draft.fault(
            ("transmitter", "power"), _("power, which is at the feed, is given too"), _("keep one of them"), "conflict"
        )
    return {
        "other_loss": draft.default(
            keys.losses.other if keys.losses else None, ("losses", "other"), 0.0, Quantity(0, "Ω")
        ),
        "surroundings_known": bool(keys.losses and keys.losses.other is not None),
        "extra": corrections(keys),
        "line_impedance": line,
        "transmitter": source,
        "feed": feed(draft, feed_keys, mast, frequency, line, source.tuner_q is not None),
        "rules": _rules(draft, keys),
        "measured": measured(draft, keys.measured, frequency, _stated_power(keys) is not None),
    }


def _open_sizes(
    keys: schema.DesignKeys, setup: Setup, top_goal: SizeWord | None
) -> list[tuple[KeyPath, OpenSize, Goal]]:
    found: list[tuple[KeyPath, OpenSize, Goal]] = []
    if keys.frequency == "resonant":
        found.append((("frequency",), "frequency", "resonant"))
    found += [(path, "radiator", "resonant") for path in open_keys(keys.radiator)]
    if top_goal:
        found.append((setup.top_size_key, "top load", "optimum" if top_goal == "optimum" else "resonant"))
    if any(each.is_open for each in setup.ground.radials):
        found.append((replace(setup, open_size="radials").size_key, "radials", "resonant"))
    if keys.feed and keys.feed.shunt and keys.feed.shunt.height == "optimum":
        found.append((("feed", "shunt", "height"), "shunt", "optimum"))
    return found


def _says_matched(keys: object) -> bool:
    """Whether any size among them is given so."""
    if isinstance(keys, schema.Keys):
        keys = list(_given(keys).values())
    return any(map(_says_matched, keys)) if isinstance(keys, list) else keys == "matched"


def _with_first_size(draft: Draft, setup: Setup) -> Setup:
    """Report wires that cannot exist. A size that is to be solved gets a first value that can."""
    if setup.goal and setup.open_size != "frequency":
        if fault := geometry.fault_in_fixed_arms(setup):
            draft.fault(*fault)
            return setup
        low, high = geometry.size_range(setup)
        if low >= high:
            draft.fault(
                setup.size_key, _("no size fits with the rest of the antenna"), _("change its shape"), "no-solution"
            )
            return setup
        first = {"top load": setup.height / 2, "shunt": 0.0}.get(setup.open_size, setup.wavelength / 4)
        return replace(setup.sized(min(max(first, 1.2 * low), high)), goal=setup.goal)
    if fault := clearance.fault(setup):
        draft.fault(*fault)
    return setup


def _one_open_value(draft: Draft, sizes: list[tuple[KeyPath, OpenSize, Goal]], coils: list[KeyPath]) -> None:
    """A resonant coil may go with an optimum size, since each has a condition of its own."""
    resonant = [path for path, _size, goal in sizes if goal == "resonant"] + coils
    for path in resonant[1:]:
        draft.fault(
            path,
            _("only one value can be resonant or matched, and {key} already is", key=draft.origin.name(resonant[0])),
            _("give one of them a value"),
            "conflict",
        )
    for path, _size, _goal in sizes[1:]:
        if draft.sound(path):
            draft.fault(
                path,
                _("only one size can be solved for, and {key} already is", key=draft.origin.name(sizes[0][0])),
                _("give one of them a value"),
                "conflict",
            )


def _first_frequency(keys: schema.DesignKeys) -> float | None:
    """One that is to be solved for starts as the lowest, at which no limit in wavelengths binds."""
    return limits.FREQUENCY[0] if isinstance(keys.frequency, str) else keys.frequency


def _given(group: schema.Keys) -> dict[str, object]:
    return {key: getattr(group, key) for key in group.model_fields_set}


def _cable_laid_over(under: schema.CableKeys, over: schema.CableKeys, frequency: object) -> schema.CableKeys:
    """Another type keeps only the length. A loss that is kept holds for the design's frequency, and for each metre."""
    if over.type:
        return over.model_copy(update={"length": under.length} | _given(over))
    kept: dict[str, object] = {"frequency": None}
    if under.loss and under.length and not over.loss:
        per_metre = under.loss.value if under.loss.unit == "dB/m" else under.loss.value / under.length
        kept = {"loss": Amount(per_metre, "dB/m"), "frequency": under.frequency or frequency}
    return under.model_copy(update=kept | _given(over))


def _laid_over(keys: schema.DesignKeys, band: schema.BandKeys) -> schema.DesignKeys:
    if keys.feed and keys.feed.cable and band.feed and band.feed.cable:
        cable = _cable_laid_over(keys.feed.cable, band.feed.cable, keys.frequency)
        band = band.model_copy(update={"feed": band.feed.model_copy(update={"cable": cable})})
    if band.power and keys.transmitter:  # either kind of power replaces the other
        keys = keys.model_copy(update={"transmitter": keys.transmitter.model_copy(update={"power": None})})
    if band.transmitter and band.transmitter.power:
        keys = keys.model_copy(update={"power": None})
    if band.end_effect is not None and keys.radiator:
        keys = keys.model_copy(update={"radiator": keys.radiator.model_copy(update={"end_effect": band.end_effect})})
    names = band.model_fields_set - {"measured", "end_effect"}
    changes: dict[str, object] = {name: getattr(band, name) for name in names}
    for name, group in changes.items():
        if isinstance(group, schema.Keys) and (under := getattr(keys, name)):
            changes[name] = under.model_copy(update=_given(group))
    return keys.model_copy(update=changes | {"measured": band.measured})


def _band(outer: Draft, keys: schema.DesignKeys, first: Setup, index: int) -> Setup:
    entry: object = (keys.bands or [])[index]
    band = (
        entry if isinstance(entry, schema.BandKeys) else schema.BandKeys.model_construct({"frequency"}, frequency=entry)
    )
    draft, merged = (
        Draft(replace(outer.origin, band=("bands", index)), set(), outer.problems, attachments=outer.attachments),
        _laid_over(keys, band),
    )
    frequency = outer.need(band.frequency, ("bands", index, "frequency"), "frequency: 3.6 MHz") or first.frequency
    resonant, earth = (
        list[KeyPath](),
        ground(draft, merged.ground, first.wavelength, first.plot) if band.ground else first.ground,
    )
    earth = replace(earth, wires=first.ground.wires)
    coils = list(first.coils_at(frequency))
    if band.coils is not None:
        own = loading_coils(draft, merged, first.radiator, frequency, resonant)
        coils = [replace(coil, is_shared=any(map(coil.is_tapped_as, first.coils))) for coil in own]
    _one_open_value(draft, [], resonant)
    draft.warnings.clear()  # those of the ground and the coils are given once, with the first band
    station = _station(draft, merged, first.radiator, frequency)
    # A loss that is stated for the first band's frequency is that of the same cable on this one.
    shared = {"parts", "cable", "shunt"} - (band.feed.model_fields_set if band.feed else set())
    read_here = station["feed"]
    station["feed"] = replace(read_here, **{key: getattr(first.feed, key) for key in shared})
    # A wound part is the same one too, but its Q and the power that it can take are those on this band.
    pairs = zip(read_here.parts, station["feed"].parts, strict=False)
    parts = tuple(here if isinstance(here, TappedCoil | WoundTransformer) else kept for here, kept in pairs)
    station["feed"] = replace(station["feed"], parts=parts)
    setup = replace(
        first,
        frequency=frequency,
        power=_stated_power(merged) or first.power,
        coils=tuple(coils),
        ground=earth,
        **station,
    )
    if band.coils is not None:
        check_arms(draft, setup)
        check_turns(draft, setup)
    if setup.longest_wire > limits.HEIGHT_WAVELENGTHS * setup.wavelength * (1 + 1e-9):
        outer.fault(
            ("bands", index),
            _("at this frequency a wire is over the limit of 2 λ"),
            _("leave the band out"),
            "out-of-range",
        )
    elif what := wires.too_long(setup.wires, setup.wavelength):
        outer.fault(("bands", index), _("at this frequency {what}", what=what), _("leave the band out"), "does-not-fit")
    check_vehicle(outer, setup, first, ("bands", index))
    wire_feed.check_wire_feed(draft, setup)
    is_on_a_mast = first.radiator.base > limits.HEIGHT_WAVELENGTHS * first.wavelength * (1 + 1e-9)
    if is_on_a_mast and (earth.is_earthed or first.radiator.base > limits.MAST_WAVELENGTHS * setup.wavelength):
        what = _("the feed is over the limit of 2 λ above its ground, or of 50 λ above the soil")
        outer.fault(("bands", index), what, _("leave the band out"), "out-of-range")
    if any(coil.capacitance and not coil.place for coil in coils):
        outer.fault(
            ("bands", index),
            _("the base coil is past its self-resonance here"),
            _("give this band its own coils"),
            "does-not-fit",
        )
    if band.end_effect:
        check_end_effect(outer, keys, setup, ("bands", index, "end_effect"))
    check_trim(draft, replace(setup, origin=draft.origin))
    warnings = (*draft.warnings, *shack_warnings(setup))
    setup = replace(setup, goal=None, findings=warnings, is_multiband=True, origin=draft.origin)
    if band.feed and band.feed.shunt and band.feed.shunt.height == "optimum":  # a wire of its own, for this band
        return replace(setup, goal="optimum", open_size="shunt")
    return setup


def _on_each_band(draft: Draft, keys: schema.DesignKeys, setup: Setup) -> list[Setup]:
    """A named rule holds only on the bands that it covers, if it covers any."""
    draft.at_most(("bands",), len(keys.bands or []), limits.BANDS, _("bands"))
    if not keys.bands or not draft.sound(("bands",)):
        return [setup]
    every = [
        replace(setup, is_multiband=True),
        *(_band(draft, keys, setup, index) for index in range(len(keys.bands))),
    ]
    placed = {rule for rule in setup.rules if any(rule.concerns(each.frequency) for each in every)}
    room = max(arm_coils.shortest_size(each.coils) for each in every)
    return [
        replace(
            each, shortest_arm=room, rules=tuple(r for r in each.rules if r not in placed or r.concerns(each.frequency))
        )
        for each in every
    ]


def assemble(draft: Draft, keys: schema.DesignKeys) -> Design | None:
    """The design, or None where `draft` has gathered problems."""
    if keys.format not in (None, 1):
        draft.fault(
            ("format",),
            _("format {format} is newer than this program", format=keys.format),
            _("upgrade monoreport"),
            "not-modelled",
        )
    frequency = draft.need(_first_frequency(keys), ("frequency",), "frequency: 475 kHz")
    is_read = keys.measured and (keys.measured.current or keys.measured.field)
    power = draft.default(
        _stated_power(keys), ("power",), 100.0, _("as the readings imply") if is_read else Quantity(100, "W")
    )
    wavelength = C0 / (frequency or limits.FREQUENCY[0])
    land = plot(draft, keys.plot)
    earth = ground(draft, keys.ground, wavelength, land)
    mast = radiator(draft, keys.radiator, earth, wavelength)
    top, top_goal = top_load(draft, keys.top_load, mast) if keys.top_load else (None, None)
    open_coils: list[KeyPath] = []
    known = None if keys.frequency == "resonant" else frequency
    coils, station = loading_coils(draft, keys, mast, known, open_coils), _station(draft, keys, mast, known)
    masts, around = supports(draft, keys.supports or []), reach(draft, keys)
    further = wires.free_wires(draft, keys.wires or [], wavelength)
    loads, yagis = wires.loads(draft, keys.wires or [], further, known), beams(draft, keys.beams or [], mast)
    if not (frequency and mast):
        is_open = top_goal in ("resonant", "matched")
        _one_open_value(draft, [(("top_load",), "top load", "resonant")] if is_open else [], open_coils)
        return None
    setup = Setup(
        frequency=frequency,
        radiator=mast,
        top_load=top,
        coils=tuple(coils),
        ground=earth,
        power=power,
        supports=masts,
        plot=land,
        beams=yagis,
        wires=further,
        loads=loads,
        wire_feed=wire_feed.wire_feed(draft, keys.wires or [], further),
        origin=draft.origin,
        **station,
        **around,
    )
    if draft.sound(("coils",), ("top_load",), ("ground",)):
        check_trim(draft, setup)
    sizes = _open_sizes(keys, setup, top_goal)
    _one_open_value(draft, sizes, open_coils)
    if sizes:
        is_matched = _says_matched([keys.radiator, keys.top_load, keys.ground])
        setup = replace(setup, open_size=sizes[0][1], goal=sizes[0][2], is_size_matched=is_matched)
    check_vehicle(draft, setup, setup, ("frequency",))
    check_corona_balls(draft, setup)
    if len(sizes) < 2 and draft.sound(*_SHAPES, ("radiator", "corona_ball")):
        setup = _with_first_size(draft, wires.in_place(draft, setup))
        if not draft.problems:
            setup = wire_feed.in_place(setup)
            wire_feed.check_wire_feed(draft, setup)
            draft.warnings += wire_feed.loose_parts(setup)
            check_end_effect(draft, keys, setup, ("radiator", "end_effect"))
    if draft.sound(("ground",), ("wires",)) and setup.stands_on_its_ground:
        check_lead(draft, mast.base, setup.ground, wavelength)
    check_arms(draft, setup)
    check_turns(draft, setup)
    if setup.beta * setup.length < _SUSPICIOUSLY_SHORT and known:
        angle = Quantity(setup.beta * setup.length, "rad", 2)
        draft.warnings.append(
            caution(
                "very-short",
                subjects.RADIATOR,
                _(
                    "The radiator is only {angle} tall. Check the units of its height and of the frequency.",
                    angle=angle,
                ),
            )
        )
    pictures = photos(draft, keys.photos or [])
    chosen = contents(draft, keys.contents or [])
    setup = replace(setup, defaults=tuple(draft.defaults), findings=tuple(shack_warnings(setup)))
    setups = [] if draft.problems else _on_each_band(draft, keys, setup)
    if draft.problems:
        return None
    return replace(
        Design.of(setups),
        title=keys.title or printable(PurePath(draft.origin.file).stem),
        station=keys.station or "",
        author=keys.author or "",
        client=keys.client or "",
        checked_by=keys.checked_by or "",
        contents=chosen,
        location=keys.location or "",
        date=keys.date or "",
        revision=keys.revision or "",
        notes=keys.notes or "",
        photos=pictures,
        language=keys.language,
        findings=tuple(draft.warnings),
    )
