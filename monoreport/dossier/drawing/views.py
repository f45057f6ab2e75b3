"""From where the antenna is seen."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from monoreport.design.setup import Setup
from monoreport.design.wires import Wire, places_of
from monoreport.dossier.drawing.members import Members, bearing_of, ends, members, reach
from monoreport.dossier.drawing.sheet import arc
from monoreport.physics.arrays import Reals

RECEDING = np.array([0.34, 0.26])
"""In an oblique view, how far right and up a point moves for each metre that it is further away."""
_FLAT = 0.02
"""An antenna whose depth is less than this share of its size is drawn in true elevation."""
_MOST_BEARINGS = 24


@dataclass(frozen=True)
class View:
    """The upright plane through the feed on this bearing is drawn true to scale, with the bearing to the right."""

    bearing: float
    is_oblique: bool = False

    def across(self, points: Reals) -> Reals:
        return points @ np.array([math.cos(self.bearing), -math.sin(self.bearing), 0.0])

    def depth(self, points: Reals) -> Reals:
        return points @ np.array([math.sin(self.bearing), math.cos(self.bearing), 0.0])

    def nearest(self, copies: Sequence[Wire]) -> Wire:
        """To the plane; of equals, the one on the right."""
        return min(copies, key=lambda run: (round(abs(self.depth(ends([run]))).max(), 6), -self.across(run.end)))

    def flattened(self, points: Reals) -> Reals:
        """In metres, to the right of the feed and above the soil."""
        upright = np.stack([self.across(points), points[..., 2]], axis=-1)
        return upright + np.multiply.outer(self.depth(points), RECEDING) if self.is_oblique else upright


@dataclass(frozen=True, eq=False)
class Frame:
    """Where a view is on the sheet."""

    view: View
    origin: Reals
    """The soil under the feed."""
    scale: float
    """Points to the metre."""
    left: float
    right: float
    """The ends of the soil. The scale of heights stands at the right."""

    def at(self, points: Reals) -> Reals:
        return self.origin + self.scale * self.view.flattened(points)


def best_view(parts: Members) -> View:
    """The one with the most wire in its plane. It is oblique if a true elevation would hide or shorten the rest.

    Radials are left to the plan.
    """
    runs = [run for copies in parts.sets for run in copies if not run.is_earth]
    runs += parts.of_part("radiator") + parts.of_part("support") + parts.of_part("shunt")
    points = ends(runs)
    lengths = np.array([run.length * (3 if run.is_top_load else 1) for run in runs])
    off_axis = [run.end for run in sorted(runs, key=lambda run: not run.is_top_load) if run.end[:2].any()]
    off_axis += [run.end for run in parts.of_part("beam")[:1]]
    bearings = list(dict.fromkeys(map(bearing_of, off_axis)))[:_MOST_BEARINGS] or [0.0]
    if parts.of_part("vehicle"):
        return View(0.0)

    def shown_true(view: View) -> float:
        return round(float(lengths[abs(view.depth(points)).max(axis=1) < 1e-6].sum()), 6)

    view = max(map(View, bearings), key=shown_true)
    seen = ends(wire for wire in parts.in_air if wire.part not in ("shunt", "bar", "radial", "screen"))
    size = max(seen[..., 2].max(), *(reach(run) for run in runs))
    return View(view.bearing, is_oblique=bool(np.ptp(view.depth(seen)) > _FLAT * size))


def is_oblique(setup: Setup) -> bool:
    return best_view(members(setup)).is_oblique


def hat_outline(parts: Members, view: View) -> list[Reals]:
    if parts.hat is None:
        return []
    hub = view.flattened(parts.hub)
    radius = parts.hat.radius
    if parts.hat.kind == "sphere":
        return [arc(hub + (0, radius), radius)]
    return [hub + np.array([[-radius, 0], [radius, 0]])]


def outline(setup: Setup) -> list[Reals]:
    """All that is in the air, from the side, as polylines in metres with the radiator first."""
    parts = members(setup)
    view = View(best_view(parts).bearing)
    radiator = view.flattened(ends(parts.of_part("radiator")))
    others = view.flattened(ends(wire for wire in parts.in_air if wire.part != "radiator"))
    distinct = np.unique(np.round(others / setup.height, 5), axis=0) * setup.height
    return [np.array([radiator[0, 0], radiator[-1, 1]]), *hat_outline(parts, view), *distinct]


def coils_in_outline(setup: Setup) -> list[list[float]]:
    """Where `outline` has each coil, as (across, height)."""
    view = View(best_view(members(setup)).bearing)
    return [point for coil in setup.coils for point in view.flattened(places_of(setup, coil)).tolist()]
