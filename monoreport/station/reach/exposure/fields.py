"""The sources of the fields round an antenna, and those fields as a share of a limit."""

from dataclasses import dataclass

import numpy as np

from monoreport import progress
from monoreport.design.exposure import FieldLimit, Group, Standard, limit
from monoreport.design.setup import Setup
from monoreport.design.wires import places_of
from monoreport.physics import nearfield
from monoreport.physics.arrays import Reals, norm
from monoreport.station.antenna.budget import Solution
from monoreport.station.coils.winding import Winding
from monoreport.station.reach.exposure.conductors import Conductors, conductors, fewest_legs, leg_circles, with_legs

NEAREST = 0.05
"""The least distance that is given, in metres."""

Fields = tuple[Reals, Reals]
"""|E| and |H|."""


@dataclass(frozen=True, eq=False)
class Solenoid:
    ampere_turns: float
    radius: float
    length: float
    middle: Reals

    def field(self, distances: Reals) -> Reals:
        """|H| this far from its middle, as if it pointed at the observer."""
        return nearfield.solenoid_field(self.ampere_turns, self.radius, self.length, distances)


@dataclass(frozen=True, eq=False)
class Surroundings:
    """The fields round an antenna at the design's carrier power, and with the greatest current that is likely."""

    setup: Setup
    wires: nearfield.Segments
    """Per ampere at the feed."""
    conductors: Conductors
    current: float
    sectors: int
    """As `Filaments.symmetry`."""
    coils: tuple[Solenoid, ...]

    def of_wires(self, points: Reals) -> Fields:
        progress.begin("fields", self.setup.frequency)
        electric, magnetic = nearfield.fields(self.wires, self.setup.beta, points)
        return self.current * electric, self.current * magnetic

    def at(self, points: Reals) -> Fields:
        """With the coils' own magnetic fields."""
        electric, magnetic = self.of_wires(points)
        return electric, magnetic + sum(coil.field(norm(points - coil.middle)) for coil in self.coils)


def limit_for(setup: Setup, standard: Standard, group: Group) -> FieldLimit:
    """On the carrier's field, at the design's frequency and with its duty and its modulation."""
    return limit(standard, group, setup.frequency, setup.exposure.duty, setup.transmitter)


def share(fields: Fields, bound: FieldLimit) -> Reals:
    """Of the limit: that of E or of H, whichever is more."""
    return np.maximum(fields[0] / bound.electric, fields[1] / bound.magnetic)


def _solenoids(solution: Solution, windings: tuple[Winding, ...], margin: float) -> tuple[Solenoid, ...]:
    setup = solution.setup
    found = []
    for given, coil, winding in zip(setup.coils, solution.coils, windings, strict=True):
        if not (winding.former and winding.buildable and winding.length_m):
            continue
        # The current that circles through its self-capacitance flows in the turns too.
        circling = 1 + setup.omega**2 * winding.inductance_h * winding.self_capacitance_f
        ampere_turns = margin * coil.current_a * circling * winding.turns
        radius = (winding.former.diameter + winding.former.wire) / 2
        found += [Solenoid(ampere_turns, radius, winding.length_m, middle) for middle in places_of(setup, given)]
    return tuple(found)


def surroundings(
    solution: Solution, wires: nearfield.Segments, windings: tuple[Winding, ...], margin: float
) -> Surroundings:
    """`margin` is the greatest likely current over the calculated one."""
    setup = solution.setup
    legs = fewest_legs(setup)
    circles = leg_circles(setup, wires)
    is_round = norm(wires.ends[1][:, :2]).max() < 1e-9
    return Surroundings(
        setup=setup,
        wires=with_legs(wires, circles, legs) if legs else wires,
        conductors=conductors(wires, circles),
        current=margin * solution.feed_current_a,
        sectors=0 if is_round else solution.antenna.currents.filaments.symmetry,
        coils=_solenoids(solution, windings, margin),
    )
