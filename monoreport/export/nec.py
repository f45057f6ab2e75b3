"""A NEC-2 deck for a solved design."""

import math
import textwrap
import unicodedata
from collections.abc import Sequence
from itertools import groupby

from monoreport.constants import MU_0
from monoreport.design import geometry
from monoreport.design.model import Design
from monoreport.design.topload import Arms, Hat
from monoreport.export.nec_wires import Segment, figure, segmented
from monoreport.station.budget import Solution

_WIRES_AT_A_JOINT = 28
"""The most that Fortran NEC-2 joins to the end of another wire."""
_SEGMENTS = 500
"""Fortran NEC-2 is compiled for a fixed number, and this is that of a small build."""
_OPEN = 1e10
"""Ohms, so that a network's terminal carries no current of its own."""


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
        cards += [f"LD 2 0 {first} {last} {impedance.real:.6g} {henries:.6g} 0"] * bool(henries)
        first = last + 1
    return cards


def _ground(design: Design, stand_in: complex) -> tuple[list[str], complex, str]:
    """The ground's cards, the load that it adds at the feed, and what to say of it."""
    ground = design.ground
    if ground.is_solved and ground.soil and not ground.is_earthed:
        card = f"GN 2 0 0 0 {ground.soil.permittivity:.6g} {ground.soil.conductivity:.6g}"
        return ["GE 0", card], 0j, "The soil is Sommerfeld's ground."
    if ground.is_solved:
        remark = "NEC-2 cannot join wires to the soil. Perfect ground and a load at the feed of {0.real:.4g} {0.imag:+.4g}j ohm stand in for the soil and for the buried or lying wires, so the pattern is that over perfect ground."
        return ["GE 1", "GN 1"], stand_in, remark.format(stand_in)
    return ["GE 1", "GN 1"], ground.resistance or 0j, "The ground is perfect, and its loss is a resistor at the feed."


def _insulator(design: Design, fed: list[int]) -> list[str]:
    """Its capacitance, as a network across each fed segment and so outside that segment's loads."""
    susceptance = design.omega * (design.feed.capacitance + design.extra.capacitance) / len(fed)
    return [f"NT {at} 1 {at} 1 0 {susceptance:.6g} 0 0 0 0" for at in fed if susceptance]


def _in_series(impedance: complex, terminal: int, fed: list[int]) -> list[str]:
    """A series part from the terminal to the fed segments: Y11 = Y22 = −Y12 = 1/Z, shared between them."""
    y = 1 / (impedance * len(fed))
    matrix = " ".join(figure(part, 4) for each in (y, -y, y) for part in (each.real, each.imag))
    return [f"NT {terminal} 1 {at} 1 {matrix}" for at in fed]


def _coils(solution: Solution, segments: list[int], fed: list[int]) -> list[str]:
    """Their loads. Base coils go in the `fed` segments."""
    loads = []
    for segment, coil, given in zip(segments, solution.coils, solution.design.coils, strict=True):
        ohms, places = coil.reactance_ohm / coil.q, [segment] if given.place else fed
        if given.capacitance:
            loads.append(
                f"LD 1 {segment} 1 1 {coil.reactance_ohm * coil.q:.6g} {coil.inductance_h:.7g} {given.capacitance:.7g}"
            )
        elif coil.inductance_h:
            loads += [
                f"LD 0 {at} 1 1 {len(places) * ohms:.6g} {len(places) * coil.inductance_h:.7g} 0" for at in places
            ]
    return loads


def deck(solution: Solution, stand_in: complex = 0j) -> str:
    """`stand_in` is what the soil adds to the antenna's impedance over perfect ground."""
    design = solution.design
    top = None if geometry.is_negligible(design) else design.top_load
    wires, coil_segments, fed = segmented(design)

    (ends, ground), series, about_ground = _ground(design, stand_in)
    series += design.other_loss + complex(design.extra.loss, design.extra.reactance)
    loads = [f"LD 4 {at} 1 1 {len(fed) * series.real:.6g} {len(fed) * series.imag:.6g}" for at in fed if series]
    networks, sources = _insulator(design, fed), fed
    pairs = zip(solution.coils, design.coils, strict=True)
    base_coils = sum((coil.reactance_ohm * (1j + 1 / coil.q) for coil, given in pairs if not given.place), 0j)
    # A load lies inside a network on its segment, and the base coils must lie outside the insulator.
    apart = bool(networks and base_coils)
    loads += _coils(solution, coil_segments, [] if apart else fed) + _per_metre(wires.segments, design.frequency)
    if apart:
        terminal = wires.add_terminal()
        loads.append(f"LD 4 {terminal} 1 1 {_OPEN:g} 0")
        networks, sources = networks + _in_series(base_coils, terminal, fed), [terminal]

    feed = solution.feed_impedance
    remarks = [
        ascii_line(design.title),
        f"Written by monoreport, which finds {feed.real:.4g} {feed.imag:+.4g}j ohm at the feed.",
        f"Metres and MHz. {about_ground} Other losses are a resistor at the feed. The match is left out.",
    ]
    if len(sources) > 1:
        remarks.append(
            f"Each of the {len(fed)} shunt wires has a source. They are in parallel: divide the impedance of one by {len(fed)}."
        )
    if design.feed.shunt and design.radiator.sections[0].radius > 2 * design.feed.shunt.radius:
        remarks.append("Warning: the shunt closes a loop of two radii, where NEC-2's impedance cannot be trusted.")
    if networks:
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
    if isinstance(top, Hat):
        remarks.append(
            f"Warning: wires stand for the solid {top.kind}, and have less capacitance, most of all where they are thin."
        )
    comments = [f"CM {line}" for remark in remarks for line in textwrap.wrap(remark, 72)]
    control = [
        ends,
        *["EK"] * (wires.slenderness < 4),
        ground,
        *loads,
        *networks,
        *(f"EX 0 {segment} 1 0 1 0" for segment in sources),
        f"FR 0 1 0 0 {design.frequency / 1e6:.9g} 0",
        "RP 0 19 1 1000 0 0 5 0" if not solution.currents.filaments.symmetry else "RP 0 19 12 1000 0 0 5 30",
        "EN",
    ]
    return "\n".join([*comments, "CE", *wires.cards(), *control, ""])
