"""The station at each step of the ground loss and of a coil's Q, for the reader to move between."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from monoreport.design.coil import Coil
from monoreport.design.setup import Setup
from monoreport.fullwave import sweep
from monoreport.fullwave.solve import FullWave
from monoreport.physics.arrays import Phasors, Reals
from monoreport.physics.solenoid import Former
from monoreport.station.feed import bandwidth
from monoreport.station.feed.drive import driven
from monoreport.station.station import Station
from monoreport.station.whatif.stepped import Stepped, SteppedSolver

_GROUND_FACTORS = (0.0, 0.25, 0.5, 1.5, 2.0, 4.0)
_GROUND_OHMS = (1.0, 2.0, 5.0, 10.0, 20.0, 50.0)
"""For a design that has next to no ground loss."""
_LEAST_GROUND_OHMS = 0.5
_Q_FACTORS = (0.25, 0.5, 2.0, 4.0)
_SIDE = np.sinh(np.linspace(0, 4, 41)) / math.sinh(4)
"""From 0 to 1, and closest together at the start."""


@dataclass(frozen=True)
class Slider:
    values: tuple[float, ...]
    own: float


@dataclass(frozen=True)
class SliderSettings:
    """What the reader has moved, as it would be written in the design's file for all its bands."""

    ground: float
    """The first band's ground loss."""
    q: float | None = None
    """The Q of the first band's `movable_coil`; None leaves it as it is."""


def _axis(own: float, others: list[float]) -> Slider:
    """The design's own value, among others of two digits."""
    rounded = {float(f"{value:.2g}") for value in others}
    return Slider(tuple(sorted({own, *rounded})), own)


def movable_coil(station: Station) -> int | None:
    """The loading coil that loses most."""
    solution = station.solution
    coils = [index for index, coil in enumerate(solution.setup.coils) if coil.inductance and not coil.capacitance]
    return max(coils, key=lambda index: solution.coils[index].loss_ohm, default=None)


def ground_axis(station: Station) -> Slider:
    """It has the one value where no resistance can stand for the ground: behind a tap or a gamma rod that is drawn as a wire."""
    setup, own = station.solution.setup, station.solution.antenna.earth_resistance
    if setup.is_fed_through_a_tap:
        return _axis(own, [])
    if own < _LEAST_GROUND_OHMS:
        return _axis(own, list(_GROUND_OHMS))
    return _axis(own, [own * factor for factor in _GROUND_FACTORS])


def q_axis(station: Station, coil: int) -> Slider:
    own = station.solution.coils[coil].q
    return _axis(own, [own * factor for factor in _Q_FACTORS])


def _is_the_same(coil: Coil, other: Coil) -> bool:
    """On two bands, either of which may have coils of its own."""
    return (coil.entry, coil.place, coil.former, coil.q) == (other.entry, other.place, other.former, other.q)


def _proposed_formers(station: Station) -> dict[int, Former]:
    pairs = zip(station.solution.setup.coils, station.windings.to_build, strict=True)
    return {coil.entry: each.former for coil, each in pairs if each.former and each.proposed and each.buildable}


def _outgrows_a_former(station: Station) -> bool:
    is_unbuildable = any(each.proposed and not each.buildable for each in station.windings.to_build)
    return is_unbuildable or any(rating.kind == "coil" and rating.is_overrated for rating in station.ratings)


class _Band:
    """Its wires are solved once, and each step closes them with its own losses and chooses its match."""

    def __init__(self, station: Station, first: Station) -> None:
        """`first` is the station on the design's first band."""
        self._station, self._first = station, first
        self._solvers: dict[float | None, FullWave] = {}
        self._sweeps: dict[bytes, Phasors] = {}

    def _admittances(self, frequencies: Reals) -> Phasors:
        if (key := frequencies.tobytes()) not in self._sweeps:
            self._sweeps[key] = sweep.port_admittances(self._station.solver.tuned.system.model, frequencies)
        return self._sweeps[key]

    def _with_ground(self, ohms: float, setup: Setup) -> Setup:
        """A solved soil stays, and the change is added in the way to earth. A band that states its own loss keeps it."""
        first = self._first.solution
        if ohms == first.antenna.earth_resistance or setup.ground.resistance != first.setup.ground.resistance:
            return setup
        if not setup.ground.is_solved:
            return replace(setup, ground=replace(setup.ground, resistance=ohms))
        added = max(ohms - first.antenna.earth_resistance, -self._station.solution.antenna.earth_resistance)
        return replace(setup, extra=replace(setup.extra, loss=added))

    def _changed(self, change: SliderSettings, setup: Setup) -> Setup:
        setup = self._with_ground(change.ground, setup)
        if change.q is None or (index := movable_coil(self._first)) is None:
            return setup
        moved = self._first.solution.setup.coils[index]
        coils = (replace(coil, q=change.q) if _is_the_same(coil, moved) else coil for coil in setup.coils)
        return replace(setup, coils=tuple(coils))

    def _solver(self, change: SliderSettings) -> FullWave:
        """A loss that is in series with the feed leaves the currents as they are, so one solution serves for each Q."""
        station = self._station
        setup = self._changed(change, station.solution.setup.with_coils_of(station.unsolved))
        if setup.feed.shunt or setup.feed.capacitance or change.q not in self._solvers:
            self._solvers[change.q] = station.solver.closed_with(setup)
        solver = self._solvers[change.q]
        antenna = replace(solver.antenna, setup=replace(setup, coils=solver.antenna.setup.coils))
        return SteppedSolver(setup, antenna, solver.tuned, solver.perfect, station.solver)

    def at(self, change: SliderSettings, wound_on: Mapping[int, Former]) -> Station:
        own, changed, solver = self._station, partial(self._changed, change), self._solver(change)
        given = changed(own.unsolved)
        system = driven(given, solver.antenna)
        solver = replace(solver, antenna=system.solution.antenna)
        return Stepped(given, solver, system, own.resonance_guess, wound_on, own.known, own, changed, self._admittances)


class Steps:
    """A station on all its bands, with other losses.

    A former takes long to propose, so that is done once for each Q, and again only where a step outgrows it.
    """

    def __init__(self, stations: Sequence[Station]) -> None:
        self._stations = stations
        self._bands = [_Band(station, stations[0]) for station in stations]
        self._formers: dict[float | None, Mapping[int, Former]] = {None: _proposed_formers(stations[0])}

    def _first(self, change: SliderSettings) -> Station:
        suits_all_bands = self._stations[0].wound_on
        station = self._bands[0].at(change, suits_all_bands or self._formers.get(change.q, {}))
        if station.wound_on and _outgrows_a_former(station):
            station = replace(station, wound_on={})
        self._formers.setdefault(change.q, _proposed_formers(station))
        return station

    def at(self, change: SliderSettings) -> list[Station]:
        """Raises a `DesignError` where the kind of match that the design asks for cannot work."""
        first = self._first(change)
        shared = _proposed_formers(first)
        further = zip(self._bands[1:], self._stations[1:], strict=True)
        return [first, *(band.at(change, own.wound_on and {**own.wound_on, **shared}) for band, own in further)]


def sweep_offsets(station: Station, reach: float) -> Reals | None:
    """Wide enough for a step that adds `reach` ohms at the feed. None where the sweep would take seconds."""
    if station.solver.tuned.mesh.is_heavy:
        return None
    frequency = station.solution.setup.frequency
    width = max(station.response.bandwidth_hz / frequency, 1 / max(station.response.antenna_q, 1))
    span = min(1.2 * width * (1 + reach / station.solution.feed_resistance_ohm), bandwidth.WIDEST)
    return frequency * span * np.concatenate([-_SIDE[:0:-1], _SIDE])


def swept_width(station: Station, offsets: Reals) -> tuple[float, bool]:
    """The bandwidth, and whether it runs beyond the sweep."""
    antenna = station.impedances(station.solution.setup.frequency + offsets)[1]
    return bandwidth.width(station.swept_system, offsets, antenna)
