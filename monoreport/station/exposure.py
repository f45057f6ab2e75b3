"""How far from the feed the fields exceed a standard's limits, for someone who stands on the soil."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from monoreport.constants import ETA_0
from monoreport.design.exposure import FieldLimit, Standard, limit
from monoreport.physics import nearfield
from monoreport.physics.arrays import Reals, distinct, norm
from monoreport.station.budget import Solution
from monoreport.station.winding import Winding
from monoreport.text import Quantity, Text, _, rounded_down

HEAD = 2.0
"""Metres above the soil, up to which the fields count."""
FENCES = (1.0, 2.0, 3.0, 5.0, 10.0, 20.0, 50.0)
_HEIGHTS = (0.1, 1.0, HEAD)
_NEAREST = 0.05
_LOW = 8.0
"""A wire's end below this height has a patch of strong field of its own, which a coarse scan could miss."""
_MOST_ENDS = 24
_BEFORE_TIP = 0.2
"""The field under a wire is greatest a little short of its tip."""
_ASIDE = np.radians([-6, -3, -1, 1, 3, 6])
_STEP = 1.3
"""From one distance of the scan to the next."""


@dataclass(frozen=True)
class Solenoid:
    ampere_turns: float
    radius: float
    length: float
    above: float
    """How far its middle is over `HEAD`."""

    def field(self, distances: Reals) -> Reals:
        """As if it pointed at the observer, from the worst height."""
        return nearfield.solenoid_field(self.ampere_turns, self.radius, self.length, np.hypot(distances, self.above))


@dataclass(frozen=True, eq=False)
class Surroundings:
    """The fields round an antenna at the design's power, and with the greatest current that is likely."""

    wires: nearfield.Segments
    """Per ampere at the feed."""
    k: float
    current: float
    sectors: int
    """As `Filaments.symmetry`."""
    coils: tuple[Solenoid, ...]

    @cached_property
    def _low_ends(self) -> Reals:
        """The corners and tips near the soil, and where a wire comes down through `HEAD`; farthest first."""
        starts, ends = self.wires.ends
        along = (ends - starts) / norm(ends - starts)[:, None]
        goes_on = (norm(starts[1:] - ends[:-1]) < 1e-9) & (norm(along[1:] - along[:-1]) < 1e-6)
        corners = np.concatenate([starts[np.append(True, ~goes_on)], ends[np.append(~goes_on, True)]])
        cut = (starts[:, 2] - HEAD) * (ends[:, 2] - HEAD) < 0
        crossings = starts[cut] + along[cut] * ((HEAD - starts[cut, 2]) / along[cut, 2])[:, None]
        # On its own axis a wire has no radial field, so look just outside it.
        beside = 1 + 3 * self.wires.radii[cut] / np.maximum(norm(crossings[:, :2]), _NEAREST)
        corners = np.concatenate([corners, crossings * np.column_stack([beside, beside, np.ones_like(beside)])])
        corners = corners[(corners[:, 2] < _LOW) & (norm(corners[:, :2]) > self.nearest)]
        return corners[np.argsort(-norm(corners[:, :2]))]

    @property
    def has_low_ends(self) -> bool:
        return bool(self.sectors and len(self._low_ends))

    @cached_property
    def nearest(self) -> float:
        """The least distance that is scanned: just clear of a thick radiator."""
        on_axis = (norm(self.wires.ends[:, :, :2]) < 1e-9).all(axis=0) & (self.wires.ends[:, :, 2].min(axis=0) < HEAD)
        return max(_NEAREST, 1.2 * float(self.wires.radii[on_axis].max(initial=0.0)))

    @cached_property
    def _heights(self) -> Reals:
        own = dict.fromkeys(np.clip(self._low_ends[:, 2], 0.0, HEAD).round(4).tolist())
        usual = _HEIGHTS if self.k * HEAD < 0.4 else np.linspace(_HEIGHTS[0], HEAD, 8)
        return distinct([*usual, *list(own)[:4]])

    def bearings(self, step_deg: float) -> Reals:
        """Across one of the equal sectors, anticlockwise, with that of each low end."""
        if not self.sectors:
            return np.zeros(1)
        sector = math.tau / self.sectors
        count = max(round(sector / math.radians(step_deg)), 2)
        tips = self.wires.ends[1][[np.argmax(norm(self.wires.ends[1][:, :2]))]]
        ends = np.concatenate([tips, self._low_ends])
        own = dict.fromkeys(((np.arctan2(ends[:, 1], ends[:, 0]) + 1e-9) % sector).round(6).tolist())
        return distinct([*(sector * np.arange(count) / count).round(6), *list(own)[:_MOST_ENDS]])

    def strongest(self, bearings: Reals, distances: Reals) -> tuple[Reals, Reals]:
        """The wires' |E| and |H| at the worst height. `distances` has a row for each bearing, or one for all."""
        x, y = distances * np.cos(bearings)[:, None], distances * np.sin(bearings)[:, None]
        points = np.stack(np.broadcast_arrays(x[..., None], y[..., None], self._heights), axis=-1)
        electric, magnetic = nearfield.fields(self.wires, self.k, points)
        return self.current * electric.max(axis=-1), self.current * magnetic.max(axis=-1)

    def with_coils(self, bearings: Reals, distances: Reals) -> tuple[Reals, Reals]:
        electric, magnetic = self.strongest(bearings, distances)
        return electric, magnetic + sum(coil.field(distances) for coil in self.coils)

    def distances(self, strictest: FieldLimit, also: tuple[float, ...] = ()) -> Reals:
        """From the radiator out to where the field only falls, and is well inside the limit."""
        far = max(2.5 * float(norm(self.wires.ends[1]).max()), 2 * HEAD, *also)
        while share(self.with_coils(self.bearings(90), np.array([far])), strictest).max() > 0.5:
            far *= 3
        steps = np.geomspace(self.nearest, far, 2 + int(math.log(far / self.nearest, _STEP)))
        ends = list(dict.fromkeys(norm(self._low_ends[:, :2]).round(4).tolist()))[:_MOST_ENDS]
        inside_tips = (end - _BEFORE_TIP for end in ends)
        return distinct([*steps, *ends, *(each for each in (*also, *inside_tips) if each > self.nearest)])

    def boundary(
        self, bearings: Reals, distances: Reals, shares: Reals, bound: FieldLimit, refinements: int = 2
    ) -> Reals:
        """On each bearing, the distance beyond which both fields are inside the limit. `shares` is their scan."""
        rows, grid = np.arange(len(bearings)), np.broadcast_to(distances, shares.shape)
        inside = ~(shares > 1).any(axis=1)
        for refinements_left in range(refinements, -1, -1):
            last = np.minimum(shares.shape[1] - 1 - np.argmax(shares[:, ::-1] > 1, axis=1), shares.shape[1] - 2)
            (near, far), (over, under) = ((each[rows, last], each[rows, last + 1]) for each in (grid, shares))
            if refinements_left:
                grid = np.linspace(near, far, 5, axis=1)
                shares = np.column_stack([over, share(self.with_coils(bearings, grid[:, 1:-1]), bound), under])
        crossing = near + (far - near) * np.clip((over - 1) / np.maximum(over - under, 1e-12), 0, 1)
        return np.where(inside, self.nearest, crossing)


def share(fields: tuple[Reals, Reals], bound: FieldLimit) -> Reals:
    """Of the limit: that of E or of H, whichever is more."""
    return np.maximum(fields[0] / bound.electric, fields[1] / bound.magnetic)


@dataclass(frozen=True)
class Fence:
    distance_m: float
    max_power_w: float
    """At the feed, for the public limit beyond it."""


@dataclass(frozen=True, eq=False)
class Distances:
    standard: Standard
    public_m: float
    occupational_m: float
    coil_m: float | None
    """From a coil's middle, to where its own field alone meets the public limit."""
    fences: tuple[Fence, ...]
    bounds: tuple[FieldLimit, FieldLimit]
    """Public, then occupational."""
    around: Surroundings

    def outlines(self, step_deg: float) -> tuple[Reals, list[Reals]]:
        """Bearings all round, anticlockwise; and the public and the occupational distance on each."""
        around = self.around
        bearings, distances = around.bearings(step_deg), around.distances(self.bounds[0])
        distances = distances[(distances > self.occupational_m / 30) & (distances < _STEP**2 * self.public_m)]
        scan, copies = around.with_coils(bearings, distances), around.sectors or 72
        found = {b: around.boundary(bearings, distances, share(scan, b), b, 1) for b in set(self.bounds)}
        lines = [np.tile(found[bound], copies) for bound in self.bounds]
        return (math.tau * np.arange(copies)[:, None] / copies + bearings).ravel(), lines


def surroundings(
    solution: Solution, wires: nearfield.Segments, windings: tuple[Winding, ...], margin: float
) -> Surroundings:
    """`margin` is the greatest likely current over the calculated one."""
    design = solution.design
    coils = tuple(
        Solenoid(
            # The current that circles through its self-capacitance flows in the turns too.
            margin
            * coil.current_a
            * winding.turns
            * (1 + design.omega**2 * winding.inductance_h * winding.self_capacitance_f),
            (winding.former.diameter + winding.former.wire) / 2,
            winding.length_m,
            max(coil.at_m - HEAD, 0.0),
        )
        for coil, winding in zip(solution.coils, windings, strict=True)
        if winding.former and winding.buildable and winding.length_m
    )
    sectors = solution.antenna.currents.filaments.symmetry
    is_round = norm(wires.ends[1][:, :2]).max() < 1e-9
    return Surroundings(wires, design.beta, margin * solution.feed_current_a, 0 if is_round else sectors, coils)


def _coil_reach(coils: tuple[Solenoid, ...], bound: FieldLimit) -> float | None:
    trial = np.geomspace(0.01, 100, 400)
    reaches = (
        trial[np.argmax(nearfield.solenoid_field(c.ampere_turns, c.radius, c.length, trial) < bound.magnetic)]
        for c in coils
    )
    return max(map(float, reaches), default=None)


def distances(solution: Solution, around: Surroundings) -> Distances:
    design = solution.design
    asked, fences = design.exposure, sorted({*FENCES, design.fence or FENCES[0]})
    standard = asked.standard or "icnirp"
    public = limit(standard, "public", design.frequency, asked.duty)
    occupational = limit(standard, "occupational", design.frequency, asked.duty)
    bearings, scanned = around.bearings(30), around.distances(public, tuple(fences))
    scan = around.with_coils(bearings, scanned)
    if around.has_low_ends:  # a wire that runs across the bearings reaches farthest a little to one side of its end
        aside = bearings[around.boundary(bearings, scanned, share(scan, public), public, 1).argmax()] + _ASIDE
        electric, magnetic = np.concatenate([scan, around.with_coils(aside, scanned)], axis=1)
        bearings, scan = np.append(bearings, aside), (electric, magnetic)
    found = {b: float(around.boundary(bearings, scanned, share(scan, b), b).max()) for b in {public, occupational}}
    worst = share(scan, public).max(axis=0)
    allowed = tuple(Fence(each, design.power / float(worst[scanned >= each].max()) ** 2) for each in fences)
    return Distances(
        standard,
        found[public],
        found[occupational],
        _coil_reach(around.coils, public),
        allowed,
        (public, occupational),
        around,
    )


def field_at(around: Surroundings, distance: float) -> tuple[float, float]:
    """The greatest electric field at this distance; and what a loop would read there, which is 377 Ω times H."""
    electric, magnetic = around.strongest(around.bearings(10), np.array([distance]))
    return float(electric.max()), ETA_0 * float(magnetic.max())


def cautions(solution: Solution, found: Distances) -> Iterator[Text]:
    fence = next((each for each in found.fences if each.distance_m == solution.design.fence), None)
    if fence and fence.max_power_w < solution.design.power:
        yield _(
            "The public limit on exposure is exceeded beyond the fence. Keep the power under {power}, or move the fence out.",
            power=Quantity(rounded_down(fence.max_power_w), "W", 3),
        )
