"""The one model that every reading is held against: the solved antenna, with a correction for what it leaves out."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Literal

import numpy as np

from monoreport.design import lengths
from monoreport.design.coil import Coil
from monoreport.design.measured import Connection
from monoreport.design.setup import Setup
from monoreport.design.wires import structure
from monoreport.fullwave.circuit import Circuit, Response
from monoreport.fullwave.mesh import mesh
from monoreport.fullwave.model import Model, System
from monoreport.fullwave.sweep import port_admittances
from monoreport.fullwave.tuning import tune_coil, without_soil
from monoreport.physics import solenoid, twoports
from monoreport.physics.arrays import Indices, Phasors, Reals
from monoreport.physics.parts import Capacitor, Inductor, TappedCoil
from monoreport.physics.twoports import Part
from monoreport.station.antenna.budget import Solution
from monoreport.station.station import Station

Unknown = Literal["loss", "capacitance", "length", "reactance", "coil", "base_coil", "trap"]

_WAVE_IMPEDANCE = 400.0
"""About that of a wire over the ground. Against it, the waves at the ports change smoothly with the wire's length."""
_LENGTH_STEP = 0.05
"""Of the way to the free end: how far apart the solutions lie between which other lengths are interpolated."""
_SAME_MESH_UP_TO = 1.5
"""Times the design's frequency, as in any sweep."""
_MOST_STRAY = 3.0
"""Times a short antenna's own capacitance."""
_MOST_COIL_ERROR = 0.15
_STRAY_PER_METRE = 10e-12
"""The most for any other antenna: about as much as its own conductor holds."""
_PART_TOLERANCE = 0.05
_USUAL_COIL_ERROR = 0.04
_USUAL_END_EFFECT = 0.02
"""Of the way to the free end."""
LIKELY_LENGTH = 0.06
"""Insulation, end insulators and sag change a wire's electrical length by less than this share."""
_USUAL_STRAY = 2e-12, 0.05
"""Farads for the insulator, and a share of the antenna's own capacitance for the lead-in and what stands near it."""
_USUAL_LEADS = 2.0
"""Ohms."""
_USUAL_SHUNT_ERROR = 0.1
"""Of a shunt feed's impedance, which depends on how its wires and their leads really hang."""
_USUAL_SHUNT_LOSS = 0.5
"""Of the calculated losses."""
_LEAST_USUAL_LOSS = 2.0
"""Ohms."""
_MAIN_CURRENT = 0.7
"""Of the feed's. A radiator with less than this anywhere is not the element that is resonant."""
_USUAL_TOWER_ERROR = 0.08
"""Of a shunt-fed tower's height. Its beams, stub mast, cables and guys are never all in the design."""


@dataclass(frozen=True)
class Correction:
    """What is added to the design's own figures. The fields are as in `Extra`."""

    loss: float = 0.0
    capacitance: float = 0.0
    length: float = 0.0
    reactance: float = 0.0
    coil: float = 0.0
    """The share by which each raised loading coil has more inductance than the design gives it."""
    base_coil: float = 0.0
    """The same for each base coil."""
    trap: float = 0.0
    """The same for each trap's coil. It widens the likely range, and is never put into the design."""

    def share_of(self, coil: Coil) -> float:
        """By which this coil is off."""
        if not _may_be_off(coil):
            return 0.0
        return self.coil if coil.place else self.base_coil


def _may_be_off(coil: Coil) -> bool:
    """A trap is tuned before it goes up, and a variometer is set by its own scale."""
    return bool(coil.inductance and not coil.capacitance and not coil.range)


def _is_loading_aloft(coil: Coil) -> bool:
    return bool(coil.place and coil.inductance and not coil.capacitance)


def wound_off(coil: Coil, share: float, frequency: float) -> Coil:
    """A loading coil with this share more inductance, and with the turns that would give it if it has any."""
    if not share or not coil.inductance:
        return coil
    henries = coil.inductance * (1 + share)
    turns = solenoid.turns_for(coil.former, henries, frequency, coil.mount) if coil.former and coil.turns else None
    return replace(coil, inductance=henries, turns=turns)


def with_loss(setup: Setup, solution: Solution, to_earth: float, kept: float) -> Setup:
    """With more ohms in the way to earth, and with a share of the losses that `solution` gives its coils."""
    pairs = zip(setup.coils, solution.coils, strict=True)
    coils = tuple(replace(c, q=solved.q / kept) if kept < 1 and not c.capacitance else c for c, solved in pairs)
    extra = replace(setup.extra, loss=setup.extra.loss + to_earth, kept=setup.extra.kept * kept)
    return replace(setup, extra=extra, coils=coils)


def _within_tolerance(part: Part) -> list[Part]:
    """At both ends of it."""
    factors = (1 - _PART_TOLERANCE, 1 + _PART_TOLERANCE)
    if isinstance(part, Capacitor):
        return [replace(part, farads=part.farads * factor) for factor in factors]
    if isinstance(part, Inductor) and part.connection == "shunt":  # one in series leaves the resistance as it is
        return [replace(part, henries=part.henries * factor) for factor in factors]
    if isinstance(part, TappedCoil):
        return [replace(part, henries=part.henries * factor) for factor in factors]
    return [part]


def _waves(admittances: Phasors) -> Phasors:
    """S = (1 + Z₀Y)⁻¹ (1 − Z₀Y)"""
    identity = np.eye(admittances.shape[-1])
    return np.linalg.solve(identity + _WAVE_IMPEDANCE * admittances, identity - _WAVE_IMPEDANCE * admittances)


def _waves_of(system: System) -> Phasors:
    return _waves((system.model.ports.T @ system.responses)[None])


def _admittances(waves: Phasors) -> Phasors:
    identity = np.eye(waves.shape[-1])
    return np.linalg.solve(identity + waves, identity - waves) / _WAVE_IMPEDANCE


class Standing:
    """The antenna as it stood when it was read, at the readings' frequencies: as predicted, and not yet trimmed."""

    def __init__(self, predicted: Station, frequencies: Reals) -> None:
        self.predicted, self.solution, self.setup = predicted, predicted.solution, predicted.solution.setup
        self.frequencies = np.unique(np.append(frequencies, self.setup.frequency))
        self._model = predicted.solver.tuned.system.model
        self._over_perfect_ground: dict[float, Phasors] = {}
        self._in_soil: dict[float, Phasors] = {}
        self._anchor = 0.0

    def index(self, frequencies: Reals | float) -> Indices:
        return np.searchsorted(self.frequencies, np.atleast_1d(frequencies))

    @property
    def is_short(self) -> bool:
        """Whether, without its base coils, it is mostly a capacitor."""
        antenna = self.solution.antenna_impedance
        return antenna.imag < -3 * antenna.real and self.setup.length < self.setup.wavelength / 4

    @property
    def is_loaded_aloft(self) -> bool:
        """Whether a raised coil does most of the tuning, so that the base has little voltage for its length."""
        pairs = zip(self.setup.coils, self.solution.antenna.coils, strict=True)
        aloft = sum((c.inductance or 0.0) * each.current_share**2 for c, each in pairs if _is_loading_aloft(c))
        return self.setup.omega * aloft > abs(self.solution.antenna_impedance.imag)

    @cached_property
    def is_tuned_by_a_wire(self) -> bool:
        """Whether the feed's current goes mostly into a further wire, as on a fan's higher band."""
        in_the_radiator = float(abs(self.solution.currents.mast.current).max())
        return self.setup.wire_feed is not None and in_the_radiator < _MAIN_CURRENT

    @property
    def hides_its_loss(self) -> bool:
        """Whether the feed resistance follows the tuning of the conductors more closely than it follows the loss."""
        return not self.setup.is_series_fed or self.is_tuned_by_a_wire

    @property
    def misplaces_a_loss(self) -> bool:
        """Whether an added loss only stands in for the real cause. A shunt has a way to earth to put it in; a wire's feed has none."""
        return self.setup.wire_feed is not None and self.hides_its_loss

    @cached_property
    def _estimated_losses(self) -> tuple[float, float]:
        """Those of the wires and the ground, and those of the loading coils, referred to the way to earth."""
        lost, referred = self.solution.losses_ohm, self.solution.antenna.earth_share**2
        pairs = zip(self.setup.coils, self.solution.coils, strict=True)
        coils = sum(solved.loss_ohm for coil, solved in pairs if not coil.capacitance)
        return (lost.ground + lost.conductor + lost.other) / referred, coils / referred

    def scale(self, unknown: Unknown) -> float:
        """A large value of it."""
        match unknown:
            case "loss":
                return self.solution.feed_resistance_ohm / self.solution.antenna.earth_share**2
            case "capacitance":
                own = self.solution.capacitance_f
                return own if own and self.is_short else _STRAY_PER_METRE * self.setup.length
            case "length":
                return lengths.way_to_end(self.setup, lengths.free_end(self.setup))
            case "coil" | "base_coil" | "trap":
                return 1.0
        return max(abs(self.solution.antenna_impedance), self.setup.line_impedance)

    def usual(self, unknown: Unknown, is_through_match: bool) -> float:
        """Its likely size, as a standard deviation.

        The loss is whatever the readings make it, unless the feed hides it.
        """
        match unknown:
            case "loss" if self.hides_its_loss:
                return max(_USUAL_SHUNT_LOSS * sum(self._estimated_losses), _LEAST_USUAL_LOSS)
            case "loss":
                return math.inf
            case "length" if self.hides_its_loss:
                return _USUAL_TOWER_ERROR * self.scale(unknown)
            case "capacitance":
                return _USUAL_STRAY[0] + _USUAL_STRAY[1] * self.scale(unknown)
            case "length":
                return _USUAL_END_EFFECT * self.scale(unknown)
            case "coil" | "base_coil" | "trap":
                return _USUAL_COIL_ERROR
        if self.is_tuned_by_a_wire:  # it stands for an error in that wire's length
            return _USUAL_LEADS + _USUAL_END_EFFECT * abs(self.predicted.slope)
        if self.hides_its_loss:
            return _USUAL_SHUNT_ERROR * self.scale(unknown)
        # A tapped coil that is given as a part lies in series with the antenna, and its error shows as a reactance.
        tapped = [part.henries for part in self.setup.feed.parts if is_through_match and isinstance(part, TappedCoil)]
        return _USUAL_LEADS + _USUAL_COIL_ERROR * self.setup.omega * sum(tapped)

    @property
    def possible_causes(self) -> tuple[Unknown, ...]:
        """All that may detune it."""
        coils, (low, high) = self.setup.coils, self.bounds("length")
        possible: dict[Unknown, bool] = {
            "capacitance": True,
            "length": low < high and not self.is_tuned_by_a_wire,
            "coil": any(coil.place and _may_be_off(coil) for coil in coils),
            "base_coil": any(not coil.place and _may_be_off(coil) for coil in coils),
            "trap": any(coil.is_trap for coil in coils),
            "reactance": True,
        }
        return tuple(cause for cause, is_possible in possible.items() if is_possible)

    @property
    def causes(self) -> tuple[Unknown, ...]:
        """Those that the design may be corrected for. No further band's readings change the wires, or a shared raised coil."""
        fixed = {"trap", "length"} if self.setup.origin.band else {"trap"}
        if any(coil.is_shared and coil.place and _may_be_off(coil) for coil in self.setup.coils):
            fixed.add("coil")
        if not self.setup.is_series_fed:  # it has no base insulator, and no more stray than its leads hold
            fixed.add("capacitance")
        return tuple(cause for cause in self.possible_causes if cause not in fixed)

    def bounds(self, unknown: Unknown) -> tuple[float, float]:
        """Beyond these it would be another antenna."""
        match unknown:
            case "loss":
                return -(1 - 1e-6) * sum(self._estimated_losses), math.inf
            case "capacitance":
                most = self.scale(unknown) * (_MOST_STRAY if self.is_short else 1.0)
                return -self.predicted.circuit.insulator, most
            case "length":
                return lengths.change_range(lengths.as_it_acts(self.setup), lengths.free_end(self.setup))
            case "coil" | "base_coil" | "trap":
                return -_MOST_COIL_ERROR, _MOST_COIL_ERROR
        return -1.5 * self.scale(unknown), self.scale(unknown) * (0.75 if self.is_short else 1.5)

    @property
    def most_length(self) -> float:
        """The end effect that a limit on power allows for.

        Whatever hangs near a top load may enlarge it, but a bare radiator is about as long as a tape shows.
        """
        end = lengths.free_end(self.setup)
        share = 1.0 if end == "top_load" else LIKELY_LENGTH
        return lengths.change_range(lengths.as_it_acts(self.setup), end, share)[1]

    def parts_of_loss(self, loss: float) -> tuple[float, float]:
        """The ohms that go into the way to earth, and the share that is kept of the estimated losses.

        More loss than calculated goes in at the base. Less is taken from every estimate alike, the coils' too.
        """
        if loss >= 0:
            return loss, 1.0
        kept = 1 + loss / sum(self._estimated_losses)
        return (kept - 1) * self._estimated_losses[0], kept

    def corrected(self, correction: Correction) -> Setup:
        """The solved design, with the correction in it."""
        setup = with_loss(self.setup, self.solution, *self.parts_of_loss(correction.loss))
        own = setup.extra
        extra = replace(
            own,
            capacitance=own.capacitance + correction.capacitance,
            length=own.length + correction.length,
            reactance=own.reactance + correction.reactance,
        )
        coils = tuple(wound_off(coil, correction.share_of(coil), setup.frequency) for coil in setup.coils)
        return replace(setup, extra=extra, coils=coils, goal=None)

    def _circuit(self, correction: Correction) -> Circuit:
        circuit, (to_earth, kept) = self.predicted.circuit, self.parts_of_loss(correction.loss)
        shares = np.array([1.0 if coil.capacitance else kept for coil in self.setup.coils])
        sizes = np.array([1 + correction.share_of(coil) for coil in self.setup.coils])
        loads = sizes * (shares * circuit.loads.real + 1j * circuit.loads.imag)
        if correction.trap:
            traps = np.array([coil.is_trap for coil in self.setup.coils])
            across = 1j * self.setup.omega * np.array([coil.capacitance for coil in self.setup.coils])[traps]
            loads[traps] = 1 / (across + (1 / loads[traps] - across) / (1 + correction.trap))
        return replace(
            circuit,
            loads=loads,
            lumped_loss=circuit.lumped_loss + to_earth,
            insulator=circuit.insulator + correction.capacitance,
            detuning=circuit.detuning + correction.reactance,
        )

    def _swept(self, setup: Setup, near: Model | None = None) -> Phasors:
        """The waves at the wires' ports."""
        wires, is_near = structure(setup), self.frequencies <= _SAME_MESH_UP_TO * setup.frequency
        found = [port_admittances(near or Model(mesh(wires, setup.frequency)), self.frequencies[is_near])]
        if not is_near.all():
            finer = Model(mesh(wires, float(self.frequencies[-1])))
            found.append(port_admittances(finer, self.frequencies[~is_near]))
        return _waves(np.concatenate(found))

    @cached_property
    def _as_predicted(self) -> Phasors:
        if len(self.frequencies) == 1:
            return _waves_of(self.predicted.solver.tuned.system)
        return self._swept(self.setup, self._model)

    def _without_soil(self, length: float) -> Phasors:
        """With this much more end effect."""
        if not length and not self.setup.ground.is_solved:
            return self._as_predicted
        if length not in self._over_perfect_ground:
            self._over_perfect_ground[length] = self._swept(without_soil(self.corrected(Correction(length=length))))
        return self._over_perfect_ground[length]

    def _solve(self, length: float) -> Phasors:
        """Soil is slow to solve. So the change is found without it, and set right in it at the design's frequency."""
        if not length:
            return self._as_predicted
        if not self.setup.ground.is_solved:
            return self._without_soil(length)
        if length not in self._in_soil:
            waves = self._as_predicted + self._without_soil(length) - self._without_soil(0.0)
            exact = _waves_of(tune_coil(self.corrected(Correction(length=length))).system)
            self._in_soil[length] = waves + exact - waves[self.index(self.setup.frequency)]
        return self._in_soil[length]

    @cached_property
    def _lengths(self) -> list[float]:
        """Three that lie within the bounds, with none among them."""
        low, high = self.bounds("length")
        step = min(_LENGTH_STEP * self.scale("length"), (high - low) / 3)
        return sorted((n * step for n in range(-2, 3) if low <= n * step <= high), key=abs)[:3]

    def _interpolated(self, length: float) -> Phasors:
        """By Lagrange's parabola."""
        weights = [math.prod((length - b) / (a - b) for b in self._lengths if b != a) for a in self._lengths]
        return np.asarray(sum(w * self._without_soil(node) for w, node in zip(weights, self._lengths, strict=True)))

    def make_exact_at(self, length: float) -> None:
        """Solve the wires at this end effect, and interpolate from there."""
        self._anchor = length

    def _wires(self, length: float) -> Phasors:
        """The admittances of their ports."""
        anchor = self._anchor
        waves = self._solve(anchor if length else 0.0)
        if length and length != anchor:
            waves = waves + self._interpolated(length) - self._interpolated(anchor)
        return _admittances(waves)

    def response(self, correction: Correction) -> Response:
        return self._circuit(correction).respond(
            self._wires(correction.length), self._model.part_ports, self.frequencies
        )

    def share_to_wires(self, correction: Correction) -> float:
        """Of the power at the feed, at the design's frequency. The efficiency goes with it."""
        (index,), response = self.index(self.setup.frequency), self.response(correction)
        volts, feed = response.voltages[index], response.feed[index]
        resistance = max(feed.real, 1e-9 * abs(feed))  # a fit to impossible readings may leave none
        return float(np.vdot(volts, self._wires(correction.length)[index] @ volts).real / resistance)

    def _parts(self, connection: Connection) -> list[Part]:
        """Between the antenna and the instrument, but for the base coils of a reading at the feed."""
        stage: Literal["match", "cable"] = "match" if connection.at == "line" else "cable"
        parts = list(self.predicted.swept_system.parts_through(stage)) if connection.is_through_match else []
        return [*parts, connection.cable] if connection.cable else parts

    @cached_property
    def _base_coils(self) -> Phasors:
        """As they were predicted."""
        response = self.response(Correction())
        return response.feed - response.antenna

    def seen(self, response: Response, connection: Connection, index: Indices) -> Phasors:
        """What an instrument reads, at some of the frequencies."""
        load = response.antenna if connection.at == "antenna" else response.feed
        if connection.is_through_match:  # the cascade has the base coils, so only a change in them is left here
            load = load - self._base_coils
        return twoports.input_impedance(self._parts(connection), load[index], self.frequencies[index])

    def above_coils(self, response: Response, connection: Connection, index: Indices) -> Phasors:
        """The antenna's impedance, with any change in the base coils that the instrument sees."""
        return (response.antenna if connection.at == "antenna" else response.feed - self._base_coils)[index]

    def antenna_behind(self, seen: Phasors, connection: Connection, index: Indices) -> Phasors:
        """The inverse of `seen`: what `above_coils` must be."""
        load = twoports.load_behind(self._parts(connection), seen, self.frequencies[index])
        return load - self._base_coils[index] if connection.at == "feed" else load

    def resistances_behind(self, correction: Correction, connection: Connection) -> tuple[float, float]:
        """The least and the greatest, as shares of that found, if the parts on the way are off their values."""
        index, parts = self.index(self.setup.frequency), self._parts(connection)
        seen = self.seen(self.response(correction), connection, index)
        ways = product(*(_within_tolerance(part) for part in parts))
        ohms = [float(twoports.load_behind(way, seen, self.frequencies[index]).real[0]) for way in (parts, *ways)]
        found = self.response(correction).feed.real[index][0]
        return 1 + (min(ohms) - ohms[0]) / found, 1 + (max(ohms) - ohms[0]) / found
