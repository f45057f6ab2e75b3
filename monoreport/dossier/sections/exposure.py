"""The distances at which a cited limit on exposure is met."""

import math

from monoreport.analysis import Analysis, BandResult
from monoreport.design.exposure import AVERAGING, STANDARDS
from monoreport.dossier import body_words, words
from monoreport.dossier.composer import Composer, metres
from monoreport.dossier.drawing.exposure import adds_nothing, site
from monoreport.dossier.exposure_words import NAMES, at_least, clearance, out_of_reach, worst_band
from monoreport.station.reach.exposure import Distances, away, touch
from monoreport.text import Quantity, _, rounded_down

_MOST_FENCES = 4


def _by_frequency(analysis: Analysis) -> list[tuple[BandResult, object]]:
    """Each band, with its name where there are several."""
    bands = analysis.by_frequency
    return [(band, analysis.is_multiband and words.frequency(band.typed)) for band in bands]


def _standards(band: BandResult) -> list[Distances]:
    return sorted(band.station.exposure.applicable, key=lambda each: STANDARDS.index(each.standard))


def _met_beyond(found: Distances, group: int, feet: bool) -> object:
    """`group` is 0 for the public and 1 for workers."""
    return at_least(_reach(found, group), feet) if found.peak_shares[group] > 1 else _("met everywhere")


def _reach(found: Distances, group: int) -> float:
    return (found.public_m, found.occupational_m)[group] if found.peak_shares[group] > 1 else 0.0


def _distances(out: Composer, analysis: Analysis) -> None:
    """Each limit once, on the band where it is met farthest out."""
    design = analysis.design.antenna
    assessed = [(found, frequency) for band, frequency in _by_frequency(analysis) for found in _standards(band)]
    rows = []
    for standard in dict.fromkeys(found.standard for found, _frequency in assessed):
        on_bands = [(found, frequency) for found, frequency in assessed if found.standard == standard]
        name = not design.exposure.is_named and NAMES[standard]
        for group, people in enumerate((_("Public"), _("Occupational"))):
            reaches = [_reach(found, group) for found, _frequency in on_bands]
            found, frequency = on_bands[reaches.index(max(reaches))]
            bound = found.bounds[group]
            limits = Quantity(bound.electric, "V/m", 3), Quantity(bound.magnetic, "A/m", 3)
            rows.append((words.listed(people, name, frequency), *limits, _met_beyond(found, group, design.in_feet)))
    sources = dict.fromkeys(str(bound.source) for found, _frequency in assessed for bound in found.bounds)
    caption = _("Limits from {source}.", source="; ".join(sources))
    if analysis.is_multiband:
        caption = _("Each limit on the band where it needs the most room. {sources}", sources=caption)
    head = (_("Limit"), _("Electric field"), _("Magnetic field"), _("Met beyond"))
    out.table("exposure", caption, head, rows, "lrrr")


def _fences(out: Composer, analysis: Analysis) -> None:
    setup = analysis.first.solved
    found = worst_band(analysis).station.exposure.governing
    known = (fence.distance_m for fence in found.fences)
    nearest = sorted(known, key=lambda each: (each != setup.fence, abs(math.log(each / found.public_m))))
    shown = sorted(nearest[:_MOST_FENCES])
    at_transmitter, rows = setup.transmitter.power is not None, []
    place = _("From the transmitter") if at_transmitter else _("At the feed")
    for band, frequency in _by_frequency(analysis):
        share, fences = band.station.system.feed_share if at_transmitter else 1, band.station.exposure.governing_fences
        powers = {fence.distance_m: rounded_down(fence.max_power_w / share) for fence in fences}
        rows.append((words.listed(place, frequency), *(Quantity(powers[each], "W", 3) for each in shown)))
    if setup.exposure.is_named:
        caption = _("The greatest power with which the public limit is met beyond a fence.")
    else:
        caption = _("The greatest power with which all three public limits are met beyond a fence.")
    head = (_("Fence at"), *(metres(each, setup.in_feet, 3 if each == setup.fence else 2) for each in shown))
    out.table("fences", caption, head, rows, "l" + "r" * len(shown))


def _conditions(out: Composer, analysis: Analysis) -> None:
    worst = worst_band(analysis)
    setup = worst.solved
    found = worst.station.exposure.governing
    minutes = min(AVERAGING[each.standard, "occupational"] for each in _standards(worst))
    out.say(
        _(
            "Beyond {distances}, on every bearing and up to 2 m above the soil, the electric and the magnetic field are both inside the limit. They are for {power} and {current}, the greatest likely current.",
            distances=away(setup, _("these distances")),
            power=Quantity(setup.power, "W", 3),
            current=Quantity(found.around.current, "A", 3),
        ),
        setup.transmitter.modulation > 0
        and _(
            "The limits below are on the carrier's field, and allow for {depth} modulation: at its crest, or by its mean power where a limit is averaged in time.",
            depth=Quantity(setup.transmitter.modulation, "%", 3),
        ),
        setup.radiator.lattice and _("They run from the tower's centre, and are taken on the side of a leg."),
        setup.exposure.duty < 1
        and _(
            "The duty of {duty} must hold in any {minutes} minutes.",
            duty=Quantity(setup.exposure.duty, "%", 3),
            minutes=Quantity(minutes),
        ),
        found.coil_m
        and _(
            "The coil's own magnetic field is added at its worst: alone, it may exceed the public limit up to {distance} from the coil's middle.",
            distance=at_least(found.coil_m, setup.in_feet),
        ),
        analysis.is_multiband
        and _(
            "Those figures, and any plan, are for {frequency}, the band with the greatest distance.",
            frequency=words.frequency(setup),
        ),
        not setup.exposure.is_named
        and (
            _("The design names no standard, so all three are given, and the summary has the strictest.")
            if "summary" in out.asked
            else _("The design names no standard, so all three are given.")
        ),
    )


def _touch(out: Composer, analysis: Analysis) -> None:
    reach = out_of_reach(analysis)
    out.say(
        _(
            "A touch is taken to burn above {volts} RMS, once the peak power is over {power}. An arm reaches {arm} through a fence, and {height} above the soil.",
            volts=Quantity(touch.BURNING_VOLTS, "V"),
            power=Quantity(touch.BURNING_WATTS, "W"),
            arm=Quantity(touch.ARM, "m"),
            height=Quantity(touch.OVERHEAD, "m"),
        ),
        _(
            "So a fence must stand at least {distance}, however weak the field is there.",
            distance=away(analysis.first.typed, at_least(reach, analysis.design.antenna.in_feet)),
        )
        if reach
        else _("No part that burns can be reached from the soil."),
    )


def _fencing(out: Composer, analysis: Analysis) -> None:
    setup, found = analysis.first.solved, [band.station.exposure for band in analysis.results]
    is_broadcast = any(band.solved.is_tower and band.solved.is_high_power for band in analysis.results)
    out.say(
        setup.fence and _("The fence stands {distance}.", distance=away(setup, metres(setup.fence, setup.in_feet, 3))),
        is_broadcast
        and _(
            "The tuning unit and its lead to the tower have strong fields of their own, which are not calculated. Keep the public at least {distance} from the tower's centre and from them, and confirm the fence by a survey at full power.",
            distance=at_least(max(each.to_post_m for each in found), setup.in_feet),
        ),
    )


def _plan(out: Composer, analysis: Analysis) -> None:
    worst = worst_band(analysis)
    found = worst.station.exposure.governing
    if found.is_met_at_ground_level:
        out.say(_("The public limit is met everywhere at ground level, so there is no line to draw on the site."))
    if found.is_met_at_ground_level or adds_nothing(worst.solved, found):
        out.alias("figure-exposure")
        return
    caption = _(
        "The site from above, with the wires in the air. Outside a line its {standard} limit is met. Bearing 0 is at the top.",
        standard=NAMES[found.standard],
    )
    drawn = site(worst.solved, found)
    out.show(out.figure("exposure", drawn, caption, _("The exposure distances on a plan of the site.")))


def write(out: Composer, analysis: Analysis) -> None:
    out.section("exposure", _("Exposure"))
    _conditions(out, analysis)
    _distances(out, analysis)
    out.say(
        _(
            "On a ladder, a deck or a roof, or in an upstairs room, stay {distance} from every wire and mast. That far from them, the public limit is met at any height.",
            distance=clearance(analysis),
        ),
        analysis.is_multiband and _("That holds on every band."),
        analysis.first.typed.ground.vehicle and body_words.OCCUPANTS,
    )
    _plan(out, analysis)
    _touch(out, analysis)
    _fencing(out, analysis)
    if out.reader != "client":
        _fences(out, analysis)
    bounds = (bound for band in analysis.results for found in _standards(band) for bound in found.bounds)
    out.say(
        *dict.fromkeys(str(bound.remark) for bound in bounds if bound.remark),
        _(
            "The soil is taken as a mirror. Fences, gutters, ladders and buildings can raise the field near them. The match's parts, radials on the grass, currents from touching other metal, and medical implants are not covered."
        ),
    )


def manual(out: Composer) -> None:
    out.section("near-field", _("Near fields and exposure"))
    out.say(
        _(
            "Near a short vertical the electric field follows the voltage and the magnetic field follows the current, whatever is radiated. A far-field formula can put the distance twenty times too near."
        ),
        _(
            "So both fields are summed from the solved current and charge on every segment in the air, and from its image in the ground. Each segment carries a piece of a sine wave, whose field has a closed form at any distance."
        ),
    )
    out.say(
        _(
            "The fields are scanned outward on every bearing, at several heights up to 2 m, and through every low end of a wire. The distance is the last at which either field exceeds its limit. Both fields go with the square root of the power, which gives the power for a fence."
        ),
        _(
            "A lattice's current is shared among its legs, and one leg faces the observer. The clearance is found by a search for the strongest field at one distance from all the conductors."
        ),
        _("A coil's magnetic field is that on a solenoid's axis, and is added as if it pointed at the observer."),
    )
