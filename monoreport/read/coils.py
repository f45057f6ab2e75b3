"""The keys of the loading coils to `Coil`s."""

import math
from dataclasses import replace

from monoreport.design import geometry, limits
from monoreport.design.arm_coils import ROOM
from monoreport.design.coil import DEFAULT_Q, NEAR_SELF_RESONANCE, Coil
from monoreport.design.origin import KeyPath
from monoreport.design.radiator import Radiator
from monoreport.design.setup import Setup
from monoreport.physics import solenoid
from monoreport.physics.materials import COPPER, PVC
from monoreport.physics.solenoid import Former, Litz
from monoreport.read import schema
from monoreport.read.draft import Draft
from monoreport.read.pitch import close_wound
from monoreport.read.places import Share
from monoreport.text import Quantity, Text, _


def _litz(draft: Draft, keys: schema.LitzKeys, path: KeyPath) -> Litz | None:
    strands = draft.need(keys.strands, (*path, "strands"), "strands: 175")
    diameter = draft.need(keys.diameter, (*path, "diameter"), "diameter: 0.04 mm")
    return Litz(strands, diameter) if strands and diameter else None


def read_former(draft: Draft, keys: schema.FormerKeys, turns: float | None, path: KeyPath) -> Former | None:
    diameter = draft.need(keys.diameter, (*path, "diameter"), "diameter: 160 mm")
    litz = _litz(draft, keys.litz, (*path, "litz")) if keys.litz else None
    if litz:
        wire: float | None = draft.default(
            keys.wire, (*path, "wire"), litz.bundle_diameter, Quantity(litz.bundle_diameter, "m", 3)
        )
    else:
        wire = draft.need(keys.wire, (*path, "wire"), "wire: 2 mm", "litz")
    draft.one_of(path, pitch=keys.pitch, length=keys.length)
    if keys.length and not turns and draft.sound((*path[:-1], "turns")):
        draft.fault(
            (*path, "length"),
            _("a length gives the pitch only with the coil's turns"),
            _("add turns, or give pitch"),
            "missing",
        )
    if not diameter or not wire:
        return None
    if keys.length and turns:
        pitch, key, fix = keys.length / turns, "length", _("check the turns and the length; only one layer is modelled")
    elif isinstance(keys.pitch, str):
        pitch, key, fix = close_wound(wire, bool(litz)), "pitch", _("give it as a length")
        draft.default(
            None, (*path, "pitch"), pitch, _("{size}, with the wire's covering", size=Quantity(pitch, "m", 3))
        )
    else:
        pitch = draft.default(keys.pitch, (*path, "pitch"), 2 * wire, Quantity(2 * wire, "m"))
        key, fix = "pitch", _("measure the pitch from centre to centre")
    if pitch < wire * (1 - 1e-9):
        draft.fault(
            (*path, key),
            _(
                "turns of {wire} wire overlap at a pitch of {pitch}",
                wire=Quantity(wire, "m"),
                pitch=Quantity(pitch, "m"),
            ),
            fix,
            "touching",
        )
    if wire > diameter:
        draft.fault((*path, "wire"), _("the wire is thicker than the former"), _("check the units"), "does-not-fit")
    if litz and wire < litz.diameter * math.sqrt(litz.strands):
        draft.fault(
            (*path, "wire"),
            _("the strands do not fit in it"),
            _("give the whole bundle's diameter, or leave it out"),
            "does-not-fit",
        )
    core = draft.default(keys.core, (*path, "core"), PVC, PVC.name)
    former = Former(diameter, wire, pitch, keys.material or COPPER, litz, core, keys.factor or 1.0)
    return former if draft.sound(path) else None


def _inductance(
    draft: Draft, keys: schema.CoilKeys, former: Former | None, frequency: float | None, path: KeyPath
) -> float | None:
    """The effective inductance, or that of given turns at low frequency; None for a resonant coil."""
    draft.one_of(path, inductance=keys.inductance, reactance=keys.reactance, turns=keys.turns)
    if keys.turns is not None:
        draft.need(keys.former, (*path, "former"), _("former, with its diameter, wire and length"))
        return solenoid.inductance(former, keys.turns) if former else 0.0
    if keys.reactance is not None:
        if not frequency and draft.sound(("frequency",)):
            draft.fault(
                (*path, "reactance"),
                _("a reactance needs a frequency that is known"),
                _("give the inductance"),
                "conflict",
            )
        return keys.reactance / (math.tau * (frequency or 1.0))
    if not draft.sound(*((*path, key) for key in ("inductance", "reactance", "turns"))):
        return 0.0
    inductance = draft.default(keys.inductance, (*path, "inductance"), "resonant", _("resonant"))
    return None if isinstance(inductance, str) else inductance


def _range(draft: Draft, ends: list[float] | None, henries: float | None, path: KeyPath) -> tuple[float, float] | None:
    if ends is None:
        return None
    if len(set(ends)) != 2 or len(ends) != 2:
        draft.fault(path, _("a range has two ends"), _("write it as [200 uH, 700 uH]"), "bad-value")
        return None
    if henries and not min(ends) <= henries <= max(ends):
        draft.fault(
            path,
            _("the coil's {henries} is outside it", henries=Quantity(henries, "H")),
            _("give the inductance as it is now set"),
            "does-not-fit",
        )
    return min(ends), max(ends)


def _too_high(keys: schema.DesignKeys, beyond: float) -> Text:
    """The fix for a coil this far past the radiator's tip."""
    if keys.top_load and keys.top_load.type not in ("disc", "sphere"):
        return _(
            "for a coil in the top wire, write arm: {beyond} in place of at; or use a lower height",
            beyond=Quantity(beyond, "m"),
        )
    return _("use a lower height, or top")


def _on_the_radiator(
    draft: Draft, keys: schema.DesignKeys, entry: schema.CoilKeys, radiator: Radiator | None, path: KeyPath
) -> Coil:
    """A coil that has only its place."""
    top, base = (radiator.length, radiator.base) if radiator else (math.inf, 0.0)
    at = draft.default(entry.at, path, "base", _("at the base"))
    share = {"centre": 0.5, "top": 1.0}.get(at) if isinstance(at, str) else None
    if isinstance(at, str) or not at:
        place = share * top if share else 0.0
    else:
        place = radiator.along_at(at) if radiator else at
    place = 0.0 if abs(place) < 1e-3 * base else place
    if share == 1 and radiator and keys.top_load and keys.top_load.at:  # just under the top load
        place, share = radiator.along_at(keys.top_load.at) - radiator.gap_width(top) / 2, None
    if radiator and math.isclose(place, top, rel_tol=1e-9):
        place = top
    is_under_a_top_load = (keys.top_load and keys.top_load.at is None) or keys.beams or keys.wires
    if place < 0:
        what = _("this is below the radiator's base, which is {base} high", base=Quantity(base, "m"))
        draft.fault(path, what, _("measure it from the soil, or write base"), "does-not-fit")
    elif radiator and place > top:
        what = _(
            "{place} is above the top of the {top} radiator",
            place=Quantity(radiator.height_at(place), "m"),
            top=Quantity(radiator.height_at(top), "m"),
        )
        draft.fault(path, what, _too_high(keys, place - top), "does-not-fit")
    elif radiator and place == top and not is_under_a_top_load and draft.sound(("top_load",)):
        draft.fault(
            path,
            _("no current flows in a coil at the top with nothing above it"),
            _("lower the coil, or add a top_load"),
            "does-not-fit",
        )
    return Coil(place, None, share=share)


def _in_the_arms(arm: float | Share, radiator: Radiator | None) -> Coil:
    """The design moves it to where the arms are fixed, and works out a share of their length."""
    out, share = (0.0, arm.value) if isinstance(arm, Share) else (arm, None)
    return Coil(radiator.length if radiator else math.inf, None, arm=out, arm_share=share)


def loading_coils(
    draft: Draft, keys: schema.DesignKeys, radiator: Radiator | None, frequency: float | None, resonant: list[KeyPath]
) -> list[Coil]:
    """From the base up. The key of each one that is to be solved is added to `resonant`."""
    coils: list[Coil] = []
    draft.at_most(("coils",), len(keys.coils or []), limits.COILS, _("coils"))
    for index, entry in enumerate((keys.coils or [])[: limits.COILS]):
        path: KeyPath = ("coils", index)
        draft.one_of(path, at=entry.at, arm=entry.arm)
        if entry.arm is not None:
            placed = _in_the_arms(entry.arm, radiator)
        else:
            placed = _on_the_radiator(draft, keys, entry, radiator, (*path, "at"))
        is_at_base = not placed.place and draft.sound((*path, "arm"))
        former = read_former(draft, entry.former, entry.turns, (*path, "former")) if entry.former else None
        inductance = _inductance(draft, entry, former, frequency, path)
        if inductance is None:
            resonant.append((*path, "inductance"))
        if entry.capacitance and (inductance is None or is_at_base):
            draft.fault(
                (*path, "capacitance"),
                _("a trap needs a place up the radiator, and an inductance"),
                _("give both"),
                "missing",
            )
        is_half_wave = entry.inductance == "half-wave"
        if is_half_wave and is_at_base:
            draft.fault((*path, "at"), _("a base coil cannot make a half wave"), _("raise the coil"), "conflict")
        if is_half_wave and placed.is_in_arms:
            draft.fault(
                (*path, "inductance"),
                _("half-wave is only for a coil in the radiator"),
                _("give a value, or resonant"),
                "conflict",
            )
        if not entry.former:
            draft.default(entry.q, (*path, "q"), DEFAULT_Q, Quantity(DEFAULT_Q))
        beside = (each for each in coils if (each.order, each.arm_share) == (placed.order, placed.arm_share))
        coil = replace(
            placed,
            inductance=inductance,
            q=entry.q,
            is_q_assumed=bool(entry.q_assumed),
            former=former,
            entry=index,
            turns=entry.turns,
            capacitance=entry.capacitance or 0.0,
            half_wave=is_half_wave,
            is_matched=entry.inductance == "matched",
            rank=sum(each.former == former for each in beside),
            range=_range(draft, entry.range, inductance, (*path, "range")),
        )
        coils.append(coil.from_turns(frequency) if frequency else coil)
    return sorted(coils, key=lambda coil: coil.order)


def check_arms(draft: Draft, setup: Setup) -> None:
    """A coil in the arms needs top wires, each with some wire left beyond it."""
    top = setup.arms
    for coil in setup.coils:
        if coil.arm is None or not draft.sound(("top_load",)):
            continue
        path = ("coils", coil.entry, "arm")
        if top is None or geometry.is_negligible(setup):
            draft.fault(
                path,
                _("there is no top wire for this coil to be in"),
                _("add a top_load of wires, or give at"),
                "conflict",
            )
            continue
        fixed = [arms.size for arms in top.kinds if not setup.top_goal or (top.uneven and not arms.is_open)]
        if (coil.arm_share or 0.0) * ROOM > 1:
            draft.fault(
                path,
                _("no current flows in a coil at the end of an arm"),
                _("move it toward the radiator"),
                "does-not-fit",
            )
        elif not coil.arm_share and ROOM * coil.arm > (shortest := min(fixed, default=math.inf)):
            what = _(
                "an arm of {shortest} leaves no wire beyond a coil {arm} out",
                shortest=Quantity(shortest, "m"),
                arm=Quantity(coil.arm, "m"),
            )
            draft.fault(
                path, what, _("measure it along the arm from the radiator, and not from the feed"), "does-not-fit"
            )


def check_turns(draft: Draft, setup: Setup) -> None:
    """Given turns must still be an inductor at the frequency, in their place on this antenna."""
    for coil in setup.coils:
        if not coil.former or not coil.turns:
            continue
        resonance = coil.resonance(coil.former, coil.turns, setup.frequency)
        if setup.frequency >= NEAR_SELF_RESONANCE * resonance:
            what = _(
                "this coil resonates by itself at {resonance}, so it is no inductor at the frequency",
                resonance=Quantity(resonance, "Hz", 3),
            )
            draft.fault(("coils", coil.entry, "turns"), what, _("use fewer turns, or a smaller former"), "does-not-fit")
