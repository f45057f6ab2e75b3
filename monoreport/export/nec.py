"""A NEC-2 deck for a solved design, meshed the way that NEC-2 wants it."""

import math
import textwrap
import unicodedata
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from monoreport.design import geometry
from monoreport.design.model import Arms, Design, Hat
from monoreport.physics.arrays import Reals, graded, norm, turned
from monoreport.physics.materials import Metal
from monoreport.station.budget import Solution

_GROWTH = 0.3
_SPOKES = {"disc": 48, "sphere": 24}


def ascii_line(text: str) -> str:
    """A user's text as one line of printable ASCII, safe inside a comment."""
    letters = (c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return "".join(c if " " <= c <= "~" else " " if c.isspace() else "?" for c in letters)


@dataclass
class _Wires:
    """One card for each segment, so that a segment's tag is its number."""

    cards: list[str] = field(default_factory=list)
    radii: set[float] = field(default_factory=set)
    slenderness: float = math.inf

    def add(self, points: Reals, radius: float) -> None:
        self.radii.add(radius)
        self.slenderness = min(self.slenderness, float(norm(np.diff(points, axis=0)).min()) / radius)
        for ends in pairwise(np.round(points, 9) + 0.0):
            numbers = " ".join(f"{value:.6g}" for value in np.concatenate(ends))
            self.cards.append(f"GW {len(self.cards) + 1} 1 {numbers} {radius:.4g}")


def _shortest(design: Design, radius: float) -> float:
    return min(max(design.height / 150, 8 * radius), design.height / 8, design.wavelength / 25)


def _radiator(design: Design, wires: _Wires) -> list[int]:
    """Gives the segment that holds each coil."""
    radiator, top = design.radiator, design.height
    # A source or a load sits in the middle of its segment, so each gets a short one of its own.
    held: list[tuple[float, float]] = []
    for height in sorted({0.0, *(coil.height for coil in design.coils)}):
        size = _shortest(design, radiator.radius_at(height))
        low = 0.0 if height < size else top - size if height > top - size else height - size / 2
        if held and low < held[-1][1] + size / 2:
            low = held[-1][1]
        if not held or held[-1][1] < height and low + size <= top * (1 + 1e-12):
            held.append((low, min(low + size, top)))
    fine = [(edge, high - low) for low, high in held for edge in (low, high)]
    fine.append((top, _shortest(design, radiator.top_radius)))
    breaks = {edge for edge, _size in fine[:-1]}
    for step in reversed(radiator.tops):
        clear = all(abs(step - edge) > (1e-9 * top if step == top else fine[0][1]) for edge in breaks)
        if clear and not any(low < step < high for low, high in held):
            breaks.add(step)
    tops: list[float] = []
    for low, high in pairwise(sorted(breaks)):
        longest = min(design.wavelength / 40, max(top / 10, fine[0][1]))
        z = np.array([low, high]) if (low, high) in held else graded(low, high, fine, _GROWTH, longest, round)
        wires.add(np.outer(z, [0, 0, 1]), radiator.radius_at((low + high) / 2))
        tops += list(z[1:])
    return [min(int(np.searchsorted(tops, coil.height)) + 1, len(tops)) for coil in design.coils]


def _arms(design: Design, arms: Arms, wires: _Wires) -> None:
    joint = max(_shortest(design, design.radiator.top_radius), 8 * arms.wire_radius)
    if arms.count * arms.wires_per_arm > 4:  # crowded wires must part within their first segment
        joint = max(joint, 3 * arms.wire_radius * arms.count * arms.wires_per_arm)
    for start, end in geometry.all_wires(design):
        length = float(norm(end - start))
        longest = min(design.wavelength / 40, max(arms.size / 8, joint))
        share = graded(0, length, [(0, joint), (length, 2 * joint)], _GROWTH, longest, round) / length
        wires.add(start + share[:, None] * (end - start), arms.wire_radius)


def _hat(design: Design, hat: Hat, wires: _Wires) -> None:
    """Spokes or meridians, open at their far ends because NEC-2 fails on small loops."""
    r, joint = hat.radius, min(_shortest(design, design.radiator.top_radius), hat.radius / 4)
    if hat.kind == "disc":
        out = graded(0, r, [(0, joint)], _GROWTH, r / 4, round)
        line = np.stack([out, 0 * out, 0 * out], axis=1)
    else:
        angle = np.linspace(0, 0.9 * math.pi, 9)
        line = r * np.stack([np.sin(angle), 0 * angle, 1 - np.cos(angle)], axis=1)
    count = _SPOKES[hat.kind]
    for spoke in range(count):
        wires.add(
            turned(line, math.tau * spoke / count) + [0, 0, design.height], min(design.radiator.top_radius, r / 100)
        )


def _conductivity(metal: Metal, first: int, last: int) -> list[str]:
    """NEC has no permeability, but skin resistance depends only on its ratio to the conductivity."""
    return (
        []
        if metal.perfect or last < first
        else [f"LD 5 0 {first} {last} {metal.conductivity / metal.permeability:.4g}"]
    )


def deck(solution: Solution) -> str:
    design, wires = solution.design, _Wires()
    top = None if geometry.is_negligible(design) else design.top_load
    coil_segments = _radiator(design, wires)
    mast = len(wires.cards)
    if isinstance(top, Arms):
        _arms(design, top, wires)
    elif top:
        _hat(design, top, wires)

    series = solution.losses_ohm.ground + solution.losses_ohm.other
    loads = [f"LD 4 1 1 1 {series:.6g} 0"] if series else []
    loads += [
        f"LD 0 {segment} 1 1 {coil.reactance_ohm / coil.q:.6g} {coil.inductance_h:.7g} 0"
        for segment, coil in zip(coil_segments, solution.coils, strict=True)
        if coil.inductance_h
    ]
    loads += _conductivity(design.radiator.material, 1, mast)
    loads += _conductivity(top.material, mast + 1, len(wires.cards)) if top else []

    feed = solution.feed_impedance
    remarks = [
        ascii_line(design.title),
        f"Written by monoreport, which finds {feed.real:.4g} {feed.imag:+.4g}j ohm at the feed.",
        "Metres and MHz, over perfect ground. Ground and other losses are a resistor at the feed. The match is left out.",
    ]
    if len(wires.radii) > 1:
        remarks.append(
            "Warning: the wire radius steps. NEC-2 is wrong at such joints, most of all where thin wires meet a thick mast."
        )
    if isinstance(top, Arms) and top.bundle and (top.bundle.kind == "cage" or top.count > 2):
        remarks.append("Warning: wires meet at narrow angles, where NEC-2 can be some per cent off.")
    if isinstance(top, Hat):
        remarks.append(
            f"Warning: {_SPOKES[top.kind]} wires stand for the solid {top.kind}, and have a few per cent less capacitance."
        )
    comments = [f"CM {line}" for remark in remarks for line in textwrap.wrap(remark, 72)]
    control = [
        "GE 1",
        *["EK"] * (wires.slenderness < 4),
        "GN 1",
        *loads,
        "EX 0 1 1 0 1 0",
        f"FR 0 1 0 0 {design.frequency / 1e6:.9g} 0",
        "RP 0 19 1 1000 0 0 5 0",
        "EN",
    ]
    return "\n".join([*comments, "CE", *wires.cards, *control, ""])
