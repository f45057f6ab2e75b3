"""Where the antenna resonates without its base coils."""

import math
from dataclasses import replace

from monoreport.constants import C0
from monoreport.design.model import Arms, Design
from monoreport.formula.worksheet import Working
from monoreport.handbook import line, toploads
from monoreport.handbook.names import size_name
from monoreport.physics.search import root


def _electrical_length(design: Design, frequency: float) -> float:
    """Radians from the open end down to the base, with what the top load and each raised coil stand for."""
    sheet = Working("trial").sheet("", f=frequency, H=design.length)
    moved = replace(design, frequency=frequency)
    z0, angle, height = line.radiator(moved, sheet), 0.0, design.length
    if design.top_load:
        sheet.give(**{size_name(design): design.top_load.size})
        toploads.top_load(moved, sheet)
        angle = moved.beta * sheet["H_prime"]
    for coil in reversed(design.coils):
        if coil.place and coil.inductance:
            angle, height = angle + moved.beta * (height - coil.place), coil.place
            susceptance = 1 / (moved.omega * coil.inductance)
            susceptance += coil.self_capacitance(design.frequency) * (design.omega**2 / moved.omega - moved.omega)
            if angle >= math.pi / 2 or susceptance <= 0:
                return max(angle, math.pi)
            angle = math.atan2(z0, z0 / math.tan(max(angle, 1e-12)) - 1 / susceptance)
    return angle + moved.beta * height


def natural_resonance(design: Design) -> float:
    """The lowest frequency at which the loaded line is a quarter wave long."""
    top = design.top_load
    highest = C0 / 4 / max(design.length, top.size if isinstance(top, Arms) else 0.0)
    lowest = highest
    while _electrical_length(design, lowest) > math.pi / 2 * (1 + 1e-12):
        highest, lowest = lowest, lowest / 2
    return root(lambda frequency: _electrical_length(design, frequency) - math.pi / 2, lowest, highest, 1e-7)
