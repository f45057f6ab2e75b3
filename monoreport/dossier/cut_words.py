"""The lengths to cut, as page 1, the drawing and `calc` give them. Each is empty where no winding takes a share."""

import math
from collections.abc import Sequence

from monoreport.design import cut_lengths
from monoreport.design.cut_lengths import Stretch
from monoreport.design.setup import Setup
from monoreport.dossier.lengths import metres


def _left(setup: Setup, stretch: Stretch, wound: Sequence[Stretch]) -> str:
    pieces = cut_lengths.pieces(stretch, wound)
    if math.isclose(sum(pieces), stretch[1] - stretch[0], abs_tol=1e-6):
        return ""
    return " + ".join(metres(each, setup.in_feet) for each in pieces or [0.0])


def radiator(setup: Setup, stretch: Stretch | None = None) -> str:
    """Of the whole, or of one stretch of it, from the base up."""
    return _left(setup, stretch or (0.0, setup.length), cut_lengths.wound_in_radiator(setup))


def arm(setup: Setup, whole: float, stretch: Stretch | None = None) -> str:
    """From the radiator outward."""
    return _left(setup, stretch or (0.0, whole), cut_lengths.wound_in_arm(setup, whole))


def arms(setup: Setup) -> str:
    top = setup.arms
    if top is None or not arm(setup, top.lengths[0]):
        return ""
    if top.uneven:
        return "; ".join(arm(setup, length) for length in top.lengths)
    return f"{top.count} × ({arm(setup, top.size)})" if top.count > 1 else arm(setup, top.size)
