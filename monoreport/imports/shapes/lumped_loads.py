"""A file's loads as the coils and the loads that a design has."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from monoreport.design import limits
from monoreport.imports.model import SeriesLoad
from monoreport.imports.pen import Keys, farads, figure, henries, ohms
from monoreport.imports.runs import Chain, loads_along
from monoreport.imports.sketch import Sketch
from monoreport.text import Quantity, _

LOSSLESS = 1e6
"""The Q that is written for a part with no loss."""


def as_parts(load: SeriesLoad, frequency: float) -> SeriesLoad:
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
    parts = [as_parts(load, frequency) for load in loads]
    if len(parts) == 1:
        return parts[0]
    parts = [
        as_parts(SeriesLoad(p.place, (z := p.impedance(frequency)).real, reactance=z.imag), frequency)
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


def quality(load: SeriesLoad, frequency: float) -> float:
    if load.parallel:
        return load.q or math.inf
    return math.tau * frequency * load.inductance / load.resistance if load.resistance > 0 else math.inf


def is_a_coil(load: SeriesLoad, frequency: float) -> bool:
    return load.inductance > 0 and (load.parallel or not load.capacitance) and quality(load, frequency) >= limits.Q[0]


def coil_keys(sketch: Sketch, load: SeriesLoad) -> Keys:
    q = min(quality(load, sketch.deck.frequency), LOSSLESS)
    if q == LOSSLESS:
        sketch.notes.note(
            "model-loads", _("A coil with no loss in the model has a Q of a million here. Give its real Q.")
        )
    trap = {"capacitance": farads(load.capacitance)} if load.capacitance else {}
    return {"inductance": henries(load.inductance), **trap, "q": figure(q, 1e-3)}


def note_gain(sketch: Sketch, resistance: float, line: int) -> None:
    size = Quantity(resistance, "Ω", 3)
    sketch.notes.note(
        "model-loads",
        _("The resistance of {size} on line {line} is below zero, and is left out.", size=size, line=line),
    )


def load_keys(sketch: Sketch, load: SeriesLoad) -> Keys:
    """Of one in `wires`. There are none where it does nothing."""
    if load.resistance < 0:
        note_gain(sketch, load.resistance, load.place.line)
    if is_a_coil(load, sketch.deck.frequency):
        return coil_keys(sketch, load)
    keys: Keys = {"resistance": ohms(min(load.resistance, limits.RESISTANCE[1]))} if load.resistance > 0 else {}
    keys |= {"inductance": henries(load.inductance)} if load.inductance else {}
    keys |= {"capacitance": farads(load.capacitance)} if load.capacitance else {}
    keys |= {"series": "true"} if load.inductance and load.capacitance else {}
    return keys | ({"q": figure(LOSSLESS)} if load.inductance or load.capacitance else {})
