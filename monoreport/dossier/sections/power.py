"""Where the power goes, where it is radiated, and what rules make of it."""

import math

from monoreport.analysis import Analysis
from monoreport.dossier import words
from monoreport.dossier.composer import Composer, metres
from monoreport.dossier.figures import charts, patterns
from monoreport.station.ground import radial_loss
from monoreport.station.limits import LIMIT_NAMES, Limit
from monoreport.text import NBSP, Quantity, Text, _, fixed

_SPARSE = 16


def _about_the_ground(analysis: Analysis) -> list[Text]:
    solution = analysis.fullwave
    ground = solution.design.ground
    if ground.radials is None:
        return [_("The ground is taken as perfect, so the efficiency is an upper bound.")] * (ground.resistance is None)
    if ground.resistance is not None:
        estimate = Quantity(radial_loss(solution.design, ground.radials, solution.currents.filaments), "Ω", 2)
        return [
            _(
                "The ground loss is the one given. For these radials and this soil the model would estimate {estimate}.",
                estimate=estimate,
            )
        ]
    return [
        _(
            "The ground loss is an estimate for buried radials in uniform soil, good to about 30 % or 2 Ω on a bare quarter wave and less certain elsewhere."
        ),
        *[_("With fewer than 16 radials, take it as a lower bound.")] * (ground.radials.count < _SPARSE),
        _(
            "It leaves out trees and buildings, so for a real site it is a lower bound: small LF antennas often measure 40 to 70 Ω of loss, and radiate 3 to 6 dB less than calculated."
        ),
    ]


def losses(out: Composer, analysis: Analysis) -> None:
    solution = analysis.fullwave
    design, lost, total = solution.design, solution.losses_ohm, solution.feed_resistance_ohm
    out.section("losses", _("Losses and power"))
    sinks = [
        (_("Radiated"), solution.radiation_resistance_ohm),
        (_("Ground"), lost.ground),
        *((words.coil_name(design, index), coil.loss_ohm) for index, coil in enumerate(solution.coils)),
        (_("Conductors"), lost.conductor),
        *[(_("Other losses"), lost.other)] * bool(lost.other),
    ]
    rows = [
        (name, Quantity(ohms, "Ω", 3), Quantity(design.power * ohms / total, "W", 3), Quantity(ohms / total, "%", 3))
        for name, ohms in [*sinks, (_("Total"), total)]
    ]
    head = (_("Where"), _("Resistance"), _("Power"), _("Share"))
    out.table("losses", _("The loss budget. Each resistance is referred to the feed."), head, rows, "lrrr", total=True)
    alt = _(
        "Bar chart of the loss budget: {share} of the power is radiated.", share=Quantity(solution.efficiency, "%", 3)
    )
    out.show(
        out.figure(
            "losses", charts.losses([(name, ohms / total) for name, ohms in sinks]), _("Where every watt goes."), alt
        )
    )
    if remarks := _about_the_ground(analysis):
        out.say(*remarks)
    out.steps(solution.working, "losses")


def radiation(out: Composer, analysis: Analysis) -> None:
    solution, power = analysis.fullwave, analysis.station.radiated
    pattern, likely = solution.pattern, analysis.station.likely
    out.section("radiation", _("Pattern and radiated power"))
    peak = Quantity(pattern.peak_elevation, "rad", 3)
    out.say(
        _(
            "Over perfect ground the strongest radiation leaves at an elevation of {angle}. Real soil weakens the lowest angles of the sky wave.",
            angle=peak,
        ),
        *(
            _(
                "A lobe at {angle} stands at {level}.",
                angle=Quantity(lobe.elevation, "rad", 3),
                level=Quantity(lobe.level_db, "dB", 3),
            )
            for lobe in pattern.lobes
            if lobe.level_db < -0.01
        ),
    )
    caption = _("Elevation pattern through the strongest direction, which is on the right.")
    alt = _("Elevation pattern, strongest at {angle}.", angle=peak)
    figures = [out.figure("elevation", patterns.elevation(pattern, analysis.handbook.pattern), caption, alt)]
    if pattern.azimuth_cut is not None:
        ratio = Quantity(10 * math.log10(pattern.azimuth_cut.max() / max(pattern.azimuth_cut.min(), 1e-30)), "dB", 2)
        caption = _(
            "Azimuth pattern at {angle} of elevation; it varies by {ratio}. The first arm points to 0°, and the rings are 10 dB apart.",
            angle=Quantity(pattern.azimuth_elevation, "rad", 3),
            ratio=ratio,
        )
        figures.append(out.figure("azimuth", patterns.azimuth(pattern), caption, _("Azimuth pattern.")))
    out.show(*figures)
    rows = [
        (_("Radiated power"), _("in all directions together"), Quantity(solution.radiated_power_w, "W")),
        (_("Gain"), _("over an isotropic radiator"), Quantity(power.gain_dbi, "dBi")),
        (_("EIRP"), _("referred to an isotropic radiator"), Quantity(power.eirp_w, "W")),
        *[(_("Likely range"), _("of the EIRP, as Q and ground may turn out"), words.between(*likely.eirp_w, "W"))]
        * likely.is_wide,
        (_("ERP"), _("referred to a half-wave dipole"), Quantity(power.erp_w, "W")),
        (_("EMRP"), _("referred to a short monopole"), Quantity(power.emrp_w, "W")),
        (_("Field at 1 km"), _("RMS, over perfect ground"), Quantity(power.field_1km_v_per_m, "V/m")),
    ]
    out.table(
        "radiated",
        _("One signal in each of its usual measures."),
        (_("Quantity"), _("Meaning"), _("Value")),
        rows,
        "llr",
    )
    out.steps(analysis.station.working, "radiated", "likely")


def _limit_row(limit: Limit, feet: bool) -> tuple[object, ...]:
    if limit.unit == "m":
        cells: tuple[object, ...] = tuple(
            metres(x, feet) if x >= 0 else Quantity(x, "m")
            for x in (limit.limit, limit.value, limit.limit - limit.value)
        )
    else:
        margin = f"{fixed(10 * math.log10(limit.limit / limit.value), 1, signed=True)}{NBSP}dB"
        cells = Quantity(limit.limit, "W"), Quantity(limit.value, "W"), margin
    return LIMIT_NAMES[limit.quantity], *cells, _("within") if limit.ok else _("over")


def rules(out: Composer, analysis: Analysis) -> None:
    design, verdicts = analysis.design, analysis.station.rules
    if not verdicts:
        return
    out.section("rules", _("Limits checked"))
    out.say(
        _(
            "These are calculated values against the limits as this program records them. Radiated power is taken at the high end of its likely range. Confirm the rules in force with your regulator, and the antenna current with a meter."
        )
    )
    for number, verdict in enumerate(verdicts, start=1):
        rule = verdict.rule
        out.heading(f"rule-{number}", _("Rule {name}", name=rule.name) if rule.band else _("The design's own limits"))
        rows = [_limit_row(limit, design.in_feet) for limit in verdict.limits]
        if rule.band:
            band = _("{low} to {high}", low=Quantity(rule.band[0], "Hz"), high=Quantity(rule.band[1], "Hz"))
            rows.insert(
                0,
                (_("Frequency"), band, words.frequency(design), "–", _("within") if verdict.in_band else _("outside")),
            )
        head = (_("Quantity"), _("Limit"), _("This design"), _("Margin"), _("Result"))
        out.table(f"rule-{number}", _("Limits from {source}.", source=rule.source), head, rows, "lrrrr")
        beyond_cure = not verdict.in_band or any(not limit.ok and limit.unit == "m" for limit in verdict.limits)
        if rule.remark or beyond_cure:
            out.say(
                rule.remark,
                beyond_cure and _("Less power does not cure a wrong frequency or an antenna that is too large."),
            )
        out.steps(analysis.station.working, f"rule-{number}")
