"""A NEC-2 deck for a solved design, meshed the way that NEC-2 wants it."""

import math
import textwrap
import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import groupby, pairwise

import numpy as np

from monoreport.constants import MU_0
from monoreport.design import geometry
from monoreport.design.geometry import point_on_radiator
from monoreport.design.model import Design
from monoreport.design.topload import Arms, Hat
from monoreport.design.wires import Wire, junctions, structure
from monoreport.physics.arrays import Reals, graded, turned
from monoreport.physics.materials import Jacket, Metal
from monoreport.station.budget import Solution

_GROWTH = 0.3
_COLUMNS = 80
"""All that Fortran NEC-2 reads of a card."""
_WIRES_AT_A_JOINT = 28
"""The most that Fortran NEC-2 joins to the end of another wire."""
_SEGMENTS = 500
"""Fortran NEC-2 is compiled for a fixed number, and this is that of a small build."""
_SPOKES = 24


def ascii_line(text: str) -> str:
    """A user's text as one line of printable ASCII, safe inside a comment."""
    letters = (c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return "".join(c if " " <= c <= "~" else " " if c.isspace() else "?" for c in letters)


def _figure(value: float, digits: int) -> str:
    """The shorter of the plain and the exponent form.

    >>> [_figure(value, 3) for value in (0.0123456, -0.000123456, 20.0)]
    ['0.0123', '-1.23e-4', '20']
    """
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    return min(f"{value:.{digits}g}", f"{mantissa}e{int(exponent)}", key=len)


@dataclass(frozen=True)
class _Segment:
    start: tuple[float, ...]
    end: tuple[float, ...]
    radius: float
    metal: Metal
    jacket: Jacket | None = None

    def card(self, tag: int, digits: int) -> str:
        ends = " ".join(_figure(value, digits) for value in (*self.start, *self.end))
        return f"GW {tag} 1 {ends} {_figure(self.radius, 4)}"


@dataclass
class _Wires:
    """One card for each segment, so that a segment's tag is its number."""

    segments: list[_Segment] = field(default_factory=list)

    def add(self, points: Reals, radius: float, metal: Metal, jacket: Jacket | None = None) -> None:
        nodes = map(tuple, (np.round(points, 9) + 0.0).tolist())
        self.segments += [_Segment(start, end, radius, metal, jacket) for start, end in pairwise(nodes)]

    def cards(self) -> list[str]:
        """Every card has the same number of digits, so that ends which meet are still written alike."""
        for digits in (6, 5, 4):
            cards = [segment.card(tag, digits) for tag, segment in enumerate(self.segments, start=1)]
            if max(map(len, cards)) <= _COLUMNS:
                break
        return cards

    @property
    def slenderness(self) -> float:
        return min(math.dist(segment.start, segment.end) / segment.radius for segment in self.segments)

    @property
    def busiest_joint(self) -> int:
        """The most wires that meet the end of another."""
        return max(Counter(node for segment in self.segments for node in (segment.start, segment.end)).values()) - 1


def _shortest(design: Design, radius: float) -> float:
    return min(max(design.length / 150, 8 * radius), design.length / 8, design.wavelength / 25)


def _radiator(design: Design, wires: _Wires) -> list[int]:
    """Gives the segment that holds each coil."""
    radiator, top = design.radiator, design.length
    # A source or a load sits in the middle of its segment, so each gets a short one of its own.
    held: list[tuple[float, float]] = []
    for height in sorted({0.0, *(coil.place for coil in design.coils)}):
        size = _shortest(design, radiator.radius_at(height))
        low = 0.0 if height < size else top - size if height > top - size else height - size / 2
        if held and low < held[-1][1] + size / 2:
            low = held[-1][1]
        if not held or held[-1][1] < height and low + size <= top * (1 + 1e-12):
            held.append((low, min(low + size, top)))
    fine = [(edge, high - low) for low, high in held for edge in (low, high)]
    fine.append((top, _shortest(design, radiator.top_radius)))
    breaks = {edge for edge, _size in fine[:-1]} | set(junctions(design))
    fine += [(joint, _shortest(design, radiator.top_radius)) for joint in junctions(design)]
    for step in reversed(radiator.tops):
        clear = all(abs(step - edge) > (1e-9 * top if step == top else fine[0][1]) for edge in breaks)
        if clear and not any(low < step < high for low, high in held):
            breaks.add(step)
    tops: list[float] = []
    for low, high in pairwise(sorted(breaks)):
        longest = min(design.wavelength / 40, max(top / 10, fine[0][1]))
        z = np.array([low, high]) if (low, high) in held else graded(low, high, fine, _GROWTH, longest, round)
        points = np.array([point_on_radiator(design, along) for along in z])
        wires.add(points, radiator.radius_at((low + high) / 2), radiator.material, radiator.insulation)
        tops += list(z[1:])
    return [min(int(np.searchsorted(tops, coil.place)) + 1, len(tops)) for coil in design.coils]


def _others(design: Design, others: list[Wire], wires: _Wires) -> list[int]:
    """Segments that meet are of about one length, as NEC-2 wants. Gives the segment at the foot of each shunt wire."""
    feet = []
    crowd = Counter(tuple(np.round(wire.start, 6)) for wire in others)
    for wire in others:
        beside = design.radiator.top_radius if wire.is_top_load else design.radiator.sections[0].radius
        joint, together = max(_shortest(design, beside), 8 * wire.radius), crowd[tuple(np.round(wire.start, 6))]
        if together > 4:  # crowded wires must part within their first segment
            joint = max(joint, 3 * wire.radius * together)
        longest = min(design.wavelength / 40, max(wire.whole / 8, joint))
        share = graded(0, wire.length, [(0, joint), (wire.length, 2 * joint)], _GROWTH, longest, round) / wire.length
        feet += [len(wires.segments) + 1] * (wire.part == "shunt")
        wires.add(wire.start + share[:, None] * (wire.end - wire.start), wire.radius, wire.metal, wire.jacket)
    return feet


def _hat(design: Design, hat: Hat, wires: _Wires) -> None:
    """Spokes or meridians, open at their far ends because NEC-2 fails on small loops.

    A disc needs more spokes than may meet at the mast, so each one forks halfway out.
    """
    r, joint = hat.radius, min(_shortest(design, design.radiator.top_radius), hat.radius / 4)
    if hat.kind == "disc":
        stem = np.outer(graded(0, r / 2, [(0, joint)], _GROWTH, r / 4, round), [1, 0, 0])
        tips = turned(np.array([r, 0, 0]), np.array([-1, 1]) * math.tau / (4 * _SPOKES))
        lines = [stem, *(np.linspace(stem[-1], tip, 3) for tip in tips)]
    else:
        angle = np.linspace(0, 0.9 * math.pi, 9)
        lines = [r * np.stack([np.sin(angle), 0 * angle, 1 - np.cos(angle)], axis=1)]
    radius = min(design.radiator.top_radius, r / 100)
    for spoke in range(_SPOKES):
        for line in lines:
            wires.add(turned(line, math.tau * spoke / _SPOKES) + [0, 0, design.top_height], radius, hat.material)


def _per_metre(segments: Sequence[_Segment], frequency: float) -> list[str]:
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


def deck(solution: Solution, stand_in: complex = 0j) -> str:
    """`stand_in` is what the soil adds to the antenna's impedance over perfect ground."""
    design, wires = solution.design, _Wires()
    laid, top = structure(design, perfect=True), None if geometry.is_negligible(design) else design.top_load
    coil_segments = _radiator(design, wires)
    fed = _others(design, [wire for wire in laid.wires if wire.part != "radiator"], wires) or [1]
    if laid.hat:
        _hat(design, laid.hat, wires)

    (ends, ground), series, about_ground = _ground(design, stand_in)
    series += design.other_loss + complex(design.extra.loss, design.extra.reactance)
    loads = [f"LD 4 {at} 1 1 {len(fed) * series.real:.6g} {len(fed) * series.imag:.6g}" for at in fed if series]
    for segment, coil, given in zip(coil_segments, solution.coils, design.coils, strict=True):
        ohms, places = coil.reactance_ohm / coil.q, [segment] if given.place else fed
        if given.capacitance:
            loads.append(
                f"LD 1 {segment} 1 1 {coil.reactance_ohm * coil.q:.6g} {coil.inductance_h:.7g} {given.capacitance:.7g}"
            )
        elif coil.inductance_h:
            loads += [
                f"LD 0 {at} 1 1 {len(places) * ohms:.6g} {len(places) * coil.inductance_h:.7g} 0" for at in places
            ]
    loads += _per_metre(wires.segments, design.frequency)

    feed = solution.feed_impedance
    remarks = [
        ascii_line(design.title),
        f"Written by monoreport, which finds {feed.real:.4g} {feed.imag:+.4g}j ohm at the feed.",
        f"Metres and MHz. {about_ground} Other losses are a resistor at the feed. The match is left out.",
    ]
    if len(fed) > 1:
        remarks.append(
            f"Each of the {len(fed)} shunt wires has a source. They are in parallel: divide the impedance of one by {len(fed)}."
        )
    if design.feed.shunt and design.radiator.sections[0].radius > 2 * design.feed.shunt.radius:
        remarks.append("Warning: the shunt closes a loop of two radii, where NEC-2's impedance cannot be trusted.")
    if design.feed.capacitance or design.extra.capacitance:
        remarks.append("Warning: the base insulator's capacitance is left out, so the feed reactance will differ.")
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
        *(f"EX 0 {segment} 1 0 1 0" for segment in fed),
        f"FR 0 1 0 0 {design.frequency / 1e6:.9g} 0",
        "RP 0 19 1 1000 0 0 5 0" if not solution.currents.filaments.symmetry else "RP 0 19 12 1000 0 0 5 30",
        "EN",
    ]
    return "\n".join([*comments, "CE", *wires.cards(), *control, ""])
