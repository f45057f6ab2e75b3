"""A design, cut into straight segments that form a tree from the feed outward.

The radiator and a solid hat are surfaces of revolution: each segment is the line that sweeps out a
band. Top wires are thin wires, of which one sector is meshed. Either way a segment carries the
total current of all its copies round the mast.
"""

import math
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from monoreport.design import geometry
from monoreport.design.model import Arms, Design, Hat
from monoreport.physics.arrays import Indices, Reals, graded, norm

_GROWTH = 0.7
_PER_WAVELENGTH = 50
_BUDGET = 420
"""Segments. A design that asks for more is meshed more coarsely, and its convergence check shows the cost."""


@dataclass(frozen=True, eq=False)
class Mesh:
    start: Reals
    end: Reals
    parent: Indices
    """The segment at whose end each one starts; −1 for the one on the ground."""
    run: Indices
    """Which of the geometry's runs each segment is part of; −1 on the radiator and a solid hat."""
    mast: int
    """The radiator's segments come first,"""
    solid: int
    """and up to here all are surfaces of revolution."""
    copies: int
    wire_radius: float
    counts: tuple[int, ...]
    """Segments in each stretch."""

    @property
    def length(self) -> Reals:
        return norm(self.end - self.start)


def gap(design: Design, height: float) -> tuple[float, float]:
    """The stretch of radiator across which the feed, or a coil at this height, acts.

    A gap of no width has infinite capacitance, so the width is set by the antenna and not by the mesh.
    """
    top = design.height
    width = min(max(4 * design.radiator.radius_at(height), top / 200), top / 10)
    low = min(max(height - width / 2, 0.0), top - width)
    return low, low + width


@dataclass
class _Mesher:
    design: Design
    density: float
    frequency: float
    fixed: tuple[int, ...] | None
    counts: list[int] = field(default_factory=list)
    pieces: list[tuple[Reals, int, int]] = field(default_factory=list)
    """Each stretch's nodes, the segment that it hangs from, and its run."""
    total: int = 0

    def nodes(
        self, low: float, high: float, fine: list[tuple[float, float]], longest: float, most: float = 1e9
    ) -> Reals:
        def count(cells: float) -> int:
            wanted = max(1, int(min(math.ceil(cells * self.density - 0.05), most)))
            self.counts.append(self.fixed[len(self.counts)] if self.fixed else wanted)
            return self.counts[-1]

        wave = self.design.wavelength * self.design.frequency / self.frequency / _PER_WAVELENGTH
        return graded(low, high, fine, _GROWTH, min(longest, wave), count)

    def add(self, points: Reals, parent: int, run: int = -1) -> int:
        """Chain segments through `points`, and give the last of them."""
        self.pieces.append((points, parent, run))
        self.total += len(points) - 1
        return self.total - 1

    def radiator(self) -> None:
        radiator, top = self.design.radiator, self.design.height
        gaps = [gap(self.design, height) for height in (0.0, *(coil.height for coil in self.design.coils))]
        fine = [(edge, (high - low) / 3) for low, high in gaps for edge in (low, high)]
        fine += [(z, max(s.radius, top / 60)) for z, s in zip(radiator.tops, radiator.sections, strict=True)]
        fine.append((top, min(max(radiator.top_radius / 2, top / 400), top / 200)))
        breaks = [0.0]
        for place, _spacing in sorted(fine):
            if place - breaks[-1] > 1e-5 * top and top - place > 1e-5 * top:
                breaks.append(place)
        for low, high in pairwise([*breaks, top]):
            z = self.nodes(low, high, fine, top / 7)
            self.add(
                np.stack([np.full_like(z, radiator.radius_at((low + high) / 2)), 0 * z, z], axis=1), self.total - 1
            )

    def hat(self, hat: Hat) -> None:
        a, r, top = self.design.radiator.top_radius, hat.radius, self.design.height
        if hat.kind == "disc":
            rho = self.nodes(a, r, [(a, max(a, r / 60)), (r, min(r - a, top) / 150)], (r - a) / 5)
            z = np.full_like(rho, top)
        else:
            first = math.asin(a / r)
            arc = self.nodes(r * first, r * math.pi, [(r * first, max(a, r / 30))], r * math.pi / 20)
            rho, z = r * np.sin(arc / r), top + r - r * np.cos(arc / r)
            z[0] = top  # the sphere's lowest band closes the gap down to the radiator's rim
        self.add(np.stack([rho, 0 * rho, z], axis=1), self.total - 1)

    def arms(self, arms: Arms) -> None:
        runs = geometry.runs(self.design)
        top, mast = self.total - 1, self.design.radiator.top_radius
        last: dict[int, int] = {}
        branching = {run.parent for run in runs}
        # The thin-wire kernel fails on segments shorter than the radius, however fine the mesh.
        shortest = 2.5 * arms.wire_radius
        joint = max(min(arms.size, self.design.height) / 50, shortest * self.density)
        tip = max(min(arms.size, 3 * self.design.height) / 200, shortest * self.density)
        for index, run in enumerate(runs):
            start, out = run.start, math.hypot(run.end[0], run.end[1])
            if run.parent < 0 and out > 1.2 * mast:  # from the radiator's rim, not from its axis
                start = start + np.array([run.end[0], run.end[1], 0.0]) * mast / out
            length = float(norm(run.end - start))
            bend = joint if run.parent < 0 else 2 * joint
            if run.role == "rim":
                fine = [(0.0, bend)]
            else:
                fine = [(0.0, bend), (length, 2 * joint if index in branching else tip)]
            share = self.nodes(0, length, fine, max(arms.size, length) / 5, length / shortest) / length
            last[index] = self.add(start + share[:, None] * (run.end - start), last.get(run.parent, top), index)


def _mesh(design: Design, density: float, frequency: float, counts: tuple[int, ...] | None) -> Mesh:
    mesher = _Mesher(design, density, frequency, counts)
    top = None if geometry.is_negligible(design) else design.top_load
    mesher.radiator()
    mast = mesher.total
    if isinstance(top, Hat):
        mesher.hat(top)
    solid = mesher.total
    if isinstance(top, Arms):
        mesher.arms(top)
    parent = np.arange(mesher.total) - 1
    sizes = [len(points) - 1 for points, _parent, _run in mesher.pieces]
    parent[np.cumsum([0, *sizes[:-1]])] = [piece[1] for piece in mesher.pieces]
    return Mesh(
        start=np.concatenate([piece[0][:-1] for piece in mesher.pieces]),
        end=np.concatenate([piece[0][1:] for piece in mesher.pieces]),
        parent=parent,
        run=np.repeat([piece[2] for piece in mesher.pieces], sizes),
        mast=mast,
        solid=solid,
        copies=top.count if isinstance(top, Arms) else 1,
        wire_radius=top.wire_radius if isinstance(top, Arms) else 0.0,
        counts=tuple(mesher.counts),
    )


def mesh(design: Design, density: float = 1.0, frequency: float = 0.0, counts: tuple[int, ...] | None = None) -> Mesh:
    """Mesh a design well enough for `frequency`, if that is above its own.

    With the `counts` of another mesh, the result changes smoothly with the top load's size.
    """
    frequency = max(frequency, design.frequency)
    result = _mesh(design, density, frequency, counts)
    excess = len(result.start) / (_BUDGET * density)
    return _mesh(design, density / excess, frequency, None) if excess > 1 and not counts else result
