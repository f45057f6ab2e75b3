"""The build sheet: everything that follows from a solved antenna."""

from dataclasses import dataclass
from functools import partial

from monoreport.design.model import DEFAULT_Q
from monoreport.formula.worksheet import Working
from monoreport.fullwave.solve import FullWave
from monoreport.physics.arrays import Phasors, Reals
from monoreport.station import bandwidth, match, radiated, stress, winding
from monoreport.station.budget import Solution
from monoreport.text import Quantity, Text, _

_ALLOWANCE = 0.1
"""The share of its electrical size by which weather and surroundings may detune an antenna."""


@dataclass(frozen=True, eq=False)
class Station:
    windings: tuple[winding.Winding, ...]
    alternatives: match.Alternatives
    match: tuple[match.Part, ...]
    stress: stress.Stress
    response: bandwidth.Response
    rules: tuple[radiated.Verdict, ...]
    radiated: radiated.Radiated
    working: Working
    warnings: tuple[Text, ...]

    @property
    def max_power_w(self) -> float | None:
        return min((rule.max_power_w for rule in self.rules if rule.max_power_w is not None), default=None)


def _hidden_loss(solution: Solution, parts: tuple[match.Part, ...]) -> list[Text]:
    """Say so where the match's inductor is really the loading coil, whose loss the efficiency leaves out."""
    coil = next((part for part in parts if part.kind == "inductor"), None)
    if coil is None or coil.current_a * coil.voltage_v / DEFAULT_Q < 0.1 * solution.design.power:
        return []
    return [
        _(
            "The match needs an inductor of {size}, and the efficiency leaves out its loss. If it loads the antenna, list it under coils.",
            size=Quantity(coil.value, "H", 3),
        )
    ]


def feed_impedance(solution: Solution, solver: FullWave, frequencies: Reals) -> Phasors:
    """At rising frequencies, with the parts and the lumped losses fixed."""
    return solver.impedance(frequencies) + solution.losses_ohm.ground + solution.losses_ohm.other


def plan(solution: Solution, solver: FullWave) -> Station:
    impedance = partial(feed_impedance, solution, solver)
    design, working = solution.design, solution.working.continued()
    change = bandwidth.slope(solution, impedance)
    allowance = 0.0
    if any(coil.inductance_h for coil in solution.coils):
        in_coils = sum(coil.reactance_ohm * (coil.current_a / solution.feed_current_a) ** 2 for coil in solution.coils)
        sentence = _(
            "Weather, trees and sag detune an antenna. Allow for what a tenth of its electrical size would do."
        )
        allowance = working.sheet("allowance").found("DeltaX", _ALLOWANCE * abs(change.imag - in_coils), sentence)
    windings = tuple(winding.wind(solution, index, allowance, working) for index in range(len(design.coils)))
    parts = match.l_network(solution, working)
    others = match.alternatives(solution, windings, working)
    voltages = stress.stresses(solution, solver.end_potential, working)
    response = bandwidth.response(solution, parts, impedance, change, working)
    power = radiated.radiated(solution, working)
    verdicts = tuple(radiated.verdict(solution, power.eirp_w, index, working) for index in range(len(design.rules)))
    warnings = (
        *(text for i, each in enumerate(windings) for text in winding.cautions(each, design.frequency, i + 1)),
        *_hidden_loss(solution, parts),
        *voltages.warnings,
        *(text for verdict in verdicts for text in radiated.breaches(verdict)),
    )
    return Station(windings, others, parts, voltages, response, verdicts, power, working, warnings)
