"""The full-wave solution of a design, with the checks that say how far to trust it."""

from dataclasses import dataclass

import numpy as np

from monoreport.design import geometry
from monoreport.design.model import Arms, Design
from monoreport.design.solved import SolvedAntenna, SolvedCoil
from monoreport.fullwave.circuit import Circuit
from monoreport.fullwave.mesh import gap, mesh
from monoreport.fullwave.model import Model
from monoreport.fullwave.sweep import sweep
from monoreport.fullwave.tuning import Tuned, natural_resonance, tune, tune_coil
from monoreport.physics.arrays import Phasors, Reals
from monoreport.physics.currents import Currents, Profile


@dataclass(frozen=True)
class Trust:
    segments: int
    finer_segments: int
    resistance_change: float
    """Of the radiation resistance on the finer mesh, as a fraction."""
    reactance_change: float
    """Of the feed reactance there, as a fraction of the antenna's own impedance."""
    power_error: float
    """Far-field power over the input power less the losses, minus one."""
    feed_gap_m: float
    coil_gaps_m: tuple[float, ...]


@dataclass(frozen=True)
class Conductor:
    radius: float
    ohms_per_metre: float
    current: float
    """The greatest along it, per ampere at the feed."""


@dataclass(frozen=True, eq=False)
class FullWave:
    antenna: SolvedAntenna
    tuned: Tuned
    trust: Trust

    def impedances(self, circuit: Circuit, frequencies: Reals) -> tuple[Phasors, Phasors]:
        """At rising frequencies: the impedance at the feed, and that above the base coils."""
        design, model = self.antenna.design, self.tuned.system.model
        near = frequencies <= 1.5 * design.frequency
        swept = [sweep(model, circuit, frequencies[near])] if near.any() else []
        if not near.all():
            finer = Model(design, mesh(design, frequency=float(frequencies[-1])))
            swept.append(sweep(finer, circuit, frequencies[~near]))
        return np.concatenate([each.feed for each in swept]), np.concatenate([each.antenna for each in swept])

    def natural_resonance(self, guess: float) -> float:
        return natural_resonance(self.tuned, guess)

    @property
    def end_potential(self) -> float:
        """The greatest potential at any free end, per ampere at the feed."""
        system = self.tuned.system
        potentials = abs(system.potentials @ system.model.change @ self.tuned.currents)
        segments = system.model.mesh
        ends = np.setdiff1d(np.arange(len(potentials)), segments.parent)
        return float(potentials[ends].max())

    def conductors(self) -> list[Conductor]:
        design, segments = self.antenna.design, self.tuned.system.model.mesh
        current, top = abs(self.tuned.currents), design.top_load
        on_mast = segments.start[: segments.mast, 0]
        found = [(a, design.radiator.material, current[: segments.mast][on_mast == a].max()) for a in set(on_mast)]
        if top and segments.wire_radius:
            found.append((segments.wire_radius, top.material, current[segments.solid :].max() / segments.copies))
        return [Conductor(a, metal.wire_impedance(a, design.frequency).real, float(i)) for a, metal, i in found]

    def wires(self, feed_current: float) -> list[tuple[Reals, Phasors]]:
        """For the radiator and each wire of one sector: points along it, and its own RMS current at each."""
        model, currents = self.tuned.system.model, self.tuned.currents * feed_current
        segments, at_end = model.mesh, model.at_end @ currents
        result = []
        for run in range(-1, int(segments.run.max()) + 1):
            own = np.flatnonzero(segments.run == run)
            points = np.concatenate([segments.start[own], segments.end[own[-1:]]])
            result.append((points, np.append(currents[own], at_end[own[-1]]) / (segments.copies if run >= 0 else 1)))
        return result


def _profiles(tuned: Tuned) -> tuple[Profile, Profile | None]:
    model, currents = tuned.system.model, tuned.currents
    segments, at_end = model.mesh, model.at_end @ currents
    mast = Profile(np.append(0.0, segments.end[: segments.mast, 2]), np.append(currents[0], at_end[: segments.mast]))
    if segments.mast == len(currents):
        return mast, None
    top = tuned.design.top_load
    if not isinstance(top, Arms):
        along = np.append(0.0, np.cumsum(segments.length[segments.mast :]))
        return mast, Profile(along, np.append(currents[segments.mast :], 0.0))
    along = np.linspace(0, top.size, 41)
    total = np.zeros(len(along), complex)
    for index, run in enumerate(geometry.runs(tuned.design)):
        if run.role == "arm":
            own = np.flatnonzero(segments.run == index)
            share = np.append(0.0, np.cumsum(segments.length[own])) / segments.length[own].sum()
            first, last = run.along
            within = (along >= first) & ((along < last) | (last > top.size * (1 - 1e-9)))
            total += within * np.interp(
                along, first + share * (last - first), np.append(currents[own], at_end[own[-1]])
            )
    return mast, Profile(along, total)


def _antenna(design: Design, tuned: Tuned) -> SolvedAntenna:
    model, solved = tuned.system.model, tuned.design
    coils = []
    for index, coil in enumerate(solved.coils):
        share = float(tuned.coil_shares[index])
        if index == design.resonant_coil:
            reactance = float(tuned.loads[index].imag)
            coils.append(SolvedCoil(reactance, reactance / design.omega, share))
        else:
            coils.append(SolvedCoil(design.omega * (coil.inductance or 0.0), coil.inductance or 0.0, share))
    # What is left of a solved resonance is the search's tolerance, not a reactance.
    scale = tuned.impedance.real + abs(tuned.loads).sum() + (1e3 if design.goal == "resonant" else 0)
    solved_for = design.goal == "resonant" or design.resonant_coil is not None
    reactance = 0.0 if solved_for and abs(tuned.impedance.imag) < 1e-6 * scale else tuned.impedance.imag
    base = sum(load.imag for load, coil in zip(tuned.loads, solved.coils, strict=True) if not coil.height)
    moment = (model.mesh.end - model.mesh.start)[:, 2] @ model.mean @ tuned.currents
    filaments = model.filaments(tuned.currents, design.frequency)
    return SolvedAntenna(
        design=solved,
        radiation_resistance=tuned.radiation_resistance,
        conductor_loss=tuned.resistance_of(tuned.system.metal),
        antenna_reactance=float(reactance - base),
        feed_reactance=reactance,
        effective_height=abs(complex(moment)),
        coils=tuple(coils),
        currents=Currents(*_profiles(tuned), filaments, filaments),
        base_share=tuned.base_share,
    )


def retuned(design: Design, density: float) -> SolvedAntenna:
    """A quick solution, with no checks, of a design whose top load has its size."""
    return _antenna(design, tune_coil(design, density))


def solve(design: Design, guess: float = 0.0) -> FullWave:
    """`guess` is where to start looking for an open top load's size. Raises `NoResonance` if it has none."""
    tuned = tune(design, guess)
    antenna = _antenna(design, tuned)
    # A raised coil is retuned: fixed, it would move the current's shape and hide the mesh's own effect.
    finer = tune_coil(
        design.sized(tuned.design.top_load.size) if design.goal and tuned.design.top_load else design, 2.0
    )
    shares = tuned.coil_shares**2
    own, finer_own = (each.impedance - 1j * (shares @ each.loads.imag) for each in (tuned, finer))
    trust = Trust(
        segments=len(tuned.currents),
        finer_segments=len(finer.currents),
        resistance_change=finer.radiation_resistance / tuned.radiation_resistance - 1,
        # Near resonance the reactance is the small difference of two large ones, of the order of 100 Ω at least.
        reactance_change=float((finer_own - own).imag / max(abs(own), 100.0)),
        power_error=antenna.pattern.resistance / tuned.radiation_resistance - 1,
        feed_gap_m=gap(design, 0.0)[1],
        coil_gaps_m=tuple(high - low for low, high in (gap(design, coil.height) for coil in design.coils)),
    )
    return FullWave(antenna, tuned, trust)
