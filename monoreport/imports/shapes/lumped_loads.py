"""A file's loads as coils, as parts of the feed, and as the loads of wires."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from monoreport.design import limits
from monoreport.imports.matching_links import Link
from monoreport.imports.model import SeriesLoad
from monoreport.imports.pen import Keys, farads, figure, henries, ohms
from monoreport.imports.runs import Chain, loads_along, source_among
from monoreport.imports.sketch import Sketch
from monoreport.text import Quantity, _

_LOSSLESS = 1e6
"""The Q that is written for a part with no loss."""
_LEAST_COIL_Q = 5.0
"""At the feed, a resistance beside less reactance than this stands for the ground, and is not a coil's own."""
_LEAST_LINK = 2.0
"""Ohms. A bare link with less reactance is no part."""


def _in_series(load: SeriesLoad, frequency: float) -> SeriesLoad:
    """As parts that a design has: a trap with its Q, or parts in series with no Q. They are the same at the frequency."""
    omega = math.tau * frequency
    if load.is_trap:
        # A resistor across the coil is a smaller one in series with a slightly smaller coil.
        coil = replace(load, capacitance=0.0).impedance(frequency)
        if coil.imag > coil.real >= 0:
            q = coil.imag / coil.real if coil.real else None
            return SeriesLoad(
                load.place, inductance=coil.imag / omega, capacitance=load.capacitance, parallel=True, q=q
            )
    elif not load.parallel and not load.reactance:
        return replace(load, resistance=load.impedance(frequency).real, q=None)
    total = load.impedance(frequency)
    if total.imag < 0:
        return SeriesLoad(load.place, total.real, capacitance=-1 / (omega * total.imag))
    return SeriesLoad(load.place, total.real, total.imag / omega)


def together(loads: Sequence[SeriesLoad], frequency: float) -> SeriesLoad:
    """One that acts as these do in series."""
    parts = [_in_series(load, frequency) for load in loads]
    if len(parts) == 1:
        return parts[0]
    parts = [
        _in_series(SeriesLoad(p.place, (z := p.impedance(frequency)).real, reactance=z.imag), frequency)
        if p.parallel
        else p
        for p in parts
    ]
    elastance = sum(1 / part.capacitance for part in parts if part.capacitance)
    return SeriesLoad(
        parts[0].place,
        sum(part.resistance for part in parts),
        sum(part.inductance for part in parts),
        1 / elastance if elastance else 0.0,
    )


def lumps(chain: Chain, frequency: float) -> list[tuple[float, SeriesLoad]]:
    """One load for each place along the chain that has any. Those on either side of a joint stay apart."""
    found, before = list[tuple[float, SeriesLoad]](), 0.0
    for run in chain:
        for along, here in groupby(loads_along([run]), lambda each: round(each[0], 9)):
            found.append((before + along, together([load for _along, load in here], frequency)))
        before += run.length
    return found


def _q(load: SeriesLoad, frequency: float) -> float:
    if load.parallel:
        return load.q or math.inf
    return math.tau * frequency * load.inductance / load.resistance if load.resistance > 0 else math.inf


def is_a_coil(load: SeriesLoad, frequency: float) -> bool:
    return load.inductance > 0 and (load.parallel or not load.capacitance) and _q(load, frequency) >= limits.Q[0]


def coil_keys(sketch: Sketch, load: SeriesLoad) -> Keys:
    q = min(_q(load, sketch.deck.frequency), _LOSSLESS)
    if q == _LOSSLESS:
        sketch.notes.note(
            "model-loads", _("A coil with no loss in the model has a Q of a million here. Give its real Q.")
        )
    trap = {"capacitance": farads(load.capacitance)} if load.capacitance else {}
    return {"inductance": henries(load.inductance), **trap, "q": figure(q, 1e-3)}


def _note_gain(sketch: Sketch, resistance: float, line: int) -> None:
    size = Quantity(resistance, "Ω", 3)
    sketch.notes.note(
        "model-loads",
        _("The resistance of {size} on line {line} is below zero, and is left out.", size=size, line=line),
    )


def load_keys(sketch: Sketch, load: SeriesLoad) -> Keys:
    """Of one in `wires`. There are none where it does nothing."""
    if load.resistance < 0:
        _note_gain(sketch, load.resistance, load.place.line)
    if is_a_coil(load, sketch.deck.frequency):
        return coil_keys(sketch, load)
    keys: Keys = {"resistance": ohms(min(load.resistance, limits.RESISTANCE[1]))} if load.resistance > 0 else {}
    keys |= {"inductance": henries(load.inductance)} if load.inductance else {}
    keys |= {"capacitance": farads(load.capacitance)} if load.capacitance else {}
    keys |= {"series": "true"} if load.inductance and load.capacitance else {}
    return keys | ({"q": figure(_LOSSLESS)} if load.inductance or load.capacitance else {})


def _lose(sketch: Sketch, resistance: float, is_earthed: bool) -> None:
    """In the current that returns to the feed."""
    is_in_the_soil = any(min(run.start[2], run.end[2]) < 0 for run in sketch.runs)
    if sketch.is_fed_in_a_wire:  # only on a stub that is the antenna's one way to earth
        fed = source_among(sketch.runs)[0]
        on_the_ground = [node for node in sketch.meeting if not node[2]]
        is_a_stub = fed.length < sketch.pen.wavelength / 50 and len(sketch.meeting[fed.upward.start]) == 1
        is_earthed = is_a_stub and on_the_ground == [fed.upward.start]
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
        coil = {way: henries(load.inductance), "q": figure(load.q or _LOSSLESS, 1e-3)}
        return [coil, {way: farads(load.capacitance), "q": figure(_LOSSLESS)}]
    resistance, inductance, capacitance = (load.resistance, load.inductance, load.capacitance) if load else (0, 0, 0)
    if capacitance and not inductance and omega**2 * link.inductance * capacitance < 0.5:
        capacitance /= 1 - omega**2 * link.inductance * capacitance
    elif inductance or (not link.is_across and omega * link.inductance > _LEAST_LINK):
        inductance += link.inductance
    sizes = [(henries(inductance), omega * inductance)] if inductance else []
    sizes += [(farads(capacitance), 1 / (omega * capacitance))] if capacitance else []
    parts: list[Keys] = [{way: size, "q": figure(_LOSSLESS)} for size, _reactance in sizes]
    if resistance > 0 and sizes and sizes[0][1] > resistance and (link.is_across or inductance > link.inductance):
        parts[0]["q"] = figure(sizes[0][1] / resistance, 1e-3)
    elif resistance > 0:
        parts.append({way: ohms(min(resistance, limits.PART_RESISTANCE[1]))})
    return parts


def name_feed(sketch: Sketch, loads: Sequence[SeriesLoad], links: Sequence[Link], is_earthed: bool) -> None:
    """`loads` are in series with the source, and with each of its twins. `links` lead from them to the transmitter."""
    source, frequency, feed = sketch.deck.source, sketch.deck.frequency, sketch.group("feed")
    omega, ways = math.tau * frequency, 1 + len(source.twins)
    coils, parts, rest = list[SeriesLoad](), list[Keys](), 0j
    if source.series:
        coils.append(SeriesLoad(source.place, source.series.real, source.series.imag / omega))
    for given in loads:
        total, load = given.impedance(frequency) / ways, _in_series(given, frequency)
        is_a_part = not given.reactance or not 0 != abs(total.imag) < _LEAST_COIL_Q * abs(total.real)
        if source.capacitance or not is_a_part or (given.reactance and sketch.deck.is_ours):
            rest += total
            continue
        if load.parallel:
            load = _in_series(SeriesLoad(load.place, total.real * ways, reactance=total.imag * ways), frequency)
            sketch.notes.note(
                "model-loads", _("The trap at the source is taken as the one part that it acts as at this frequency.")
            )
        is_own = load.inductance > 0 and load.resistance >= 0 and _q(load, frequency) >= _LEAST_COIL_Q
        if load.inductance:
            coils.append(SeriesLoad(load.place, load.resistance / ways if is_own else 0.0, load.inductance / ways))
        if load.capacitance:
            parts.append({"series": farads(load.capacitance * ways), "q": figure(_LOSSLESS)})
        rest += 0 if is_own else load.resistance / ways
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
        _note_gain(sketch, rest.real, loads[0].place.line)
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
    if links:
        feed["parts"] = [*parts, *(part for link in links for part in _link_parts(link, frequency))]
