"""Design → Analysis: both methods, and the station that follows from the full-wave one."""

from dataclasses import dataclass
from typing import Any

from monoreport.design.model import Design
from monoreport.export import nec, results
from monoreport.fullwave.solve import FullWave
from monoreport.handbook.solve import Handbook
from monoreport.handbook.solve import solve as solve_by_handbook
from monoreport.physics.arrays import Phasors, Reals
from monoreport.station import solutions
from monoreport.station.advice import Advice, advise
from monoreport.station.budget import Solution
from monoreport.station.plan import Station, plan
from monoreport.text import Text


@dataclass(frozen=True, eq=False)
class Analysis:
    design: Design
    """As given, with its open values still open."""
    closed_forms: Handbook
    handbook: Solution
    solver: FullWave
    fullwave: Solution
    station: Station
    cautions: tuple[Text, ...]

    @property
    def warnings(self) -> list[str]:
        return [text.plain() for text in self.cautions]

    def impedance(self, frequencies: Reals) -> Phasors:
        """The full-wave feed impedance at rising frequencies, before the match."""
        return self.station.impedance(frequencies)[0]

    def nec_deck(self) -> str:
        return nec.deck(self.fullwave, self.solver.soil_impedance)

    def advise(self) -> Advice:
        return advise(self.design, self.fullwave, self.solver.trust.segments, self.station.tuning.efficiency)

    def to_dict(self) -> dict[str, Any]:
        """What ``monoreport calc --json`` prints."""
        return results.as_dict(
            self.warnings, self.closed_forms, self.handbook, self.solver, self.fullwave, self.station
        )


def analyse(design: Design) -> Analysis:
    closed_forms = solve_by_handbook(design)
    guess = solutions.first_guess(design, closed_forms)
    solver = solutions.run_solver(design, guess)
    handbook, fullwave = (
        solutions.by_handbook(closed_forms, solver.antenna.ground_loss),
        solutions.by_full_wave(design, solver.antenna),
    )
    station = plan(design, fullwave, solver, closed_forms.natural_resonance)
    doubts = solutions.solver_warnings(design, solver, guess)
    cautions = (*design.warnings, *doubts, *station.warnings, *closed_forms.warnings)
    return Analysis(design, closed_forms, handbook, solver, fullwave, station, cautions)
