"""The full-wave solution of a design, with the checks that say how far to trust it."""

from dataclasses import dataclass

import numpy as np

from monoreport.design import geometry
from monoreport.design.model import Arms, Design
from monoreport.fullwave.mesh import gap, mesh
from monoreport.fullwave.model import Model
from monoreport.fullwave.sweep import sweep
from monoreport.fullwave.tuning import Tuned, tune, tune_coil
from monoreport.physics.arrays import Phasors, Reals
from monoreport.physics.currents import Profile
from monoreport.station.budget import (
    COIL_INDUCTANCE,
    Currents,
    Solution,
    fixed_coil,
    needs_capacitor,
    of_coil,
    settle,
    size_name,
    start_sheet,
)
from monoreport.text import Quantity, Text, _

TRUSTED = 0.02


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


@dataclass(frozen=True, eq=False)
class FullWave:
    solution: Solution
    tuned: Tuned
    trust: Trust
    warnings: tuple[Text, ...]

    def impedance(self, frequencies: Reals) -> Phasors:
        """The feed impedance at rising frequencies, with the parts and the ground loss fixed."""
        design, losses, model = self.solution.design, self.solution.losses_ohm, self.tuned.system.model
        near = frequencies <= 1.5 * design.frequency
        swept = [sweep(model, self.tuned.loads, frequencies[near])] if near.any() else []
        if not near.all():
            finer = Model(design, mesh(design, frequency=float(frequencies[-1])))
            swept.append(sweep(finer, self.tuned.loads, frequencies[~near]))
        return np.concatenate(swept) + losses.ground + losses.other

    @property
    def end_potential(self) -> float:
        """The greatest potential at any free end, per ampere at the feed."""
        system = self.tuned.system
        potentials = abs(system.potentials @ system.model.change @ self.tuned.currents)
        segments = system.model.mesh
        ends = np.setdiff1d(np.arange(len(potentials)), segments.parent)
        return float(potentials[ends].max())

    def wires(self) -> list[tuple[Reals, Phasors]]:
        """For the radiator and each wire of one sector: points along it, and its own RMS current at each."""
        model, currents = self.tuned.system.model, self.tuned.currents * self.solution.feed_current_a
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


def _tuning_warnings(design: Design, tuned: Tuned) -> list[Text]:
    found, index, reactance = [], design.resonant_coil, tuned.impedance.imag
    if index is not None and reactance > 0 and not tuned.design.coils[index].inductance:
        found.append(needs_capacitor(design, reactance))
    elif index is not None and abs(reactance) > 1e-3 * (tuned.impedance.real + abs(tuned.loads).sum()):
        left = Quantity(reactance, "Ω")
        found.append(
            _(
                "No inductance at that height resonates the antenna: {left} is left. Move the coil, or add top load.",
                left=left,
            )
        )
    if geometry.is_negligible(tuned.design):
        found.append(_("The top load hardly stands out from the radiator, so the full-wave solution leaves it out."))
    return found


def solution_of(design: Design, tuned: Tuned) -> Solution:
    """The losses and the power of `tuned`, which is `design` with its open values solved."""
    model, solved = tuned.system.model, tuned.design
    sheet = start_sheet("fw", solved)
    sheet.give(omega=design.omega)
    sheet.part = "solution"
    if design.goal and solved.top_load:
        resonant, best = (
            _("The size at which the feed reactance is zero."),
            _("The rib length with the greatest radiation resistance."),
        )
        sheet.found(size_name(design), solved.top_load.size, resonant if design.goal == "resonant" else best)
    for index, coil in enumerate(solved.coils):
        own = of_coil(solved, index, "X_b", "L_b", "i_b")
        if index == design.resonant_coil:
            sheet.found(own["X_b"], tuned.loads[index].imag, _("The coil reactance that brings the feed to resonance."))
            sheet.work(COIL_INDUCTANCE, **own)
        else:
            fixed_coil(solved, index, sheet)
        if coil.height:
            sheet.found(
                own["i_b"], tuned.coil_shares[index], _("The share of the feed current that flows in the coil.")
            )
        else:
            sheet.give(**{own["i_b"]: 1.0})
    # What is left of a solved resonance is the search's tolerance, not a reactance.
    scale = tuned.impedance.real + abs(tuned.loads).sum() + (1e3 if design.goal == "resonant" else 0)
    solved_for = design.goal == "resonant" or design.resonant_coil is not None
    reactance = 0.0 if solved_for and abs(tuned.impedance.imag) < 1e-6 * scale else tuned.impedance.imag
    base = sum(load.imag for load, coil in zip(tuned.loads, solved.coils, strict=True) if not coil.height)
    sheet.found("X_a", reactance - base, _("The reactance at the base of the radiator."))
    sheet.found("X_e", reactance, _("The reactance at the feed, with all coils in place."))
    moment = (model.mesh.end - model.mesh.start)[:, 2] @ model.mean @ tuned.currents
    sheet.found("h_e", abs(complex(moment)), _("The area under the vertical current, per ampere at the feed."))
    sheet.found("R_r", tuned.radiation_resistance, _("The power radiated, per square ampere at the feed."))
    sheet.found("R_c", tuned.resistance_of(tuned.system.metal), _("The skin-effect loss along all conductors."))
    filaments = model.filaments(tuned.currents, design.frequency)
    return settle(solved, sheet, Currents(*_profiles(tuned), filaments, filaments), _tuning_warnings(design, tuned))


def solve(design: Design, guess: float = 0.0) -> FullWave:
    tuned = tune(design, guess)
    solution = solution_of(design, tuned)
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
        power_error=solution.pattern.resistance / tuned.radiation_resistance - 1,
        feed_gap_m=gap(design, 0.0)[1],
        coil_gaps_m=tuple(high - low for low, high in (gap(design, coil.height) for coil in design.coils)),
    )
    warnings = list(solution.warnings)
    if design.goal == "optimum" and (ribs := tuned.design.top_load):
        low, high = geometry.best_size_range(design, guess)
        if not 1.001 * low < ribs.size < 0.999 * high:
            warnings.append(
                _(
                    "The radiation resistance has no peak among practical rib lengths, so {size} is only where the search ended. Give the ribs a length, or make them resonant.",
                    size=Quantity(ribs.size, "m"),
                )
            )
    if (change := max(abs(trust.resistance_change), abs(trust.reactance_change))) > TRUSTED:
        warnings.append(
            _(
                "The full-wave solution changes by {change} on a finer mesh, so it is no more exact than that.",
                change=Quantity(change, "%", 2),
            )
        )
    if abs(trust.power_error) > TRUSTED:
        error = Quantity(abs(trust.power_error), "%", 2)
        warnings.append(
            _(
                "The full-wave far field and input power differ by {error}, so it is no more exact than that.",
                error=error,
            )
        )
    return FullWave(solution, tuned, trust, tuple(warnings))
