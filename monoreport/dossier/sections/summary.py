"""The first screen: the drawing, the few figures that a builder needs, and what to build."""

from decimal import ROUND_DOWN, Context

from monoreport.analysis import Analysis
from monoreport.dossier import words
from monoreport.dossier.composer import Composer, impedance, metres, rich
from monoreport.dossier.figures import drawing
from monoreport.dossier.figures.schematic import value
from monoreport.dossier.model import Fact, Summary, Warnings
from monoreport.station.match import Part
from monoreport.text import Quantity, Text, _, number

PART_NAMES = {
    ("series", "inductor"): _("series inductor"),
    ("series", "capacitor"): _("series capacitor"),
    ("shunt", "inductor"): _("shunt inductor"),
    ("shunt", "capacitor"): _("shunt capacitor"),
}


def part_name(part: Part) -> Text:
    return PART_NAMES[part.connection, part.kind]


def _fact(name: Text, shown: object, detail: object, anchor: str) -> Fact:
    return Fact(str(name), str(shown), str(detail), anchor)


def bandwidth(analysis: Analysis) -> str:
    response = analysis.station.response
    return "> " * response.open_ended + str(Quantity(response.bandwidth_hz, "Hz", 3))


def _key_figures(analysis: Analysis) -> tuple[Fact, ...]:
    solution, station = analysis.fullwave, analysis.station
    power = Quantity(solution.design.power, "W")
    return (
        _fact(
            _("Radiation resistance"), Quantity(solution.radiation_resistance_ohm, "Ω", 3), _("at the feed"), "fw-R_r"
        ),
        _fact(
            _("Efficiency"),
            Quantity(solution.efficiency, "%", 3),
            _("gain {gain}", gain=Quantity(station.radiated.gain_dbi, "dBi", 3)),
            "fw-eta",
        ),
        _fact(_("EIRP"), Quantity(station.radiated.eirp_w, "W", 3), _("from {power}", power=power), "fw-EIRP"),
        _fact(_("Bandwidth"), bandwidth(analysis), _("for an SWR of 2"), "fw-B_2"),
        _fact(_("Feed current"), Quantity(solution.feed_current_a, "A", 3), _("RMS"), "fw-I_0"),
        _fact(_("Base voltage"), Quantity(station.stress.base_voltage_v, "V", 3), _("RMS, on the insulator"), "fw-V_a"),
    )


def _rounded_down(limit: float) -> float:
    """To three figures, so that the power shown is itself within the limit."""
    return float(Context(prec=3, rounding=ROUND_DOWN).create_decimal(f"{limit:.12g}"))


def _to_build(analysis: Analysis) -> list[Fact]:
    solution, station = analysis.fullwave, analysis.station
    design, feet = solution.design, solution.design.in_feet
    made_of = words.listed(design.radiator.material.name, words.thickness(design))
    parts = [_fact(_("Radiator"), metres(design.height, feet), made_of, "design")]
    if design.top_load:
        details = words.listed(design.top_load.material.name, *words.top_details(design))
        parts.append(_fact(words.kind(design), words.top_size(design), details, "design"))
    for index, (coil, winding) in enumerate(zip(solution.coils, station.windings, strict=True)):
        how = _("not needed")
        if winding.former:
            how = _(
                "{turns} turns of {wire} wire on a {tube} former, {length} long",
                turns=number(winding.turns, 3 + (winding.turns >= 100)),
                wire=Quantity(winding.former.wire, "m", 3),
                tube=metres(winding.former.diameter, feet, 3),
                length=metres(winding.length_m, feet, 3),
            )
        size = f"{Quantity(coil.inductance_h, 'H')} {words.coil_place(design, coil.at_m)}"
        parts.append(_fact(words.coil_name(design, index), size, how, "coils" if winding.former else "design"))
    network = words.listed(*(f"{part_name(part)} {value(part)}" for part in station.match)) or _("not needed")
    ends = _("{feed} to {line}", feed=impedance(solution.feed_impedance), line=Quantity(design.line_impedance, "Ω"))
    parts.append(_fact(_("Match"), ends, network, "match"))
    if station.max_power_w is not None:
        detail = _("at the feed, by the power limits checked")
        parts.append(_fact(_("Greatest power"), Quantity(_rounded_down(station.max_power_w), "W", 3), detail, "rules"))
    return parts


def write(out: Composer, analysis: Analysis) -> None:
    design = analysis.fullwave.design
    out.section("summary", _("Summary"))
    alt = _(
        "Side view of the antenna. {kind}, {height} high.", kind=words.kind(design), height=Quantity(design.height, "m")
    )
    figure = out.figure("antenna", drawing.elevation(design), _("To scale; wires and coils are enlarged."), alt)
    out.add(Summary(figure, _key_figures(analysis), str(_("What to build")), tuple(_to_build(analysis))))
    if analysis.cautions:
        out.add(Warnings(str(_("Warnings")), tuple(map(rich, analysis.cautions))))
    out.say(
        _("These are the full-wave values, and the ones to build from. The handbook's are worked below for comparison.")
    )
