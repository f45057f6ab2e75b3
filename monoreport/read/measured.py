"""The keys of the measurements to `Measured`."""

import math
from collections.abc import Iterator, Sequence
from typing import cast

from monoreport.design import limits
from monoreport.design.measured import Connection, FieldReading, Measured, Sweep, Trim
from monoreport.design.origin import KeyPath
from monoreport.design.setup import Setup
from monoreport.findings import Finding, caution, note, subjects
from monoreport.physics.cables import Cable
from monoreport.read import components, impedances, schema
from monoreport.read.draft import Draft
from monoreport.read.fields import AtFrequency
from monoreport.read.schema.measured import ImpedanceKeys, SwrKeys
from monoreport.read.units import BadValue, quoted
from monoreport.text import Quantity, _

_SWEEP: KeyPath = ("measured", "sweep")
_BAND_EDGE_SWR = 2.0
_NEAR = 1.15
"""A sweep may end this far short of the frequency: an antenna is often measured where it happens to resonate."""


def _sweep(
    draft: Draft,
    given: schema.SweepKeys | str,
    others: schema.MeasuredKeys,
    shared: Cable | None,
    frequency: float | None,
) -> Sweep | None:
    """`shared` is measured.cable, where the typed readings have had it read."""
    from monoreport.read import analyser

    keys = schema.SweepKeys.model_construct(file=given) if isinstance(given, str) else given
    path = _SWEEP if isinstance(given, str) else (*_SWEEP, "file")
    name = draft.need(keys.file or None, path, "file: sweep.s1p")
    if name is None:
        return None
    try:
        readings, warnings = analyser.read_sweep(draft.attachments.read(name, analyser.SIZE_LIMIT), name, frequency)
    except BadValue as bad:
        draft.fault(path, *bad.wording, bad.code)
        return None
    except analyser.SweepError as error:
        draft.fault(
            path,
            _("{text}, line {line}: {what}", text=quoted(name), line=error.line, what=error.wording[0]),
            error.wording[1],
            "bad-file",
        )
        return None
    low, high = float(readings.frequencies[0]), float(readings.frequencies[-1])
    if frequency and not low / _NEAR <= frequency <= high * _NEAR:
        wanted = _(
            "{frequency} to {other_frequency}",
            frequency=Quantity(frequency / _NEAR, "Hz"),
            other_frequency=Quantity(frequency * _NEAR, "Hz"),
        )
        what = _(
            "the sweep runs from {low} to {high}, and misses the band round {frequency}, {wanted}",
            low=Quantity(low, "Hz"),
            high=Quantity(high, "Hz"),
            frequency=Quantity(frequency, "Hz"),
            wanted=wanted,
        )
        draft.fault(path, what, _("sweep across the design's frequency"), "bad-file")
    draft.warnings += warnings
    cable, owner = (keys.cable, _SWEEP) if keys.cable else (others.cable, ("measured",))
    line = shared
    if cable and (keys.cable or not shared):
        line = components.cable(draft, cable, frequency or math.sqrt(low * high), (*owner, "cable"))
    return Sweep(
        readings, Connection(draft.default(keys.at or others.at, (*_SWEEP, "at"), "feed", _("at the feed")), line)
    )


def _impedance(draft: Draft, keys: ImpedanceKeys, path: KeyPath) -> Iterator[AtFrequency]:
    if keys.impedance:
        draft.one_of(path, impedance=keys.impedance, resistance=keys.resistance, reactance=keys.reactance)
        yield AtFrequency(keys.frequency, keys.impedance)
    elif keys.resistance is None and keys.reactance is None:
        draft.need(None, (*path, "impedance"), f"impedance: {impedances.EXAMPLE}", "resistance", "reactance")
    else:
        resistance = draft.need(keys.resistance, (*path, "resistance"), "resistance: 36 ohm")
        reactance = draft.need(keys.reactance, (*path, "reactance"), _("reactance: -192 ohm, with its sign"))
        if resistance is not None and reactance is not None:
            yield AtFrequency(keys.frequency, impedances.Shown(resistance, reactance))


def _swr(draft: Draft, keys: SwrKeys, path: KeyPath) -> Iterator[AtFrequency]:
    """A lowest SWR with its 2:1 band is three readings."""
    swr = draft.need(keys.swr, (*path, "swr"), "swr: 1.5")
    if swr is None:
        return
    if keys.band is None:
        yield AtFrequency(keys.frequency, swr)
        return
    if len(keys.band) != 2 or keys.band[0] == keys.band[1]:
        draft.fault((*path, "band"), _("a band has two ends"), _("write it as [1.80 MHz, 1.86 MHz]"), "bad-value")
        return
    low, high = sorted(keys.band)
    lowest = keys.frequency or math.sqrt(low * high)
    if swr >= _BAND_EDGE_SWR:
        draft.fault(
            (*path, "band"),
            _("a lowest SWR of 2 or more has no 2:1 band"),
            _("list each SWR with its frequency"),
            "conflict",
        )
    elif not low < lowest < high:
        draft.fault(
            (*path, "band"),
            _("the lowest SWR, at {lowest}, is outside it", lowest=Quantity(lowest, "Hz")),
            _("check the frequencies"),
            "does-not-fit",
        )
    yield from (AtFrequency(low, _BAND_EDGE_SWR), AtFrequency(lowest, swr), AtFrequency(high, _BAND_EDGE_SWR))


def _listed(draft: Draft, key: str, entries: Sequence[object]) -> dict[AtFrequency, KeyPath]:
    """Each distinct reading of a list, with where it stands."""
    draft.at_most(("measured", key), len(entries), limits.READINGS, _("readings"))
    found: dict[AtFrequency, KeyPath] = {}
    for index, entry in enumerate(entries):
        path = ("measured", key, index)
        if isinstance(entry, ImpedanceKeys):
            found |= dict.fromkeys(_impedance(draft, entry, path), path)
        elif isinstance(entry, SwrKeys):
            found |= dict.fromkeys(_swr(draft, entry, path), path)
        elif isinstance(entry, AtFrequency):
            found[entry] = path
    unplaced = [path for reading, path in found.items() if reading.frequency is None]
    if len(unplaced) > 1 and draft.sound(("measured", key)):
        fix = _("give each its frequency; inside [ ] a comma ends a value, so write a decimal point there")
        draft.fault(unplaced[1], _("a second reading has no frequency"), fix, "missing")
    return found


def _impedances(
    draft: Draft, entries: Sequence[object], frequency: float | None
) -> Iterator[tuple[float | None, complex]]:
    for (stated, shown), path in _listed(draft, "impedance", entries).items():
        if shown.needs_frequency and not (stated or frequency) and draft.sound(("frequency",)):
            what = _("a capacitance or an inductance needs a frequency that is known")
            draft.fault(path, what, _("add it, as in 36 ohm + 450 pF at 1.83 MHz"), "conflict")
        yield stated, shown.at(stated or frequency or limits.FREQUENCY[0])


def _fields(draft: Draft, entries: list[schema.FieldKeys]) -> Iterator[FieldReading]:
    draft.at_most(("measured", "field"), len(entries), limits.READINGS, _("readings"))
    for index, entry in enumerate(entries):
        distance = draft.need(entry.distance, ("measured", "field", index, "distance"), "distance: 2 km")
        strength = draft.need(entry.strength, ("measured", "field", index, "strength"), "strength: 3.1 mV/m")
        if distance and strength:
            yield FieldReading(distance, strength)


def _trim(given: str | int | None) -> Trim | None:
    """`coil` is the first."""
    if isinstance(given, int):
        return given - 1
    return 0 if given == "coil" else cast("Trim | None", given)


def shack_warnings(setup: Setup) -> list[Finding]:
    """A cable turns an impedance, so one that is left out spoils a reading."""
    if setup.measured is None or setup.feed.cable:
        return []
    sweep = setup.measured.sweep
    connections = [sweep.connection] if sweep else []
    if set(setup.measured.keys) & {"impedance", "resistance", "reactance", "resonance", "swr"}:
        connections.append(setup.measured.connection)
    if not any(each.at == "shack" and each.cable is None for each in connections):
        return []
    return [
        caution(
            "cable-not-given",
            subjects.READINGS,
            _(
                "The readings were taken in the shack, but the design has no cable, so they are used as if taken at the match. A cable changes what is read: give it as feed.cable."
            ),
        )
    ]


def check_trim(draft: Draft, setup: Setup) -> None:
    """What the owner means to adjust must be there."""
    trim, path = setup.measured and setup.measured.trim, ("measured", "trim")
    if isinstance(trim, int) and not any(coil.entry == trim for coil in setup.coils):
        draft.fault(
            path,
            _("the design has no coil {trim}", trim=trim + 1),
            _("count the coils from 1, as they are listed"),
            "conflict",
        )
    elif trim == "top_load" and setup.top_load is None:
        draft.fault(path, _("the design has no top load"), _("write radiator or match"), "conflict")
    elif trim == "shunt" and setup.feed.shunt is None:
        draft.fault(path, _("the design has no shunt feed"), _("write radiator or match"), "conflict")
    elif trim == "radials" and not setup.ground.elevated:
        draft.fault(
            path, _("only elevated radials tune an antenna"), _("write radiator, top_load or match"), "conflict"
        )
    elif trim == "radials" and any(each.lengths for each in setup.ground.elevated):
        draft.fault(
            path,
            _("the plot sets the length of these radials"),
            _("give each set its length, or trim something else"),
            "conflict",
        )
    elif trim in ("radiator", "top_load", "radials", "shunt") and setup.origin.band:
        draft.fault(
            path,
            _("the first band fixes every length"),
            _("write match or a coil's number, or make this band the first"),
            "conflict",
        )


def measured(
    draft: Draft, keys: schema.MeasuredKeys | None, frequency: float | None, has_power: bool
) -> Measured | None:
    if keys is None:
        return None
    impedance = tuple(_impedances(draft, keys.impedance or [], frequency))
    swr = tuple((reading.frequency, reading.value) for reading in _listed(draft, "swr", keys.swr or []))
    cable = None
    if keys.cable and (impedance or swr or keys.resistance or keys.resonance or keys.reactance is not None):
        stated = next((each for each, _value in (*impedance, *swr) if each), None)
        cable = components.cable(draft, keys.cable, frequency or keys.resonance or stated, ("measured", "cable"))
    found = Measured(
        impedance=impedance,
        resistance=keys.resistance,
        reactance=keys.reactance,
        resonance=keys.resonance,
        swr=swr,
        capacitance=keys.capacitance,
        sweep=None if keys.sweep is None else _sweep(draft, keys.sweep, keys, cable, frequency),
        current=keys.current,
        field=tuple(_fields(draft, keys.field or [])),
        connection=Connection(keys.at or "feed", cable),
        trim=_trim(keys.trim),
        power_is_known=has_power,
    )
    if keys.trim is not None and not found.keys:
        draft.warnings.append(
            note(
                "no-reading",
                subjects.READINGS,
                _("There is no reading, so measured.trim does nothing. Add one, such as measured.impedance."),
            )
        )
    return found if found.keys else None
