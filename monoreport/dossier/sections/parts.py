"""What to wind, how to match it, and what it must withstand."""

import math

from monoreport.analysis import Analysis
from monoreport.dossier import words
from monoreport.dossier.composer import Composer, impedance, metres
from monoreport.dossier.figures import charts, schematic
from monoreport.dossier.sections.summary import bandwidth, part_name
from monoreport.station.winding import Winding
from monoreport.text import Quantity, _, number


def _winding_rows(winding: Winding, inductance: float, feet: bool) -> list[tuple[object, object]]:
    former = winding.former
    assert former is not None
    least, most = (Quantity(value, "H", 3) for value in winding.inductance_range_h)
    fewest, all_turns = (number(turns, 3) for turns in winding.turns_range)
    return [
        (_("Inductance"), Quantity(inductance, "H")),
        (_("Former, outside diameter"), metres(former.diameter, feet)),
        (_("Copper wire, diameter"), metres(former.wire, feet, 3)),
        (_("Pitch, centre to centre"), metres(former.pitch, feet, 3)),
        (_("Turns"), number(winding.turns)),
        (_("Winding length"), metres(winding.length_m, feet, 3)),
        (_("Wire in the winding"), metres(winding.wire_length_m, feet, 3)),
        (
            _("Wire to buy, for the whole range and 5 % for leads"),
            metres(1.05 * winding.wire_length_m * winding.turns_range[1] / winding.turns, feet, 3),
        ),
        (_("Q used for the losses"), number(winding.q, 3)),
        (_("Q estimated for this winding"), number(winding.estimated_q, 3)),
        (_("Self-resonance"), Quantity(winding.self_resonance_hz, "Hz", 3)),
        (_("Heat"), Quantity(winding.heat_w, "W", 3)),
        (_("Voltage per turn, peak"), Quantity(winding.peak_volts_per_turn, "V", 3)),
        (_("Range of the tap or variometer"), _("{low} to {high}", low=least, high=most)),
        (_("The same in turns"), _("{low} to {high}", low=fewest, high=all_turns)),
    ]


def coils(out: Composer, analysis: Analysis) -> None:
    solution, station = analysis.fullwave, analysis.station
    design = solution.design
    if not any(winding.former for winding in station.windings):
        return
    out.section("coils", _("Coils"))
    out.say(
        _(
            "Each coil is one layer of solid copper wire. A calculated Q is optimistic, because it leaves out the former, the leads and nearby metal: enter a measured one when you have it."
        )
    )
    out.steps(station.working, "allowance")
    for index, (coil, winding) in enumerate(zip(solution.coils, station.windings, strict=True)):
        if not winding.former:
            continue
        out.heading(
            f"coil-{index + 1}",
            _("{coil} {place}", coil=words.coil_name(design, index), place=words.coil_place(design, coil.at_m)),
        )
        caption = (
            _("A proposed winding; the design names no former.")
            if winding.proposed
            else _("The winding on the design's former.")
        )
        out.table(
            f"coil-{index + 1}",
            caption,
            (_("Quantity"), _("Value")),
            _winding_rows(winding, coil.inductance_h, design.in_feet),
            "lr",
        )
        out.steps(station.working, f"coil-{index + 1}")


def _peak(rms: float, unit: str = "V") -> Quantity:
    return Quantity(math.sqrt(2) * rms, unit, 3)


def match(out: Composer, analysis: Analysis) -> None:
    solution, station = analysis.fullwave, analysis.station
    out.section("match", _("Tuning and match"))
    feed, line = impedance(solution.feed_impedance), Quantity(solution.design.line_impedance, "Ω")
    out.say(
        _(
            "The feed presents {feed}, and the line is {line}. The parts of the L network are taken as lossless.",
            feed=feed,
            line=line,
        ),
        solution.feed_resistance_ohm > 10 * line.value
        and _("So large a step in resistance makes the network narrow-band."),
    )
    alt = _("Schematic of the matching network.")
    out.show(out.figure("match", schematic.schematic(solution, station.match), _("From the line to the antenna."), alt))
    if station.match:
        head = (_("Part"), _("Value"), _("Reactance"), _("Current, RMS"), _("Voltage, RMS"), _("Voltage, peak"))
        rows = [
            (
                part_name(p),
                schematic.value(p),
                Quantity(p.reactance_ohm, "Ω"),
                Quantity(p.current_a, "A", 3),
                Quantity(p.voltage_v, "V", 3),
                _peak(p.voltage_v),
            )
            for p in station.match
        ]
        out.table("match", _("The parts, from the antenna toward the line."), head, rows, "lrrrrr")
    out.steps(station.working, "match")
    out.heading("match-alternatives", _("Other ways to match"))
    out.steps(station.working, "alternatives")


def stresses(out: Composer, analysis: Analysis) -> None:
    solution, stress = analysis.fullwave, analysis.station.stress
    out.section("stress", _("Voltages and currents"))
    places = [(_("Base insulator"), stress.base_voltage_v, solution.feed_current_a)]
    places += [
        (words.coil_name(solution.design, i), c.voltage_v, c.current_a)
        for i, c in enumerate(solution.coils)
        if c.inductance_h
    ]
    places.append((_("Free end"), stress.end_voltage_v, 0.0))
    rows = [(name, Quantity(v, "V", 3), _peak(v), Quantity(i, "A", 3), _peak(i, "A")) for name, v, i in places]
    head = (_("Place"), _("Voltage, RMS"), _("Voltage, peak"), _("Current, RMS"), _("Current, peak"))
    out.table(
        "stress",
        _("With a steady carrier of {power}.", power=Quantity(solution.design.power, "W")),
        head,
        rows,
        "lrrrr",
    )
    out.say(
        _(
            "Insulators must hold the peak value with a margin for wet weather, and full amplitude modulation doubles it. Corona is likely from about {onset} peak at the free end.",
            onset=Quantity(stress.corona_peak_v, "V", 2),
        )
    )
    out.steps(analysis.station.working, "stress")


def response(out: Composer, analysis: Analysis) -> None:
    swept = analysis.station.response
    out.section("bandwidth", _("Bandwidth"))
    out.say(
        _(
            "With every part fixed, the SWR stays under 2 over {width}. The antenna's Q is {q}. Loss widens the band, so a wide band is no proof of a good antenna.",
            width=bandwidth(analysis),
            q=number(swept.antenna_q, 3),
        ),
        swept.open_ended and _("The SWR is still under 2 at an end of the sweep, so this is a lower bound."),
    )
    out.show(
        out.figure(
            "swr",
            charts.swr(swept),
            _("SWR through the match."),
            _("SWR against frequency, with its minimum at the design frequency."),
        ),
        out.figure(
            "impedance",
            charts.impedance(swept),
            _("Feed impedance, before the match."),
            _("Feed resistance and reactance against frequency."),
        ),
    )
    out.steps(analysis.station.working, "bandwidth")
