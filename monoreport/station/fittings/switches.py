"""What is switched from band to band, and what becomes of a coil's unused turns."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass

from monoreport.findings import Finding, caution, note, subjects
from monoreport.physics import solenoid
from monoreport.physics.search import root
from monoreport.physics.solenoid import Former
from monoreport.station.ratings import coils as coil_ratings
from monoreport.station.ratings import feed as feed_ratings
from monoreport.station.station import Station
from monoreport.text import Quantity, _

_NEAR = 1.3
"""The ratio of frequencies within which a resonance is near a band. Its estimate is hardly better than that."""
_SHORTED = 2.0
"""With both ends at one potential, a winding resonates about this many times as high as with one end free."""
_FEWEST_UNUSED = 1.0
"""Turns. Fewer are left open."""
_SAME_FACTOR = 0.005
"""A correction that is only carried over from another band differs from it by less."""


@dataclass(frozen=True)
class Tap:
    """One band's use of a winding whose other turns are shorted."""

    frequency_hz: float
    index: int
    """Among that band's coils."""
    turns: float
    """As if there were no others."""
    more_turns: float
    """What makes up for the inductance that the shorted turns take."""
    open_resonance_hz: float
    """Of the whole winding, if the unused turns were left open."""
    shorted_resonance_hz: float | None
    """Of the unused turns. None where the band uses the whole winding."""


@dataclass(frozen=True)
class Switch:
    peak_voltage_v: float
    """Across its open contacts, and to its frame."""
    current_a: float
    """Through its closed ones, with the modulation's mean."""
    taps: tuple[Tap, ...] = ()
    """Where it taps a coil. Otherwise it chooses among the parts at the base."""


def _mutual(former: Former, used: float, whole: float) -> tuple[float, float]:
    """M between the used turns and the others, and the others' own L₂, from L = L₁ + L₂ + 2M."""
    unused = solenoid.inductance(former, whole - used)
    return (solenoid.inductance(former, whole) - solenoid.inductance(former, used) - unused) / 2, unused


def shorted_inductance(former: Former, used: float, whole: float) -> float:
    """L₁ − M² / L₂"""
    mutual, unused = _mutual(former, used, whole)
    return solenoid.inductance(former, used) - mutual**2 / unused


def _turns_beside_a_short(former: Former, turns: float, whole: float) -> float:
    wanted, most = solenoid.inductance(former, turns), whole - _FEWEST_UNUSED
    if not turns or shorted_inductance(former, most, whole) <= wanted:
        return turns
    return root(lambda used: shorted_inductance(former, used, whole) - wanted, turns, most, 1e-4)


def _windings(stations: Sequence[Station]) -> Iterator[tuple[Former, list[tuple[Station, int]]]]:
    """Each winding that is tapped differently on several bands, with the bands and its index on each."""
    uses: dict[Hashable, list[tuple[Station, int]]] = {}
    for station in stations:
        for index, coil in enumerate(station.solution.setup.coils):
            if not (coil.range or coil.capacitance):
                uses.setdefault(coil_ratings.identity(coil), []).append((station, index))
    for users in uses.values():
        windings = [station.windings.to_build[index] for station, index in users]
        longest = max(windings, key=lambda each: each.turns)
        if longest.former and longest.buildable and longest.turns - min(each.turns for each in windings) > 0.25:
            yield longest.former, users


def _counts_the_short(station: Station, index: int, whole: Former) -> bool:
    """Whether a reading on this band has shown what it takes. A frozen design keeps that as the tap's own factor."""
    own = station.solution.setup.coils[index].former
    is_corrected = own is not None and own.factor != 1 and abs(own.factor - whole.factor) > _SAME_FACTOR
    return station.known.coils or is_corrected


def _taps(former: Former, users: Sequence[tuple[Station, int]], only_at: float | None = None) -> Iterator[Tap]:
    whole = max(station.windings.to_build[index].turns for station, index in users)
    for station, index in users:
        frequency, turns = station.solution.setup.frequency, station.windings.to_build[index].turns
        if only_at not in (None, frequency):
            continue
        is_shorted = whole - turns > _FEWEST_UNUSED
        used = _turns_beside_a_short(former, turns, whole) if is_shorted else turns
        shorted = _SHORTED * solenoid.self_resonance(former, whole - used) if is_shorted else None
        more = 0.0 if _counts_the_short(station, index, former) else used - turns
        yield Tap(frequency, index, turns, more, solenoid.self_resonance(former, whole), shorted)


def tap_switches(stations: Sequence[Station]) -> Iterator[Switch]:
    """The short carries the coil's current I, and the I M / L₂ that circles in the shorted turns."""
    for former, users in _windings(stations):
        taps = tuple(_taps(former, users))
        whole, volts, amperes = max(tap.turns for tap in taps), [], []
        for tap, (station, index) in zip(taps, users, strict=True):
            coil = station.solution.setup.coils[index]
            own = [each for each in station.ratings if each.identity == coil_ratings.identity(coil)]
            beside = [each for each in station.ratings if each.kind == "insulator"]
            volts += [each.peak_voltage_v for each in own + beside]
            mutual, unused = _mutual(former, tap.turns + tap.more_turns, whole) if tap.shorted_resonance_hz else (0, 1)
            amperes += [each.modulated_current_a * (1 + mutual / unused) for each in own or beside]
        yield Switch(max(volts), max(amperes), taps)


def _base_coils(station: Station) -> set[Hashable]:
    return {coil_ratings.identity(coil) for coil in station.solution.setup.coils if not coil.place}


def match_switch(stations: Sequence[Station]) -> Switch | None:
    """It has a pole at each end of the parts at the base, so it meets the worst of them on any band."""
    in_use = [_base_coils(station) for station in stations]
    switched = set.union(*in_use) - set.intersection(*in_use)
    if not switched and len({tuple(feed_ratings.at_the_base(station.system)) for station in stations}) < 2:
        return None
    ratings = [each for station in stations for each in station.ratings] if switched else []
    at_the_antenna = [each for each in ratings if each.identity in switched or each.kind == "insulator"]
    volts = [each.peak_voltage_v for each in at_the_antenna]
    amperes = [each.modulated_current_a for each in at_the_antenna]
    for system in (station.system for station in stations):
        transmitter, links = system.solution.setup.transmitter, feed_ratings.at_the_base(system).values()
        ports = [system.port("match"), *(port for each in links for port in (each.far, each.near))]
        volts += [transmitter.peak_factor * abs(port.voltage) for port in ports]
        volts += [transmitter.peak_factor * each.voltage_v for each in links]
        currents = [*(abs(port.current) for port in ports), *(each.current_a for each in links)]
        amperes.append(transmitter.mean_power_factor**0.5 * max(currents))
    return Switch(max(volts), max(amperes))


def findings(stations: Sequence[Station], frequency: float) -> Iterator[Finding]:
    """Those of one of the bands. Above their first resonance, unused turns have many more."""
    taps = (tap for former, users in _windings(stations) for tap in _taps(former, users, only_at=frequency))
    for tap in taps:
        if not tap.shorted_resonance_hz:
            continue
        if tap.shorted_resonance_hz < _NEAR * frequency:
            text = _(
                "Even when shorted, the unused turns of coil {number} resonate from about {resonance} up, and may take power and run hot. Short them at several taps, or give this band a coil of its own.",
                number=tap.index + 1,
                resonance=Quantity(tap.shorted_resonance_hz, "Hz", 2),
            )
            yield caution("unused-turns", subjects.coil(tap.index), text, frequency / tap.shorted_resonance_hz)
        elif tap.open_resonance_hz < _NEAR * frequency:
            text = _(
                "Keep the unused turns of coil {number} shorted. Left open, they resonate from about {resonance} up.",
                number=tap.index + 1,
                resonance=Quantity(tap.open_resonance_hz, "Hz", 2),
            )
            yield note("unused-turns", subjects.coil(tap.index), text)
