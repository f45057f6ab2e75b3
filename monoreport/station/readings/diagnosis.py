"""From the owner's readings to the antenna as it stands. A reading that is not used changes nothing."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations

import numpy as np

from monoreport.design.measured import Connection, Measured
from monoreport.design.setup import Setup
from monoreport.findings import Finding
from monoreport.fullwave.tuning import tune_coil, without_soil
from monoreport.physics.arrays import Phasors, Reals
from monoreport.station import grounds
from monoreport.station.reach.likely import Known
from monoreport.station.readings import field, from_keys, reading_findings
from monoreport.station.readings.fit import Fit, equations, fit
from monoreport.station.readings.model import Correction, Standing
from monoreport.station.readings.residuals import Efficiency, Impedances, Reading, Swept, Swrs
from monoreport.station.station import Station

_RESOLVED = 0.3
"""A sweep's resistance counts only if it is known to this share."""
_AGREES = 0.03
"""A correction that moves the feed impedance by less than this share of its resistance calls for no trimming."""
_ROUNDING = 0.005
"""And one that moves it by less than this share is dropped."""
_POINTS = 81
_LEAST_BEHIND = 0.1
_AT_THE_FREQUENCY = 0.03
"""A reading within this share of the design's frequency can stand for the antenna there."""


def _beyond_rounding(factor: float) -> float:
    return float(factor) if factor > 1 + _ROUNDING else 1.0


@dataclass(frozen=True, eq=False)
class Diagnosis:
    measured: Measured
    """The readings that are used."""
    fit: Fit
    unused: tuple[str, ...] = ()
    refusals: tuple[Finding, ...] = ()
    """Why they are not."""
    sweep_fit: Fit | None = None
    """The best for the sweep, even if it is not used."""

    @property
    def correction(self) -> Correction:
        return self.fit.correction

    @property
    def setup(self) -> Setup:
        """As it stands, with every size and coil fixed."""
        setup = self.fit.standing.corrected(self.correction)
        return replace(setup, surroundings_known=True) if self.knows_resistance else setup

    @property
    def knows_resistance(self) -> bool:
        return "loss" in self.fit.unknowns

    @property
    def knows_detuning(self) -> bool:
        return any(each != "loss" for each in self.fit.unknowns)

    def gain_on(self, corrected: Callable[[Correction], Setup]) -> float:
        """The factor on a band's radiation for one ampere at the feed, if what detunes the antenna is in its wires.

        No impedance tells that from a stray capacitance, which takes current past them and radiates nothing.
        """
        found, longer = self.correction, self.fit.by_length
        in_wires = [replace(found, capacitance=0.0)] if found.capacitance > 0 else []
        if longer and longer.length > found.length:
            in_wires.append(longer)
        if not in_wires or self.fit.standing.hides_its_loss:  # there the fit's own spread covers the length
            return 1.0
        ohms = [tune_coil(without_soil(corrected(each))).radiation_resistance for each in (found, *in_wires)]
        return _beyond_rounding(max(ohms) / ohms[0])

    @cached_property
    def gain_if_in_wires(self) -> float:
        """On the band that was read."""
        return self.gain_on(self.fit.standing.corrected)

    @cached_property
    def gain_if_not_lost(self) -> float:
        """The factor on the radiation where a wire's feed hides the loss.

        The fit can put a loss only in series with that feed, and can change the length of no further wire. So what it
        calls loss may be radiated, and nothing shows that less is radiated than was predicted.
        """
        standing, predicted = self.fit.standing, self.fit.standing.predicted
        if not (standing.misplaces_a_loss and self.fit.unknowns):
            return 1.0
        found = grounds.solved_again(self.setup, 1.0)
        before, after = (each.efficiency * each.pattern.directivity for each in (standing.solution, found))
        if_radiated = 1 + max(self.correction.loss, 0.0) / found.radiation_resistance_ohm
        return _beyond_rounding(predicted.eirp_margin * max(before / after, if_radiated) / standing.setup.extra.doubt)

    @cached_property
    def known(self) -> Known:
        """With the range of all that the readings cannot tell apart."""
        measured, standing, (least, most) = self.measured, self.fit.standing, self.fit.spread
        most = max(most / standing.setup.extra.doubt, self.gain_if_in_wires)  # an earlier margin holds the same spread
        connections = [each.connection for each in self.fit.readings if each.tells_loss]
        if connections and all(each.is_through_match for each in connections):
            low, high = standing.resistances_behind(self.correction, connections[0])
            least, most = least / high, most / max(low, _LEAST_BEHIND)
        most = max(most, self.gain_if_not_lost)
        gives_eirp = not measured.power_is_known and bool(measured.current or measured.field)
        return Known(self.knows_resistance, gives_eirp, _beyond_rounding(most), _beyond_rounding(1 / least))

    @property
    def impedance(self) -> complex:
        """At the feed and the design's frequency."""
        return self.fit.feed_impedance(self.correction)

    @property
    def gap(self) -> complex:
        """From the prediction."""
        return self.impedance - self.fit.feed_impedance(Correction())

    @property
    def is_as_predicted(self) -> bool:
        return abs(self.gap) < _AGREES * self.impedance.real

    @property
    def is_through_match(self) -> bool:
        return any(each.connection.is_through_match for each in self.fit.readings)


def _rising_zeros(x: Reals, y: Reals) -> list[float]:
    return [float(np.interp(0, y[i : i + 2], x[i : i + 2])) for i in np.flatnonzero((y[:-1] < 0) & (y[1:] >= 0))]


def resonance(predicted: Station, correction: Correction, at: Connection) -> float | None:
    """Where the reactance rises through zero, nearest to the design's frequency; None if that is not near."""
    setup = predicted.solution.setup
    highest = min(from_keys.SPAN * setup.frequency, from_keys.highest_frequency(setup))
    standing = Standing(predicted, np.geomspace(setup.frequency / from_keys.SPAN, highest, _POINTS))
    standing.make_exact_at(correction.length)
    seen: Phasors = standing.seen(standing.response(correction), at, standing.index(standing.frequencies))
    return min(_rising_zeros(standing.frequencies, seen.imag), key=lambda f: abs(f - setup.frequency), default=None)


def _fitted(predicted: Station, readings: Sequence[Reading]) -> Fit:
    standing = Standing(predicted, np.concatenate([np.zeros(0), *(each.frequencies for each in readings)]))
    found = fit(standing, readings)
    is_sweep_alone = [type(each) for each in readings if each.tells_loss] == [Swept]
    if is_sweep_alone and found.fits:
        resistance = standing.scale("loss") + found.correction.loss
        if found.uncertainty.loss > _RESOLVED * abs(resistance):
            return fit(standing, readings, with_loss=False)
    return found


def _without_rounding(found: Fit) -> Fit:
    """A correction that is lost in a reading's last digit, at every frequency that was read, is none."""
    corrected, predicted = (found.standing.response(each).feed for each in (found.correction, Correction()))
    is_rounding = (abs(corrected - predicted) < _ROUNDING * predicted.real).all()
    return replace(found, correction=Correction(), spread=(1.0, 1.0), by_length=None) if is_rounding else found


def _frequency_of_resistance(measured: Measured, others: Sequence[Reading], predicted: Station) -> float | None:
    """A resistance at resonance is at the resonance. None stands for the antenna as tuned to the design's frequency."""
    if measured.resonance:
        return measured.resonance
    if predicted.unsolved.resonant_coil is not None or (predicted.unsolved.goal == "resonant" and not others):
        return None
    correction = _fitted(predicted, others).correction if others else Correction()
    return resonance(predicted, correction, measured.connection)


def _readings(measured: Measured, predicted: Station, feed_power: float) -> list[Reading]:
    setup = predicted.solution.setup
    readings = list(from_keys.of_the_antenna(measured, setup))
    if measured.resistance and measured.reactance is None:
        frequency = _frequency_of_resistance(measured, readings, predicted)
        readings.append(
            from_keys.resistance_at(frequency, measured.resistance, "resistance", measured.connection, predicted)
        )
    if measured.current and measured.power_is_known:
        readings.append(
            from_keys.resistance_at(None, feed_power / measured.current**2, "current", Connection(), predicted)
        )
    tells_the_loss = measured.field and measured.power_is_known and not any(each.tells_loss for each in readings)
    if tells_the_loss and not Standing(predicted, np.zeros(0)).misplaces_a_loss:
        efficiency = field.radiated_watts(predicted.solution, measured.field) / feed_power
        readings.append(Efficiency(("field",), Connection(), *from_keys.points(setup, [(None, efficiency)])))
    return readings


def _out_of_reach(measured: Measured, setup: Setup) -> Iterator[tuple[tuple[str, ...], Finding]]:
    """Readings that cannot be fitted at all, with the reason."""
    readings = list(from_keys.of_the_antenna(measured, setup))
    for reading in readings:
        if not len(reading.frequencies) or reading.frequencies.max() > from_keys.highest_frequency(setup):
            yield reading.keys, reading_findings.too_far(reading)
    is_alone = len(readings) == 1 and not (measured.resistance or (measured.current and measured.power_is_known))
    if is_alone and isinstance(readings[0], Swrs) and equations(readings[0]) == 1:
        yield readings[0].keys, reading_findings.ONE_SWR


def _at_fault(failed: Fit) -> list[Reading]:
    """The fewest readings to leave out. Where there is a choice, the rest are those that allow the least power."""
    readings = failed.readings
    for count in range(len(readings) - 1, 0, -1):
        tried = (fit(failed.standing, kept) for kept in combinations(readings, count))
        if fitting := [each for each in tried if each.fits]:
            best = min(fitting, key=lambda each: round(each.correction.loss, 6) if "loss" in each.unknowns else np.inf)
            return [each for each in readings if each not in best.readings]
    return list(readings)


def _nearest_alone(failed: Fit) -> Fit | None:
    """Where the prediction is known to be weak, it is the model that fails to follow a list of impedances.

    The one at the design's frequency then still says what the antenna is there.
    """
    setup = failed.standing.setup
    listed = next((each for each in failed.readings if isinstance(each, Impedances)), None)
    if listed is None or not (grounds.few_on_grass(setup) or failed.standing.solution.antenna.is_capped):
        return None
    offsets = abs(listed.frequencies / setup.frequency - 1)
    kept = offsets == offsets.min()
    if kept.all() or offsets.min() > _AT_THE_FREQUENCY:
        return None
    nearest = replace(listed, frequencies=listed.frequencies[kept], values=listed.values[kept])
    found = fit(failed.standing, [nearest if each is listed else each for each in failed.readings])
    return found if found.fits else None


def refusing(
    keys: tuple[str, ...], why: Sequence[Finding], measured: Measured, predicted: Station, power: float
) -> Diagnosis:
    """What the other readings give by themselves."""
    rest = find(measured.without(keys), predicted, power)
    return replace(rest, unused=(*keys, *rest.unused), refusals=(*why, *rest.refusals))


def find(measured: Measured, predicted: Station, feed_power: float) -> Diagnosis:
    """`feed_power` is what reached the feed while a current or a field was read."""
    for keys, why in _out_of_reach(measured, predicted.solution.setup):
        return refusing(keys, [why], measured, predicted, feed_power)
    found = _fitted(predicted, _readings(measured, predicted, feed_power))
    if found.fits:
        found = _without_rounding(found)
        return Diagnosis(measured, found, sweep_fit=found if measured.sweep else None)
    if nearest := _nearest_alone(found):
        refusals = (reading_findings.NEAREST_ALONE,)
        return Diagnosis(measured, nearest, refusals=refusals, sweep_fit=nearest if measured.sweep else None)
    wrong = _at_fault(found)
    alone = [fit(found.standing, [each]) for each in wrong]
    keys = tuple(key for each in wrong for key in each.keys)
    rest = refusing(keys, [reading_findings.not_used(each) for each in alone], measured, predicted, feed_power)
    return replace(rest, sweep_fit=next((f for f in alone if isinstance(f.readings[0], Swept)), rest.sweep_fit))
