"""What top wires and radials have in common: arms that leave one hub, each at one slope."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from monoreport.design import limits
from monoreport.imports.pen import Keys, Pen
from monoreport.imports.runs import Chain, Run

_ALIKE = 2e-3
"""Of a length, or radians. Files round the ends of wires that are meant to be copies."""
_STEEPEST = 0.99


def _turn(before: Run, after: Run) -> float:
    return math.remainder(before.bearing - after.bearing, math.tau)


@dataclass(frozen=True)
class Arm:
    legs: Chain

    @classmethod
    def along(cls, chain: Chain) -> "Arm | None":
        """As much of the chain as keeps to one wire and one slope."""
        first, legs = chain[0], chain[:1]
        if abs(first.heading[2]) > _STEEPEST:
            return None
        for run in chain[1 : limits.LEGS]:
            is_on_slope = abs(run.heading[2] - first.heading[2]) < _ALIKE
            if run.make != first.make or not is_on_slope:
                break
            legs.append(run)
        return cls(legs)

    @property
    def length(self) -> float:
        return sum(leg.length for leg in self.legs)

    @property
    def bearing(self) -> float:
        return self.legs[0].bearing

    @property
    def rise(self) -> float:
        return self.legs[-1].end[2] - self.legs[0].start[2]

    @property
    def turns(self) -> list[float]:
        return [0.0, *(_turn(before, after) for before, after in pairwise(self.legs))]

    def is_like(self, other: "Arm") -> bool:
        """But for its bearing and its loads."""
        if len(self.legs) != len(other.legs) or self.legs[0].make != other.legs[0].make:
            return False
        lengths = [self.rise - other.rise, *(a.length - b.length for a, b in zip(self.legs, other.legs, strict=True))]
        turns = [a - b for a, b in zip(self.turns, other.turns, strict=True)]
        return max(map(abs, lengths)) < _ALIKE * self.length and max(map(abs, turns)) < 2 * _ALIKE

    def size_keys(self, pen: Pen) -> Keys:
        legs = [
            {"length": pen.length(leg.length)} | ({"turn": pen.angle(turn, self.length)} if turn else {})
            for leg, turn in zip(self.legs, self.turns, strict=True)
        ]
        return legs[0] if len(legs) == 1 else {"legs": legs}

    def end_keys(self, pen: Pen) -> Keys:
        return {"end_height": pen.height(self.legs[-1].end[2])} if pen.rounded(self.rise) else {}

    def bearing_keys(self, pen: Pen) -> Keys:
        """None for the usual one."""
        bearing = pen.bearing(self.bearing, self.length)
        return {} if bearing == "0" else {"bearing": bearing}


def by_bearing(arms: Sequence[Arm]) -> list[Arm]:
    return sorted(arms, key=lambda arm: (arm.bearing + _ALIKE) % math.tau)


def _steps(arms: Sequence[Arm]) -> list[float]:
    """From each to the next round the compass."""
    return [(b.bearing - a.bearing) % math.tau or math.tau for a, b in pairwise([*arms, arms[0]])]


def are_even(arms: Sequence[Arm]) -> bool:
    """Whether they are evenly spaced all round. They are in the order of their bearings, here and below."""
    return all(abs(step - math.tau / len(arms)) < 3 * _ALIKE for step in _steps(arms))


def sector(arms: Sequence[Arm]) -> tuple[Arm, Arm] | None:
    """The first and the last, if they are evenly spaced between those."""
    steps = _steps(arms)
    last = steps.index(max(steps))
    del steps[last]
    return (arms[(last + 1) % len(arms)], arms[last]) if max(steps) - min(steps) < 3 * _ALIKE else None


def kinds(arms: Sequence[Arm]) -> list[list[Arm]]:
    """In groups of like ones, the largest first."""
    groups: list[list[Arm]] = []
    for arm in by_bearing(arms):
        if group := next((group for group in groups if group[0].is_like(arm)), None):
            group.append(arm)
        else:
            groups.append([arm])
    return sorted(groups, key=len, reverse=True)
