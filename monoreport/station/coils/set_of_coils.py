"""All of an antenna's coils together: the winding of each, as solved and as the match needs it."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from monoreport.design import aim
from monoreport.design.setup import Setup
from monoreport.findings import Finding, caution, subjects
from monoreport.formula.worksheet import Working
from monoreport.handbook.names import of_coil
from monoreport.physics.solenoid import Former
from monoreport.station.antenna.budget import Solution
from monoreport.station.coils import support, winding
from monoreport.station.coils.from_the_ground import is_tuned_from_the_ground
from monoreport.station.coils.winding import Winding
from monoreport.text import Quantity, _

_DETUNING = 0.1
"""The share of its electrical size by which weather and surroundings may detune an antenna."""
AFTER_TRIMMING = 0.02
"""The same for an antenna that is cut to its band where it stands."""
SHUNT_SWING = 0.4
"""The share by which a shunt feed's reactance may change, as its joint is moved to suit the real tower."""


@dataclass(frozen=True)
class Windings:
    """Each has one for every coil of the design."""

    as_solved: tuple[Winding, ...]
    to_build: tuple[Winding, ...]
    """With what the match does to the base coil."""


def detuning_ohms(solution: Solution, slope: complex) -> float:
    """The change of reactance that the station must be able to tune out. `slope` is f dZ/df at the feed."""
    return _DETUNING * abs(slope.imag - solution.in_coils)


def is_cut_to_tune(given: Setup) -> bool:
    """Whether the owner trims the antenna to its one band, so that the match need only follow the weather."""
    is_solved = given.goal == "resonant" and given.open_size in ("radiator", "top load", "radials")
    is_out_of_reach = given.radiator.lattice or is_tuned_from_the_ground(given)
    is_tuned_elsewhere = given.coils or given.is_multiband or not given.is_series_fed or given.transmitter.tuner_q
    return is_solved and not (is_out_of_reach or is_tuned_elsewhere)


def detuning_for_the_match(given: Setup, solution: Solution, slope: complex) -> float:
    """The change of reactance that the feed's parts must take up."""
    if is_cut_to_tune(given):
        return AFTER_TRIMMING * abs(slope.imag)
    if aim.is_matched_by_its_shunt(solution.setup, solution.feed_resistance_ohm):
        return max(detuning_ohms(solution, slope), SHUNT_SWING * abs(solution.antenna_impedance.imag))
    return detuning_ohms(solution, slope)


def _one_coil(
    solution: Solution, index: int, henries: float, former: Former | None, allowance: float, working: Working
) -> tuple[Winding, Winding]:
    coil = solution.coils[index]
    if not coil.inductance_h:
        return Winding(q=coil.q), Winding(q=coil.q)
    given = solution.setup.coils[index]
    if given.range and not (given.former or former):
        as_solved = winding.as_variometer(solution, index, coil.inductance_h, allowance)
        return as_solved, winding.as_variometer(solution, index, henries, allowance) if henries else Winding(q=coil.q)
    chosen = winding.choose_former(solution, index, henries or coil.inductance_h, former)
    if math.isclose(henries, coil.inductance_h, rel_tol=1e-9):
        wound = winding.wind(solution, index, coil.inductance_h, chosen, allowance, working)
        return wound, wound
    unprinted = working.continued()
    as_solved = winding.wind(solution, index, coil.inductance_h, chosen, allowance, unprinted)
    if not henries:
        return as_solved, Winding(q=coil.q)
    name = of_coil(solution.setup, index, "L_b")["L_b"]
    working.sheet(f"coil-{index + 1}").found(name, henries, _("The base coil, as the match needs it."))
    return as_solved, winding.wind(solution, index, henries, chosen, allowance, working)


def wind(
    solution: Solution, henries: Sequence[float], formers: Mapping[int, Former], slope: complex, working: Working
) -> Windings:
    """`henries` has each coil as it is to be built, and `formers` those that are already chosen, by the coil's index."""
    allowance = 0.0
    if any(coil.inductance_h for coil in solution.coils):
        sentence = _(
            "Weather, trees and sag detune an antenna. Allow for what a tenth of its electrical size would do."
        )
        allowance = working.sheet("allowance").found("DeltaX", detuning_ohms(solution, slope), sentence)
    pairs = [
        _one_coil(solution, index, each, formers.get(index), allowance, working) for index, each in enumerate(henries)
    ]
    return Windings(tuple(pair[0] for pair in pairs), tuple(pair[1] for pair in pairs))


def _too_heavy(solution: Solution, index: int, wound: Winding) -> Iterator[Finding]:
    most = support.carried(solution.setup, solution.setup.coils[index])
    if wound.former and wound.buildable and (mass := support.mass(wound.former, wound.turns)) > most:
        text = _(
            "Coil {number} weighs about {mass}, and the antenna is taken to carry {most} at its place. Give the coil a support of its own, or use a lighter one at less power.",
            number=index + 1,
            mass=Quantity(mass, "kg", 2),
            most=Quantity(most, "kg", 2),
        )
        yield caution("coil-too-heavy", subjects.coil(index), text, severity=mass / most)


def of_one(solution: Solution, index: int, wound: Winding) -> Iterator[Finding]:
    yield from winding.cautions(solution, index, wound)
    yield from _too_heavy(solution, index, wound)


def cautions(solution: Solution, windings: Windings) -> Iterator[Finding]:
    for index, each in enumerate(windings.to_build):
        yield from of_one(solution, index, each)


def overloading(solution: Solution, resonance: float | None) -> Iterator[Finding]:
    setup = solution.setup
    if (
        resonance is not None
        and resonance < 0.9 * setup.frequency
        and setup.length < setup.wavelength / 4
        and any(coil.place and coil.inductance for coil in setup.coils)
        and not (setup.is_multiband or any(coil.half_wave or coil.capacitance for coil in setup.coils))
    ):
        yield caution(
            "coil-too-large",
            subjects.ANTENNA,
            _(
                "The raised coil already overloads the antenna, which resonates at {resonance}. Make that coil smaller: a base coil cannot put this right.",
                resonance=Quantity(resonance, "Hz", 3),
            ),
        )
