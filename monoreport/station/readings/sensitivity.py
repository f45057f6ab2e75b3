"""How far a turn or a few centimetres move the resonance."""

from collections.abc import Iterator
from dataclasses import dataclass

from monoreport.constants import INCH
from monoreport.design import aim, clearance, lengths
from monoreport.design.setup import Setup
from monoreport.fullwave.solve import reactance_change
from monoreport.fullwave.tuning import tune_coil, without_soil
from monoreport.physics import solenoid
from monoreport.station.antenna.budget import Solution
from monoreport.station.coils.winding import Winding
from monoreport.text import Text, _, number

STEP = 0.1
"""Metres."""


@dataclass(frozen=True)
class Handle:
    """Something that can be trimmed, and the ohms that one step of it adds at the feed."""

    what: Text
    ohms: float


def _is_trimmed_by_its_arms(setup: Setup) -> bool:
    return setup.arms is not None and lengths.free_end(setup) == "top_load"


def ohms_per_metre(setup: Setup) -> float | None:
    """What a metre more on each arm, or else on the radiator's tip, adds to the reactance."""
    change = min(0.01 * setup.length, STEP)
    longer = lengths.lengthened(setup, "top_load" if _is_trimmed_by_its_arms(setup) else "radiator", change)
    return None if not setup.is_series_fed or clearance.fault(longer) else reactance_change(setup, longer) / change


def shunt_change(solution: Solution) -> complex | None:
    """What a shunt feed's joint adds to the impedance for each metre higher, where it is the joint that matches.

    It is found over perfect ground, and the resistance is taken to change by the same share over the soil.
    """
    setup = solution.setup
    if not aim.is_matched_by_its_shunt(setup, solution.feed_resistance_ohm):
        return None
    change = -0.01 * lengths.way_to_end(setup, "shunt")
    before = tune_coil(without_soil(setup))
    lower = tune_coil(without_soil(lengths.lengthened(setup, "shunt", change)), counts=before.mesh.counts)
    added = (lower.impedance - before.impedance) / change
    return complex(added.real * solution.feed_resistance_ohm / before.impedance.real, added.imag)


def _step_of_wire(setup: Setup) -> Text:
    centimetres = _("{size} cm", size=number(100 * STEP))
    size = _("{size} ({inches} in)", size=centimetres, inches=number(STEP / INCH, 1)) if setup.in_feet else centimetres
    if not (setup.arms and _is_trimmed_by_its_arms(setup)):
        return _("{size} more on the radiator", size=size)
    if len(setup.arms.lengths) == 1:
        return _("{size} more on the arm", size=size)
    return _("{size} more on each arm", size=size)


def handles(solution: Solution, built: tuple[Winding, ...]) -> Iterator[Handle]:
    setup = solution.setup
    for index, (coil, winding) in enumerate(zip(solution.antenna.coils, built, strict=True)):
        if winding.former and winding.buildable and winding.turns > 2 and not setup.coils[index].capacitance:
            mount = setup.mount_of(setup.coils[index], winding.former)
            fewer = solenoid.effective_inductance(winding.former, winding.turns - 1, setup.frequency, mount)
            what = (
                _("One turn more on coil {number}", number=index + 1)
                if len(built) > 1
                else _("One turn more on the coil")
            )
            if setup.copies(setup.coils[index]) > 1:
                what = _("{change}, in every arm", change=what)
            yield Handle(what, setup.omega * (winding.inductance_h - fewer) * coil.current_share**2)
    if slope := ohms_per_metre(setup):
        yield Handle(_step_of_wire(setup), STEP * slope)
