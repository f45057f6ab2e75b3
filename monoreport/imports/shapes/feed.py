"""What lies between the transmitter and the wires: the loads at the source, and a matching network."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from monoreport.design import limits
from monoreport.imports.matching_links import Link
from monoreport.imports.model import SeriesLoad
from monoreport.imports.pen import Keys, farads, figure, henries, ohms
from monoreport.imports.runs import source_among
from monoreport.imports.shapes.lumped_loads import LOSSLESS, as_parts, coil_keys, note_gain, quality, together
from monoreport.imports.sketch import Sketch
from monoreport.imports.source import Fed
from monoreport.text import _

_LEAST_COIL_Q = 5.0
"""At the feed, a resistance beside less reactance than this stands for the ground, and is not a coil's own."""
_LEAST_LINK = 2.0
"""Ohms. A bare link with less reactance is no part."""


class _InSeries(NamedTuple):
    """The loads at the source, by what they become."""

    coils: list[SeriesLoad]
    capacitors: list[Keys]
    rest: complex
    """The ohms that are no part to build."""


def _sorted_out(sketch: Sketch, loads: Sequence[SeriesLoad]) -> _InSeries:
    """Each twin of the source has the same loads, so those act in parallel."""
    source, frequency = sketch.deck.source, sketch.deck.frequency
    ways, coils, capacitors, rest = 1 + len(source.twins), list[SeriesLoad](), list[Keys](), 0j
    if source.series:
        coils.append(SeriesLoad(source.place, source.series.real, source.series.imag / (math.tau * frequency)))
    for given in loads:
        total, load = given.impedance(frequency), as_parts(given, frequency)
        is_mostly_a_loss = 0 < abs(total.imag) < _LEAST_COIL_Q * abs(total.real)
        if source.capacitance or (given.reactance and (is_mostly_a_loss or sketch.deck.is_ours)):
            rest += total / ways
            continue
        if load.parallel:
            load = as_parts(SeriesLoad(load.place, total.real, reactance=total.imag), frequency)
            text = _("The trap at the source is taken as the one part that it acts as at this frequency.")
            sketch.notes.note("model-loads", text)
        is_the_coils_loss = load.inductance > 0 and load.resistance >= 0 and quality(load, frequency) >= _LEAST_COIL_Q
        if not is_the_coils_loss:
            rest += load.resistance / ways
        if load.inductance:
            coils.append(
                SeriesLoad(load.place, load.resistance / ways if is_the_coils_loss else 0.0, load.inductance / ways)
            )
        if load.capacitance:
            capacitors.append({"series": farads(load.capacitance * ways), "q": figure(LOSSLESS)})
    return _InSeries(coils, capacitors, rest)


def _is_the_only_way_to_earth(sketch: Sketch) -> bool:
    """Whether the source is on a stub that stands alone on the ground."""
    stub = source_among(sketch.runs)[0].upward
    is_alone = [node for node in sketch.meeting if not node[2]] == [stub.start] and len(sketch.meeting[stub.start]) == 1
    return is_alone and stub.length < sketch.pen.wavelength / 50


def _lose(sketch: Sketch, resistance: float, is_earthed: bool) -> None:
    """In the current that returns to the feed."""
    if sketch.is_fed_in_a_wire:
        is_earthed = _is_the_only_way_to_earth(sketch)
    is_in_the_soil = any(min(run.start[2], run.end[2]) < 0 for run in sketch.runs)
    if is_earthed and not is_in_the_soil and "radials" not in sketch.group("ground"):
        sketch.group("ground")["resistance"] = ohms(resistance)
        sketch.notes.note("model-loads", _("The resistance at the source is taken as the loss in the ground."))
    else:
        sketch.group("losses")["other"] = ohms(resistance)


def _link_parts(link: Link, frequency: float) -> list[Keys]:
    """The wire's own inductance goes into the link's coil, or else its capacitor."""
    omega, way = math.tau * frequency, "shunt" if link.is_across else "series"
    load = together(link.loads, frequency) if link.loads else None
    if load and load.is_trap:
        coil = {way: henries(load.inductance), "q": figure(load.q or LOSSLESS, 1e-3)}
        return [coil, {way: farads(load.capacitance), "q": figure(LOSSLESS)}]
    resistance, inductance, capacitance = (load.resistance, load.inductance, load.capacitance) if load else (0, 0, 0)
    if capacitance and not inductance and omega**2 * link.inductance * capacitance < 0.5:
        capacitance /= 1 - omega**2 * link.inductance * capacitance
    elif inductance or (not link.is_across and omega * link.inductance > _LEAST_LINK):
        inductance += link.inductance
    sizes = [(henries(inductance), omega * inductance)] if inductance else []
    sizes += [(farads(capacitance), 1 / (omega * capacitance))] if capacitance else []
    parts: list[Keys] = [{way: size, "q": figure(LOSSLESS)} for size, _reactance in sizes]
    if resistance > 0 and sizes and sizes[0][1] > resistance and (link.is_across or inductance > link.inductance):
        parts[0]["q"] = figure(sizes[0][1] / resistance, 1e-3)
    elif resistance > 0:
        parts.append({way: ohms(min(resistance, limits.PART_RESISTANCE[1]))})
    return parts


def name_feed(sketch: Sketch, fed: Fed, is_earthed: bool) -> None:
    source, frequency, feed = sketch.deck.source, sketch.deck.frequency, sketch.group("feed")
    feed["match"], omega = "none", math.tau * frequency
    coils, parts, rest = _sorted_out(sketch, fed.loads)
    if "shunt" in feed and sketch.deck.is_ours and rest.real > 0:
        # A design's ground loss is not in series with a shunt's feed, and a coil is the only lossy part that is.
        reactance = max(rest.imag, 1.01 * rest.real)
        coils.append(SeriesLoad(source.place, rest.real, reactance / omega))
        rest = 1j * (rest.imag - reactance)
        sketch.notes.note("model-loads", _("The lossy base coil stands for the soil. Replace it with your radials."))
    if coils:
        sketch.keys["coils"] = [
            {"at": "base"} | coil_keys(sketch, together(coils, frequency)),
            *sketch.keys.get("coils", []),
        ]
    if source.common_return:
        _lose(sketch, source.common_return, is_earthed)
    if rest.real < 0:
        note_gain(sketch, rest.real, fed.loads[0].place.line)
    elif rest.real and "shunt" in feed:
        parts.append({"series": ohms(rest.real)})
    elif rest.real:
        _lose(sketch, rest.real, is_earthed)
    if rest.imag:
        feed["reactance"] = ohms(rest.imag)
        sketch.notes.note(
            "model-loads", _("The reactance at the source is kept as a correction, and not as a part to build.")
        )
    if source.capacitance:
        feed["capacitance"] = farads(source.capacitance)
    if parts:
        feed["parts"] = parts
        sketch.notes.note(
            "model-loads",
            _(
                "The part in series with the source is under feed.parts, so the model's impedance is the one at the transmitter."
            ),
        )
    if fed.links:
        feed["parts"] = [*parts, *(part for link in fed.links for part in _link_parts(link, frequency))]
