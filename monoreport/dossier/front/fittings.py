"""The last rows of the parts list: the band switches, the static drain and the spark gap."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from monoreport.analysis import Analysis
from monoreport.analysis.fittings import fittings_of
from monoreport.dossier import words
from monoreport.dossier.fact import Fact
from monoreport.dossier.front.facts import fact
from monoreport.dossier.lengths import metres
from monoreport.station.feed import names
from monoreport.station.fittings.protection import Drain
from monoreport.station.fittings.switches import Switch, Tap
from monoreport.station.parts.stock import QUARTER, quarters, resistor_watts
from monoreport.station.ratings import feed as feed_ratings
from monoreport.text import NBSP, Joined, Quantity, Text, _, number, rounded_up


def _peak(volts: float) -> Text:
    return _("{volts} peak", volts=Quantity(rounded_up(volts), "V"))


def rated_power(heat: float) -> str:
    """That of a resistor to buy, as a catalogue writes it."""
    return f"{number(resistor_watts(heat), 6)}{NBSP}W"


def _switch(name: object, shown: Text, detail: object, switch: Switch) -> Fact:
    stands = words.listed(_peak(switch.peak_voltage_v), Quantity(rounded_up(switch.current_a), "A"))
    return replace(fact(name, shown, detail, "bands"), rating=stands)


def _bands(frequencies: Iterable[float]) -> Joined:
    return Joined(tuple(Quantity(each, "Hz", 8) for each in sorted(frequencies)))


def _more_turns(taps: Iterable[Tap]) -> str:
    """Bands that need as many are named together."""
    alike: dict[float, list[float]] = {}
    for tap in taps:
        if tap.more_turns > QUARTER / 2:
            alike.setdefault(quarters(tap.more_turns), []).append(tap.frequency_hz)
    return words.listed(*(f"+{number(turns)} ({_bands(bands)})" for turns, bands in alike.items()))


def _tap_switches(analysis: Analysis) -> Iterator[Fact]:
    for switch in fittings_of(analysis.results).tap_switches:
        taps = sorted(switch.taps, key=lambda tap: tap.frequency_hz)
        moved = _more_turns(taps)
        detail: object = moved and _("that takes inductance, so add turns: {turns}", turns=moved)
        if moved and any(coil.turns for band in analysis.results for coil in band.typed.coils):
            detail = words.listed(detail, _("unless the design's turns include them or were set by a reading"))
        is_one_of_several = any(len(band.solved.coils) > 1 for band in analysis.results)
        name = _("Tap switch {number}", number=taps[0].index + 1) if is_one_of_several else _("Tap switch")
        yield _switch(name, _("shorts the unused turns"), detail, switch)


def _match_switch(analysis: Analysis) -> Iterator[Fact]:
    if switch := fittings_of(analysis.results).match_switch:
        without = [band.frequency for band in analysis.results if not feed_ratings.at_the_base(band.station.system)]
        detail = _("straight through on {bands}", bands=_bands(without)) if without else ""
        yield _switch(_("Match switch"), _("puts in the parts named for each band"), detail, switch)


def _drain(analysis: Analysis, drain: Drain) -> Fact:
    if drain.choke_h:
        size = _("a choke of {size}", size=Quantity(drain.choke_h, "H", 2))
        row = fact(_("Static drain"), size, _("across the insulator at the feed, and made for this frequency"), "match")
        return replace(row, rating=str(_peak(drain.peak_voltage_v)))
    where: object = _("across the line, where the cable joins")
    if drain.before:
        where = _("across the line, on the antenna's side of the {part}", part=names.name(drain.before))
    if analysis.is_multiband and (drain.before or len(fittings_of(analysis.results).drains) > 1):
        where = words.listed(where, _("for {frequency}", frequency=_bands(drain.bands_hz)))
    row = fact(_("Static drain"), _("a resistor of {size}", size=Quantity(drain.ohms, "Ω", 2)), where, "match")
    return replace(row, rating=words.listed(_peak(drain.peak_voltage_v), rated_power(drain.heat_w)))


def _protection(analysis: Analysis) -> Iterator[Fact]:
    found, feet = fittings_of(analysis.results), analysis.design.antenna.in_feet
    yield from (_drain(analysis, each) for each in found.drains)
    if not found.is_drained:
        yield fact(_("Static"), _("No path to ground"), _("ground the antenna when it is not in use"), "match")
    if gap := found.spark_gap:
        balls = _("balls of {size} or more, across the insulator", size=metres(gap.ball_diameter_m, feet, 2))
        row = fact(_("Spark gap"), _("a gap of {size}", size=metres(gap.gap_m, feet, 3)), balls, "stress")
        yield replace(row, rating=str(_peak(gap.peak_voltage_v)))


def fittings(analysis: Analysis) -> tuple[Fact, ...]:
    return (*_tap_switches(analysis), *_match_switch(analysis), *_protection(analysis))
