"""The plan of action: from the antenna as it was read to the station that the dossier describes, step by step."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from monoreport.constants import INCH
from monoreport.design import lengths
from monoreport.design.aim import GOOD_SWR
from monoreport.findings import Finding, subjects
from monoreport.fullwave.tuning import tune_coil
from monoreport.physics import twoports
from monoreport.physics.twoports import Part
from monoreport.station.coils.from_the_ground import may_have_a_clip
from monoreport.station.coils.winding import turns_on
from monoreport.station.feed import names
from monoreport.station.parts.real import Kit
from monoreport.station.readings import part_steps, reading_findings, settings
from monoreport.station.readings.diagnosis import Diagnosis
from monoreport.station.readings.plan_step import (
    AT_FEED,
    AT_LINE,
    AT_TRANSMITTER,
    IN_SHACK,
    ROUNDING,
    PlanStep,
    digits_for,
)
from monoreport.station.readings.settings import Counted
from monoreport.station.readings.trim import Trimmed, is_match_ruled_out
from monoreport.station.station import Station
from monoreport.text import Joined, Quantity, Text, _, fixed, number

_NEAR_RESONANCE = 0.1
"""A resonance that is further than this share from the design's frequency is no help in trimming."""


def _length(trimmed: Trimmed, ohms: float, resistance: float) -> Text:
    setup, change = trimmed.setup, trimmed.change
    change = round(change, 3) or change  # no wire is cut finer than a millimetre
    digits = digits_for(change, ohms, resistance, 2)
    size: object = Quantity(abs(change), "m", digits)
    if 0.01 <= abs(change) < 1:
        size = _("{size} cm", size=number(100 * abs(change), digits))
    if setup.in_feet:
        size = _("{size} ({inches} in)", size=size, inches=number(abs(change) / INCH, digits))
    if trimmed.conductor == "shunt":
        if change > 0:
            return _("Move the shunt's joint {size} up the radiator.", size=size)
        return _("Move the shunt's joint {size} down the radiator.", size=size)
    top = setup.top_load and setup.top_load.size_words.trimmed
    arms = _("the arm") if setup.arms and len(setup.arms.lengths) == 1 else top
    parts = {"top_load": arms, "radials": _("each elevated radial"), "radiator": _("the radiator")}
    part = parts[trimmed.conductor or ""]
    if change > 0:
        return _("Lengthen {part} by {size}.", part=part, size=size)
    return _("Shorten {part} by {size}.", part=part, size=size)


def _turns(name: Text, wound: Counted, wanted: float) -> PlanStep | None:
    """In quarters. None where the nearest quarter is the one in use."""
    if not (change := wound.change_for(wanted)):
        return None
    values, after = {"turns": number(abs(change), 6), "coil": name}, round(wound.turns + change, 6)
    action = _("Add {turns} turns to {coil}.", **values)
    if change < 0:
        action = _("Take off {turns} turns from {coil}.", **values)
    if abs(change) == 1:
        action = _("Add 1 turn to {coil}.", coil=name) if change > 0 else _("Take off 1 turn from {coil}.", coil=name)
    remark = _("That leaves {turns} in use.", turns=number(after, 6))
    if wound.turns != wound.drawn.turns:
        remark = _(
            "That counts from {turns} turns, as calculated: if you wound another number, give it as turns.",
            turns=number(wound.turns, 6),
        )
    return PlanStep(action, AT_FEED, 0j, remark, turns=after)


def _acts_as(found: Diagnosis, entry: int) -> Text | None:
    """Where a step counts from another inductance than the design's."""
    pairs = zip(found.fit.standing.setup.coils, found.setup.coils, strict=True)
    stated, acting = (
        Quantity(coil.inductance or 0.0, "H", 3) for coil in next(p for p in pairs if p[0].entry == entry)
    )
    if str(stated) == str(acting):
        return None
    return _("By the readings, your coil of {stated} acts as {acting}.", stated=stated, acting=acting)


def _coil(found: Diagnosis, station: Station, index: int) -> PlanStep | None:
    """Turns are counted only on a winding that the owner described. Its reading is yet to be filled in."""
    solution = station.solution
    coil, wanted = solution.setup.coils[index], station.system.coil_henries(index)
    now = settings.henries_as_read(found, coil.entry)
    per_henry = solution.setup.omega * solution.antenna.coils[index].current_share ** 2
    resistance = solution.feed_resistance_ohm
    if now is None or abs(wanted - now) * per_henry < ROUNDING * resistance or coil.capacitance:
        return None
    name = subjects.coil(index) if len(solution.setup.coils) > 1 else _("the coil")
    if solution.setup.copies(coil) > 1:
        name = _("{coil} in each arm", coil=name)
    digits = digits_for(max(now, wanted), per_henry * max(now, wanted), resistance)
    sizes = {"now": Quantity(now, "H", digits), "wanted": Quantity(wanted, "H", digits)}

    def step(action: Text) -> PlanStep:
        return PlanStep(action, AT_FEED, 0j, _acts_as(found, coil.entry), subject=index, size=sizes["wanted"])

    if not wanted:
        return step(_("Take {coil} out.", coil=name))
    if coil.former and may_have_a_clip(solution.setup, coil):
        turns = turns_on(solution, index, coil.former, wanted) - turns_on(solution, index, coil.former, now)
        size = fixed(abs(turns), 2)
        more = _("On a sliding tap or a roller, that is {turns} turns more.", turns=size)
        fewer = _("On a sliding tap or a roller, that is {turns} turns fewer.", turns=size)
        action = _("Adjust {coil} from {now} to {wanted}.", coil=name, **sizes)
        return replace(step(action), remark=more if turns > 0 else fewer)
    if coil.range and len(solution.setup.coils) == 1:
        return step(_("Set the variometer from {now} to {wanted}.", **sizes))
    if coil.range:
        return step(_("Set the variometer, {coil}, from {now} to {wanted}.", coil=name, **sizes))
    real = None if solution.setup.is_multiband else Kit([station]).of(station).coils.get(index)
    if real and real.former and not real.range and coil.former:
        action = _(
            "Give {coil} {turns} turns over a length of {length}, as the list of parts says.",
            coil=name,
            turns=number(real.turns, 8),
            length=Quantity(round(real.turns * real.former.pitch, 4), "m", 8),
        )
        return replace(step(action), turns=real.turns)
    if not real and (wound := settings.counted(found, coil.entry)) and station.windings.to_build[index].buildable:
        by_turns = _turns(name, wound, wanted)
        return by_turns and replace(by_turns, subject=index, size=sizes["wanted"])
    change = Quantity(abs(wanted - now), "H", digits_for(wanted - now, per_henry * (wanted - now), resistance, 2))
    if wanted > now:
        return step(_("Add {change} to {coil}, from {now} to {wanted}.", change=change, coil=name, **sizes))
    return step(_("Take {change} off {coil}, from {now} to {wanted}.", change=change, coil=name, **sizes))


def _feed_impedance(station: Station) -> complex:
    """With the base coils as they are to be built, all in series."""
    system = station.system
    tapped = system.tapped_coil
    whole = station.solution.setup.omega * tapped.henries * (1j + 1 / tapped.q) if tapped else 0.0
    return system.port("coils").impedance + whole


def _resonance(station: Station, reading: complex) -> float | None:
    """That of the feed when it reads this at the design's frequency, if it is near enough to trim by."""
    frequency, slope = station.solution.setup.frequency, station.slope.imag
    if abs(reading.imag) >= _NEAR_RESONANCE * slope:
        return None
    if abs(reading.imag) < ROUNDING * reading.real:
        return frequency * (1 - reading.imag / slope)
    frequencies = np.sort(frequency * (1 - np.linspace(0, 1.5, 7) * reading.imag / slope))
    own = station.impedances(frequencies)[0].imag
    in_base_coil = reading.imag - np.interp(frequency, frequencies, own)
    reactances = own + in_base_coil * frequencies / frequency
    crosses = reactances[0] < 0 < reactances[-1] and (np.diff(reactances) > 0).all()
    return float(np.interp(0, reactances, frequencies)) if crosses else None


def _is_same(one: tuple[Part, ...], other: tuple[Part, ...]) -> bool:
    return [str(text) for text in names.all_described(one)] == [str(text) for text in names.all_described(other)]


def _trims(found: Diagnosis, trimmed: Trimmed, station: Station) -> Iterator[PlanStep]:
    """Turns first, then the wire, and a variometer last."""
    solution, setup = station.solution, station.solution.setup
    coils = {index: step for index in range(len(setup.coils)) if (step := _coil(found, station, index))}
    order: list[int | None] = [index for index in coils if not setup.coils[index].range]
    ohms = abs(solution.feed_impedance - found.impedance)
    if trimmed.conductor and ohms > ROUNDING * solution.feed_resistance_ohm:
        order.append(None)
    order += [index for index in coils if setup.coils[index].range]
    for done, index in enumerate(order, start=1):
        reading = _before(order[done:], found, trimmed, station) if order[done:] else _feed_impedance(station)
        if index is None:
            yield PlanStep(_length(trimmed, ohms, solution.feed_resistance_ohm), AT_FEED, reading)
        else:
            yield replace(coils[index], reading=reading)


def _before(trims: Sequence[int | None], found: Diagnosis, trimmed: Trimmed, station: Station) -> complex:
    """The feed's impedance while these coils are yet to be changed. None stands for the length."""
    setup = station.solution.setup
    for index, coil in enumerate(setup.coils):
        henries = settings.henries_as_read(found, coil.entry) if index in trims else station.system.coil_henries(index)
        setup = setup.with_coil(index, replace(coil, inductance=henries, turns=None))
    if None in trims and trimmed.conductor:
        setup = lengths.lengthened(setup, trimmed.conductor, -trimmed.change)
    return tune_coil(setup).impedance


def _swr(ratio: float) -> str:
    return fixed(ratio, 1) if ratio < 10 else number(float(f"{ratio:.2g}"), 6)


def _last_word(station: Station) -> Text | None:
    setup = station.solution.setup
    if is_match_ruled_out(setup) and station.system.line_swr > GOOD_SWR:
        return _("The design rules out a match. To be given one, remove match: none from it.")
    if any(coil.range for coil in setup.coils) or any(getattr(part, "range", None) for part in setup.feed.parts):
        return _("If it is higher, turn the fine adjustment for the least SWR.")
    return None


def _checks(station: Station, at_line: complex, is_connected: bool) -> Iterator[PlanStep]:
    """With every part in place. `at_line` is what the real parts present."""
    system = station.system
    setup = station.solution.setup
    swr = _swr(float(twoports.swr(at_line, setup.line_impedance)))
    if is_connected:
        action = _("With the match as it is, expect an SWR of {swr} on the line.", swr=swr)
    elif setup.feed.tuning_parts:
        action = _("Connect the line through the given parts, and expect an SWR of {swr} on it.", swr=swr)
    else:
        action = _("Connect the line, and expect an SWR of {swr} on it.", swr=swr)
    yield PlanStep(action, AT_LINE, at_line, _last_word(station))
    if system.parts("cable"):
        seen = complex(twoports.input_impedance(system.parts("cable"), at_line, setup.frequency))
        action = _(
            "Expect an SWR of {swr} in the shack.", swr=_swr(float(twoports.swr(seen, setup.transmitter.impedance)))
        )
        yield PlanStep(action, IN_SHACK, seen)
    if system.parts("tuner"):
        yield PlanStep(_("Set the tuner for the least SWR."), AT_TRANSMITTER, system.port("tuner").impedance)


def steps(found: Diagnosis, trimmed: Trimmed, station: Station) -> Iterator[PlanStep]:
    """`station` is that of the trimmed antenna."""
    system, before = station.system, found.fit.standing.predicted.system
    in_place = before.parts("match") if found.is_through_match else ()
    keeps_match = _is_same(in_place, system.parts("match"))
    keeps_parts = len(system.parts("parts")) == len(before.parts("parts"))
    removed = (() if keeps_parts else before.solution.setup.feed.tuning_parts) + (() if keeps_match else in_place)
    if removed:
        yield PlanStep(
            _("Take out the match: {parts}.", parts=Joined(names.all_described(removed))), AT_FEED, _as_read(found)
        )
    trims = list(_trims(found, trimmed, station))
    if not trims and not removed:
        trims = [PlanStep(_("Leave the coils and the wires as they are."), AT_FEED, _feed_impedance(station))]
    yield from (replace(step, resonance_hz=_resonance(station, step.reading)) for step in trims)
    changes = list(part_steps.for_given_parts(before, station)) if keeps_parts else []
    yield from changes
    reals = Kit([station]).of(station).in_stage(station, "match") if system.parts("match") else []
    fitted = list(part_steps.for_new_parts(system, reals))
    if not keeps_match:
        yield from fitted
    at_line = fitted[-1].reading if fitted else system.port("match").impedance
    has_parts = bool(station.solution.setup.feed.tuning_parts or in_place)
    yield from _checks(
        station, at_line, is_connected=found.is_through_match and keeps_match and has_parts and not changes
    )


def cautions(found: Diagnosis, trimmed: Trimmed) -> Iterator[Finding]:
    """Where the plan leaves alone what the owner named as the thing to trim."""
    named = found.measured.trim
    if named is None or named == "match" or not found.measured.keys:
        return
    if isinstance(named, int):
        before, after = ({coil.entry: coil.inductance for coil in each.coils} for each in (found.setup, trimmed.setup))
        is_left_alone = before.get(named) == after.get(named)
    else:
        is_left_alone = trimmed.conductor is None
    if is_left_alone:
        yield reading_findings.cannot_tune(named)


def _as_read(found: Diagnosis) -> complex:
    """At the feed, with the base coil as the match had it."""
    system = found.fit.standing.predicted.system
    change = system.base_coil_change_h if found.is_through_match else 0.0
    return found.impedance + 1j * found.setup.omega * change
