"""The result on one band."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from monoreport.design.setup import Setup
from monoreport.findings import Finding, note, subjects
from monoreport.fullwave.solve import FullWave
from monoreport.handbook.solve import Handbook
from monoreport.physics.parts import TappedCoil
from monoreport.station.antenna import solutions
from monoreport.station.antenna.budget import Solution
from monoreport.station.coils import set_of_coils
from monoreport.station.coils.winding import Winding
from monoreport.station.parts.coils import RealCoil
from monoreport.station.parts.real import Kit, RealParts
from monoreport.station.reach import boundary
from monoreport.station.station import Station
from monoreport.text import Quantity, _
from monoreport.threads import on_one_thread

if TYPE_CHECKING:
    from monoreport.station.readings.outcome import Outcome
    from monoreport.station.readings.plan_step import PlanStep
    from monoreport.station.variants.advice import Advice


@on_one_thread
@dataclass(frozen=True, eq=False)
class BandResult:
    """It holds the band in three states: `typed`, `solved`, and what a `measurement` made of it."""

    typed: Setup
    """As the file gives it, with its open values still open. Its power is that which reaches the feed."""
    closed_forms: Handbook
    """The handbook's working."""
    station: Station
    """What follows from the full-wave solution."""
    measurement: "Measurement | None" = None
    """What the readings show, where the band has any. `solved`, `solution` and `station` then follow them."""
    kit: Kit | None = None
    """The real parts of all the design's bands."""

    @property
    def frequency(self) -> float:
        return self.typed.frequency

    @property
    def solved(self) -> Setup:
        """With every size and coil fixed."""
        return self.solution.setup

    @property
    def solver(self) -> FullWave:
        return self.station.solver

    @property
    def solution(self) -> Solution:
        """The full-wave one."""
        return self.station.solution

    @cached_property
    def real(self) -> RealParts:
        """The parts as they are printed."""
        return (self.kit or Kit([self.station])).of(self.station)

    def as_wound(self, index: int) -> Winding:
        """One coil's winding, with the turns and the length that are printed."""
        solved, real = self.station.windings.to_build[index], self.real.coils.get(index)
        tapped = [
            each.part for place, each in self.real.parts.items() if self.station.system.links[place].coil == index
        ]
        if tapped and isinstance(part := tapped[0], TappedCoil):
            real = RealCoil(part.henries, part.former, part.turns)
        return real.as_wound(solved) if real else solved

    @cached_property
    def series_fed(self) -> Solution:
        """What `handbook` compares with: `solution`, or for a shunt feed that of the same radiator without its shunt."""
        return solutions.series_fed(self.station.unsolved, self.solver) if self.typed.feed.shunt else self.solution

    @property
    def shows_the_handbook(self) -> bool:
        """Whether it says anything of this antenna. With the feed in a further wire, it only starts the solver's search."""
        return self.typed.wire_feed is None

    @cached_property
    def handbook(self) -> Solution:
        """It stays a prediction, whatever is measured."""
        predicted = self.measurement.predicted if self.measurement else self
        return solutions.by_handbook(self.closed_forms, predicted.series_fed.antenna.ground_loss)

    @property
    def steps(self) -> tuple["PlanStep", ...]:
        """What this band's readings call for. There are none unless a reading is used."""
        return self.measurement.outcome.steps if self.measurement else ()

    def step_for(self, subject: object) -> "PlanStep | None":
        """The one that sets a part, or a coil by its index."""
        return next((step for step in self.steps if step.subject == subject), None)

    def counted_turns(self, index: int) -> float | None:
        """Those that the owner has in use after the steps. A coil that was found to be off acts as another number."""
        if step := self.step_for(index):
            return step.turns
        if not self.owns_coil(index):
            return None
        return next(coil.turns for coil in self.typed.coils if coil.entry == self.solved.coils[index].entry)

    def owns_coil(self, index: int) -> bool:
        """Whether the design gives its size and readings were taken with it, so that it is not to be wound."""
        entry = self.solved.coils[index].entry
        is_given = any(coil.entry == entry and coil.inductance for coil in self.typed.coils)
        return (
            is_given
            and bool(self.measurement and self.measurement.outcome.used)
            and self.station.system.tapped_coil is None
        )

    def is_winding_unknown(self, index: int) -> bool:
        """The owner has the coil and has not described it, so nothing can be said of its turns."""
        return self.owns_coil(index) and self.station.windings.to_build[index].proposed

    def _of_the_readings(self, measurement: "Measurement") -> Iterator[Finding]:
        from monoreport.station.readings.action_plan import cautions as plan_cautions

        yield from measurement.outcome.warnings()
        yield from plan_cautions(measurement.outcome.found, measurement.outcome.trimmed)
        yield from boundary.trim_cautions(measurement.predicted.solved, self.solved)

    def findings_beside(self, of_station: Iterable[Finding]) -> Iterator[Finding]:
        """Those of its station, with those of its keys, its readings and its two methods."""
        given, station = self.station.unsolved, self.station
        yield from given.findings
        if self.measurement:
            yield from self._of_the_readings(self.measurement)
        yield from solutions.solver_warnings(given, self.solver, solutions.first_guess(given, self.closed_forms))
        if (possible := self.solved.extra.radiated_share) < 0.999 * given.extra.radiated_share:
            text = _(
                "The antenna's losses leave room for only {share} of the radiation that its current implies, so that is used.",
                share=Quantity(possible, "%", 3),
            )
            yield note("radiation-capped", subjects.READINGS, text)
        of_unknown_windings = [
            finding
            for index, each in enumerate(station.windings.to_build)
            if self.is_winding_unknown(index)
            for finding in set_of_coils.of_one(self.solution, index, each)
        ]
        yield from (finding for finding in of_station if finding not in of_unknown_windings)
        # On the higher bands of one set of wires the closed forms are out of range as a rule, and nothing is built from them.
        if self.shows_the_handbook and not given.is_multiband:
            yield from self.closed_forms.findings

    if not TYPE_CHECKING:  # the released names, which users' programs reach through `analysis.built.predicted`
        design = property(lambda self: self.typed)
        fullwave = property(lambda self: self.solution)

    def advise(self) -> "Advice":
        """As if the design had no other band."""
        from monoreport.station.variants.advice import advise

        return advise(self.typed, self.station, [self.station])


@dataclass(frozen=True, eq=False)
class Measurement:
    outcome: "Outcome"
    """The fit to the readings, and the steps that follow from it."""
    predicted: BandResult
    """The band as it is calculated without its readings."""
