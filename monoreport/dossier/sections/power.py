"""Where the power goes, where it is radiated, and what rules make of it."""

import math
from collections.abc import Iterator
from itertools import pairwise

from monoreport.analysis import Analysis, BandResult
from monoreport.dossier import feed_words, words
from monoreport.dossier.composer import Composer, impedance, metres, rich
from monoreport.dossier.key_figures import definitions, values
from monoreport.dossier.model import Element
from monoreport.dossier.plots import patterns
from monoreport.physics.farfield import Lobe
from monoreport.physics.materials import Soil
from monoreport.station import grounds
from monoreport.station.antenna.budget import Solution
from monoreport.station.antenna.soil import OverSoil, over_soil
from monoreport.station.feed.cascade import FeedSystem
from monoreport.station.reach.limits import RuleCheck, RuleLimit, channel_centres, limit_name
from monoreport.station.variants.advice import solved_ground_loss
from monoreport.text import NBSP, Quantity, Text, _, fixed

_MOST_LOBES = 5
_LEAST_SHARE = 1e-4
"""Of the transmitter's power. A part that takes less has no line in the budget."""


def _dbi(gain: float) -> str:
    return f"{fixed(gain, 1)}{NBSP}dBi"


def _about_the_cap(band: BandResult) -> list[Text]:
    over = band.station.over_soil
    if over is None or not band.solution.antenna.is_capped:
        return []
    if band.solved.ground.raised_levels:
        why = _(
            "No ground loss can be separated here. Raised clear of the soil, this antenna sends as much power to the sky as it would if the soil only reflected its waves and took nothing from its near field, or more."
        )
    else:
        why = _(
            "No ground loss can be separated here. This ground system sends as much power to the sky as a lossless connection to the same soil would, or more, for radials also reflect better than the soil that they cover."
        )
    return [
        why,
        _("The efficiency therefore counts only the other losses, and is an upper bound."),
        _(
            "The soil still takes power: {share} of the feed power reaches the sky. Compare grounds by the gain over the soil, which is {gain} here.",
            share=Quantity(over.sky_efficiency, "%", 2),
            gain=_dbi(over.gain_dbi),
        ),
    ]


def _about_the_shunt(solution: Solution) -> list[Text]:
    if not solution.setup.feed.shunt:
        return []
    return [
        _(
            "Ground and other losses carry the current of the radiator and the shunt together, which is {share} times the feed current. Each ohm there counts as {ohms} at the feed.",
            share=Quantity(solution.antenna.earth_share, "", 3),
            ohms=Quantity(solution.antenna.earth_share**2, "Ω", 3),
        )
    ]


def _about_the_ground(band: BandResult) -> list[Text]:
    setup = band.solved
    ground = setup.ground
    if band.station.known.resistance:
        return [
            _("The total is measured. How it divides is calculated, and what is left over counts as other losses."),
            *_about_the_cap(band),
        ]
    if capped := _about_the_cap(band):
        return capped
    if ground.is_solved:
        return [
            _(
                "The ground loss is solved for these wires in uniform soil. It is the power that fails to reach the sky, against the same antenna with a lossless ground connection over the same soil."
            ),
            _("It leaves out trees and buildings, so for a real site it is a lower bound."),
        ]
    if ground.resistance is None:
        return [_("The ground is taken as perfect, so the efficiency is an upper bound.")]
    if not ground.has_conductors:
        return []
    solved = solved_ground_loss(setup, ground, grounds.study_density(setup, band.solver.trust.segments))
    if not solved:
        return [
            _(
                "The ground loss is the one given. The solver can separate none for these wires and this soil, as they win back by reflection what they lose."
            )
        ]
    return [
        _(
            "The ground loss is the one given. For these wires and this soil the solver would give {estimate}.",
            estimate=Quantity(solved, "Ω", 2),
        )
    ]


def _efficiency_misleads(solution: Solution, others: tuple[grounds.Alternative, ...]) -> bool:
    """Whether it is capped on any of these grounds, or falls as the soil gets better."""
    if any(each.antenna.is_capped for each in (solution, *(other.solution for other in others))):
        return True
    soils: list[tuple[Soil | None, Solution]] = [
        (each.soil, each.solution) for each in others if each.clearance is None
    ]
    soils.append((solution.setup.ground.soil, solution))
    ranked = sorted((soil.conductivity, each.efficiency) for soil, each in soils if soil)
    return any(better[1] < poorer[1] for poorer, better in pairwise(ranked))


def _other_grounds(out: Composer, band: BandResult) -> None:
    setup, others = band.solved, band.station.other_grounds
    if not others or setup.ground.soil is None:
        return
    by_sky = _efficiency_misleads(band.solution, others)

    def row(name: object, solution: Solution) -> tuple[object, ...]:
        over = over_soil(solution)
        assert over is not None
        gains = map(_dbi, (over.gain_dbi, over.ground_wave_gain_dbi))
        share = over.sky_efficiency if by_sky else solution.efficiency
        return name, impedance(solution.antenna_impedance, 3), Quantity(share, "%", 2), *gains

    rows = [row(words.soil(each.soil), each.solution) for each in others if each.clearance is None]
    rows.insert(len(rows) // 2, row(Element("strong", rich(words.soil(setup.ground.soil))), band.solution))
    rows += [
        row(_("radials {height} off the soil", height=Quantity(each.clearance, "m")), each.solution)
        for each in others
        if each.clearance is not None
    ]
    share_name = _("Sky efficiency") if by_sky else definitions.ANTENNA_EFFICIENCY.label
    head = (_("Soil"), words.own_impedance(setup), share_name, definitions.GAIN.label, _("Ground wave"))
    out.table(
        "soils",
        _("How much the ground matters. Gains are over that soil, and the ground wave's is before any attenuation."),
        head,
        rows,
        "lrrrr",
    )
    if by_sky:
        out.say(
            _(
                "The efficiency does not rank these soils, since each is measured against itself. The table gives the share of the power that reaches the sky, and the peak gain ranks them."
            ),
            _(
                "Radials help a poor soil most, so its figures may even pass those of a better one; its ground wave still fades sooner with distance."
            ),
        )


def _sinks_beyond_the_feed(system: FeedSystem) -> list[tuple[Text, float]]:
    """Each with its resistance, and the coils as they are built. What is radiated comes last."""
    solution = system.solution
    lost = solution.losses_ohm
    per_ohm = solution.feed_current_a**2
    coils = range(len(solution.coils))
    sinks = [(words.coil_name(solution.setup, index), system.coil_heat_w(index) / per_ohm) for index in coils]
    sinks += [
        (_("Loads in the further wires"), lost.loads),
        (_("Conductors"), lost.conductor),
        (_("Other losses"), lost.other),
    ]
    if not solution.antenna.is_capped:
        sinks.append((_("Ground"), lost.ground))
    noticeable = [(name, ohms) for name, ohms in sinks if abs(ohms) * per_ohm > _LEAST_SHARE * system.transmitter_w]
    outward = _("Radiation and ground") if solution.antenna.is_capped else _("Radiated")
    return [*noticeable, (outward, solution.radiation_resistance_ohm)]


def _budget(out: Composer, system: FeedSystem) -> None:
    solution, sent = system.solution, system.transmitter_w
    sinks: list[tuple[Text, object, float]] = [
        (feed_words.STAGES[stage], "–", watts)
        for stage, watts in system.stage_heat_w.items()
        if watts > _LEAST_SHARE * sent
    ]
    per_ohm = solution.feed_current_a**2
    total = (_("Total"), "–" if sinks else Quantity(system.delivered_w / per_ohm, "Ω", 3), sent)
    for name, ohms in _sinks_beyond_the_feed(system):
        sinks.append((name, Quantity(ohms, "Ω", 3), per_ohm * ohms))
    rows = []
    for name, resistance, watts in (*sinks, total):
        digits = 3 if watts >= 0.01 * sent else 2
        power = Quantity(watts, "W", 3 if watts >= 1 else digits)
        rows.append((name, resistance, power, Quantity(watts / sent, "%", digits)))
    head = (_("Where"), _("Resistance"), _("Power"), _("Share"))
    caption = _("The loss budget, from the transmitter. Each resistance is referred to the feed.")
    out.table("losses", caption, head, rows, "lrrr", total=True)
    out.alias("figure-losses")


def _along_the_way(band: BandResult) -> Iterator[Text]:
    system, setup = band.station.system, band.solved
    if system.feed_share < 0.9995 and not system.base_coil_change_h:
        yield _(
            "Of the transmitter's {sent}, {fed} reaches the feed, whose resistance is {ohms}.",
            sent=Quantity(system.transmitter_w, "W", 3),
            fed=Quantity(setup.power, "W", 3),
            ohms=Quantity(band.solution.feed_resistance_ohm, "Ω", 3),
        )
    if cable := setup.feed.cable:
        yield _(
            "The cable loses {loss}; into its own impedance it would lose {matched}.",
            loss=feed_words.cable_loss(system),
            matched=Quantity(round(cable.matched_loss_db(setup.frequency), 2), "dB", 2),
        )
    is_power_changed = str(Quantity(setup.power, "W", 3)) != str(Quantity(system.transmitter_w, "W", 3))
    if system.base_coil_change_h and is_power_changed:
        yield _(
            "The match changes the base coil, and the budget has the coil as it is built. The antenna's other figures are for the same current, which would take {fed} at the feed with the coil unchanged.",
            fed=Quantity(setup.power, "W", 3),
        )
    if over := band.station.over_soil:
        yield _(
            "In the end {power} reaches the sky, and the soil takes the rest of what is radiated.",
            power=Quantity(over.sky_efficiency * setup.power, "W", 2),
        )


def losses(out: Composer, analysis: Analysis) -> None:
    solution = analysis.first.solution
    out.section("losses", _("Losses and power"))
    _budget(out, analysis.first.station.system)
    if said := list(_along_the_way(analysis.first)):
        out.say(*said)
    if remarks := _about_the_shunt(solution) + _about_the_ground(analysis.first):
        out.say(*remarks)
    _other_grounds(out, analysis.first)
    out.leave_out(solution.working, "losses")


def _over_soil_rows(over: OverSoil | None) -> list[tuple[object, object, object]]:
    if over is None:
        return []
    return [
        (definitions.GAIN.label, _("over the soil, at the peak"), _dbi(over.gain_dbi)),
        (definitions.GAIN.label, _("of the ground wave, before any attenuation"), _dbi(over.ground_wave_gain_dbi)),
        (
            _("Sky efficiency"),
            _("the share of the feed power that reaches the sky"),
            Quantity(over.sky_efficiency, "%", 2),
        ),
    ]


def _lobes(lobes: tuple[Lobe, ...]) -> Iterator[Text]:
    if len(lobes) > _MOST_LOBES:
        yield _(
            "The ground's reflection splits the pattern into {count} lobes, the lowest at {angle}. Uneven ground and buildings move them and fill the nulls between them.",
            count=len(lobes),
            angle=Quantity(lobes[0].elevation, "rad", 2),
        )
        return
    for lobe in lobes:
        if lobe.level_db < -0.01:
            angle, level = Quantity(lobe.elevation, "rad", 3), Quantity(lobe.level_db, "dB", 3)
            yield _("A lobe at {angle} stands at {level}.", angle=angle, level=level)


def radiation(out: Composer, analysis: Analysis) -> None:
    solution, power = analysis.first.solution, analysis.first.station.radiated
    over, likely = analysis.first.station.over_soil, analysis.first.station.likely
    pattern = over.pattern if over else solution.pattern
    out.section("radiation", _("Radiation pattern") if out.reader == "client" else _("Pattern and radiated power"))
    peak = Quantity(pattern.peak_elevation, "rad", 3)
    out.say(
        _(
            "Over the soil the strongest radiation leaves at an elevation of {angle}. The sky wave falls to nothing at the horizon, where only the ground wave goes.",
            angle=peak,
        )
        if over
        else _(
            "Over perfect ground the strongest radiation leaves at an elevation of {angle}. Real soil weakens the lowest angles of the sky wave.",
            angle=peak,
        ),
        *_lobes(pattern.lobes),
    )
    caption = _("Elevation pattern through the strongest direction, which is on the right.")
    alt = _("Elevation pattern, strongest at {angle}.", angle=peak)
    figures = [out.figure("elevation", patterns.elevation_of(analysis.first), caption, alt)]
    if pattern.azimuth_cut is None or pattern.azimuth_cut.max() < 1.05 * pattern.azimuth_cut.min():
        out.alias("figure-azimuth")
    else:
        weakest = max(float(pattern.azimuth_cut.min()), 1e-30)
        ratio = Quantity(10 * math.log10(pattern.azimuth_cut.max() / weakest), "dB", 2)
        caption = _(
            "Azimuth pattern at {angle} of elevation; it varies by {ratio}. Bearings run clockwise, and the rings are 10 dB apart.",
            angle=Quantity(pattern.azimuth_elevation, "rad", 3),
            ratio=ratio,
        )
        figures.append(out.figure("azimuth", patterns.azimuth(pattern), caption, _("Azimuth pattern.")))
    out.show(*figures)
    if out.reader == "client":
        return
    low = definitions.LOW_ANGLE_GAIN
    everywhere = _("an upper bound") if solution.antenna.is_capped else _("in all directions together")
    likely_rows = [(_("Likely range"), _("of the EIRP, for what is not known"), words.between(*likely.eirp_w, "W"))]
    rows = [
        (definitions.RADIATED_POWER.label, everywhere, Quantity(solution.radiated_power_w, "W", 3)),
        *_over_soil_rows(over),
        (low.label, values.terms(low, analysis.first), values.shown(low, analysis.first)),
        (definitions.GAIN.label, _("over perfect ground"), _dbi(power.gain_dbi)),
        (
            definitions.EIRP.label,
            _("over perfect ground, referred to an isotropic radiator"),
            Quantity(power.eirp_w, "W", 3),
        ),
        *(likely_rows if likely.is_wide else ()),
        (_("ERP"), _("referred to a half-wave dipole"), Quantity(power.erp_w, "W", 3)),
        (_("EMRP"), _("referred to a short monopole"), Quantity(power.emrp_w, "W", 3)),
        (_("Field at 1 km"), _("RMS, over perfect ground"), Quantity(power.field_1km_v_per_m, "V/m", 3)),
    ]
    out.table(
        "radiated",
        _("One signal in each of its usual measures. Gains count from the feed, but for that at 10°."),
        (_("Quantity"), _("Meaning"), _("Value")),
        rows,
        "llr",
    )


def _limit_row(verdict: RuleCheck, limit: RuleLimit, feet: bool) -> tuple[object, ...]:
    if limit.unit == "m":
        cells: tuple[object, ...] = tuple(
            metres(x, feet) if x >= 0 else Quantity(x, "m")
            for x in (limit.limit, limit.value, limit.limit - limit.value)
        )
    else:
        margin = f"{fixed(10 * math.log10(limit.headroom), 1, signed=True)}{NBSP}dB"
        cells = Quantity(limit.limit, limit.unit), Quantity(limit.value, limit.unit, 3), margin
    return limit_name(verdict, limit), *cells, _("within") if limit.ok else _("over")


def rules(out: Composer, analysis: Analysis) -> None:
    setup, verdicts = analysis.first.solved, analysis.first.station.rules
    system = analysis.first.station.system
    if not verdicts:
        return
    out.section("rules", _("Limits checked"))
    cap = definitions.POWER_AT_CAP
    out.say(
        _(
            "These are calculated values against the limits as this program records them. Radiated power is taken at the high end of its likely range. Confirm the rules in force with your regulator, and the antenna current with a meter."
        ),
        values.applies(cap, analysis.first)
        and _("{name}: {power} from the transmitter.", name=cap.label, power=values.shown(cap, analysis.first)),
    )
    for number, verdict in enumerate(verdicts, start=1):
        rule = verdict.rule
        out.heading(f"rule-{number}", _("Rule {name}", name=rule.name) if rule.band else _("The design's own limits"))
        rows = [_limit_row(verdict, limit, setup.in_feet) for limit in verdict.limits]
        if rule.band:
            edges = _("{low} to {high}", low=Quantity(rule.band[0], "Hz"), high=Quantity(rule.band[1], "Hz"))
            band = channel_centres(rule) or edges
            rows.insert(
                0,
                (_("Frequency"), band, words.frequency(setup), "–", _("within") if verdict.in_band else _("outside")),
            )
        head = (_("Quantity"), _("Limit"), _("This design"), _("Margin"), _("Result"))
        out.table(f"rule-{number}", _("Limits from {source}.", source=rule.source), head, rows, "lrrrr")
        beyond_cure = not verdict.in_band or any(not limit.ok and limit.unit == "m" for limit in verdict.limits)
        if rule.remark or beyond_cure:
            out.say(
                rule.remark,
                beyond_cure and _("Less power does not cure a wrong frequency or an antenna that is too large."),
            )
        if any(limit.quantity == "power" for limit in verdict.limits) and system.feed_share < 0.9995:
            out.say(
                _(
                    "The limit on power is checked at the transmitter, which gives {sent} for {fed} at the feed.",
                    sent=Quantity(system.transmitter_w, "W", 3),
                    fed=Quantity(setup.power, "W", 3),
                )
            )
        if verdict.loop_v_per_m:
            out.say(
                _(
                    "The field is the electric one at {distance}, near field included. A meter with a loop reads the magnetic field instead, and would show {loop}: if the rule is measured so, go by that.",
                    distance=metres(rule.distance, setup.in_feet),
                    loop=Quantity(verdict.loop_v_per_m, "V/m", 3),
                )
            )
