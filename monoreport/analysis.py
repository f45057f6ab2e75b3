"""Design → Analysis: both methods, and the station that follows from the full-wave one."""

from dataclasses import dataclass
from typing import Any

from monoreport import results
from monoreport.design.model import Design
from monoreport.fullwave import solve as fullwave
from monoreport.handbook import solve as handbook
from monoreport.station.budget import Solution
from monoreport.station.plan import Station, plan
from monoreport.text import Text


@dataclass(frozen=True, eq=False)
class Analysis:
    design: Design
    """As given, with its open values still open."""
    handbook: Solution
    solver: fullwave.FullWave
    station: Station
    cautions: tuple[Text, ...]

    @property
    def fullwave(self) -> Solution:
        return self.solver.solution

    @property
    def warnings(self) -> list[str]:
        return [text.plain() for text in self.cautions]

    def to_dict(self) -> dict[str, Any]:
        """What ``monoreport calc --json`` prints."""
        return results.as_dict(self)


def analyse(design: Design) -> Analysis:
    by_hand = handbook.solve(design)
    guess = by_hand.design.top_load.size if by_hand.design.top_load else 0.0
    if design.goal == "optimum":
        guess = by_hand.sheet["r_opt"] * design.height
    solver = fullwave.solve(design, guess)
    station = plan(solver.solution, solver.impedance, solver.end_potential)
    cautions = (*design.warnings, *solver.warnings, *station.warnings, *by_hand.warnings)
    return Analysis(design, by_hand, solver, station, cautions)
