"""The design as given, and every default assumed."""

import math
from collections import defaultdict
from collections.abc import Iterator

from monoreport.analysis import Analysis
from monoreport.design import aim
from monoreport.design.band import OpenSize
from monoreport.design.load import Load
from monoreport.design.setup import Setup
from monoreport.dossier import body_words, words
from monoreport.dossier.composer import Composer, metres, rich
from monoreport.dossier.front import real_parts
from monoreport.dossier.model import Element, Prose
from monoreport.dossier.notes import parse
from monoreport.physics.cables import Cable
from monoreport.physics.parts import Capacitor, Inductor, TappedCoil, Transformer
from monoreport.physics.twoports import Part
from monoreport.station.feed import names
from monoreport.text import Quantity, _

Row = tuple[object, object]
_GOALS = {
    "resonant": _("size solved for resonance"),
    "optimum": _("length solved for the greatest radiation resistance"),
}


def _goal(setup: Setup) -> object:
    if aim.of_size(setup) != "resonance":
        return _("size solved for the match")
    return _GOALS[setup.goal or "resonant"]


def _open(is_matched: bool) -> object:
    return _("matched") if is_matched else _("resonant")


def _size(setup: Setup, which: OpenSize, given: object) -> object:
    if setup.open_size != which:
        return given
    return _("height solved for the line's resistance") if which == "shunt" else _goal(setup)


def _load(setup: Setup, load: Load) -> str:
    sizes = ((load.inductance, "H"), (load.capacitance, "F"), (load.resistance, "Ω"))
    return words.listed(
        *(Quantity(size, unit) for size, unit in sizes if size),
        load.is_trap and _("as a trap"),
        (load.inductance or load.capacitance) and f"Q {Quantity(load.q)}",
        body_words.load_place(setup, load),
    )


def _antenna(setup: Setup, solved: Setup) -> Iterator[Row]:
    radiator, top, feet = setup.radiator, setup.top_load, setup.in_feet
    yield (
        _("Radiator"),
        words.listed(_size(setup, "radiator", words.radiator_length(setup)), words.radiator_details(setup)),
    )
    is_stepped = len(radiator.sections) > 1 and not (radiator.lattice and radiator.lattice.top_face)
    for number, section in enumerate(radiator.sections if is_stepped else (), start=1):
        diameter = _("diameter {size}", size=metres(2 * section.radius, feet, 3))
        length = _open(setup.is_size_matched) if radiator.open_section == number - 1 else metres(section.length, feet)
        face = section.face and _("lattice of {face} face", face=metres(section.face, feet))
        yield _("Section {number}", number=number), words.listed(length, face or diameter)
    if setup.extra.length:
        yield _("End effect"), Quantity(setup.extra.length, "m", 3)
    if radiator.z0:
        yield _("Characteristic impedance"), _("{value}, for the handbook only", value=Quantity(radiator.z0, "Ω"))
    arms = setup.arms
    if top:
        size = _goal(setup) if setup.top_goal else words.top_size(setup)
        count = setup.top_goal and arms and arms.count > 1 and _("{count} arms", count=arms.count)
        yield (
            top.name,
            words.listed(count, size, not top.material.perfect and top.material.name, *words.top_details(solved)),
        )
    for number, arm in enumerate(arms.uneven if arms else (), start=1):
        length = _open(setup.is_size_matched) if arm.is_open else metres(arm.size, feet)
        yield words.conductor("arm", number), words.listed(length, words.arm(solved, arm))
    if shunt := setup.feed.shunt:
        height = _size(setup, "shunt", _("joined {height} up", height=metres(shunt.height, feet)))
        yield _("Shunt feed"), words.listed(height, words.shunt(setup, shunt))
    if arms and len(arms.legs) > 1 and not arms.uneven:
        for index, leg in enumerate(arms.legs):
            length = (
                _open(setup.is_size_matched) if setup.top_goal and index == arms.free_leg else metres(leg.length, feet)
            )
            turn = _("turning {angle}", angle=Quantity(leg.turn, "rad")) if leg.turn else ""
            yield _("Leg {number}", number=index + 1), words.listed(length, turn)
    for name, *details in body_words.in_the_air(solved, in_full=True):
        yield name, words.listed(*details)
    for load in setup.loads:
        yield _("Load in wire {number}", number=load.wire), _load(setup, load)
    for index, coil in enumerate(setup.coils):
        value: object = _open(coil.is_matched) if coil.inductance is None else Quantity(coil.inductance, "H")
        former = coil.former and _("on a {tube} former", tube=metres(coil.former.diameter, feet))
        if coil.turns and coil.former:
            value = _("{turns} turns of {wire}", turns=Quantity(coil.turns), wire=words.coil_wire(coil.former))
        if coil.half_wave:
            value = _("solved for the half-wave resonance")
        trap = coil.capacitance and _("with {size} across it", size=Quantity(coil.capacitance, "F"))
        if coil.range:
            value = words.listed(value, real_parts.as_given(solved, coil))
        quality = coil.q and f"Q {Quantity(coil.q)}"
        yield (
            words.coil_name(setup, index),
            words.listed(value, trap, words.coil_place(solved, solved.coils[index]), quality, former),
        )


def _cut_list(out: Composer, setup: Setup) -> None:
    """Of radials that differ, with like ones in one row."""
    rows: dict[str, list[str]] = defaultdict(list)
    laid = (pair for each in setup.ground.radials if each.lengths for pair in each.laid)
    for bearing, length in sorted(laid, key=lambda pair: (-round(pair[1], 2), pair[0] % math.tau)):
        rows[metres(math.floor(length * 100 + 1e-6) / 100, setup.in_feet)].append(str(words.bearing(bearing)))
    if rows:
        cells = [(length, len(bearings), " / ".join(bearings)) for length, bearings in rows.items()]
        out.table("radials", _("The radials to cut."), (_("Length"), _("Number"), _("Bearings")), cells, "lrl")


def _surroundings(setup: Setup) -> Iterator[Row]:
    ground = setup.ground
    if ground.resistance is not None:
        yield _("Ground loss"), Quantity(ground.resistance, "Ω")
    for radials in ground.radials:
        solved = _("{count} radials, of the resonant length", count=radials.count)
        yield (
            _("Radials"),
            words.listed(
                solved if radials.is_open else words.radials(setup, radials), words.radial_details(setup, radials)
            ),
        )
    if plot := setup.plot:
        most = plot.height and _("up to {height} high", height=metres(plot.height, setup.in_feet))
        yield _("Plot"), words.listed(words.plot_size(setup, plot), words.feed_place(setup, plot), most)
    if ground.rods:
        yield _("Rods"), words.listed(words.rods(setup, ground.rods), words.rod_details(setup, ground.rods))
    for name, *details in body_words.under_the_feed(setup):
        yield name, words.listed(*details)
    if soil := ground.soil:
        permittivity = _("relative permittivity {value}", value=Quantity(soil.permittivity))
        yield _("Soil"), words.listed(soil.name, Quantity(soil.conductivity, "S/m"), permittivity)
    for number, support in enumerate(setup.supports, start=1):
        yield words.conductor("support", number), words.support(setup, support)
    if setup.other_loss:
        yield _("Other losses"), Quantity(setup.other_loss, "Ω")
    if setup.extra.kept != 1:
        yield _("Share of the calculated losses"), Quantity(setup.extra.kept, "%")
    if setup.extra.radiated_share != 1:
        yield _("Share of the calculated radiation"), Quantity(setup.extra.radiated_share, "%")
    if setup.extra.doubt != 1:
        yield _("Margin on the radiation"), Quantity(setup.extra.doubt - 1, "%")


def _part(setup: Setup, part: Part) -> object:
    details: list[object] = [names.size(part)]
    if isinstance(part, Cable) and part.type.name:
        details = [_("{length} of {cable}", length=metres(part.length, setup.in_feet), cable=part.type.name)]
    if isinstance(part, Cable):
        loss = Quantity(part.matched_loss_db(setup.frequency), "dB", 2)
        details.append(_("velocity factor {value}", value=Quantity(part.type.velocity)))
        details.append(_("{loss} when matched", loss=loss))
    if isinstance(part, Inductor | Capacitor):
        details.append(f"Q {Quantity(part.q)}")
    if isinstance(part, TappedCoil):
        details.append(names.described(part))
    if isinstance(part, Transformer):
        details.append(_("loss {loss}", loss=Quantity(part.loss_db, "dB")) if part.loss_db else _("taken as lossless"))
    rated = {"V": part.rating.peak_voltage, "A": part.rating.current, "W": part.rating.power}
    details += [_("rated {value}", value=Quantity(value, unit)) for unit, value in rated.items() if value]
    return words.listed(*details)


def _feed_system(setup: Setup, solved: Setup) -> Iterator[Row]:
    transmitter = setup.transmitter
    for number, part in enumerate(setup.feed.parts, start=1):
        yield _("Part {number}", number=number), words.listed(names.name(part), _part(solved, part))
    yield _("Line"), Quantity(setup.line_impedance, "Ω")
    if setup.feed.match:
        yield _("Match"), words.MATCHES[setup.feed.match]
    if setup.feed.cable:
        yield _("Cable"), _part(solved, setup.feed.cable)
    if transmitter.tuner_q:
        yield _("Tuner in the shack"), f"Q {Quantity(transmitter.tuner_q)}"
    if transmitter.impedance != setup.line_impedance:
        yield _("Transmitter's impedance"), Quantity(transmitter.impedance, "Ω")
    if transmitter.modulation:
        yield _("Modulation on peaks"), Quantity(transmitter.modulation, "%")
    if setup.feed.capacitance:
        yield (
            _("Across the feed insulator") if setup.wire_feed else _("Across the base insulator"),
            Quantity(setup.feed.capacitance, "F"),
        )
    if setup.extra.reactance:
        yield (
            _("Added reactance at the feed") if setup.wire_feed else _("Added reactance at the base"),
            Quantity(setup.extra.reactance, "Ω"),
        )
    if setup.feed.sidebands:
        yield _("Highest modulating frequency"), Quantity(setup.feed.sidebands, "Hz")


def write(out: Composer, analysis: Analysis) -> None:
    setup, solved = analysis.first.typed, analysis.first.solved
    out.section("design", _("The design"))
    rows: list[Row] = [
        (
            _("Frequency"),
            words.listed(
                *map(words.frequency, analysis.design.all_bands),
                setup.open_size == "frequency" and _("solved for resonance"),
            ),
        ),
        (
            _("Transmitter power") if setup.transmitter.power else _("Power at the feed"),
            Quantity(setup.transmitter.power or setup.power, "W"),
        ),
    ]
    out.table(
        "given",
        _("The design as given."),
        (_("Part"), _("Value")),
        [*rows, *_antenna(setup, solved), *_surroundings(setup), *_feed_system(setup, solved)],
        "ll",
    )
    _cut_list(out, solved)
    if setup.defaults:
        assumed = [(Element("code", rich(key)), shown) for key, shown in setup.defaults]
        out.table(
            "defaults", _("Defaults assumed where the design file is silent."), (_("Key"), _("Assumed")), assumed, "ll"
        )


def notes(out: Composer, analysis: Analysis) -> None:
    if analysis.design.notes.strip():
        out.section("notes", _("Notes"))
        out.add(Prose(parse(analysis.design.notes)))
