"""The full-wave solution of a design, with the checks that say how far to trust it."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from monoreport import progress
from monoreport.constants import C0
from monoreport.design.setup import Setup
from monoreport.design.solved import SolvedAntenna, SolvedCoil
from monoreport.design.wires import Part, structure
from monoreport.fullwave import currents, efficiency
from monoreport.fullwave.circuit import Circuit, Response
from monoreport.fullwave.mesh import mesh
from monoreport.fullwave.model import Model
from monoreport.fullwave.sweep import sweep
from monoreport.fullwave.tuning import (
    Tuned,
    natural_resonance,
    on_perfect_ground,
    tune,
    tune_coil,
    tune_on,
    without_soil,
)
from monoreport.physics import farfield
from monoreport.physics.arrays import Phasors, Reals
from monoreport.physics.currents import Currents
from monoreport.physics.nearfield import Segments
from monoreport.threads import on_one_thread

_MOST_SOIL_WAVELENGTHS = 10
"""Across the wires. Beyond it the mesh is too coarse for the radials, and the soil's tables take gigabytes."""


@dataclass(frozen=True)
class Trust:
    segments: int
    finer_segments: int
    resistance_change: float
    """On the finer mesh, as a fraction: of the radiation resistance, or over soil of the antenna's whole resistance."""
    reactance_change: float
    """Of the feed reactance there, as a fraction of the antenna's own impedance."""
    power_error: float
    """Over perfect ground, far-field power over the input power less the losses, minus one."""
    feed_gap_m: float
    coil_gaps_m: tuple[float, ...]


@dataclass(frozen=True)
class Conductor:
    radius: float
    ohms_per_metre: float
    current: float
    """The greatest along it, per ampere at the feed."""
    is_elevated_radial: bool
    part: Part = "radiator"


@on_one_thread
@dataclass(frozen=True, eq=False)
class FullWave:
    given: Setup
    """With its open values still open."""
    antenna: SolvedAntenna
    tuned: Tuned
    perfect: Tuned
    """The antenna of `tuned`, over perfect ground."""

    @cached_property
    def trust(self) -> Trust:
        """It takes a second solution, on a finer mesh."""
        tuned, perfect = self.tuned, self.perfect
        progress.begin("check", tuned.setup.frequency)
        if tuned.mesh.is_heavy:
            coarse, finer = perfect, on_perfect_ground(tuned, 2.0)
        else:
            # A raised coil is retuned: fixed, it would move the current's shape and hide the mesh's own effect.
            coarse, finer = tuned, tune_coil(tuned.setup.with_coils_of(self.given), 2.0)
        wires, setup = tuned.mesh.structure, tuned.setup
        if efficiency.is_its_own_ideal(setup):
            sky = farfield.sky_resistance(currents.filaments(perfect.mesh, perfect.halves, setup.frequency), setup.beta)
        else:
            sky = self.antenna.pattern.resistance
        return Trust(
            coarse.mesh.segments,
            finer.mesh.segments,
            *_changes(coarse, finer),
            power_error=sky / perfect.radiation_resistance - 1,
            feed_gap_m=wires.feed.high - wires.feed.low,
            coil_gaps_m=tuple(gap.high - gap.low for gap in wires.coils),
        )

    def responses(self, circuit: Circuit, frequencies: Reals) -> list[Response]:
        """At rising frequencies, in one part for each mesh that they need."""
        setup, model = self.antenna.setup, self.tuned.system.model
        progress.begin("sweep", setup.frequency)
        near = frequencies <= 1.5 * setup.frequency
        swept = [sweep(model, circuit, frequencies[near])] if near.any() else []
        if not near.all():
            finer = Model(mesh(structure(setup), float(frequencies[-1])))
            swept.append(sweep(finer, circuit, frequencies[~near]))
        return swept

    def impedances(self, circuit: Circuit, frequencies: Reals) -> tuple[Phasors, Phasors]:
        """At rising frequencies: the impedance at the feed, and that above the base coils."""
        swept = self.responses(circuit, frequencies)
        return np.concatenate([each.feed for each in swept]), np.concatenate([each.antenna for each in swept])

    def natural_resonance(self, guess: float) -> float | None:
        """That of a shunt-fed radiator is its own, as if it were fed at its base. A loop of further wires has none.

        It is found over perfect ground where the radials are many wavelengths long by then.
        """
        tuned, setup = self.tuned, self.tuned.setup
        if setup.is_fed_in_a_loop:
            return None
        progress.begin("resonance", setup.frequency)
        if setup.wire_feed or setup.has_a_minor_radiator:
            # No node on the radiator shows that a resonance has been passed, so the search starts well under it.
            guess = min(guess, C0 / 4 / (setup.overall_height - setup.radiator.base)) / 2
        if tuned.system.model.soil_wavelengths(guess) > _MOST_SOIL_WAVELENGTHS:
            setup = without_soil(setup)
            tuned = self.perfect
        if setup.feed.shunt or tuned.mesh.is_heavy:
            setup = replace(setup, feed=replace(setup.feed, shunt=None))
            model = Model(mesh(structure(setup), setup.frequency, 0.4 if tuned.mesh.is_heavy else 1.0))
            return natural_resonance(model, Circuit.of(setup), guess)
        if self.perfect is not tuned:
            guess = natural_resonance(self.perfect.system.model, self.perfect.circuit, guess) or guess
        return natural_resonance(tuned.system.model, tuned.circuit, guess)

    @property
    def soil_impedance(self) -> complex:
        """What the soil adds to the impedance over perfect ground, in series with the feed.

        With a shunt, that is what is left once the ground loss is put in the way to earth.
        """
        setup, perfect = self.tuned.setup, self.perfect
        if setup.feed.shunt and setup.ground.is_solved:
            stated = replace(setup.ground, resistance=self.antenna.earth_resistance)
            perfect = tune_on(replace(setup, ground=stated), perfect.system)
        return (self.tuned.impedance - perfect.impedance) / self.tuned.base_share**2

    @property
    def end_potential(self) -> float:
        """The greatest potential at any free end, per ampere at the feed."""
        return currents.end_potential(self.tuned.mesh, self.tuned.halves, self.tuned.system.volts(self.tuned.halves))

    def closed_with(self, setup: Setup) -> "FullWave":
        """The same wires with other lumped losses or another Q, tuned again on the equations that are already filled."""
        tuned = tune_on(setup, self.tuned.system)
        perfect = tuned if self.perfect is self.tuned else self.perfect
        return FullWave(setup, _antenna(setup, tuned, perfect), tuned, perfect)

    def with_losses(self, setup: Setup) -> SolvedAntenna:
        return self.closed_with(setup).antenna

    def conductors(self) -> list[Conductor]:
        frequency = self.antenna.setup.frequency
        return [
            Conductor(
                wire.radius,
                wire.metal.wire_impedance(wire.radius, frequency).real,
                current,
                wire.part == "radial" and not wire.is_earth,
                wire.part,
            )
            for wire, current in currents.greatest(self.tuned.mesh, self.tuned.halves)
        ]

    def in_the_air(self) -> Segments:
        return currents.in_the_air(self.tuned.mesh, self.tuned.halves)

    def live_wires(self) -> list[currents.LiveWire]:
        return list(currents.live_wires(self.tuned.mesh, self.tuned.halves, self.tuned.system.volts(self.tuned.halves)))

    def wires(self) -> list[currents.WireCurrent]:
        return currents.on_wires(self.tuned.mesh, self.tuned.halves)


def _antenna(setup: Setup, tuned: Tuned, perfect: Tuned) -> SolvedAntenna:
    solved, coils = tuned.setup, []
    shares, greatest = ((each * tuned.circuit.circling).tolist() for each in (tuned.coil_shares, tuned.greatest_shares))
    for index, (coil, share) in enumerate(zip(solved.coils, shares, strict=True)):
        in_one = greatest[index] if coil.is_in_arms else None
        if index == setup.resonant_coil:
            reactance = float(tuned.loads[index].imag)
            coils.append(SolvedCoil(reactance, reactance / setup.omega, share, in_one))
        else:
            coils.append(SolvedCoil(setup.omega * (coil.inductance or 0.0), coil.inductance or 0.0, share, in_one))
    # What is left of a solved resonance is the search's tolerance, not a reactance.
    scale = tuned.impedance.real + abs(tuned.loads).sum() + (1e3 if setup.goal == "resonant" else 0)
    tolerance = 2e-4 if setup.goal and setup.ground.is_solved else 1e-6
    reactance = 0.0 if abs(tuned.impedance.imag) < tolerance * scale else tuned.impedance.imag
    real = currents.filaments(tuned.mesh, tuned.halves, solved.frequency)
    ideal = real if perfect is tuned else currents.filaments(perfect.mesh, perfect.halves, solved.frequency)
    conductor = float(tuned.system.metal_losses(tuned.halves) @ (1 - currents.in_earth(tuned.mesh)))
    ground = None
    if perfect is tuned:
        radiation = tuned.radiation_resistance
    else:
        lumped = tuned.coil_shares**2 @ tuned.loads.real + tuned.earth_share**2 * tuned.circuit.lumped_loss
        if efficiency.is_its_own_ideal(solved):
            ideal, uncapped = real, farfield.sky_resistance(real, solved.beta)
        else:
            uncapped = efficiency.radiation_over_soil(solved, real, ideal, perfect.radiation_resistance)
        other_losses = conductor + float(lumped) + tuned.load_loss
        radiation, ground = efficiency.radiation_and_ground_loss(uncapped, tuned.impedance.real, other_losses)
    return SolvedAntenna(
        setup=solved,
        radiation_resistance=radiation,
        conductor_loss=conductor,
        antenna_reactance=float(reactance - tuned.loads.imag @ tuned.circuit.at_base),
        feed_reactance=reactance,
        effective_height=currents.vertical_moment(tuned.mesh, tuned.halves),
        coils=tuple(coils),
        currents=Currents(*currents.profiles(tuned.mesh, tuned.halves), real, ideal),
        ground_loss=ground,
        base_share=tuned.base_share,
        shunt_earth_share=tuned.earth_share if solved.feed.shunt else None,
        load_shares=tuple(tuned.load_shares.tolist()),
    )


def quickly(setup: Setup, density: float) -> FullWave:
    """On a coarser mesh, for a design whose sizes are all fixed."""
    tuned = tune_coil(setup, density)
    perfect = on_perfect_ground(tuned, density)
    return FullWave(setup, _antenna(setup, tuned, perfect), tuned, perfect)


def retuned(setup: Setup, density: float) -> SolvedAntenna:
    return quickly(setup, density).antenna


def _changes(coarse: Tuned, finer: Tuned) -> tuple[float, float]:
    """Of the resistance and of the reactance, as `Trust` has them."""
    shares = coarse.coil_shares**2
    own, finer_own = (each.impedance - shares @ each.loads for each in (coarse, finer))
    resistances = (
        (own.real, finer_own.real)
        if coarse.mesh.structure.soil
        else (coarse.radiation_resistance, finer.radiation_resistance)
    )
    # Near resonance the reactance is the small difference of two large ones, of the order of 100 Ω at least.
    return float(resistances[1] / resistances[0] - 1), float((finer_own - own).imag / max(abs(own), 100.0))


def solve(setup: Setup, guess: float = 0.0) -> FullWave:
    """`guess` is where to start looking for an open size. Raises `NoResonance` if it has none."""
    progress.begin("currents", setup.frequency)
    tuned = tune(setup, guess)
    perfect = on_perfect_ground(tuned, 1.0)
    if tuned.mesh.is_heavy:  # its arrays would crowd out those that the other bands' sweeps need
        perfect.system.model.rest()
    return FullWave(setup, _antenna(setup, tuned, perfect), tuned, perfect)


def reactance_change(setup: Setup, changed: Setup) -> float:
    """Between two designs that differ by a little length, with their coils fixed. The soil hardly alters it."""
    before = tune_coil(without_soil(setup))
    return (tune_coil(without_soil(changed), counts=before.mesh.counts).impedance - before.impedance).imag
