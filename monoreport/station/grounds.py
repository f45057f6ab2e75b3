"""How much of the result rests on the soil, the supports and the surroundings."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from monoreport.design.setup import Setup
from monoreport.findings import Finding, caution, note, subjects
from monoreport.fullwave.solve import FullWave, quickly
from monoreport.physics.materials import Soil, neighbouring_soils
from monoreport.station.antenna.budget import Solution
from monoreport.station.antenna.solutions import by_full_wave
from monoreport.station.feed.choice import feed_system_of_variant
from monoreport.text import Quantity, _

FEW_ON_GRASS = 16
"""Fewer radials than this resonate on the soil, and a millimetre of grass changes them."""
_CLEARANCES = (0.0, 3e-3)
_SURROUNDINGS = 0.01
"""Loss in trees and buildings as a share of the antenna's reactance. An inverted-L of 8 m by 40 m in a garden
measured 39 Ω at 136 kHz and 15 Ω at 475 kHz, which is 1 to 1.5 % of it."""
_GARDENS_MATTER_BELOW = 2.5e6
_MANY_SEGMENTS = 150


@dataclass(frozen=True, eq=False)
class Alternative:
    """The same wires, tuned again, on another soil or with the radials lying otherwise on the grass."""

    solution: Solution
    soil: Soil
    clearance: float | None = None


def study_density(setup: Setup, segments: int) -> float:
    """For the many further solutions of a study, which need only be right to 0.05 dB."""
    return min(0.7 if setup.ground.soil else 1.0, _MANY_SEGMENTS / segments)


def solver_again(setup: Setup, density: float) -> FullWave:
    """Where less loss was measured than calculated, a variation keeps the same share of its own losses."""
    extra = setup.extra
    if extra.loss >= 0:
        return quickly(setup, density)
    solver = quickly(replace(setup, extra=replace(extra, loss=0.0)), density)
    antenna = solver.antenna
    lost = by_full_wave(setup, antenna).losses_ohm
    less = (extra.kept - 1) * (lost.ground + lost.conductor + lost.other) / antenna.earth_share**2
    return replace(solver, antenna=replace(antenna, setup=replace(antenna.setup, extra=replace(extra, loss=less))))


def solved_again(setup: Setup, density: float) -> Solution:
    return by_full_wave(setup, solver_again(setup, density).antenna)


def supports_cost(given: Setup, solution: Solution, segments: int) -> float | None:
    """The dB by which the supports lower the field at a low angle, with the antenna tuned again."""
    if not given.supports:
        return None
    setup, density = solution.setup.with_coils_of(given), study_density(given, segments)
    beside = feed_system_of_variant(solved_again(setup, density))
    alone = feed_system_of_variant(solved_again(replace(setup, supports=()), density))
    return 10 * math.log10(alone.low_angle_gain / beside.low_angle_gain)


def few_on_grass(setup: Setup) -> bool:
    radials = setup.ground.radials
    return (
        setup.ground.is_solved and any(each.lying for each in radials) and sum(r.count for r in radials) < FEW_ON_GRASS
    )


def _lying_at(setup: Setup, clearance: float) -> Setup:
    sets = tuple(replace(r, level=r.outer_radius + clearance) if r.lying else r for r in setup.ground.radials)
    on_the_hub = any(r.lying and r.level == setup.radiator.base for r in setup.ground.radials)
    base = max(*(r.level for r in sets), 0.0 if on_the_hub else setup.radiator.base)
    return replace(setup, ground=replace(setup.ground, radials=sets), radiator=replace(setup.radiator, base=base))


def alternatives(given: Setup, solved: Setup, segments: int) -> tuple[Alternative, ...]:
    """The neighbouring soils, poorer first; then, for a few radials on grass, those on the bare soil and 3 mm up."""
    soil = solved.ground.soil
    if soil is None or not solved.ground.is_solved:
        return ()
    setup, density = solved.with_coils_of(given), study_density(solved, segments)
    others = {other: replace(setup, ground=replace(setup.ground, soil=other)) for other in neighbouring_soils(soil)}
    # While they live together, they share one solution over perfect ground.
    solvers = {other: solver_again(each, density) for other, each in others.items()}
    found = [Alternative(by_full_wave(others[other], each.antenna), other) for other, each in solvers.items()]
    if few_on_grass(setup):
        found += [Alternative(solved_again(_lying_at(setup, gap), density), soil, gap) for gap in _CLEARANCES]
    return tuple(found)


def surroundings(solution: Solution) -> float:
    """Ohms that trees and buildings may add, where they are not stated and would outweigh the calculated loss; else 0."""
    setup, lost = solution.setup, solution.losses_ohm
    if not setup.ground.is_solved or setup.surroundings_known or setup.frequency > _GARDENS_MATTER_BELOW:
        return 0.0
    ohms = _SURROUNDINGS * (solution.in_coils - solution.feed_reactance_ohm)
    return ohms if ohms > max(lost.ground + lost.conductor, 0.25 * solution.feed_resistance_ohm) else 0.0


def worst_ground_loss(solution: Solution, others: tuple[Alternative, ...]) -> float:
    """The ground loss that would give the least of the alternatives' efficiencies, with that of the surroundings.

    A better soil may leave the cap, as the radials have less to win back there. That is no loss of signal.
    """
    soil = solution.setup.ground.soil
    if soil and solution.antenna.is_capped:
        others = tuple(each for each in others if each.soil.conductivity <= soil.conductivity)
    least = min([solution.efficiency, *(each.solution.efficiency for each in others)])
    added = solution.feed_resistance_ohm * (solution.efficiency / least - 1)
    return solution.losses_ohm.ground + added + surroundings(solution)


def cautions(solution: Solution, others: tuple[Alternative, ...]) -> Iterator[Finding]:
    ohms = surroundings(solution)
    if ohms and solution.antenna.is_capped:
        yield note(
            "surroundings",
            subjects.GROUND,
            _(
                "The efficiency is an upper bound: trees and buildings may add {more} or more. Measure the feed resistance at resonance, and give it as measured.resistance; a losses.other of 0 says that the site is clear.",
                more=Quantity(ohms, "Ω", 1),
            ),
        )
    elif ohms:
        yield note(
            "surroundings",
            subjects.GROUND,
            _(
                "The calculated ground loss of {ground} is a lower bound: trees and buildings may add {more} or more. Measure the feed resistance at resonance, and give it as measured.resistance; a losses.other of 0 says that the site is clear.",
                ground=Quantity(solution.losses_ohm.ground, "Ω", 2),
                more=Quantity(ohms, "Ω", 1),
            ),
        )
    if few_on_grass(solution.setup):
        resistances = [
            solution.feed_resistance_ohm,
            *(each.solution.feed_resistance_ohm for each in others if each.clearance is not None),
        ]
        if max(resistances) < 1.05 * min(resistances):
            return
        yield caution(
            "radials-on-grass",
            subjects.GROUND,
            _(
                "So few radials on grass can resonate, and how they lie matters: the feed resistance may be anywhere in the range of {low} to {high}. Lay 16 or more, or raise them.",
                low=Quantity(min(resistances), "Ω", 2),
                high=Quantity(max(resistances), "Ω", 2),
            ),
        )
