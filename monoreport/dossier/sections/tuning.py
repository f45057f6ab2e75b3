"""How to tune and match."""

from collections.abc import Iterator

from monoreport.analysis import Analysis, BandResult
from monoreport.analysis.fittings import fittings_of
from monoreport.constants import FOOT
from monoreport.dossier import feed_words, words
from monoreport.dossier.composer import Composer, impedance
from monoreport.dossier.drawing import schematic
from monoreport.dossier.lengths import metres
from monoreport.physics import twoports
from monoreport.physics.cables import Cable
from monoreport.physics.parts import CAPACITOR_Q, INDUCTOR_Q, Capacitor, Inductor, Transformer
from monoreport.station.coils.winding import Winding
from monoreport.station.feed import names
from monoreport.station.feed.cascade import FeedSystem, Stage
from monoreport.station.feed.matches import GOOD_SWR
from monoreport.station.fittings.protection import DRAIN_LOSS, with_drain
from monoreport.station.readings import sensitivity
from monoreport.text import Quantity, Text, _, fixed, number

_PLACES: dict[Stage, Text] = {
    "coils": _("Through the base coil"),
    "parts": _("Through the given parts"),
    "match": _("Through the match"),
    "cable": _("At the cable's end in the shack"),
    "tuner": _("Through the tuner"),
}


def _at_the_antenna(band: BandResult) -> Iterator[Text]:
    solution, system = band.solution, band.station.system
    setup, swr = (
        solution.setup,
        fixed(system.line_swr, 2) if system.line_swr < 10 else feed_words.swr(system.line_swr),
    )
    line, feed = Quantity(setup.line_impedance, "Ω"), impedance(solution.feed_impedance, 3)
    yield _("The feed presents {feed}, and the line is {line}.", feed=feed, line=line)
    if system.parts("parts"):
        yield _("The given parts turn that into {impedance}.", impedance=impedance(system.port("parts").impedance, 3))
    if any(isinstance(part, Transformer) and not part.loss_db for part in system.parts("parts")):
        yield _("A transformer with no stated loss is taken as lossless, which flatters it.")
    if system.match_kind == "none" and setup.feed.tuning_parts:
        yield _("The SWR is then {swr}.", swr=swr)
    elif system.match_kind == "none":
        yield _("With no network the SWR is {swr}.", swr=swr)
    else:
        yield _("The match brings the SWR to {swr}.", swr=swr)
    if abs(added := system.base_coil_change_h) > 1e-3 * system.base_coil_h:
        size = Quantity(abs(added), "H", 3)
        longer = _("The base coil does part of the matching, and is wound {size} larger for it.", size=size)
        yield longer if added > 0 else _("The base coil is made {size} smaller for it.", size=size)
    if system.match_kind == "t":
        yield _("The network turns the current's phase by {phase}.", phase=Quantity(setup.feed.phase, "rad"))
        if not all(each.is_enough for each in band.station.adjustments.values()):
            yield _(
                "The antenna as built may need one arm to have the other sign. Leave room there for a coil and a capacitor in series."
            )
    if system.match_kind == "transformer":
        yield _("The core's figures are typical ones: check them against its data sheet.")
    if system.network:
        yield _(
            "With a Q of {coil} assumed for inductors and {capacitor} for capacitors, the line must deliver {power}, and antenna and tuning together radiate {share} of it.",
            coil=number(INDUCTOR_Q),
            capacitor=number(CAPACITOR_Q),
            power=Quantity(system.line_w, "W", 3),
            share=Quantity(system.efficiency_from_line, "%", 3),
        )
    if system.network and solution.feed_resistance_ohm > 10 * setup.line_impedance:
        yield _("So large a step in resistance makes the network narrow-band.")


def _in_the_shack(system: FeedSystem) -> Iterator[Text]:
    setup = system.solution.setup
    if setup.feed.cable:
        yield _(
            "The cable brings {impedance} to the shack, an SWR of {swr}.",
            impedance=impedance(system.port("cable").impedance, 3),
            swr=feed_words.swr(system.shack_swr),
        )
    if system.parts("tuner") and setup.transmitter.tuner_q:
        yield _(
            "The tuner is taken as the L network that loses least, with an inductor whose Q is {q}. A real tuner may lose more, or lack the range. It changes neither the SWR nor the loss beyond it.",
            q=number(setup.transmitter.tuner_q),
        )
    elif setup.transmitter.tuner_q:
        yield _("The tuner is bypassed.")
    yield _("The transmitter sees an SWR of {swr}.", swr=feed_words.swr(system.transmitter_swr))


def _parts(out: Composer, band: BandResult) -> None:
    """Listed only where the schematic cannot say it all. What they must stand is with the ratings."""
    system = band.real.in_place(band.station.system)
    links = [link for link in system.links if link.coil is None and not isinstance(link.part, Cable)]
    if all(isinstance(link.part, Capacitor | Inductor) and not band.step_for(link.part) for link in links):
        out.alias("table-match")
        return
    rows = [
        (
            feed_words.STAGES[link.stage],
            names.name(link.part),
            step.size if (step := band.step_for(link.part)) else names.size(link.part),
        )
        for link in links
    ]
    head = (_("Where"), _("Part"), _("Value"))
    caption = _(
        "The parts on {frequency}, from the antenna toward the transmitter.",
        frequency=words.frequency(system.solution.setup),
    )
    out.table("match", caption, head, rows, "llr")


def write(out: Composer, analysis: Analysis) -> None:
    station, system = analysis.first.station, analysis.first.station.system
    out.section("match", _("Tuning and match"))
    out.say(*_at_the_antenna(analysis.first))
    if feed_words.is_remote(system):
        out.say(*_in_the_shack(system))
    if system.transmitter_swr > GOOD_SWR:
        out.say(_("With every part fixed, {least}.", least=feed_words.least_swr(analysis.first)))
    if system.links:
        caption = _("The circuit, from the transmitter to the antenna.")
        if system.solution.setup.needs_a_choke:
            caption = _("The circuit, from the transmitter to the antenna. Do not earth it beyond the choke.")
        out.show(
            out.figure(
                "match",
                schematic.schematic(with_drain(analysis.first.real.in_place(system))),
                caption,
                _("Schematic of the feed system."),
            )
        )
    else:
        out.alias("figure-match")
    _parts(out, analysis.first)
    if out.reader != "client":
        _static_drain(out, analysis)
        _trimming(out, analysis.first)
    if all(step.result.anchor != "fw-N_t" for step in station.working.steps):
        out.alias("fw-N_t")
    if system.match_kind == "none":
        out.alias("match-alternatives")
        out.leave_out(station.working, "match", "alternatives")


def _readings(out: Composer, system: FeedSystem) -> None:
    setup = system.solution.setup

    def row(place: Text, seen: complex, reference: float) -> tuple[object, ...]:
        return place, impedance(seen, 3), feed_words.swr(float(twoports.swr(seen, reference)))

    alone = _("At the feed of the antenna alone") if setup.wire_feed else _("At the base of the antenna alone")
    rows = [row(alone, system.antenna.impedance, setup.line_impedance)]
    for stage, place in _PLACES.items():
        reference = setup.transmitter.impedance if stage in ("cable", "tuner") else setup.line_impedance
        if system.parts(stage):
            rows.append(row(place, system.port(stage).impedance, reference))
    caption = _(
        "What an analyser should read at {frequency}, looking toward the antenna, with all that lies nearer the transmitter taken off.",
        frequency=words.frequency(setup),
    )
    out.table("analyser", caption, (_("Place"), _("Impedance"), _("SWR")), rows, "lrr")


def _trimming(out: Composer, band: BandResult) -> None:
    solution, station, setup = band.solution, band.station, band.solved
    out.heading("trimming", _("Trimming"))
    invitation = band.measurement is None and _(
        "Enter what it does read under measured, and the dossier says what to change."
    )
    if station.system.links:
        out.say(_("Connect the parts one stage at a time, and check each with an analyser."), invitation)
        _readings(out, station.system)
    else:
        values = {"frequency": words.frequency(setup), "antenna": impedance(solution.antenna_impedance, 3)}
        out.say(
            _("At {frequency} an analyser should read {antenna} at the feed of the antenna alone.", **values),
            invitation,
        )
    if per_metre := sensitivity.shunt_change(solution):
        step = FOOT if setup.in_feet else 0.5
        out.say(
            _(
                "A real tower seldom reads as calculated, so leave the shunt's joint free to move. Each {step} higher changes the resistance by about {resistance}, and the reactance by {reactance}. Move it until the resistance is the line's, and then tune out the reactance.",
                step=metres(step, setup.in_feet),
                resistance=Quantity(step * per_metre.real, "Ω", 2),
                reactance=Quantity(step * per_metre.imag, "Ω", 2),
            )
        )
    # Only near a series resonance does a change of reactance move a frequency that can be found.
    is_tuned = station.slope.imag > 0 and abs(solution.feed_reactance_ohm) < 0.1 * station.slope.imag
    windings = tuple(
        Winding() if band.is_winding_unknown(index) else each for index, each in enumerate(station.windings.to_build)
    )
    rows = [
        (
            each.what,
            Quantity(each.ohms, "Ω", 2),
            *([Quantity(-setup.frequency * each.ohms / (station.slope.imag or 1), "Hz", 2)] if is_tuned else []),
        )
        for each in sensitivity.handles(solution, windings)
    ]
    if rows:
        head = (_("Change"), _("Reactance"), *([_("Resonance")] if is_tuned else []))
        out.table("trimming", _("What a small change does at the feed."), head, rows, "lrr"[: len(head)])


def _static_drain(out: Composer, analysis: Analysis) -> None:
    found = fittings_of(analysis.results)
    if choke := next((each.choke_h for each in found.drains if each.choke_h), None):
        text = _(
            "Nothing else gives static a path to ground, so fit a choke of {size} across the insulator at the feed. It changes the impedance there by 1 % at most, which the figures leave out.",
            size=Quantity(choke, "H", 2),
        )
        out.say(text)
    elif found.drains and "summary" not in out.asked:
        text = _(
            "Nothing else gives static a path to ground, so fit a resistor of {size} across the line, where the voltage is low. Use a kind that is not wire-wound.",
            size=words.listed(*dict.fromkeys(str(Quantity(each.ohms, "Ω", 2)) for each in found.drains)),
        )
        out.say(text)
    elif found.drains:
        text = _(
            "Nothing else gives static a path to ground, so the parts list has a resistor for it, where the voltage is low. It takes under {share} of the power, and does not move the SWR. Use a kind that is not wire-wound.",
            share=Quantity(DRAIN_LOSS, "%"),
        )
        out.say(text)
    if not found.is_drained:
        text = _(
            "Nothing gives static a path to ground, and the voltage is too high for a resistor. Fit a spark gap, and ground the antenna when it is not in use."
        )
        out.say(text)
