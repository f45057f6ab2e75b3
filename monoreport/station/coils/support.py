"""What a winding weighs, and what the antenna can carry at its place. The loads are our own estimates."""

import math

from monoreport.design.coil import Coil
from monoreport.design.setup import Setup
from monoreport.physics.solenoid import WIRE_LENGTH, Former

THICKEST_WIRE = 0.008
"""Metres. A thicker radiator is a tube or a tower, and stands by itself."""

_ON_A_SPAN, _ON_A_POLE, _ON_A_TOWER = 1.0, 2.0, 50.0
"""Kilograms."""
_POLE = 0.04
"""Metres. A thicker tube carries more than a pole, as the square of its diameter."""
_COPPER = 8960.0
"""Kilograms in a cubic metre."""
_TUBES = {
    "pvc": (1400, 1 / 40),
    "fibreglass": (1850, 1 / 40),
    "ptfe": (2200, 1 / 20),
    "ceramic": (2700, 1 / 20),
    "air": (0, 0),
}
"""Each core's density, and its wall as a share of its diameter."""
_THINNEST_WALL = 1.5e-3
THICKEST_SOLID, _TUBE_WALL = 0.006, 1e-3
"""Metres. A thicker conductor is copper tube, with this wall."""


def _copper_area(former: Former) -> float:
    if former.litz:
        return former.litz.strands * math.pi * former.litz.diameter**2 / 4
    bore = former.wire - 2 * _TUBE_WALL if former.wire > THICKEST_SOLID else 0.0
    return math.pi * (former.wire**2 - bore**2) / 4


def mass(former: Former, turns: float) -> float:
    """Kilograms of copper, and of a tube that is half its diameter longer than the winding."""
    density, share = _TUBES[former.core.key]
    wall = max(share * former.diameter, _THINNEST_WALL)
    pipe = math.pi * former.diameter * wall * (turns * former.pitch + former.diameter / 2)
    wire = WIRE_LENGTH(N=turns, D_b=former.diameter + former.wire, p=former.pitch)
    return density * pipe + _COPPER * wire * _copper_area(former)


def carried(setup: Setup, coil: Coil | None) -> float:
    """The kilograms that this coil may have. One at the base, as None is, stands on the ground."""
    if coil is None or not coil.place:
        return math.inf
    if coil.is_in_arms:
        return _ON_A_SPAN
    radiator = setup.radiator
    under = next(
        (each for each, top in zip(radiator.sections, radiator.tops, strict=True) if top >= coil.place - 1e-6),
        radiator.sections[-1],
    )
    if under.face:
        return _ON_A_TOWER
    if 2 * under.radius <= THICKEST_WIRE and setup.arms and setup.arms.kind in ("t", "inverted-l"):
        return _ON_A_SPAN
    return min(_ON_A_POLE * max(2 * under.radius / _POLE, 1) ** 2, _ON_A_TOWER)
