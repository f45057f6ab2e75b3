"""The lengths to cut, as page 1, the drawing and `calc` give them. Each is empty where no winding takes a share."""

import math
from collections.abc import Callable, Sequence

from monoreport.analysis import Analysis
from monoreport.analysis.fittings import to_cut
from monoreport.design import cut_lengths
from monoreport.design.cut_lengths import Stretch
from monoreport.design.setup import Setup
from monoreport.dossier.lengths import on_a_tape
from monoreport.text import Joined, Quantity, _


def _left(setup: Setup, stretch: Stretch, wound: Sequence[Stretch]) -> str:
    pieces = cut_lengths.pieces(stretch, wound)
    if math.isclose(sum(pieces), stretch[1] - stretch[0], abs_tol=1e-6):
        return ""
    return " + ".join(on_a_tape(each, setup.in_feet) for each in pieces or [0.0])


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


def on_other_bands(analysis: Analysis, pieces: Callable[[Setup], str]) -> list[str]:
    """For the bands whose own coils leave other `pieces` than the first band's. Those that are alike are named together."""
    alike: dict[str, list[Quantity]] = {}
    for band in analysis.results:
        alike.setdefault(pieces(to_cut(analysis.results, band)), []).append(Quantity(band.frequency, "Hz", 8))
    return [
        str(
            _(
                "{part} for {bands}",
                part=_("cut {length}", length=cut) if cut else _("nothing taken out"),
                bands=Joined(tuple(bands)),
            )
        )
        for cut, bands in list(alike.items())[1:]
    ]
