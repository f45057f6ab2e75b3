"""The antenna in three dimensions, as data for viewer.js. Places are in metres, with bearing 0 along x and z up."""

import json
import math
from typing import Any

import numpy as np

from monoreport.analysis import BandResult
from monoreport.design.as_cut import as_cut
from monoreport.design.setup import Setup
from monoreport.design.wires import Wire, places_of
from monoreport.dossier.composer import metres
from monoreport.physics.arrays import Reals
from monoreport.text import Quantity, Text, _, number

_LEVELS = 1000
"""A current or a voltage is given as a whole number of these parts of the greatest."""
_SPOKE_STEP = 8
"""Only one in so many of the spokes that stand for mesh is shown."""


def _levels(values: Reals, greatest: float) -> list[list[int]]:
    """A row for each copy of a wire, or one row where they are all alike."""
    levels = np.rint(_LEVELS * values / greatest).astype(int)
    rows: list[list[int]] = (levels[:1] if np.ptp(levels, axis=0).max() <= 1 else levels).tolist()
    return rows


def _scale(name: Text, label: Text, greatest: float, unit: str) -> dict[str, Any]:
    """The legend, which runs from zero to the greatest value."""
    shown, prefixed = Quantity(greatest, unit, 3).scaled()
    ticks = ["0", number(shown / 2, 3), f"{number(shown, 3)} {prefixed}"]
    return {"name": str(name), "label": str(label), "greatest": float(f"{greatest:.5g}"), "ticks": ticks}


def _earth(setup: Setup) -> list[Wire]:
    """The wires in the soil or on it. Mesh is shown by some of the spokes that stand for it."""
    wires = [wire for wire in as_cut(setup).wires if not wire.is_sheet]
    if screen := setup.ground.screen:
        wires += (wire for wire in screen.wires(setup.wavelength) if not wire.number % _SPOKE_STEP)
    return [wire for wire in wires if wire.is_earth]


def _ring(reach: float) -> float:
    """A round distance between rings on the ground, so that two to five of them span `reach`."""
    decade = 10.0 ** math.floor(math.log10(reach / 2))
    return max(decade * step for step in (1, 2, 5) if decade * step <= reach / 2 * (1 + 1e-9))


def scene(band: BandResult) -> dict[str, Any]:
    """In the current language. Currents and voltages are RMS, at the design's power."""
    setup, amperes, wires = band.solved, band.solution.feed_current_a, band.solver.live_wires()
    current = max(float(abs(wire.current).max()) for wire in wires)
    voltage = max(float(abs(wire.potential).max()) for wire in wires)
    nodes, earth = np.concatenate([wire.nodes for wire in wires]), _earth(setup)
    height, out = float(nodes[:, 2].max()), float(np.hypot(nodes[:, 0], nodes[:, 1]).max())
    reach = max(out, 0.4 * height, *(math.hypot(*wire.end[:2]) for wire in earth))
    foot = 0.3048 if setup.in_feet else 1.0
    ring, digits = foot * _ring(reach / foot), 4 - math.floor(math.log10(max(height, out)))

    def places(points: Reals | list[Reals]) -> Any:
        return (np.round(points, digits) + 0.0).tolist()

    power = Quantity(setup.power, "W", 3)
    notes = [_("Rings on the ground are {distance} apart.", distance=metres(ring, setup.in_feet))]
    if setup.coils:
        notes.append(_("A small circle marks each coil."))
    if earth:
        notes.append(_("Wires on the ground or in it are grey, whatever they carry."))
    if any(wire.is_hat for wire in wires):
        notes.append(_("The solid hat is drawn as spokes, each in the colour of the whole hat's current."))
    if setup.ground.screen or setup.ground.vehicle:
        notes.append(_("Sheet metal and mesh are drawn as the wires that stand for them."))
    return {
        "wires": [
            {
                "points": places(wire.nodes),
                "turns": wire.angles.round(4).tolist(),
                "current": _levels(abs(wire.current), current),
                "voltage": _levels(abs(wire.potential), voltage),
            }
            for wire in wires
        ],
        "earth": [places([wire.start, wire.end]) for wire in earth],
        "coils": [places(point) for coil in setup.coils for point in places_of(setup, coil)],
        "ground": {"ring": ring, "rings": math.ceil(reach / ring - 1e-6)},
        "levels": _LEVELS,
        "scales": {
            "current": _scale(_("Current"), _("Current, RMS, at {power}", power=power), amperes * current, "A"),
            "voltage": _scale(
                _("Voltage"), _("Voltage to ground, RMS, at {power}", power=power), amperes * voltage, "V"
            ),
        },
        "words": {
            "title": str(_("The antenna in three dimensions")),
            "colour": str(_("Colour the wires by")),
            "closer": str(_("Zoom in")),
            "further": str(_("Zoom out")),
            "help": str(_("Drag it or use the arrow keys to turn it; + and − zoom, and Home puts it back.")),
            "notes": " ".join(map(str, notes)),
        },
    }


def script(band: BandResult) -> str:
    """A script and not JSON, which a page opened from a file may not fetch."""
    return f"window.monoreportScene = {json.dumps(scene(band), separators=(',', ':'))};\n"
