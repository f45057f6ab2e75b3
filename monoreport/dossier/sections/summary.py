"""The first screen: the drawing, the few figures that a builder needs, and what to build."""

from dataclasses import replace

from monoreport.analysis import Analysis
from monoreport.design.model import Design
from monoreport.dossier import words
from monoreport.dossier.composer import Composer, metres, rich
from monoreport.dossier.figures import drawing
from monoreport.dossier.model import Fact, Summary, Warnings
from monoreport.dossier.sections.exposure import NAMES, at_least
from monoreport.station.winding import Winding
from monoreport.text import Quantity, Text, _, fixed, rounded_down


def _fact(name: Text, shown: object, detail: object, anchor: str) -> Fact:
    return Fact(str(name), str(shown), str(detail), anchor)


def bandwidth(analysis: Analysis) -> str:
    response = analysis.station.response
    return "> " * response.open_ended + str(Quantity(response.bandwidth_hz, "Hz", 3))


def _key_figures(analysis: Analysis) -> tuple[Fact, ...]:
    solution, station = analysis.fullwave, analysis.station
    power, likely = Quantity(solution.design.power, "W"), station.likely
    matched = min(station.tuning.efficiency / solution.efficiency, 1.0)
    eirp = words.listed(likely.is_wide and words.between(*likely.eirp_w, "W"), _("from {power}", power=power))
    return (
        _fact(
            _("Efficiency"),
            Quantity(station.tuning.efficiency, "%", 3),
            words.between(matched * likely.efficiency[0], matched * likely.efficiency[1], "%")
            if likely.is_wide
            else _("with the tuning"),
            "fw-eta",
        ),
        _fact(_("Gain"), *words.gain(analysis), "radiation"),
        _fact(_("EIRP"), Quantity(station.radiated.eirp_w, "W", 3), eirp, "fw-EIRP"),
        _fact(_("Bandwidth"), bandwidth(analysis), _("for an SWR of 2"), "fw-B_2"),
        _fact(_("Feed current"), Quantity(solution.feed_current_a, "A", 3), _("RMS"), "fw-I_0"),
        _fact(
            _("Base voltage"),
            Quantity(station.stress.base_voltage_v, "V", 3),
            _("RMS") if solution.design.feed.shunt else _("RMS, on the insulator"),
            "fw-V_a",
        ),
    )


def _to_build(analysis: Analysis) -> list[Fact]:
    solution, station = analysis.fullwave, analysis.station
    design, feet = solution.design, solution.design.in_feet
    parts = [_fact(_("Radiator"), metres(design.length, feet), words.radiator_details(design), "design")]
    if design.top_load:
        details = words.listed(
            not design.top_load.material.perfect and design.top_load.material.name, *words.top_details(design)
        )
        parts.append(_fact(words.top_name(design), words.top_size(design), details, "design"))
    if shunt := design.feed.shunt:
        joined = _("joined {height} up", height=metres(shunt.height, feet, 3))
        parts.append(_fact(_("Shunt feed"), joined, words.shunt(design, shunt), "design"))
    if station.supports_db is not None:
        cost = _("they cost {loss}", loss=Quantity(station.supports_db, "dB", 2))
        parts.append(_fact(_("Supports"), cost, _("of the field at a low angle"), "design"))
    parts += [
        _fact(_("Radials"), words.radials(design, r), words.radial_details(design, r), "design")
        for r in design.ground.radials
    ]
    if rods := design.ground.rods:
        parts.append(_fact(_("Rods"), words.rods(design, rods), words.rod_details(design, rods), "design"))
    for index, winding in enumerate(station.built):
        if winding.former:
            size = f"{Quantity(winding.inductance_h, 'H', 3)} {words.coil_place(design, design.coils[index].place)}"
            size += f" + {Quantity(farads, 'F', 3)}" if (farads := design.coils[index].capacitance) else ""
            parts.append(_fact(words.coil_name(design, index), size, _how_to_wind(winding, feet), "coils"))
    tuning = station.tuning
    ends = _("SWR {swr} on {line}", swr=fixed(tuning.swr, 1), line=Quantity(design.line_impedance, "Ω"))
    network = words.listed(*tuning.described()) or _("not needed")
    parts.append(_fact(_("Match"), f"{words.match(tuning)}, {ends}", network, "match"))
    if not tuning.drains_static:
        parts.append(
            _fact(_("Static"), _("No path to ground"), _("fit a choke or a resistor from the feed to ground"), "match")
        )
    if station.max_power_w is not None and station.max_current_a is not None:
        power, current = (
            Quantity(rounded_down(station.max_power_w), "W", 3),
            Quantity(rounded_down(station.max_current_a), "A", 3),
        )
        ceiling = _("{power}, or {current} of antenna current", power=power, current=current)
        parts.append(_fact(_("Greatest power"), ceiling, _("at the feed, with the least likely loss"), "rules"))
    worst = max((each.station.exposure for each in (analysis, *analysis.bands)), key=lambda found: found.public_m)
    keep = _("Keep the public {distance} from the feed", distance=at_least(worst.public_m, feet))
    why = _(
        "for the {standard} limit. Touching the base or a wire can burn: guard them.", standard=NAMES[worst.standard]
    )
    return [*parts, _fact(_("Exposure"), keep, why, "exposure")]


def _how_to_wind(winding: Winding, feet: bool) -> Text:
    assert winding.former is not None
    if not winding.buildable:
        return _("one layer will not do: see the warnings")
    return _(
        "{turns} turns of {wire} on a {tube} former, {length} long",
        turns=words.turns(winding.turns),
        wire=words.coil_wire(winding.former),
        tube=metres(winding.former.diameter, feet, 3),
        length=metres(winding.length_m, feet, 3),
    )


def to_be_built(analysis: Analysis) -> Design:
    """The solved design, with its coils as they are to be wound."""
    design = analysis.fullwave.design
    pairs = zip(design.coils, analysis.station.built, strict=True)
    return replace(design, coils=tuple(replace(c, inductance=w.inductance_h) for c, w in pairs if w.inductance_h))


def write(out: Composer, analysis: Analysis) -> None:
    design = to_be_built(analysis)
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
