"""How the station runs: its match, its greatest power, its reach and the distance to keep."""

import math
from collections.abc import Iterator

from monoreport.analysis import Analysis, BandResult
from monoreport.dossier import feed_words, words
from monoreport.dossier.exposure_words import headline
from monoreport.dossier.front import real_parts
from monoreport.dossier.front.basis import Basis, basis
from monoreport.dossier.front.facts import fact, for_band
from monoreport.dossier.key_figures import values
from monoreport.dossier.key_figures.definitions import TAKE_OFF_ANGLE
from monoreport.dossier.model import Fact
from monoreport.physics.parts import TappedCoil
from monoreport.station.feed.drive import power_as_given
from monoreport.station.feed.matches import GOOD_SWR
from monoreport.station.reach import coverage, limits
from monoreport.station.station import Station
from monoreport.text import Joined, Quantity, Text, _, rounded_down

_NEAR_LIMIT = 10
"""With no rule, a limit is shown once it is within this factor of the design's power."""
_MORE_AT_THE_FEED = 1.005
"""Above this share, the feed's power reads as more than the transmitter's."""


def _match(analysis: Analysis) -> Fact:
    """Its parts are in the parts list, but for the line's tap on one of the design's coils."""
    setup, system = analysis.first.solved, analysis.first.station.system
    ends = _("SWR {swr} on {line}", swr=feed_words.swr(system.line_swr), line=Quantity(setup.line_impedance, "Ω"))
    detail: object = ""
    built = (real.part for real in analysis.first.real.in_stage(analysis.first.station, "match"))
    if tapped := next((part for part in built if isinstance(part, TappedCoil)), None):
        detail = real_parts.tap(tapped)
    elif not system.parts("match"):
        detail = feed_words.no_match(system)
        if system.transmitter_swr > GOOD_SWR:
            detail = f"{detail}; {feed_words.least_swr(analysis.first)}"
    return fact(_("Match"), words.listed(words.match(system), ends, for_band(analysis.first)), detail, "match")


def _transmitter(band: BandResult) -> Iterator[Fact]:
    """What lies between its power and the feed's, where a reader would ask."""
    system = band.station.system
    lost = system.transmitter_w - band.solved.power
    if system.feed_share > _MORE_AT_THE_FEED:
        detail = _("the match takes turns off the coil, whose loss the feed's power and resistance still count")
    elif feed_words.is_remote(system) or feed_words.loses_notably(system):
        detail = _("{power} is lost on the way to the feed", power=Quantity(max(lost, 0.0), "W", 2))
    else:
        return
    swr = _("SWR {swr}", swr=feed_words.swr(system.transmitter_swr))
    yield fact(_("Transmitter"), words.listed(swr, for_band(band)), detail, "losses")


def _upward(analysis: Analysis) -> Iterator[Fact]:
    """Said plainly and not as a warning, since some want such a pattern."""
    steep = [band for band in analysis.by_frequency if band.station.take_off.points_upward]
    if not steep:
        return
    if analysis.is_multiband:
        shown = _("Points upward on {bands}", bands=Joined(tuple(words.frequency(band.typed) for band in steep)))
    else:
        shown = _("Points upward, at {angle}", angle=values.shown(TAKE_OFF_ANGLE, analysis.first))
    if all(map(values.works_by_ground_wave, steep)):
        detail = _("the EIRP and the field at 1 km are for the peak, and not for the ground wave")
    else:
        detail = _("that favours short paths; for long ones, go by the gain at 10°")
    yield fact(_("Pattern"), shown, detail, "radiation")


def _by_the_rules(station: Station) -> Text | None:
    if station.max_power_w is None:
        return None
    power = power_as_given(station.system, station.max_power_w)
    if (amperes := limits.current_to_set_by(station.rules, station.known)) is None:
        return power
    return _("{power}, or {current} of antenna current", power=power, current=Quantity(rounded_down(amperes), "A", 3))


def _how_the_rules_count(station: Station) -> Text:
    first = min(station.rules, key=lambda each: each.max_power_w or math.inf)
    if not first.is_stopped_by_power:
        if station.known.resistance:
            return _("by the rules, with the most radiation that the readings allow")
        return _("by the rules, with the least likely loss")
    if first.rule.is_on_input:
        return _("by the rules; their limit is on what the final stage draws, so its output must be less")
    return _("by the rules")


def _greatest_power(analysis: Analysis, rests_on: Basis) -> Iterator[Fact]:
    """Whatever stops it first, on any band; and what the rules allow there."""
    if (ceiling := analysis.greatest_power) is None:
        return
    check, allowed = ceiling.limit.finding.check, _by_the_rules(ceiling.station)
    if not allowed and ceiling.headroom > _NEAR_LIMIT and not any(band.station.rules for band in analysis.results):
        return
    name = str(ceiling.limit.name)
    power, detail = ceiling.power, name if name[1].isupper() else name[0].lower() + name[1:]
    if allowed and check == "rules":
        power, detail = allowed, str(_how_the_rules_count(ceiling.station))
    elif allowed:
        by_the_rules = _("the rules allow {ceiling}", ceiling=allowed)
        detail = f"{detail}; {by_the_rules}"
    band = analysis.is_multiband and _("for {frequency}", frequency=Quantity(ceiling.frequency_hz, "Hz", 8))
    anchor = {"rules": "rules", "parts": "stress"}.get(check or "", "exposure")
    yield fact(_("Greatest power"), words.listed(power, band), detail, anchor, rests_on.losses)


def operating(analysis: Analysis) -> Iterator[Fact]:
    station, setup = analysis.first.station, analysis.first.typed
    rests_on = basis(analysis.first)
    yield _match(analysis)
    yield from _transmitter(analysis.first)
    yield from _upward(analysis)
    yield from _greatest_power(analysis, rests_on)
    if station.coverage and setup.coverage.contours:
        field, distance = min(station.coverage.contours, key=lambda contour: contour[0])
        if distance and distance * setup.beta > 1:
            detail = _("to the contour of {field}, by ground wave", field=Quantity(field, "V/m", 3))
            yield fact(_("Coverage"), coverage.far(distance, 2), detail, "coverage", rests_on.level)
    yield fact(_("Exposure"), *headline(analysis), "exposure", rests_on.level)
