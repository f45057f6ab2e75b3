"""A station on one band: everything that follows from a solved antenna and its feed system.

Each subject is worked out when it is first asked for.
"""

import math
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import TYPE_CHECKING, Generic, TypeVar

import numpy as np

from monoreport.design.setup import Setup
from monoreport.findings import Finding, PowerLimit, at_power
from monoreport.formula.worksheet import Working
from monoreport.fullwave.circuit import Circuit
from monoreport.fullwave.solve import FullWave
from monoreport.physics.arrays import Phasors, Reals
from monoreport.physics.solenoid import Former
from monoreport.station import grounds
from monoreport.station.antenna import radiated, soil
from monoreport.station.antenna.budget import Solution
from monoreport.station.antenna.take_off import TakeOff, take_off
from monoreport.station.coils import from_the_ground, set_of_coils
from monoreport.station.coils.set_of_coils import Windings
from monoreport.station.feed import bandwidth, textbook
from monoreport.station.feed import cautions as feed_cautions
from monoreport.station.feed.cascade import FeedSystem, LiveLink
from monoreport.station.ratings import adjustment, one_band, stress
from monoreport.station.ratings import cautions as rating_cautions
from monoreport.station.ratings.rating import PartRating
from monoreport.station.reach import boundary, coverage, exposure, likely, limits
from monoreport.text import Text
from monoreport.threads import on_one_thread

_T = TypeVar("_T")


@dataclass(frozen=True)
class _Worked(Generic[_T]):
    """A result with its own record of steps, so that their order does not depend on what was asked for first."""

    result: _T
    working: Working


@on_one_thread
@dataclass(frozen=True, eq=False)
class Station:
    unsolved: Setup
    """What the solver was given: the band as typed, or as the readings correct it, with its open values still open."""
    solver: FullWave
    system: FeedSystem
    resonance_guess: float
    """Near the antenna's natural resonance."""
    wound_on: Mapping[int, Former]
    """The former of each coil, by its entry in the file, that another band has already proposed."""
    known: likely.Known
    further_solutions: bool = field(default=True, kw_only=True)
    """False for a search that tries many stations. The slope of the impedance is then that of the coils alone,
    and the natural resonance, the other grounds and the coverage are left out."""

    if not TYPE_CHECKING:  # the released name
        given = property(lambda self: self.unsolved)

    @property
    def solution(self) -> Solution:
        return self.system.solution

    @cached_property
    def working(self) -> Working:
        """The steps of every subject."""
        subjects = (
            self._windings,
            self._textbook_matches,
            self._stress,
            self._response,
            self._radiated,
            self._likely,
            self._rules,
        )
        whole = self.solution.working.continued()
        whole.steps = [step for subject in subjects for step in subject.working.steps]
        return whole

    # The coils

    @cached_property
    def slope_as_solved(self) -> complex:
        """f dZ/df at the feed, before any proposed coil adds its capacitance."""
        if not self.further_solutions:
            return 1j * self.solution.in_coils
        return bandwidth.slope(self.solution, partial(self.solver.impedances, self.solver.tuned.circuit))

    @cached_property
    def _windings(self) -> _Worked[Windings]:
        working = self.solution.working.continued()
        coils = self.solution.setup.coils
        formers = {index: self.wound_on[coil.entry] for index, coil in enumerate(coils) if coil.entry in self.wound_on}
        formers |= self.system.tapped_formers
        henries = [self.system.coil_henries(index) for index in range(len(coils))]
        return _Worked(set_of_coils.wind(self.solution, henries, formers, self.slope_as_solved, working), working)

    @property
    def windings(self) -> Windings:
        return self._windings.result

    @cached_property
    def base_tuning(self) -> from_the_ground.BaseTuning | None:
        detuning = set_of_coils.detuning_ohms(self.solution, self.slope_as_solved) if self.unsolved.coils else 0.0
        henries = [each.inductance_h for each in self.windings.to_build]
        return from_the_ground.base_tuning(self.unsolved, self.solver, henries, detuning)

    # Away from the design's frequency

    @cached_property
    def circuit(self) -> Circuit:
        """The solver's. A coil of which nothing is known will be the one proposed, and have its capacitance."""
        solved, coils = self.solver.tuned.circuit, self.solution.setup.with_coils_of(self.unsolved).coils
        proposed = [
            each.parallel_capacitance_f
            if each.proposed and each.buildable and coil.inductance is None and not coil.q
            else 0.0
            for coil, each in zip(coils, self.windings.to_build, strict=True)
        ]
        return replace(solved, self_capacitances=solved.self_capacitances + np.array(proposed))

    @cached_property
    def swept_system(self) -> FeedSystem:
        """The feed system with its coils' capacitances, as in `circuit`."""
        return self.system.with_self_capacitances(dict(enumerate(self.circuit.self_capacitances.tolist())))

    def impedances(self, frequencies: Reals) -> tuple[Phasors, Phasors]:
        """At rising frequencies: the impedance at the feed, and that above the base coils."""
        return self.solver.impedances(self.circuit, frequencies)

    @cached_property
    def slope(self) -> complex:
        """f dZ/df at the feed."""
        if (self.circuit.self_capacitances == self.solver.tuned.circuit.self_capacitances).all():
            return self.slope_as_solved
        return bandwidth.slope(self.solution, self.impedances)

    @cached_property
    def _response(self) -> _Worked[bandwidth.FrequencyResponse]:
        working = self.solution.working.continued()
        return _Worked(bandwidth.response(self.swept_system, self.impedances, self.slope, working), working)

    @property
    def response(self) -> bandwidth.FrequencyResponse:
        return self._response.result

    @cached_property
    def least_swr(self) -> bandwidth.Dip:
        return bandwidth.least_swr(self.swept_system, self.impedances, self.response)

    @cached_property
    def sidebands(self) -> bandwidth.Sidebands | None:
        return bandwidth.sidebands(self.swept_system, self.impedances)

    @cached_property
    def natural_resonance_hz(self) -> float | None:
        return self.solver.natural_resonance(self.resonance_guess) if self.further_solutions else None

    # The textbook's matches, and what the antenna must stand

    @cached_property
    def _textbook_matches(self) -> _Worked[tuple[tuple[LiveLink, ...], textbook.Alternatives]]:
        working = self.solution.working.continued()
        lossless = textbook.l_network(self.solution, working)
        return _Worked((lossless, textbook.alternatives(self.solution, self.windings.as_solved, working)), working)

    @property
    def textbook_matches(self) -> tuple[tuple[LiveLink, ...], textbook.Alternatives]:
        return self._textbook_matches.result

    @cached_property
    def _stress(self) -> _Worked[stress.Stress]:
        working = self.solution.working.continued()
        return _Worked(stress.stresses(self.solution, self.solver.end_potential, working), working)

    @property
    def stress(self) -> stress.Stress:
        return self._stress.result

    @cached_property
    def ratings(self) -> tuple[PartRating, ...]:
        """On this band alone."""
        return one_band.ratings(self.system, self.solver, self.windings.to_build, self.stress)

    @cached_property
    def adjustments(self) -> Mapping[Hashable, adjustment.Adjustment]:
        """The range that each adjustable part needs on this band, by the identity in its rating."""
        detuning = set_of_coils.detuning_for_the_match(self.unsolved, self.solution, self.slope_as_solved)
        return adjustment.on_one_band(self.system, self.windings.to_build, self.likely.efficiency, detuning)

    # What is radiated, how far it reaches, and what limits it

    @cached_property
    def _radiated(self) -> _Worked[radiated.Radiated]:
        working = self.solution.working.continued()
        return _Worked(radiated.radiated(self.solution, working), working)

    @property
    def radiated(self) -> radiated.Radiated:
        return self._radiated.result

    @cached_property
    def over_soil(self) -> soil.OverSoil | None:
        return soil.over_soil(self.solution)

    @property
    def transmitter_gain_dbi(self) -> float:
        """The EIRP over the transmitter's power, and so over perfect ground."""
        return self.radiated.gain_dbi + 10 * math.log10(self.system.feed_share)

    @cached_property
    def low_angle_gain_dbi(self) -> float:
        return 10 * math.log10(self.system.low_angle_gain)

    @cached_property
    def take_off(self) -> TakeOff:
        """Over the soil, where one is known."""
        return take_off((self.over_soil or self.solution).pattern)

    @cached_property
    def other_grounds(self) -> tuple[grounds.Alternative, ...]:
        if self.known.resistance or not self.further_solutions:
            return ()
        return grounds.alternatives(self.unsolved, self.solution.setup, self.solver.trust.segments)

    @cached_property
    def supports_db(self) -> float | None:
        return grounds.supports_cost(self.unsolved, self.solution, self.solver.trust.segments)

    @cached_property
    def _likely(self) -> _Worked[likely.Likely]:
        working = self._radiated.working.continued()
        worst_ground = grounds.worst_ground_loss(self.solution, self.other_grounds)
        eirp = self.radiated.eirp_w
        return _Worked(likely.likely(self.system, self.windings, worst_ground, eirp, self.known, working), working)

    @property
    def likely(self) -> likely.Likely:
        return self._likely.result

    @property
    def eirp_margin(self) -> float:
        """The EIRP that the limits on power go by, over the calculated one."""
        return self.likely.most_per_watt * self.solution.setup.power / self.radiated.eirp_w

    @property
    def _current_margin(self) -> float:
        """The greatest likely current over the calculated one."""
        return math.sqrt(self.likely.eirp_w[1] / self.radiated.eirp_w)

    @cached_property
    def _near_fields(self) -> exposure.Surroundings:
        wires = self.solver.in_the_air()
        return exposure.surroundings(self.solution, wires, self.windings.to_build, self._current_margin)

    @cached_property
    def live_parts(self) -> exposure.LiveParts:
        wires, volts = self.solver.live_wires(), self.stress.base_voltage_v
        return exposure.live_parts(self.solution, wires, self.windings.to_build, volts, self._current_margin)

    @cached_property
    def exposure(self) -> exposure.Distances:
        return exposure.distances(self.solution, self._near_fields, self.live_parts)

    @cached_property
    def boundary_power_w(self) -> float | None:
        """At the feed, the most that keeps the public limit on the plot's boundary."""
        plot = self.unsolved.plot
        return boundary.most_power(plot, self._near_fields) if plot else None

    @cached_property
    def trespasses(self) -> tuple[Finding, ...]:
        return tuple(boundary.trespasses(self.solution.setup))

    @cached_property
    def coverage(self) -> coverage.Reach | None:
        return coverage.coverage(self.solution) if self.further_solutions else None

    @cached_property
    def _rules(self) -> _Worked[tuple[limits.RuleCheck, ...]]:
        working = self._likely.working.continued()
        eirp, spread = self.radiated.eirp_w, self.likely
        checks = tuple(
            limits.verdict(self.system, eirp, spread, self._near_fields, index, working)
            for index in range(len(self.solution.setup.rules))
        )
        return _Worked(checks, working)

    @property
    def rules(self) -> tuple[limits.RuleCheck, ...]:
        return self._rules.result

    @property
    def max_power_w(self) -> float | None:
        """At the feed."""
        return min((rule.max_power_w for rule in self.rules if rule.max_power_w is not None), default=None)

    @property
    def max_transmitter_w(self) -> float | None:
        return None if self.max_power_w is None else self.max_power_w / self.system.feed_share

    @property
    def transmitter_w_at_cap(self) -> float | None:
        """That which radiates all that the rules allow. None if they put no cap on radiation."""
        capped = (limit for rule in self.rules for limit in rule.limits if limit.is_on_radiation)
        return min((self.system.transmitter_w * limit.headroom for limit in capped), default=None)

    @property
    def max_current_a(self) -> float | None:
        return min((rule.max_current_a for rule in self.rules if rule.max_current_a is not None), default=None)

    # What is found

    def _limits_on_power(self) -> Iterator[PowerLimit]:
        for rule in self.rules:
            yield from limits.power_limits(self.system, rule)
        if self._limit_above_stated_q:
            yield self._limit_above_stated_q
        if self.unsolved.fence:
            yield from exposure.power_limits(self.system, self.exposure)
        if self.boundary_power_w is not None:
            yield boundary.power_limit(self.system, self.boundary_power_w)
        if self.unsolved.plot:
            yield from boundary.touch_limits(self.system, self.unsolved.plot, self.live_parts)
        yield from rating_cautions.power_limits(self.system, self.ratings)

    @cached_property
    def _limit_above_stated_q(self) -> PowerLimit | None:
        return None if self.known.resistance else limits.above_stated_q(self.system, self.windings.to_build, self.rules)

    @cached_property
    def power_limits(self) -> tuple[PowerLimit, ...]:
        """Every limit that this band reaches as the power rises, whether or not it is exceeded; the lowest first."""
        return tuple(sorted(self._limits_on_power(), key=lambda limit: limit.feed_w))

    def _at_any_power(self) -> Iterator[Finding]:
        solution, setup = self.solution, self.solution.setup
        for rule in self.rules:
            yield from limits.findings(setup, rule)
        if self._limit_above_stated_q:
            yield replace(self._limit_above_stated_q.finding, level="note")
        if self.unsolved.fence:
            yield from exposure.findings(self.exposure)
        if not setup.origin.band:
            yield from self.trespasses
        yield from set_of_coils.overloading(solution, self.natural_resonance_hz)
        yield from feed_cautions.cautions(self.system, self.unsolved)
        yield from set_of_coils.cautions(solution, self.windings)
        if self.base_tuning:
            yield from self.base_tuning.findings()
        yield from grounds.cautions(solution, self.other_grounds)
        yield from rating_cautions.findings(self.ratings)
        if self.sidebands:
            yield from self.sidebands.findings
        yield from coverage.cautions(setup, self.coverage)

    @cached_property
    def findings_at_any_power(self) -> tuple[Finding, ...]:
        """Those that no change of power cures."""
        return tuple(self._at_any_power())

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        """On this band alone, at the design's power."""
        return at_power(self.findings_at_any_power, self.power_limits, self.solution.setup.power)

    @property
    def warnings(self) -> tuple[Text, ...]:
        return tuple(finding.text for finding in self.findings)
