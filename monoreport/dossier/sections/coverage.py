"""How far the ground wave is heard."""

import math

from monoreport.analysis import Analysis, BandResult
from monoreport.design.setup import Setup
from monoreport.dossier import words
from monoreport.dossier.composer import Composer
from monoreport.dossier.key_figures import definitions, values
from monoreport.dossier.model import Figure
from monoreport.dossier.plots import coverage as plots
from monoreport.physics import groundwave, noise
from monoreport.physics.materials import SOILS
from monoreport.station.reach import coverage
from monoreport.station.reach.coverage import Reach, Route, far
from monoreport.station.reach.service import service
from monoreport.text import NBSP, Joined, Quantity, Text, _, fixed

_NOISES = {noise.RESIDENTIAL: _("Morse above residential noise"), noise.RURAL: _("Morse above rural noise")}


def _field(field: float) -> tuple[Quantity, str]:
    return Quantity(field, "V/m", 3), fixed(float(plots.dbuv(field)), 0)


def _distance(reach: Reach, distance: float | None) -> object:
    if distance is None:
        return f">{NBSP}{far(coverage.FARTHEST)}"
    if distance < reach.induction_zone:
        return f"<{NBSP}{Quantity(reach.induction_zone, 'm', 2)}"
    return far(distance, 3 if distance >= 1e5 else 2)


def _path(route: Route) -> Text:
    *first, last = map(words.soil, route.soils)
    if not first:
        return _("The soil all along the path is {soil}.", soil=last)
    stretches = [
        _("{soil} for {distance}", soil=soil, distance=far(length, 3))
        for soil, length in zip(first, route.lengths, strict=True)
    ]
    return _("The soil along the path is {stretches}, then {last}.", stretches=Joined(stretches), last=last)


def _against_distance(out: Composer, reach: Reach, asked: tuple[float, ...]) -> Figure:
    return out.figure(
        "ground-wave",
        plots.ground_wave(reach, asked),
        _("The ground wave over each soil, for the same radiated field. Dots mark the contours."),
        _("Field against distance, on logarithmic scales."),
    )


def _in_plan(out: Composer, reach: Reach) -> list[Figure]:
    """The three weakest contours that can be drawn to one scale."""
    if reach.is_round:
        return []
    drawn = [(field, coverage.in_plan(reach, field)) for field in sorted({field for field, _at in reach.contours})]
    drawn = [(field, at) for field, at in drawn if reach.induction_zone <= at.max() < coverage.FARTHEST]
    drawn = [(field, at) for field, at in drawn[:3] if at.max() > drawn[0][1].max() / 15]
    if not drawn:
        return []
    caption = _(
        "Contours over the antenna's own soil. The field varies by {ratio} with the bearing, which runs clockwise.",
        ratio=Quantity(-20 * math.log10(max(min(reach.pattern), 1e-6)), "dB", 2),
    )
    return [out.figure("contours", plots.plan(drawn), caption, _("Contours in plan."))]


def _contours(out: Composer, reach: Reach, setup: Setup) -> None:
    asked = bool(setup.coverage.contours)
    uses = [(field, _("Asked for") if asked else coverage.USUAL_CONTOURS[field]) for field, _at in reach.contours]
    floors = coverage.above_noise(setup.frequency) if service(setup) == "amateur" else ()
    noises = [(field, _NOISES[place]) for place, field in floors]
    fields, names = zip(*uses, *noises, strict=True)
    curves = plots.routes(reach)
    columns = [route.distances_to(reach.volts, fields) for route, _name in curves]
    rows = [
        (name, Quantity(field, "V/m", 3 if asked and index < len(uses) else 2), *(_distance(reach, at) for at in found))
        for index, (name, field, *found) in enumerate(zip(names, fields, *columns, strict=True))
    ]
    head = (_("Contour"), _("Field"), *(name for _route, name in curves))
    caption = _("The distance to each contour, over each soil. The first column of distances is this design's.")
    out.table("contours", caption, head, rows, "lr" + "r" * len(curves))
    distances = [at for column in columns for at in column]
    gaps = [f for f, at in zip(fields, columns[0], strict=True) if coverage.has_gap(reach, f, at)]
    remarks = [
        noises
        and _(
            "The ranges against noise are for a signal {margin} above the median man-made noise of ITU-R P.372, in {bandwidth}.",
            margin=Quantity(coverage.MORSE_MARGIN_DB, "dB"),
            bandwidth=Quantity(coverage.MORSE_BANDWIDTH, "Hz"),
        ),
        gaps
        and _(
            "Along the path the field drops below {fields} and then recovers; the table gives the farthest distance.",
            fields=Joined([Quantity(field, "V/m", 2) for field in gaps]),
        ),
        any(at is not None and at < reach.induction_zone for at in distances)
        and _(
            "Within {zone} the induction field takes over, so no distance is given there.",
            zone=Quantity(reach.induction_zone, "m", 2),
        ),
        None in distances and _("The search ends at {distance}.", distance=far(coverage.FARTHEST)),
    ]
    out.say(
        *remarks,
        _(
            "These figures leave out the sky wave, hills and buildings, the induction field, the loss in the matching network, and atmospheric noise, which often sets the real range."
        ),
    )


def _fields(out: Composer, reach: Reach) -> None:
    rows = [
        (far(at), *(_field(field) if at >= reach.induction_zone else (_("in the induction field"), "–")))
        for at, field in reach.fields
    ]
    head = (_("Distance"), _("Field"), "dBµV/m")
    out.table("fields", _("The ground wave at the distances asked for."), head, rows, "lrr")


def _has_another_field(out: Composer, band: BandResult) -> bool:
    """Whether the field over perfect ground is printed too. A client's `radiation` does not have it."""
    if "working" in out.asked or ("radiation" in out.asked and out.reader != "client"):
        return True
    is_on_page_one = "summary" in out.asked and definitions.FIELD in values.leading(band)
    return not band.typed.is_multiband and (is_on_page_one or "particulars" in out.asked)


def _why_two_fields(band: BandResult, reach: Reach) -> Text | None:
    ideal = Quantity(band.station.radiated.field_1km_v_per_m, "V/m", 3)
    if str(ideal) == str(Quantity(reach.volts / 1e3, "V/m", 3)):
        return None
    return _(
        "The other field at 1 km in this dossier, {ideal}, follows from the EIRP: it is over perfect ground, and in the strongest direction at any elevation. Real soil tilts the wave, which changes what each part of the antenna and its radials adds along the ground. The distances below rest on the field over the soil.",
        ideal=ideal,
    )


def write(out: Composer, analysis: Analysis) -> None:
    reach, setup = analysis.first.station.coverage, analysis.first.solved
    if reach is None:
        return
    reach = coverage.for_its_service(setup, reach)
    out.section("coverage", _("Coverage"))
    out.say(
        _(
            "With {power} at the feed, the antenna on its soil launches a ground wave of {field} at 1 km, before any attenuation. It is attenuated here as over a smooth earth, by ITU-R P.368.",
            power=Quantity(setup.power, "W", 3),
            field=Quantity(reach.volts / 1e3, "V/m", 3),
        ),
        _has_another_field(out, analysis.first) and _why_two_fields(analysis.first, reach),
        not reach.is_round
        and _("The figures are for the strongest bearing, {bearing}.", bearing=words.bearing(-reach.bearing)),
        setup.coverage.path and _path(reach.route),
    )
    curves = _against_distance(out, reach, setup.coverage.distances)
    plan = _in_plan(out, reach)
    out.show(curves, *plan)
    if not plan:
        out.alias("figure-contours")
    if setup.coverage.distances:
        _fields(out, reach)
    _contours(out, reach, setup)


def manual(out: Composer) -> None:
    out.section("ground-wave", _("The ground wave"))
    out.say(
        _(
            "The antenna's own gain along the ground gives a field that falls in proportion to the distance: 300 mV/m at 1 km for 1 kW radiated by a short monopole. The soil and the curve of the earth then weaken it by an attenuation factor, which is that of ITU-R P.368 for a smooth earth with both ends on the ground."
        ),
        _(
            "The theory is Wait's, as DeMinco sets it out in NTIA Report 99-368. Near the antenna it is Sommerfeld and Norton's flat earth with two terms for the curvature; farther out it is a sum of modes that creep round the earth. It holds from 10 kHz to 30 MHz, and agrees with NTIA's LFMF program within 0.1 dB."
        ),
    )
    land, sea = SOILS["poor"], SOILS["sea"]
    curves = [
        (Route(1e6, (land, sea), (30e3,)), _("the path")),
        *((Route(1e6, (soil,)), words.soil(soil)) for soil in (land, sea)),
    ]
    drawn = plots.against_distance(groundwave.field_times_distance(1e3, 3), curves, (1e3, 1e6), ())
    caption = _("1 kW radiated at 1 MHz, over poor soil, over the sea, and along a path that meets the sea at 30 km.")
    out.show(out.figure("ground-wave", drawn, caption, _("Field against distance, on logarithmic scales.")))
    out.say(
        _(
            "Over several soils, Millington's method adds up what each stretch would lose in decibels, once from each end, and takes the mean. The field can recover beyond a coast, so a contour is the farthest distance at which its field is reached. The FCC's own curves use another rule for mixed paths, and a permittivity of 15 for all land."
        ),
        _(
            "Man-made noise is the median of ITU-R P.372, which begins at 0.3 MHz. The sky wave, the terrain and atmospheric noise are left out, and so is the induction field, which takes over within a sixth of a wavelength."
        ),
    )
