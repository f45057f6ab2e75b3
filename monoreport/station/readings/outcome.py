"""A band's readings, followed through: what they show, what to change, and the station that there will then be."""

from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial

from monoreport.design import lengths
from monoreport.design.coil import Coil
from monoreport.design.measured import Connection, Measured
from monoreport.design.setup import Setup
from monoreport.findings import Finding, caution, subjects
from monoreport.physics import twoports
from monoreport.physics.arrays import Phasors, Reals
from monoreport.physics.parts import Capacitor
from monoreport.station.parts.real import Kit
from monoreport.station.reach.likely import Known
from monoreport.station.readings import diagnosis, field, from_keys, reading_findings
from monoreport.station.readings.action_plan import steps
from monoreport.station.readings.diagnosis import Diagnosis
from monoreport.station.readings.model import Correction, wound_off
from monoreport.station.readings.plan_step import PlanStep
from monoreport.station.readings.trim import Trimmed, trimmed
from monoreport.station.station import Station
from monoreport.text import Text, _

Solve = Callable[[Setup, Known], Station]

_CAUSE_MATTERS = 3.0
"""Times the resistance: how far a trim must move the reactance."""


@dataclass(frozen=True, eq=False)
class Outcome:
    given: Measured
    """All the readings, used or not."""
    found: Diagnosis
    trimmed: Trimmed
    station: Station
    """After the plan has been followed."""

    @property
    def predicted(self) -> Station:
        return self.found.fit.standing.predicted

    @property
    def used(self) -> tuple[str, ...]:
        return self.found.measured.keys

    @cached_property
    def steps(self) -> tuple[PlanStep, ...]:
        return tuple(steps(self.found, self.trimmed, self.station)) if self.used else ()

    @property
    def actions(self) -> list[Text]:
        return [text for step in self.steps for text in (step.action, step.remark) if text]

    @property
    def resistance_ohm(self) -> float | None:
        """At the feed: as it was read, or else as it was found at the design's frequency."""
        measured = self.found.measured
        if not self.found.knows_resistance:
            return None
        if measured.resistance and measured.connection == Connection():
            return measured.resistance
        return self.station.solution.feed_resistance_ohm if self.found.is_as_predicted else self.found.impedance.real

    @property
    def extra_loss_ohm(self) -> float | None:
        """In the way to earth."""
        return self.found.correction.loss if self.found.knows_resistance else None

    @cached_property
    def resonance_hz(self) -> float | None:
        """At the feed, before any trimming."""
        measured = self.found.measured
        if measured.resonance and measured.connection == Connection():
            return measured.resonance
        if not self.found.knows_detuning:
            return None
        return diagnosis.resonance(self.predicted, self.found.correction, Connection())

    @property
    def extra_capacitance_f(self) -> float | None:
        """Where the antenna is only longer or shorter than drawn, the capacitance at its free end that does the same.

        A small capacitance at a place of potential V adds ωC|V|² to the reactance, per square ampere at the feed.
        """
        if not self.found.knows_detuning:
            return None
        fit, correction = self.found.fit, self.found.correction
        ohms = (
            self.found.impedance - fit.feed_impedance(replace(correction, length=0.0, reactance=0.0, coil=0.0))
        ).imag
        own = self.predicted.solution.capacitance_f
        if own and fit.standing.is_short:
            return correction.capacitance + own / (1 - ohms * self.predicted.unsolved.omega * own) - own
        return correction.capacitance + ohms / (self.predicted.unsolved.omega * self.predicted.solver.end_potential**2)

    @property
    def sweep(self) -> tuple[Reals, Phasors] | None:
        """As read, with the instrument's own cable taken off."""
        if (sweep := self.given.sweep) is None:
            return None
        frequencies, cable = sweep.readings.frequencies, sweep.connection.cable
        return frequencies, twoports.load_behind([cable] if cable else [], from_keys.signed(sweep), frequencies)

    def as_found_on(self, band: Setup) -> Setup:
        """A further band takes the likeliest explanation, with a margin for what the others would radiate there."""
        found, gain = self._corrected(band, self.found.correction), self.found.gain_on(partial(self._corrected, band))
        return replace(found, extra=replace(found.extra, doubt=found.extra.doubt * gain))

    def _corrected(self, band: Setup, found: Correction) -> Setup:
        """It has the same stray capacitance and end effect, and the same errors in the windings that it shares."""
        own = band.extra
        extra = replace(own, capacitance=own.capacitance + found.capacitance, length=own.length + found.length)
        read = {coil.winding for coil in self.predicted.unsolved.coils}

        def as_found(coil: Coil) -> Coil:
            if coil.winding not in read or not (share := found.share_of(coil)):
                return coil
            return wound_off(coil, share, band.frequency).counted_as(coil.turns, band.frequency)

        return replace(band, extra=extra, coils=tuple(map(as_found, band.coils)))

    @cached_property
    def _changed_aloft(self) -> dict[Hashable, Coil]:
        """Each raised coil that the plan changes, as it is left, by its winding."""
        as_read = {coil.winding: coil for coil in self.found.setup.coils if coil.place and not coil.range}
        after, changed = self.station.solution.setup, {}
        for index, coil in enumerate(after.coils):
            if (read := as_read.get(coil.winding)) and read.inductance != coil.inductance:
                turns = read.turns and next((step.turns for step in self.steps if step.subject == index), None)
                changed[coil.winding] = coil.counted_as(turns, after.frequency)
        return changed

    def trimmed_on(self, band: Setup) -> Setup:
        """It has the same cuts too, in the wires and in a raised coil that it shares. A tap of its own stays."""
        if self.trimmed.conductor == "shunt" and band.feed.shunt != self.found.setup.feed.shunt:
            return band
        if self.trimmed.conductor:
            return lengths.lengthened(band, self.trimmed.conductor, self.trimmed.change)
        for index, coil in enumerate(band.coils):
            if coil.is_shared and (left := self._changed_aloft.get(coil.winding)):
                here = left.at(self.found.setup.frequency, band.frequency)
                band = band.with_coil(index, replace(here, entry=coil.entry, is_shared=True))
        return band

    @property
    def _rests_on_a_guess(self) -> bool:
        """With a raised coil, how far a trim moves the reactance depends on whether the coil or the wire is off."""
        found = self.found
        if not found.knows_detuning or found.is_as_predicted or found.fit.has_spare_figures:
            return False
        moved = abs(self.station.solution.feed_reactance_ohm - found.impedance.imag)
        return found.fit.standing.is_loaded_aloft and moved > _CAUSE_MATTERS * found.impedance.real

    def warnings(self) -> Iterator[Finding]:
        yield from self.found.refusals
        yield from reading_findings.cautions(self.found.fit)
        if self._rests_on_a_guess:
            yield caution(
                "cause-unknown",
                subjects.READINGS,
                _(
                    "These readings cannot tell whether the coil or the wire differs from the design, and on so sharp an antenna that changes the trim. Give R + jX at three frequencies, or make two thirds of the change and read again."
                ),
            )
        if fields := self.found.measured.field:
            yield from field.cautions(self.station.solution, fields, self.station.unsolved.extra.radiated_share)


def _at_the_power_read(station: Station, found: Diagnosis, solve: Solve) -> Station | None:
    """With the power that a current or a field shows, and the share of that current which radiates.

    None where the field is more than they can give.
    """
    measured, setup, solution = found.measured, station.unsolved, station.solution
    power, share = solution.setup.power, 1.0
    radiated = field.radiated_watts(solution, measured.field) if measured.field else None
    if measured.current and not measured.power_is_known:
        power = measured.current**2 * solution.feed_resistance_ohm
    elif radiated and not measured.power_is_known:
        power = radiated / solution.efficiency
    is_fitted = any(each.keys == ("field",) for each in found.fit.readings)
    if radiated and not is_fitted:
        share = radiated / (power * solution.efficiency)
        if radiated > power * (1 + 1e-9) or share > 2 * field.SHIELDING[1]:
            return None
    if power == solution.setup.power and abs(share - 1) < 1e-9:
        return station
    extra = replace(setup.extra, radiated_share=setup.extra.radiated_share * share)
    return solve(
        replace(setup, power=power, extra=extra), replace(station.known, doubt=station.known.doubt / min(share, 1))
    )


def _followed(
    measured: Measured, found: Diagnosis, power: float, on_wires: Callable[[Setup], Setup], solve: Solve
) -> Outcome:
    predicted = found.fit.standing.predicted
    setup = on_wires(found.setup)
    if not found.measured.keys and setup == found.setup:
        return Outcome(measured, found, Trimmed(predicted.unsolved), predicted)
    plan = trimmed(predicted.unsolved, found, setup)
    is_as_drawn = found.correction == Correction() and found.measured.trim is None and setup == found.setup
    if is_as_drawn:
        plan = Trimmed(replace(predicted.unsolved, surroundings_known=setup.surroundings_known))
    known = replace(found.known, coils=not is_as_drawn or any(coil.inductance for coil in predicted.unsolved.coils))
    if not is_as_drawn and any(isinstance(part, Capacitor) for part in predicted.system.parts_through("match")):
        known = replace(known, capacitors=Kit([predicted]).of(predicted).capacitors)
    station = _at_the_power_read(solve(plan.setup, known), found, solve)
    if station is None:
        rest = diagnosis.refusing(("field",), [reading_findings.TOO_MUCH_FIELD], found.measured, predicted, power)
        rest = replace(rest, unused=(*found.unused, *rest.unused), refusals=(*found.refusals, *rest.refusals))
        return _followed(measured, rest, power, on_wires, solve)
    return Outcome(measured, found, plan, station)


def follow(measured: Measured, predicted: Station, on_wires: Callable[[Setup], Setup], solve: Solve) -> Outcome:
    """`on_wires` gives a further band the lengths to which the first band's plan has trimmed the wires."""
    power = predicted.solution.setup.power
    for _round in range(4):
        outcome = _followed(measured, diagnosis.find(measured, predicted, power), power, on_wires, solve)
        # From a transmitter's power, that at the feed depends on the loss that a current or a field is to show.
        reached = outcome.station.solution.setup.power
        if (
            not (predicted.unsolved.transmitter.power and (measured.current or measured.field))
            or abs(reached / power - 1) < 2e-3
        ):
            break
        power = reached
    return outcome
