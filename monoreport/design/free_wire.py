"""A further wire, given by its points: x is toward bearing 0, y is to the left of that, and z is above the soil."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise

import numpy as np

from monoreport.design.conductor import Part
from monoreport.physics.materials import COPPER, Jacket, Metal

Point = tuple[float, float, float]


def as_point(values: Iterable[float]) -> Point:
    x, y, z = map(float, values)
    return x, y, z


@dataclass(frozen=True)
class Joint:
    """Where a further wire is joined to another conductor."""

    point: Point
    part: Part | None
    """None for the soil."""
    number: int = 1
    along: float = 0.0
    """How far along the other conductor."""
    is_at_tip: bool = False


@dataclass(frozen=True)
class FreeWire:
    points: tuple[Point, ...]
    radius: float
    material: Metal = COPPER
    insulation: Jacket | None = None
    name: str = ""
    is_apart: bool = False
    """Whether it is meant to pass close to other conductors without a joint."""
    joints: tuple[Joint, ...] = ()
    """The wire's joints as they were when the file was read. A change of size must keep them."""

    @property
    def places(self) -> tuple[float, ...]:
        """How far along the wire each point is."""
        return tuple(accumulate((math.dist(a, b) for a, b in pairwise(self.points)), initial=0.0))

    @property
    def length(self) -> float:
        return self.places[-1]

    @property
    def outer_radius(self) -> float:
        return self.radius + (self.insulation.thickness if self.insulation else 0.0)

    def at(self, place: float) -> Point:
        """The point this far along it."""
        return as_point(np.interp(place, self.places, axis) for axis in zip(*self.points, strict=True))

    def moved(self, step: Point, moves: Callable[[Point], bool]) -> "FreeWire":
        shifted = ((x + step[0], y + step[1], z + step[2]) for x, y, z in self.points)
        points = (new if moves(old) else old for old, new in zip(self.points, shifted, strict=True))
        return replace(self, points=tuple(points))


def furthest_joint(wires: tuple[FreeWire, ...], *parts: Part) -> float:
    """Along conductors of these parts, which cannot be made any shorter. A wire on a tip moves with it."""
    own = (joint for wire in wires for joint in wire.joints if joint.part in parts and not joint.is_at_tip)
    return max((joint.along for joint in own), default=0.0)


def network(wires: tuple[FreeWire, ...], first: set[int]) -> set[int]:
    """The indices of these wires, and of all that are joined to them through further wires."""
    links = [(i, joint.number - 1) for i, wire in enumerate(wires) for joint in wire.joints if joint.part == "wire"]
    found, count = set(first), 0
    while count < len(found):
        count = len(found)
        for link in links:
            if found.intersection(link):
                found.update(link)
    return found


def reaching(wires: tuple[FreeWire, ...], *parts: Part | None) -> set[int]:
    """The indices of the wires that are joined to any of these parts, by themselves or through each other."""
    return network(wires, {i for i, wire in enumerate(wires) if any(joint.part in parts for joint in wire.joints)})
