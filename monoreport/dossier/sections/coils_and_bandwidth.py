"""What to wind, and how wide a band it gives."""

import math

from monoreport.analysis import Analysis
from monoreport.dossier import feed_words, words
from monoreport.dossier.composer import Composer, metres
from monoreport.dossier.front import real_parts
from monoreport.dossier.front.windings import each_coil, turns_in_use, whole_winding
from monoreport.dossier.lengths import to_order
from monoreport.dossier.plots import charts
from monoreport.physics import heating, solenoid
from monoreport.station.coils.winding import Winding
from monoreport.station.parts.coils import Clip
from monoreport.station.ratings.cautions import celsius
from monoreport.text import Quantity, _, fixed, number

_SAME_Q = 0.02
"""Two values of Q that differ by less than this share are shown as one."""


def _size_rows(winding: Winding, feet: bool, turns: str, clip: Clip | None) -> list[tuple[object, object]]:
    former = winding.former
    assert former is not None
    if clip is None:
        return [
            (_("Turns"), turns),
            (_("Winding length"), metres(winding.length_m, feet, 3)),
            (
                _("Former, length"),
                metres(real_parts.former_length(former, max(winding.turns, *winding.turns_range)), feet),
            ),
            (_("Wire in the winding"), metres(winding.wire_length_m, feet, 3)),
        ]
    return [
        (_("Turns to wind"), str(clip.whole)),
        (_("Winding length"), metres(round(clip.whole * former.pitch, 4), feet)),
        (_("Former, length"), metres(real_parts.former_length(former, clip.whole), feet)),
        (_("Wire in the winding"), metres(solenoid.wire_length(former, clip.whole), feet, 3)),
    ]


def _winding_rows(
    winding: Winding, feet: bool, size: object, turns: str, clip: Clip | None
) -> list[tuple[object, object]]:
    former = winding.former
    assert former is not None
    fewest, all_turns = (words.turns(turns) for turns in winding.turns_range)
    taps = [(_("Range of the tap, in turns"), _("{low} to {high}", low=fewest, high=all_turns))]
    qualities = [(_("Q used for the losses"), number(winding.q, 3))]
    if math.isclose(winding.q, winding.estimated_q, rel_tol=_SAME_Q):
        qualities = [(_("Q estimated for this winding"), number(winding.q, 2))]
    else:
        qualities.append((_("Q estimated for this winding"), number(winding.estimated_q, 2)))
    to_buy = (
        _("Wire to buy, for the whole range and 5 % for leads")
        if winding.has_taps
        else _("Wire to buy, with 5 % for leads")
    )
    return [
        (_("Inductance at the frequency"), size),
        (_("Inductance on a low-frequency meter"), Quantity(solenoid.inductance(former, winding.turns), "H", 3)),
        (_("Former, outside diameter"), metres(former.diameter, feet)),
        (_("Former, material"), former.core.name),
        (_("Conductor"), words.coil_wire(former, feet)),
        (_("Pitch, centre to centre"), metres(former.pitch, feet, 3)),
        *_size_rows(winding, feet, turns, clip),
        (to_buy, to_order(winding.wire_to_buy_m, feet)),
        *([(_("Turns in use, up to the clip"), turns)] if clip else ()),
        *qualities,
        (_("Self-resonance, with one end grounded"), Quantity(winding.self_resonance_hz, "Hz", 3)),
        (_("Voltage per turn, peak"), Quantity(winding.peak_volts_per_turn, "V", 3)),
        (_("Temperature with a steady carrier, in still air at 25 °C"), celsius(winding.temperature_c or 0.0)),
        (_("Temperature allowed"), celsius(heating.allowed_temperature(former))),
        *(taps if winding.has_taps else ()),
    ]


def _variometer(out: Composer, anchor: str, winding: Winding, reach: tuple[float, float], setting: object) -> None:
    def span(low: float, high: float) -> object:
        return _("{low} to {high}", low=Quantity(low, "H", 3), high=Quantity(high, "H", 3))

    rows: list[tuple[object, object]] = [
        (_("Setting"), setting),
        (_("Its range"), span(*reach)),
        (_("Range to allow for detuning"), span(*winding.inductance_range_h)),
        (_("Q used for the losses"), number(winding.q, 3)),
        (_("Heat"), Quantity(winding.heat_w, "W", 3)),
    ]
    out.table(anchor, _("The design's adjustable coil."), (_("Quantity"), _("Value")), rows, "lr")


def _is_to_be_wound(users: Analysis, index: int) -> bool:
    winding, band = whole_winding(users, index)
    return bool(winding.former) and not (band.solved.coils[index].range or band.is_winding_unknown(index))


def _coil(out: Composer, users: Analysis, index: int, anchor: str, is_multiband: bool) -> None:
    """`users` are the bands that share it."""
    (winding, band), setup = whole_winding(users, index), users.first.solved
    coil, place = band.solution.coils[index], words.coil_place(setup, setup.coils[index])
    out.heading(anchor, _("{coil} {place}", coil=words.coil_name(setup, index), place=place))
    step = band.step_for(index)
    size = step.size if step else Quantity(winding.inductance_h, "H", 3)
    if reach := setup.coils[index].range:
        _variometer(out, anchor, winding, reach, size)
        return
    if band.is_winding_unknown(index):
        out.say(
            _(
                "This is your own coil, at {size}. The design does not describe its winding: give its former and its turns, and the steps will count turns.",
                size=size,
            )
        )
        out.alias(f"table-{anchor}")
        return
    if is_multiband:
        out.say(
            _("This is the whole winding, as used on {frequency}.", frequency=words.frequency(band.typed)),
            users.is_multiband and _("Its voltage is the worst on any band."),
        )
    if not winding.buildable:
        needs = {"size": Quantity(winding.inductance_h, "H", 3), "current": Quantity(coil.current_a, "A", 3)}
        out.say(
            _(
                "This coil must give {size}, carry {current} and hold {volts} peak. No single layer of a practical size can do that.",
                volts=Quantity(band.typed.transmitter.peak_factor * coil.voltage_v, "V", 3),
                **needs,
            )
            if winding.proposed
            else _("The design's former is too thin for {size}; the warnings propose another.", size=needs["size"])
        )
        out.alias(f"table-{anchor}")
        return
    caption = (
        _("A proposed winding; the design names no former.")
        if winding.proposed
        else _("The winding on the design's former.")
    )
    real = band.real.coils.get(index)
    clip = real.clip if real else None
    if clip:
        out.say(
            _("Quarter turns are too coarse for this coil, so wind it of bare wire, and tune it with a sliding clip."),
            _("Its inductance, Q, self-resonance and heat are those of the turns in use."),
        )
    elif real and real.range:
        how = real_parts.how_to_make(real, winding.turns_range, setup.in_feet)
        out.say(_("Quarter turns are too coarse for this coil, so make it adjustable: {how}.", how=how))
    out.table(
        anchor,
        caption,
        (_("Quantity"), _("Value")),
        _winding_rows(winding, users.design.antenna.in_feet, size, turns_in_use(band, index, winding), clip),
        "lr",
    )


def _leave_out_working(out: Composer, analysis: Analysis) -> None:
    """That of the first band's coils which are not to be wound as one layer."""
    station = analysis.first.station
    for index, coil in enumerate(analysis.first.solved.coils):
        winding, band = whole_winding(analysis, index)
        is_wound = station.windings.to_build[index].buildable and not band.is_winding_unknown(index)
        if winding.inductance_h and not (coil.range or is_wound):
            out.leave_out(station.working, f"coil-{index + 1}")
        if coil.place and len(analysis.first.solved.coils) > 1 and not station.windings.to_build[index].has_taps:
            out.alias(f"fw-L_min-{index + 1}", f"fw-L_max-{index + 1}")


def coils(out: Composer, analysis: Analysis) -> None:
    """Those of the first band, and then any that only further bands have."""
    listed = [each for each in each_coil(analysis) if whole_winding(each.users, each.place)[0].inductance_h]
    if not listed:
        return
    out.section("coils", _("Coils"))
    _leave_out_working(out, analysis)
    if any(_is_to_be_wound(users, index) for users, index, _anchor in listed):
        out.say(
            _(
                "Each coil is one layer of wire, and its turns allow for its length, its width and its place on the antenna. A calculated Q is optimistic, because it leaves out the former, the leads and nearby metal: enter a measured one when you have it."
            )
        )
    for users, index, anchor in listed:
        _coil(out, users, index, anchor, analysis.is_multiband)


def response(out: Composer, analysis: Analysis) -> None:
    swept = analysis.first.station.response
    out.section("bandwidth", _("Bandwidth"))
    out.say(
        _(
            "With every part fixed, the transmitter's SWR stays under 2 over {width}.",
            width=feed_words.bandwidth(analysis.first),
        )
        if swept.bandwidth_hz
        else _(
            "The transmitter's SWR is over 2 at the design frequency; {least}.",
            least=feed_words.least_swr(analysis.first),
        ),
        analysis.first.station.system.parts("tuner") and _("The tuner is left as it is set for the design frequency."),
        _(
            "The antenna's Q is {q}. Loss widens the band, so a wide band is no proof of a good antenna.",
            q=number(swept.antenna_q, 2),
        ),
        swept.open_ended and _("The SWR is still under 2 at an end of the sweep, so this is a lower bound."),
    )
    out.show(
        out.figure(
            "swr",
            charts.swr(swept),
            _("SWR at the transmitter."),
            _("SWR against frequency."),
        ),
        out.figure(
            "impedance",
            charts.impedance(swept),
            _("Feed impedance, before the match."),
            _("Feed resistance and reactance against frequency."),
        ),
    )
    if sidebands := analysis.first.station.sidebands:
        sides = zip((_("Lower"), _("Upper")), sidebands.swr, sidebands.attenuation_db, strict=True)
        out.table(
            "sidebands",
            _("The sidebands, {offset} from the carrier.", offset=Quantity(sidebands.offset_hz, "Hz")),
            (_("Sideband"), _("SWR"), _("Attenuation")),
            [(name, fixed(swr, 2), Quantity(loss, "dB", 2)) for name, swr, loss in sides],
            "lrr",
        )
