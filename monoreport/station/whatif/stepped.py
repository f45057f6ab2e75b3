"""A station that differs from another only in its losses, and borrows from it what those leave as it is."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

from monoreport.design.setup import Setup
from monoreport.findings import Finding
from monoreport.fullwave.circuit import Circuit
from monoreport.fullwave.solve import FullWave, Trust
from monoreport.physics.arrays import Phasors, Reals
from monoreport.station.antenna.solutions import by_full_wave
from monoreport.station.grounds import Alternative
from monoreport.station.reach import coverage, exposure
from monoreport.station.station import Station


@dataclass(frozen=True, eq=False)
class SteppedSolver(FullWave):
    original: FullWave

    @cached_property
    def trust(self) -> Trust:
        return self.original.trust


@dataclass(frozen=True, eq=False)
class Stepped(Station):
    """It is checked as any station is, but needs no further solution and no new scan of the fields."""

    original: Station
    change: Callable[[Setup], Setup]
    """Gives the original's losses their new values."""
    admittances: Callable[[Reals], Phasors]
    """The admittances of the wires' ports, at rising frequencies."""

    @cached_property
    def slope_as_solved(self) -> complex:
        return self.original.slope_as_solved

    @cached_property
    def natural_resonance_hz(self) -> float | None:
        return self.original.natural_resonance_hz

    @cached_property
    def trespasses(self) -> tuple[Finding, ...]:
        return self.original.trespasses

    @cached_property
    def circuit(self) -> Circuit:
        """The coils keep the capacitances of the original's windings."""
        return replace(Circuit.of(self.solution.setup), self_capacitances=self.original.circuit.self_capacitances)

    def impedances(self, frequencies: Reals) -> tuple[Phasors, Phasors]:
        """The frequencies lie evenly about the design's. A sweep is interpolated, and must pass through the solution."""
        ports = self.solver.tuned.system.model.part_ports
        swept = self.circuit.respond(self.admittances(frequencies), ports, frequencies)
        error = swept.antenna[len(frequencies) // 2] - self.solution.antenna_impedance
        return swept.feed - error, swept.antenna - error

    @cached_property
    def other_grounds(self) -> tuple[Alternative, ...]:
        def changed(other: Alternative) -> Alternative:
            antenna = replace(other.solution.antenna, setup=self.change(other.solution.setup))
            return replace(other, solution=by_full_wave(antenna.setup, antenna))

        return tuple(map(changed, self.original.other_grounds))

    @cached_property
    def coverage(self) -> coverage.Reach | None:
        """Only that which the design asks for is checked."""
        asked = self.unsolved.coverage
        return coverage.coverage(self.solution) if asked.contours or asked.distances else None

    @cached_property
    def _power_for_the_same_field(self) -> float:
        """At the feed, over the original's. The fields keep their shape, and their square goes with what is radiated."""
        return self.original.likely.most_per_watt / self.likely.most_per_watt

    def _at_fences(self, found: exposure.Distances) -> exposure.Distances:
        fences = (replace(f, max_power_w=f.max_power_w * self._power_for_the_same_field) for f in found.fences)
        others = tuple(map(self._at_fences, found.others))
        return replace(found, fences=tuple(fences), around=self._near_fields, live=self.live_parts, others=others)

    @cached_property
    def exposure(self) -> exposure.Distances:
        """The powers at the fences and the live parts are its own. The distances, which no check reads, stay the original's."""
        return self._at_fences(self.original.exposure)

    @cached_property
    def boundary_power_w(self) -> float | None:
        watts = self.original.boundary_power_w
        return watts and watts * self._power_for_the_same_field
