"""Runs made to stand on a ground that a design can have."""

import math
from collections.abc import Sequence
from dataclasses import replace

from monoreport.design import limits
from monoreport.design.ground import GRASS
from monoreport.imports.junctions import rejoined, straightened
from monoreport.imports.model import Deck, Refusal
from monoreport.imports.notes import Notes
from monoreport.imports.runs import Run, free_chains, joints, moved, without
from monoreport.text import Quantity, _

_CLEAR = 0.5
"""Wavelengths under an antenna that was in free space. The soil then moves its impedance by about an ohm."""
_SHALLOW = 0.005
"""Wavelengths down to which the way that a radial enters the soil hardly matters."""
_STANDING = 0.9
"""The sine of a slope at which a stout, short wire stands on the ground, and does not lie on it."""


def _raised(runs: Sequence[Run], wavelength: float, notes: Notes) -> list[Run]:
    heights = [node[2] for run in runs for node in run.ends]
    room = 0.97 * limits.HEIGHT_WAVELENGTHS * wavelength - (max(heights) - min(heights))
    clear = float(f"{min(_CLEAR * wavelength, max(room, wavelength / 20)):.2g}")
    notes.note(
        "model-ground",
        _(
            "The model is in free space. Here its lowest point is {height} above average soil. For its real height, change all the design's heights alike, also in any wires' points.",
            height=Quantity(clear, "m"),
        ),
    )
    return moved(runs, (0.0, 0.0, clear - min(heights)))


def _flat(runs: Sequence[Run]) -> list[Run]:
    """Those that lie on the ground."""
    level = (run for run in runs if abs(run.heading[2]) < _STANDING)
    return [run for run in level if all(0 <= z <= run.make.outer_radius + GRASS for _x, _y, z in run.ends)]


def _on_metal(runs: Sequence[Run], notes: Notes) -> list[Run]:
    """Perfect ground stands for all that is on it or under it."""
    lost = _flat(runs) + [run for run in runs if min(run.start[2], run.end[2]) < 0]
    if fed := next((run for run in lost if any(not mark.load for mark in run.marks)), None):
        raise Refusal(
            fed.line, "source", _("the fed wire is in the ground, which shorts it"), _("raise the antenna"), "touching"
        )
    if not lost:
        return list(runs)
    notes.note(
        "model-ground",
        _("Wires on or under this ground carry no current and are left out, as on line {line}.", line=lost[0].line),
    )
    return rejoined(without(runs, lost), {node: (node[0], node[1], 0.0) for run in lost for node in run.ends})


def _on_grass(runs: Sequence[Run], notes: Notes) -> list[Run]:
    sunk = [run for run in _flat(runs) if min(run.start[2], run.end[2]) < run.make.outer_radius]
    if not sunk:
        return list(runs)
    notes.note(
        "model-ground", _("Wires in the soil's surface are laid on the grass, as on line {line}.", line=sunk[0].line)
    )
    level = max(run.make.outer_radius for run in sunk) + GRASS
    return rejoined(runs, {node: (node[0], node[1], level) for run in sunk for node in run.ends})


def _levelled(runs: list[Run], wavelength: float, notes: Notes) -> list[Run]:
    """NEC-4's radials often slope from the foot down to their depth. They become level, under a short lead."""
    meeting = joints(runs)
    for foot in [node for node, here in meeting.items() if not node[2] and any(run.rise > 0 for run in here)]:
        sloping = [
            chain
            for chain in free_chains(foot, runs, meeting)
            if len(chain) == 2
            and 0 < -chain[0].rise < _SHALLOW * wavelength
            and abs(chain[1].rise) < GRASS
            and not any(run.marks for run in chain)
            and not chain[0].is_upright
            and abs(math.remainder(chain[0].bearing - chain[1].bearing, math.tau)) < 0.01
        ]
        if sloping:
            hub, mast = (foot[0], foot[1], sloping[0][0].end[2]), max(meeting[foot], key=lambda run: run.rise)
            runs = without(runs, (run for chain in sloping for run in chain))
            runs += [replace(mast, end=hub, marks=()), *(replace(chain[1], start=hub) for chain in sloping)]
            notes.note(
                "model-ground", _("The radials slope down to their depth in the model. Here they are level all along.")
            )
    return runs


def standing(deck: Deck, runs: Sequence[Run], notes: Notes) -> list[Run]:
    if deck.ground.kind == "free space":
        return _raised(runs, deck.wavelength, notes)
    if not deck.ground.joins and any(not node[2] and len(here) == 1 for node, here in joints(runs).items()):
        text = _("Wires that end on the ground are joined to it, though the GE card does not ask for that.")
        notes.note("model-ground", text)
    if deck.ground.kind == "real":
        return _levelled(_on_grass(runs, notes), deck.wavelength, notes)
    return straightened(_on_metal(runs, notes))
