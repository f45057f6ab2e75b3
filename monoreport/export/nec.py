"""A NEC-2 deck for a solved design."""

import math
import textwrap
import unicodedata
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from monoreport.constants import MU_0
from monoreport.design import geometry
from monoreport.design.load import Load
from monoreport.design.setup import Setup
from monoreport.design.topload import Arms, Hat
from monoreport.export.nec_wires import Segment, Wires, figure, segmented
from monoreport.station.antenna.budget import Solution

_WIRES_AT_A_JOINT = 28
"""The most that Fortran NEC-2 joins to the end of another wire."""
_SEGMENTS = 500
"""Fortran NEC-2 is compiled for a fixed number, and this is that of a small build."""
_OPEN = 1e10
"""Ohms, so that a network's terminal carries no current of its own."""
_LINK = 100.0
"""Siemens, of the link from a network's terminal to each shunt wire, since a network cannot hold a short circuit."""
_FOOT = 1
"""The radiator's lowest segment."""


def ascii_line(text: str) -> str:
    """A user's text as one line of printable ASCII, safe inside a comment."""
    letters = (c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return "".join(c if " " <= c <= "~" else " " if c.isspace() else "?" for c in letters)


def _per_metre(segments: Sequence[Segment], frequency: float) -> list[str]:
    """The metal's own impedance, as ohms and henries per metre.

    An LD 5 card has no permeability, and programs differ on it where a wire is few skin depths thick. A jacket out
    to radius b slows the wave as much as µ₀/2π · (1 − 1/ε) ln(b/a) of inductance does.
    """
    cards, first = [], 1
    for (radius, metal, jacket), alike in groupby((each.radius, each.metal, each.jacket) for each in segments):
        last, impedance = first + len(list(alike)) - 1, metal.wire_impedance(radius, frequency)
        henries = impedance.imag / (math.tau * frequency)
        if jacket:
            henries += MU_0 / math.tau * (1 - 1 / jacket.permittivity) * math.log1p(jacket.thickness / radius)
        if henries:
            cards.append(f"LD 2 0 {first} {last} {impedance.real:.6g} {henries:.6g} 0")
        first = last + 1
    return cards


class _Ground(NamedTuple):
    cards: tuple[str, str]
    remark: str
    to_earth: float = 0.0
    """The resistance that the ground puts in the current to earth."""
    at_feed: complex = 0j
    """Any load that the ground adds in series with the feed, besides `to_earth`."""


def _ground(solution: Solution, stand_in: complex, wires: Wires) -> _Ground:
    ground, perfect = solution.setup.ground, ("GE 1", "GN 1")
    is_clear = all(min(segment.start[2], segment.end[2]) > 0 for segment in wires.segments)
    if ground.is_solved and ground.soil and not ground.is_earthed and is_clear:
        card = f"GN 2 0 0 0 {ground.soil.permittivity:.6g} {ground.soil.conductivity:.6g}"
        # GE -1 declares a ground, and joins no wire to it.
        return _Ground(("GE -1", card), "The soil is Sommerfeld's ground.")
    if ground.is_solved:
        remark = "NEC-2 cannot join wires to the soil. Perfect ground and a load at the feed of {0.real:.4g} {0.imag:+.4g}j ohm stand in for the soil and for the buried or lying wires, so the pattern is that over perfect ground."
        to_earth = solution.antenna.earth_resistance if solution.setup.feed.shunt else 0.0
        return _Ground(perfect, remark.format(stand_in), to_earth, stand_in)
    return _Ground(perfect, "The ground is perfect.", ground.resistance or 0.0)


def _common_return(ohms: float, terminal: int, fed: list[int]) -> list[str]:
    """Networks that put the terminal between the radiator's foot and the shunt wires, and `ohms` from the foot to earth.

    Each shunt wire takes the current y (V_terminal + V_foot − V_wire), which leaves the terminal and the foot alike.
    """
    y = _LINK
    cards = [f"NT {terminal} 1 {_FOOT} 1 0 0 {len(fed) * y:g} 0 {1 / ohms:.6g} 0"]
    for wire in fed:
        cards.append(f"NT {terminal} 1 {wire} 1 {y:g} 0 {-y:g} 0 {y:g} 0")
        cards.append(f"NT {_FOOT} 1 {wire} 1 {y:g} 0 {-y:g} 0 0 0")
    return cards


def _insulator(setup: Setup, fed: list[int]) -> list[str]:
    """Its capacitance, as a network across each fed segment and so outside that segment's loads."""
    susceptance = setup.omega * (setup.feed.capacitance + setup.extra.capacitance) / len(fed)
    return [f"NT {at} 1 {at} 1 0 {susceptance:.6g} 0 0 0 0" for at in fed if susceptance]


def _in_series(impedance: complex, terminal: int, fed: list[int]) -> list[str]:
    """A series part from the terminal to the fed segments: Y11 = Y22 = −Y12 = 1/Z, shared between them."""
    y = 1 / (impedance * len(fed))
    matrix = " ".join(figure(part, 4) for each in (y, -y, y) for part in (each.real, each.imag))
    return [f"NT {terminal} 1 {at} 1 {matrix}" for at in fed]


def _coils(solution: Solution, segments: list[list[int]], fed: list[int]) -> list[str]:
    """Their loads. Base coils go in the `fed` segments. Each of n wires in parallel takes n times the impedance."""
    cards = []
    for own, coil, given in zip(segments, solution.coils, solution.setup.coils, strict=True):
        places = own if given.place else fed
        n = len(places) / coil.count
        if given.capacitance:
            values = f"{n * coil.reactance_ohm * coil.q:.6g} {n * coil.inductance_h:.7g} {given.capacitance / n:.7g}"
            cards += [f"LD 1 {at} 1 1 {values}" for at in places]
        elif coil.inductance_h:
            values = f"{n * coil.reactance_ohm / coil.q:.6g} {n * coil.inductance_h:.7g} 0"
            cards += [f"LD 0 {at} 1 1 {values}" for at in places]
    return cards


def _load(load: Load, at: int, frequency: float) -> list[str]:
    """NEC adds the loads on one segment in series. A trap's loss is the resistance across it that takes as much."""
    if not load.is_trap:
        ohms = float(load.impedance(frequency).real)
        return [f"LD 0 {at} 1 1 {ohms:.6g} {load.inductance:.7g} {load.capacitance:.7g}"]
    siemens = 1 / complex(load.of_inductor(frequency))
    ohms, henries = 1 / siemens.real if siemens.real else 0.0, -1 / (math.tau * frequency * siemens.imag)
    trap = f"LD 1 {at} 1 1 {ohms:.6g} {henries:.7g} {load.capacitance:.7g}"
    return [trap, f"LD 0 {at} 1 1 {load.resistance:.6g} 0 0"] if load.resistance else [trap]


def deck(solution: Solution, stand_in: complex = 0j, title: str = "") -> str:
    """`stand_in` is what the soil adds to the antenna's impedance over perfect ground."""
    setup = solution.setup
    top = None if geometry.is_negligible(setup) else setup.top_load
    wires, coil_segments, load_segments, fed = segmented(setup)

    ground = _ground(solution, stand_in, wires)
    lumped_loss = ground.to_earth + setup.other_loss + setup.extra.loss
    series = ground.at_feed + 1j * setup.extra.reactance
    has_common_return = bool(setup.feed.shunt and lumped_loss)
    if has_common_return:
        series -= 1 / (len(fed) * _LINK)
    else:
        series += lumped_loss
    loads = [f"LD 4 {at} 1 1 {len(fed) * series.real:.6g} {len(fed) * series.imag:.6g}" for at in fed if series]
    has_insulator = bool(setup.feed.capacitance + setup.extra.capacitance)
    pairs = zip(solution.coils, setup.coils, strict=True)
    base_coils = sum((coil.reactance_ohm * (1j + 1 / coil.q) for coil, given in pairs if not given.place), 0j)
    # A load lies inside a network on its segment, and the base coils must lie outside the insulator.
    apart = has_insulator and bool(base_coils)
    loads += _coils(solution, coil_segments, [] if apart else fed) + _per_metre(wires.segments, setup.frequency)
    for load, segment in zip(setup.loads, load_segments, strict=True):
        loads += _load(load, segment, setup.frequency)
    networks, terminals, sources = list[str](), list[int](), fed
    if has_common_return:
        terminals.append(wires.add_terminal())
        networks += _common_return(lumped_loss, terminals[-1], fed)
        sources = terminals[-1:]
    networks += _insulator(setup, sources)
    if apart:
        terminals.append(wires.add_terminal())
        networks += _in_series(base_coils, terminals[-1], sources)
        sources = terminals[-1:]
    loads += [f"LD 4 {terminal} 1 1 {_OPEN:g} 0" for terminal in terminals]

    feed = solution.feed_impedance
    remarks = [
        ascii_line(title),
        f"Written by monoreport, which finds {feed.real:.4g} {feed.imag:+.4g}j ohm at the feed.",
        f"Metres and MHz. {ground.remark} The match is left out.",
    ]
    if has_common_return:
        remarks.append(
            f"Ground and other losses of {lumped_loss:.4g} ohm carry the current of the radiator and the shunt together. NT cards join their feet to that resistor, and to a short wire high above, which is only the feed's terminal. A small negative load cancels the resistance of their links."
        )
    elif lumped_loss:
        remarks.append("Stated and measured losses are a resistor at the feed.")
    if setup.extra.length:
        remarks.append(f"Each free end includes an end effect of {setup.extra.length:+.4g} m. Do not cut to it.")
    if setup.extra.reactance:
        remarks.append(f"The load at the feed includes a measured {setup.extra.reactance:+.4g}j ohm.")
    if setup.extra.radiated_share != 1:
        remarks.append(f"The real antenna radiates {setup.extra.radiated_share:.3g} times the power of this model.")
    if len(sources) > 1:
        remarks.append(
            f"Each of the {len(fed)} shunt wires has a source. They are in parallel: divide the impedance of one by {len(fed)}."
        )
    if setup.feed.shunt and setup.radiator.sections[0].radius > 2 * setup.feed.shunt.radius:
        remarks.append("Warning: the shunt closes a loop of two radii, where NEC-2's impedance cannot be trusted.")
    if setup.is_fed_in_a_loop:
        remarks.append(
            "Warning: the feed is in a loop. If that is small, NEC-2's resistance may be far off: run its average gain test."
        )
    if has_insulator:
        remarks.append("The capacitance across the base is an NT card, at this frequency only.")
    if apart:
        remarks.append(
            "So is the base coil. The source feeds it from the last wire, which is only a terminal and carries no current."
        )
    if any(segment.jacket for segment in wires.segments):
        remarks.append("Warning: insulation is in the LD 2 cards as inductance, which holds only near resonance.")
    if any(load.startswith("LD 2") for load in loads):
        remarks.append("The LD 2 cards hold the metal's own impedance per metre, at this frequency only.")
    if wires.busiest_joint > _WIRES_AT_A_JOINT:
        remarks.append(
            f"Warning: Fortran NEC-2 will stop with a segment connection error, because {wires.busiest_joint} wires meet another at one joint and it allows {_WIRES_AT_A_JOINT}. Use nec2c, which has no such limit."
        )
    if len(wires.segments) > _SEGMENTS:
        remarks.append(f"Fortran NEC-2 must be a build that holds {len(wires.segments)} segments or more.")
    if len({segment.radius for segment in wires.segments}) > 1:
        remarks.append(
            "Warning: the wire radius steps. NEC-2 is wrong at such joints, most of all where thin wires meet a thick mast."
        )
    if isinstance(top, Arms) and top.bundle and (top.bundle.kind == "cage" or top.count > 2):
        remarks.append("Warning: wires meet at narrow angles, where NEC-2 can be some per cent off.")
    if setup.ground.vehicle or (setup.ground.screen and setup.ground.screen.is_roof):
        remarks.append(
            "Warning: thick wires stand for the sheet metal under the feed, and NEC-2's impedance there can be 40 % too high. Multiply it by the average gain over lossless wires and perfect ground, as a share of 2."
        )
    if isinstance(top, Hat):
        remarks.append(
            f"Warning: wires stand for the solid {top.kind}, and have less capacitance, most of all where they are thin."
        )
    comments = [f"CM {line}" for remark in remarks for line in textwrap.wrap(remark, 72)]
    geometry_end, ground_card = ground.cards
    control = [
        geometry_end,
        *(["EK"] if wires.slenderness < 4 else []),
        ground_card,
        *loads,
        *networks,
        *(f"EX 0 {segment} 1 0 1 0" for segment in sources),
        f"FR 0 1 0 0 {setup.frequency / 1e6:.9g} 0",
        "RP 0 19 1 1000 0 0 5 0" if not solution.currents.filaments.symmetry else "RP 0 19 12 1000 0 0 5 30",
        "EN",
    ]
    return "\n".join([*comments, "CE", *wires.cards(), *control, ""])
