"""The exposure distances by each standard, from one scan of the fields; and the power that a fence allows."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from monoreport.design.exposure import STANDARDS, FieldLimit, Standard, strictest
from monoreport.design.setup import Setup
from monoreport.findings import Finding, PowerLimit, over, subjects
from monoreport.physics.arrays import Reals
from monoreport.station.antenna.budget import Solution
from monoreport.station.feed.cascade import FeedSystem
from monoreport.station.feed.drive import power_as_given
from monoreport.station.reach.exposure.clearance import clearance
from monoreport.station.reach.exposure.fields import Surroundings, limit_for, share
from monoreport.station.reach.exposure.ground_level import STEP, GroundLevel, Scan
from monoreport.station.reach.exposure.touch import ARM, LiveParts
from monoreport.text import Quantity, Text, _, rounded_up

FENCES = (1.0, 2.0, 3.0, 5.0, 10.0, 20.0, 50.0)


@dataclass(frozen=True)
class Fence:
    distance_m: float
    max_power_w: float
    """At the feed, for the public limit beyond it."""


@dataclass(frozen=True, eq=False)
class Distances:
    """By one standard."""

    standard: Standard
    public_m: float
    occupational_m: float
    fences: tuple[Fence, ...]
    bounds: tuple[FieldLimit, FieldLimit]
    """Public, then occupational."""
    peak_shares: tuple[float, float]
    """The strongest field at ground level, as a share of each of the `bounds`."""
    around: Surroundings
    live: LiveParts
    others: tuple["Distances", ...] = ()
    """By the other standards."""

    @property
    def is_met_at_ground_level(self) -> bool:
        """Whether the public limit is met everywhere there."""
        return self.peak_shares[0] <= 1

    @property
    def severity(self) -> tuple[float, float]:
        """For ranking standards and bands: the public distance, and between equals the stronger field."""
        return 0.0 if self.is_met_at_ground_level else self.public_m, self.peak_shares[0]

    @property
    def applicable(self) -> tuple["Distances", ...]:
        """A design that names no standard is held to them all."""
        return (self,) if self.around.setup.exposure.is_named else (self, *self.others)

    @property
    def governing(self) -> "Distances":
        return max(self.applicable, key=lambda each: each.severity)

    @property
    def governing_fences(self) -> tuple[Fence, ...]:
        """At each distance, the least power of the applicable standards."""
        by_distance = zip(*(each.fences for each in self.applicable), strict=True)
        return tuple(min(fences, key=lambda fence: fence.max_power_w) for fences in by_distance)

    @property
    def own_fence(self) -> Fence | None:
        """The one that the design gives."""
        return next((each for each in self.governing_fences if each.distance_m == self.around.setup.fence), None)

    @cached_property
    def clearance_m(self) -> float:
        """From any conductor and at any height, to where every applicable public limit is met."""
        return clearance(self.around, strictest([each.bounds[0] for each in self.applicable]))

    @property
    def keep_out_m(self) -> float:
        """From the feed, to where every applicable public limit is met and every live part is out of reach."""
        return max(self.governing.public_m, self.live.reach_m or 0.0)

    @property
    def to_post_m(self) -> float:
        """`keep_out_m` as people are told it. At a high-power tower that is in whole metres, or at a fence that will do.

        The insulator and the lead from the tuning unit are not described, and they matter more than tenths of a metre.
        """
        setup, least = self.around.setup, self.keep_out_m
        if not (setup.is_tower and setup.is_high_power):
            return least
        return min(math.ceil(least), setup.fence if setup.fence and setup.fence >= least else math.inf)

    @property
    def keep_clear_m(self) -> float:
        """The same as `keep_out_m` from any conductor, at any height."""
        return max(self.clearance_m, ARM if self.live.burns_anywhere else 0.0)

    @property
    def coil_m(self) -> float | None:
        """From a coil's middle, to where its own field alone meets the public limit."""
        trial = np.geomspace(0.01, 100, 400)
        reaches = (trial[np.argmax(coil.field(trial) < self.bounds[0].magnetic)] for coil in self.around.coils)
        return max(map(float, reaches), default=None)

    @cached_property
    def _outlines_by_step(self) -> dict[float, tuple[Reals, list[Reals]]]:
        return {}

    def outlines(self, step_deg: float) -> tuple[Reals, list[Reals]]:
        """Bearings all round, anticlockwise; and the public and the occupational distance on each."""
        if step_deg not in self._outlines_by_step:
            self._outlines_by_step[step_deg] = self._scanned_outlines(step_deg)
        return self._outlines_by_step[step_deg]

    def _scanned_outlines(self, step_deg: float) -> tuple[Reals, list[Reals]]:
        ground = GroundLevel(self.around)
        distances = ground.distances(self.bounds[0])
        distances = distances[(distances > self.occupational_m / 30) & (distances < STEP**2 * self.public_m)]
        scan = ground.scan(ground.bearings(step_deg), distances)
        copies = self.around.sectors or 72
        lines = [np.tile(ground.boundary(scan, bound, 1), copies) for bound in self.bounds]
        return (math.tau * np.arange(copies)[:, None] / copies + scan.bearings).ravel(), lines

    def keep_out_outlines(self, step_deg: float) -> tuple[Reals, list[Reals]]:
        """The same, moved out wherever they would leave a live part within reach."""
        bearings, lines = self.outlines(step_deg)
        widest_step = float(np.diff(bearings, append=bearings[0] + math.tau).max())
        # The straight line between two corners passes inside the arc that joins them.
        out_of_reach = self.live.outline(bearings, widest_step) / math.cos(widest_step / 2)
        return bearings, [np.maximum(line, out_of_reach) for line in lines]


def _by_standard(
    standard: Standard, ground: GroundLevel, scan: Scan, fences: Sequence[float], live: LiveParts
) -> Distances:
    setup = ground.around.setup
    public = limit_for(setup, standard, "public")
    occupational = limit_for(setup, standard, "occupational")
    worst = share(scan.fields, public).max(axis=0)
    powers = (setup.power / float(worst[scan.distances >= fence].max()) ** 2 for fence in fences)
    return Distances(
        standard=standard,
        public_m=ground.reach(scan, public),
        occupational_m=ground.reach(scan, occupational),
        fences=tuple(map(Fence, fences, powers)),
        bounds=(public, occupational),
        peak_shares=(float(worst.max()), float(share(scan.fields, occupational).max())),
        around=ground.around,
        live=live,
    )


def distances(solution: Solution, around: Surroundings, live: LiveParts) -> Distances:
    setup = solution.setup
    fences = sorted({*FENCES, setup.fence or FENCES[0]})
    public_limits = [limit_for(setup, standard, "public") for standard in STANDARDS]
    ground = GroundLevel(around)
    scan = ground.scan(ground.bearings(30), ground.distances(strictest(public_limits), fences))
    scan = ground.widened(scan, public_limits)
    found = {standard: _by_standard(standard, ground, scan, fences, live) for standard in STANDARDS}
    own = found.pop(setup.exposure.standard or "icnirp")
    return replace(own, others=tuple(found.values()))


def findings(found: Distances) -> Iterator[Finding]:
    fence = found.own_fence
    if fence and fence.distance_m < GroundLevel(found.around).nearest:
        text = _("The fence lies inside the mast or its legs. Its distance is from the mast's centre: move it out.")
        yield over("fence-inside-mast", "exposure", subjects.FENCE, text)


def away(setup: Setup, distance: object) -> Text:
    """A distance on the ground, with the point that it is measured from."""
    if setup.is_base_fed:
        return _("{distance} from the feed", distance=distance)
    return _("{distance} from the radiator's foot", distance=distance)


def _touch_limits(setup: Setup, fence: Fence, live: LiveParts) -> Iterator[PowerLimit]:
    if (most := live.power_at_fence(fence.distance_m)) is not None:
        text = _(
            "A live part can be touched through the fence, and would burn. Move the fence out to at least {distance}.",
            distance=away(setup, Quantity(rounded_up(max(live.reach_m or 0.0, live.reach_above(most))), "m")),
        )
        name = _("A burn from a part within reach of the fence")
        yield PowerLimit(name, most, over("fence-within-reach", "exposure", subjects.FENCE, text))


def power_limits(system: FeedSystem, found: Distances) -> Iterator[PowerLimit]:
    fence = found.own_fence
    if fence is None:
        return
    yield from _touch_limits(system.solution.setup, fence, found.live)
    power = power_as_given(system, fence.max_power_w)
    if system.solution.setup.exposure.is_named:
        text = _(
            "The public limit on exposure is exceeded beyond the fence. Keep the power under {power}, or move the fence out.",
            power=power,
        )
    else:
        text = _(
            "The strictest public limit on exposure is exceeded beyond the fence. Keep the power under {power}, move the fence out, or name the standard that applies to you.",
            power=power,
        )
    name = _("The public limit on exposure at the fence")
    yield PowerLimit(name, fence.max_power_w, over("fence-exposure", "exposure", subjects.FENCE, text))
