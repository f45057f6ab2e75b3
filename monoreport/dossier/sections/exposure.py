"""The distances at which a cited limit on exposure is met."""

import math

from monoreport.analysis import Analysis
from monoreport.constants import FOOT
from monoreport.design.exposure import AVERAGING
from monoreport.dossier import words
from monoreport.dossier.composer import Composer, metres
from monoreport.dossier.figures.exposure import site
from monoreport.text import NBSP, Quantity, _, number, rounded_down, rounded_up

NAMES = {"fcc": "FCC", "icnirp": "ICNIRP"}
_MOST_FENCES = 4


def at_least(distance: float, feet: bool) -> str:
    shown = f"{number(rounded_up(distance))}{NBSP}m"
    return f"{shown} ({number(rounded_up(distance / FOOT), 3)}{NBSP}ft)" if feet else shown


def worst_band(analysis: Analysis) -> Analysis:
    return max((analysis, *analysis.bands), key=lambda band: band.station.exposure.public_m)


def _by_frequency(analysis: Analysis) -> list[tuple[Analysis, object]]:
    """Each band, with its name where there are several."""
    bands = sorted((analysis, *analysis.bands), key=lambda band: band.design.frequency)
    return [(band, analysis.bands and words.frequency(band.design)) for band in bands]


def _distances(out: Composer, analysis: Analysis) -> None:
    rows, sources = [], []
    for band, frequency in _by_frequency(analysis):
        found = band.station.exposure
        groups = (_("Public"), _("Occupational")), found.bounds, (found.public_m, found.occupational_m)
        for group, bound, distance in zip(*groups, strict=True):
            limits = Quantity(bound.electric, "V/m", 3), Quantity(bound.magnetic, "A/m", 3)
            rows.append((words.listed(group, frequency), *limits, at_least(distance, analysis.design.in_feet)))
            sources.append(str(bound.source))
    head = (_("Limit"), _("Electric field"), _("Magnetic field"), _("Met beyond"))
    out.table("exposure", _("Limits from {source}.", source="; ".join(dict.fromkeys(sources))), head, rows, "lrrr")


def _fences(out: Composer, analysis: Analysis) -> None:
    design, found = analysis.fullwave.design, worst_band(analysis).station.exposure
    known = (fence.distance_m for fence in found.fences)
    nearest = sorted(known, key=lambda each: (each != design.fence, abs(math.log(each / found.public_m))))
    shown, rows = sorted(nearest[:_MOST_FENCES]), []
    for band, frequency in _by_frequency(analysis):
        powers = {fence.distance_m: rounded_down(fence.max_power_w) for fence in band.station.exposure.fences}
        rows.append((words.listed(_("Power"), frequency), *(Quantity(powers[each], "W", 3) for each in shown)))
    out.table(
        "fences",
        _("The greatest power at the feed with which the public limit is met beyond a fence."),
        (_("Fence at"), *(metres(each, design.in_feet, 3) for each in shown)),
        rows,
        "l" + "r" * len(shown),
    )


def write(out: Composer, analysis: Analysis) -> None:
    worst = worst_band(analysis)
    design, found = worst.fullwave.design, worst.station.exposure
    feet, duty = design.in_feet, design.exposure.duty
    out.section("exposure", _("Exposure"))
    out.say(
        _(
            "Beyond these distances from the feed, on every bearing and up to 2 m above the soil, the electric and the magnetic field are both inside the limit. They are for {power} and {current}, the greatest likely current; with modulation, give the peak power.",
            power=Quantity(design.power, "W", 3),
            current=Quantity(found.around.current, "A", 3),
        ),
        duty < 1
        and _(
            "The duty of {duty} must hold in any {minutes} minutes.",
            duty=Quantity(duty, "%", 3),
            minutes=Quantity(AVERAGING[found.standard, "occupational"]),
        ),
        found.coil_m
        and _(
            "The coil's own magnetic field is added at its worst: alone, it may exceed the public limit up to {distance} from the coil's middle.",
            distance=at_least(found.coil_m, feet),
        ),
        analysis.bands
        and _(
            "Those figures and the plan are for {frequency}, the band with the greatest distance.",
            frequency=words.frequency(design),
        ),
    )
    _distances(out, analysis)
    caption = _(
        "The site from above, with the wires in the air. Outside a line its limit is met. Bearing 0 is to the right."
    )
    out.show(out.figure("exposure", site(design, found), caption, _("The exposure distances on a plan of the site.")))
    _fences(out, analysis)
    bounds = (bound for band in (analysis, *analysis.bands) for bound in band.station.exposure.bounds)
    out.say(
        *dict.fromkeys(str(bound.remark) for bound in bounds if bound.remark),
        _(
            "The soil is taken as a mirror. Fences, gutters and buildings can raise the field near them, and an upstairs room is not covered. Nor are the match's parts, radials on the grass, contact currents or medical implants."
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
        _("A coil's magnetic field is that on a solenoid's axis, and is added as if it pointed at the observer."),
    )
