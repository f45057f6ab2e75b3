"""What would help most: the antenna solved again with one thing changed, and retuned each time."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

import numpy as np

from monoreport.design import geometry, limits
from monoreport.design.model import Arms, Coil, Design, Ground, Section
from monoreport.fullwave.solve import FullWave, retuned
from monoreport.station.budget import Solution
from monoreport.station.ground import radial_loss
from monoreport.station.solutions import by_full_wave
from monoreport.text import Quantity, Text, _

_MANY_SEGMENTS = 150


@dataclass(frozen=True)
class Change:
    what: Text
    gain_db: float
    efficiency: float


@dataclass(frozen=True)
class Curve:
    """Efficiency against one dimension, with this design's own point."""

    sizes: tuple[float, ...]
    efficiencies: tuple[float, ...]
    own: tuple[float, float]


@dataclass(frozen=True)
class Advice:
    changes: tuple[Change, ...]
    """The greatest gain first."""
    coil_height: Curve | None
    top_size: Curve | None
    added_coil: bool
    """Whether a base coil was supposed, because the design has none to retune with."""


def _retunable(given: Design, design: Design) -> Design:
    """The solved antenna with one coil set free: the resonant one, or else the largest, or else a new one."""
    if not design.coils:
        return replace(design, coils=(Coil(0.0, None),))
    index = given.resonant_coil
    if index is None:
        index = max(range(len(design.coils)), key=lambda i: design.coils[i].inductance or 0.0)
    return design.with_coil(index, replace(design.coils[index], inductance=None))


def _taller(design: Design, factor: float) -> Design:
    sections = tuple(Section(factor * section.length, section.radius) for section in design.radiator.sections)
    radiator = replace(design.radiator, sections=sections)
    coils = tuple(replace(coil, height=coil.height / design.height * radiator.height) for coil in design.coils)
    return replace(design, radiator=radiator, coils=coils)


@dataclass(frozen=True)
class _Study:
    design: Design
    density: float

    def solve(self, design: Design) -> Solution | None:
        """None for a variation that cannot be built or tuned."""
        if geometry.fault(design) or geometry.is_negligible(design) != geometry.is_negligible(self.design):
            return None
        solution = by_full_wave(design, retuned(design, self.density))
        return None if solution.feed_reactance_ohm < -solution.feed_resistance_ohm else solution

    def moved(self, height: float) -> Design:
        index = self.design.resonant_coil or 0
        return self.design.with_coil(index, replace(self.design.coils[index], height=height))

    def along(
        self, sizes: Iterable[float], vary: Callable[[float], Design], own: tuple[float, Solution]
    ) -> dict[float, Solution]:
        """Solutions over coil heights or top-load sizes, with one more near the peak."""
        apart = [float(size) for size in sizes if abs(size - own[0]) > 0.02 * max(size, own[0])]
        found = {size: solution for size in apart if (solution := self.solve(vary(size)))} | dict([own])
        x = sorted(found)
        best = max(range(len(x)), key=lambda i: found[x[i]].efficiency)
        if 0 < best < len(x) - 1:
            near = np.array(x[best - 1 : best + 2])
            a, b, _c = np.polyfit(near / near[-1], [found[size].efficiency for size in near], 2)
            if (
                a < 0
                and near[0] < (top := float(-b / (2 * a) * near[-1])) < near[-1]
                and (solution := self.solve(vary(top)))
            ):
                found[top] = solution
        return dict(sorted(found.items()))


def _ground_change(design: Design, base: Solution) -> tuple[Text, Design] | None:
    radials, measured = design.ground.radials, design.ground.resistance
    if radials is None:
        return (_("Half the ground loss"), replace(design, ground=Ground(measured / 2))) if measured else None
    doubled = replace(radials, count=2 * radials.count)
    if measured is not None:  # take from the measured loss what the model says that the new radials save
        before, after = (radial_loss(design, each, base.currents.filaments) for each in (radials, doubled))
        measured = min(measured, max(measured - (before - after), measured * after / before))
    return _("Twice the radials ({count})", count=doubled.count), replace(design, ground=Ground(measured, doubled))


def _curve(solutions: dict[float, Solution], own: float) -> Curve | None:
    efficiencies = tuple(solution.efficiency for solution in solutions.values())
    return Curve(tuple(solutions), efficiencies, (own, solutions[own].efficiency)) if len(solutions) > 2 else None


def advise(given: Design, solver: FullWave) -> Advice:
    """`given` has its open values still open."""
    design = _retunable(given, solver.antenna.design)
    study = _Study(design, min(1.0, _MANY_SEGMENTS / solver.trust.segments))
    base = by_full_wave(design, retuned(design, study.density))
    index, top = design.resonant_coil or 0, design.top_load
    loaded = base.coils[index].inductance_h > 0

    variants: list[tuple[Text, Design]] = []
    if 1.1 * design.height <= limits.HEIGHT_WAVELENGTHS * design.wavelength:
        variants.append(
            (_("10 % more height ({size})", size=Quantity(1.1 * design.height, "m", 3)), _taller(design, 1.1))
        )
    if top:
        variants.append(
            (_("25 % more top load ({size})", size=Quantity(1.25 * top.size, "m", 3)), design.sized(1.25 * top.size))
        )
    if ground := _ground_change(design, base):
        variants.append(ground)
    if any(coil.inductance_h for coil in base.coils):
        better = tuple(replace(coil, q=2 * now.q) for coil, now in zip(design.coils, base.coils, strict=True))
        variants.append((_("Twice the coil Q"), replace(design, coils=better)))
    solved = [(what, study.solve(variant)) for what, variant in variants]

    by_height = by_size = None
    if loaded and design.beta * design.height < math.pi / 2:
        own = design.coils[index].height
        heights = design.height * np.linspace(0, 1 if top and not geometry.is_negligible(design) else 0.9, 7)
        found = study.along(heights, study.moved, (own, base))
        by_height, best = _curve(found, own), max(found, key=lambda size: found[size].efficiency)
        solved.append((_("The coil at its best height ({size})", size=Quantity(best, "m", 2)), found[best]))
    if top and not geometry.is_negligible(design):
        low, high = geometry.size_range(design)
        ribs = isinstance(top, Arms) and top.kind == "umbrella"
        longest = min(high, max(2 * top.size, design.height if ribs else 0.0))
        found = study.along(
            np.linspace(max(low, min(top.size, longest) / 4), longest, 7), design.sized, (top.size, base)
        )
        by_size, best = _curve(found, top.size), max(found, key=lambda size: found[size].efficiency)
        if ribs:
            solved.append(
                (_("The ribs at their most efficient length ({size})", size=Quantity(best, "m", 3)), found[best])
            )

    def gain(solution: Solution) -> float:
        return 10 * math.log10(solution.efficiency * solution.pattern.directivity)

    changes = [Change(what, gain(solution) - gain(base), solution.efficiency) for what, solution in solved if solution]
    ranked = tuple(sorted(changes, key=lambda change: -change.gain_db))
    return Advice(ranked, by_height, by_size, loaded and not given.coils)
