"""The build sheet: everything that follows from a solved antenna."""

from dataclasses import dataclass

from monoreport.design.model import DEFAULT_Q
from monoreport.formula.worksheet import Worksheet
from monoreport.station import bandwidth, match, radiated, stress, winding
from monoreport.station.budget import Solution
from monoreport.text import Quantity, Text, _

_ALLOWANCE = 0.1


@dataclass(frozen=True, eq=False)
class Station:
    windings: tuple[winding.Winding, ...]
    alternatives: match.Alternatives
    match: tuple[match.Part, ...]
    stress: stress.Stress
    response: bandwidth.Response
    rules: tuple[radiated.Verdict, ...]
    radiated: radiated.Radiated
    sheet: Worksheet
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


def plan(solution: Solution, impedance: bandwidth.Impedance, end_potential: float) -> Station:
    """`impedance` gives the feed impedance at other frequencies; `end_potential` is in volts per feed ampere."""
    design, sheet = solution.design, solution.sheet.continued()
    change = bandwidth.slope(solution, impedance)
    if any(coil.inductance_h for coil in solution.coils):
        sheet.part = "allowance"
        in_coils = sum(coil.reactance_ohm * (coil.current_a / solution.feed_current_a) ** 2 for coil in solution.coils)
        sentence = _(
            "Weather, trees and sag detune an antenna. Allow for what a tenth of its electrical size would do."
        )
        sheet.found("DeltaX", _ALLOWANCE * abs(change.imag - in_coils), sentence)
    windings = tuple(winding.wind(solution, index, sheet) for index in range(len(design.coils)))
    parts = match.l_network(solution, sheet)
    others = match.alternatives(solution, windings, sheet)
    voltages = stress.stresses(solution, end_potential, sheet)
    response = bandwidth.response(solution, parts, impedance, change, sheet)
    power = radiated.radiated(solution, sheet)
    verdicts = tuple(radiated.verdict(design, index, sheet) for index in range(len(design.rules)))
    warnings = (
        *(text for i, each in enumerate(windings) for text in winding.cautions(each, design.frequency, i + 1)),
        *_hidden_loss(solution, parts),
        *voltages.warnings,
        *(text for verdict in verdicts for text in radiated.breaches(verdict)),
    )
    return Station(windings, others, parts, voltages, response, verdicts, power, sheet, warnings)
