"""The elevation and the plan, with their captions. Sizes are in millimetres, as printed."""

from collections.abc import Iterator

import numpy as np

from monoreport.design.setup import Setup
from monoreport.dossier import drawing, words
from monoreport.dossier.composer import Composer
from monoreport.dossier.drawing.sheet import Pen
from monoreport.dossier.figures.colours import BLUE
from monoreport.dossier.model import Figure
from monoreport.station.reach.exposure import Distances
from monoreport.text import Quantity, _

_PUBLIC, _OCCUPATIONAL = Pen(BLUE, 1.0), Pen(BLUE, 0.7, "2 1.5")
_OUTLINE_STEP = 5
"""Degrees."""
_LEAST_SHARE = 0.02
"""Of the plot. A smaller exposure line would be lost under the feed's dot."""


def elevation(out: Composer, setup: Setup, width: float, height: float) -> Figure:
    tall = Quantity(setup.stated_height, "m")
    alt = _("Side view of the antenna. {kind}, {height} high.", kind=words.kind(setup), height=tall)
    if drawing.is_oblique(setup):
        caption = _("Oblique view. Depth is foreshortened; wires and coils are enlarged.")
    else:
        caption = _("Elevation. To scale; wires and coils are enlarged.")
    return out.figure("antenna", drawing.elevation(setup, width, height), caption, alt)


def _boundaries(setup: Setup, found: Distances | None) -> Iterator[drawing.Boundary]:
    """The plot, and within it the lines outside which the exposure limits are met."""
    if (plot := setup.plot) is None:
        return
    yield drawing.Boundary(plot.corners.tolist(), str(_("Plot, {size}", size=words.plot_size(setup, plot))))
    if found is None or found.is_met_at_ground_level:
        return
    bearings, lines = found.keep_out_outlines(_OUTLINE_STEP)
    if np.allclose(lines[0], lines[1]):  # an arm's reach sets both
        lines = lines[:1]
    for line, pen in zip(lines, (_PUBLIC, _OCCUPATIONAL), strict=False):
        if line.max() > _LEAST_SHARE * max(plot.length, plot.width):
            corners = line[:, None] * np.column_stack([np.cos(bearings), np.sin(bearings)])
            yield drawing.Boundary(corners.tolist(), pen=pen)


def plan(out: Composer, setup: Setup, width: float, height: float, exposure: Distances | None = None) -> Figure | None:
    """None where it would show nothing."""
    boundaries = list(_boundaries(setup, exposure))
    above = drawing.plan(setup, width, height, boundaries)
    if above is None:
        return None
    captions = (
        _("Plan."),
        _("Plan. Blue is the public limit on exposure."),
        _("Plan. Blue is the limit on exposure: solid for the public, dashed for workers."),
    )
    caption = captions[sum(each.pen in (_PUBLIC, _OCCUPATIONAL) for each in boundaries)]
    return out.figure("plan", above, caption, _("The antenna and its ground system, seen from above."))
