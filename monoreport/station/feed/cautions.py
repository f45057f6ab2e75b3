"""Findings about the feed system."""

from collections.abc import Iterator
from dataclasses import replace

from monoreport.design import aim
from monoreport.design.setup import Setup
from monoreport.findings import Finding, caution, note, over, subjects
from monoreport.physics import twoports
from monoreport.physics.cables import LOWEST_STATED, Cable, Stub
from monoreport.physics.parts import Transformer
from monoreport.station.coils import winding
from monoreport.station.feed import matches, names
from monoreport.station.feed.cascade import FeedSystem, Link
from monoreport.text import Joined, Quantity, _

ESTIMATED = note(
    "cable-loss-estimated",
    subjects.CABLE,
    _("Makers' figures for cable loss begin near 1 MHz, so the loss below that is an estimate."),
)
FULL_POWER_SWR = 2.0
"""Above this SWR, most transmitters reduce their power."""
DRIVABLE_SWR = 3.0
"""The usual reach of a transmitter's built-in tuner."""
_LARGE_LOSS = 0.25
"""Of the power that comes to a stage."""


def _needless_coil(system: FeedSystem, given: Setup) -> Iterator[Finding]:
    """For a resonant coil that came out as zero."""
    solution, index = system.solution, given.resonant_coil
    if index is None or solution.coils[index].inductance_h or solution.feed_reactance_ohm <= 0 or given.is_multiband:
        return
    parts = Joined([names.described(part) for part in system.parts("match")] or [_("no match")])
    if given.is_fed_in_a_loop:
        text = _(
            "The tap or the gamma rod makes the feed inductive, so this coil cannot resonate it: leave the coil out. It needs: {parts}.",
            parts=parts,
        )
    else:
        text = _(
            "The antenna is already long, so no coil can resonate it: leave the coil out. It needs: {parts}.",
            parts=parts,
        )
    yield note("needless-coil", subjects.coil(index), text)


def _mismatch(system: FeedSystem) -> Iterator[Finding]:
    setup = system.solution.setup
    swr = system.transmitter_swr
    text = _("The transmitter sees an SWR of {swr}.", swr=Quantity(swr, digits=2))
    if swr > DRIVABLE_SWR:
        yield over("swr", "swr", subjects.TRANSMITTER, text, severity=swr)
    elif swr > FULL_POWER_SWR:
        yield caution("swr", subjects.TRANSMITTER, text, severity=swr)
    elif not all(matches.exists(part, setup.frequency) for part in system.parts("match")):
        yield caution(
            "awkward-part",
            subjects.MATCH,
            _("The match needs a part of a size that is hard to make. Change the antenna's size or its coil."),
        )


def _resonant_behind_parts(system: FeedSystem, given: Setup) -> Iterator[Finding]:
    """Where the given parts want a reactance at the feed, and the design asks for none."""
    index, solution, swr = given.resonant_coil, system.solution, system.transmitter_swr
    if index is None:
        is_resonant = given.goal == "resonant" and not given.is_size_matched
    else:
        coil = given.coils[index]
        is_resonant = bool(solution.coils[index].inductance_h) and not (coil.is_matched or coil.half_wave)
    if not (is_resonant and given.feed.tuning_parts and given.feed.match == "none" and swr > aim.GOOD_SWR):
        return
    solved = solution.setup
    least = aim.swr(solved, complex(solution.feed_resistance_ohm, aim.conjugate_reactance(solved)))
    if least < swr / (1 + aim.WORTH_A_PART):
        text = _(
            "Your parts need the antenna to be off resonance. Write matched in place of resonant, and the SWR falls to about {swr}.",
            swr=Quantity(least, digits=2),
        )
        level = caution if swr > FULL_POWER_SWR else note
        yield level("resonant-behind-parts", subjects.ANTENNA if index is None else subjects.coil(index), text)


def _losses(system: FeedSystem) -> Iterator[Finding]:
    setup = system.solution.setup
    if system.losses_w.get("match", 0.0) > _LARGE_LOSS * system.line_w and not system.base_coil_h:
        yield caution(
            "match-loss",
            subjects.MATCH,
            _(
                "The match loses {share} of the power, which the gain and the EIRP leave out. If its inductor loads the antenna, list it under coils.",
                share=Quantity(system.losses_w["match"] / system.line_w, "%", 2),
            ),
        )
    cable, into_cable = setup.feed.cable, system.port("cable").power
    if cable and system.losses_w["cable"] > 2 * _LARGE_LOSS * into_cable:
        yield caution(
            "cable-loss",
            subjects.CABLE,
            _(
                "The cable loses {share} of the power that goes into it, with an SWR of {swr} at the antenna's end.",
                share=Quantity(system.losses_w["cable"] / into_cable, "%", 2),
                swr=Quantity(system.line_swr, digits=2),
            ),
        )


def _estimated_cable_loss(system: FeedSystem) -> Iterator[Finding]:
    setup = system.solution.setup
    parts = (link.part.cable if isinstance(link.part, Stub) else link.part for link in system.links)
    if setup.frequency < LOWEST_STATED and any(isinstance(part, Cable) and part.type.name for part in parts):
        yield ESTIMATED


def _reversed_transformer(system: FeedSystem) -> Iterator[Finding]:
    """Builders write an end-fed half wave's transformer as 1:49 as often as 49:1."""
    setup, links = system.solution.setup, list(system.links)

    def swr_after_parts(parts: list[Link]) -> float:
        seen = replace(system, links=tuple(parts)).port("parts").impedance
        return float(twoports.swr(seen, setup.line_impedance))

    for place, link in enumerate(links):
        if link.stage != "parts" or not isinstance(link.part, Transformer) or link.part.ratio >= 1:
            continue
        turned = replace(link.part, ratio=1 / link.part.ratio)
        other_way = [*links[:place], replace(link, part=turned), *links[place + 1 :]]
        if not setup.origin.band and FULL_POWER_SWR * swr_after_parts(other_way) < swr_after_parts(links):
            yield caution(
                "transformer-reversed",
                subjects.MATCH,
                _(
                    "The {given} transformer steps the impedance the wrong way. The antenna's side comes first, so you may mean {other}.",
                    given=names.size(link.part),
                    other=names.size(turned),
                ),
            )


def _tapped_apart(system: FeedSystem, given: Setup) -> Iterator[Finding]:
    """Where no tap on the former that the bands share gives a match, the figures are those of another."""
    for index, former in system.tapped_formers.items():
        if given.feed.shared_former not in (None, former) and not system.solution.setup.coils[index].former:
            yield winding.needs_its_own(index)


def cautions(system: FeedSystem, given: Setup) -> Iterator[Finding]:
    yield from _needless_coil(system, given)
    yield from _tapped_apart(system, given)
    yield from _mismatch(system)
    yield from _resonant_behind_parts(system, given)
    yield from _losses(system)
    yield from _estimated_cable_loss(system)
    yield from _reversed_transformer(system)
