"""Solves each band of a design, by both methods.

The readings are imported where they are used, so that a design with none does not wait for them.
"""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace

from monoreport.analysis.band import BandResult, Measurement
from monoreport.design.measured import Extra
from monoreport.design.model import Design
from monoreport.design.setup import Setup
from monoreport.handbook.solve import Handbook
from monoreport.handbook.solve import solve as solve_by_handbook
from monoreport.physics.search import SearchFailed
from monoreport.physics.solenoid import Former
from monoreport.station.antenna import solutions
from monoreport.station.antenna.budget import Solution, calculated_losses
from monoreport.station.antenna.cost import refuse_if_too_costly
from monoreport.station.feed.choice import with_coil_to_tap
from monoreport.station.feed.drive import driven
from monoreport.station.feed.shared_shunt import shared_shunts
from monoreport.station.reach.likely import Known
from monoreport.station.shared_coils import better_formers, formers_of
from monoreport.station.station import Station
from monoreport.station.variants.radial_count import with_best_counts


@contextmanager
def located_failures(setup: Setup) -> Iterator[None]:
    try:
        yield
    except SearchFailed:
        raise solutions.unsettled(setup) from None


def _by_handbook(setup: Setup) -> Handbook:
    return solve_by_handbook(replace(setup, extra=Extra()))


def _antenna_alone(setup: Setup) -> Solution:
    solver = solutions.run_solver(setup, solutions.first_guess(setup, _by_handbook(setup)))
    return solutions.by_full_wave(setup, solver.antenna)


def _solved(setup: Setup, wound_on: Mapping[int, Former], known: Known) -> BandResult:
    closed_forms = _by_handbook(setup)
    solver = solutions.run_solver(setup, solutions.first_guess(setup, closed_forms))
    if setup.extra.kept < 1 and not setup.extra.loss:  # a stated share of the losses is known in ohms only now
        less = (setup.extra.kept - 1) * calculated_losses(solver.antenna)
        setup = replace(setup, extra=replace(setup.extra, loss=less))
        solver = solutions.run_solver(setup, solutions.first_guess(setup, closed_forms))
    system = driven(setup, solver.antenna)
    if setup.transmitter.power:
        setup = replace(setup, power=system.solution.setup.power)
        closed_forms = _by_handbook(setup)
        solver = replace(solver, antenna=system.solution.antenna)
    return BandResult(
        setup, closed_forms, Station(setup, solver, system, closed_forms.natural_resonance, wound_on, known)
    )


def _one_band(setup: Setup, wound_on: Mapping[int, Former], trim: Callable[[Setup], Setup]) -> BandResult:
    """Solved as drawn; and then, if it has been measured, as the plan of action leaves it.

    `trim` does to a further band's wires what the first band's plan does.
    """
    setup = with_coil_to_tap(setup, _antenna_alone)
    if setup.measured is None:
        return _solved(trim(setup), wound_on, Known())
    from monoreport.station.readings.outcome import follow

    predicted = _solved(setup, wound_on, Known())
    outcome = follow(
        setup.measured,
        predicted.station,
        trim,
        lambda after, known: _solved(after, formers_of(predicted.station), known).station,
    )
    powered = replace(setup, power=outcome.station.solution.setup.power)
    return BandResult(powered, _by_handbook(powered), outcome.station, Measurement(outcome, predicted))


def _with_radials_counted(given: Setup) -> Setup:
    def sized(setup: Setup) -> Setup:
        return _antenna_alone(setup).setup.with_coils_of(setup) if setup.goal else setup

    return with_best_counts(given, sized)


def _prepared(given: Setup) -> Setup:
    """The count of the radials needs a frequency, and moves a resonant one, which is therefore found again."""
    setup = _with_radials_counted(solutions.prepared(given))
    if given.open_size == "frequency" and given.goal and setup.ground.radials != given.ground.radials:
        return solutions.prepared(replace(given, ground=setup.ground))
    return setup


def _in_turn(design: Design, wound_on: dict[int, Former]) -> list[BandResult]:
    given, *further = design.setups
    first = _one_band(_prepared(given), wound_on, lambda design: design)
    done, outcome = [first], first.measurement and first.measurement.outcome
    for band in further:
        wound_on = formers_of(done[-1].station) | wound_on
        wires = band.on_wires_of(given, (outcome.predicted if outcome else first.station).solution.setup)
        if band.ground.radials != given.ground.radials:
            wires = _with_radials_counted(wires)
        shared = wound_on if band.shares_coils_with(given) else {}
        found = solutions.with_joint_in_reach(outcome.as_found_on(wires) if outcome else wires)
        done.append(_one_band(found, shared, outcome.trimmed_on if outcome else lambda design: design))
    return done


def _with_shared_parts(design: Design, bands: list[BandResult], formers: Mapping[int, Former]) -> Design | None:
    """Where several bands' matches have one part across the line, or tap a coil that is to be on one of these formers."""
    shunts = shared_shunts([(band.station.system, band.typed) for band in bands])
    tapped = {
        number: formers[entry]
        for number, band in enumerate(bands)
        for index in band.station.system.tapped_formers
        if (entry := band.solved.coils[index].entry) in formers and band.solved.shares_coils_with(bands[0].solved)
    }
    changed = (
        replace(band, feed=replace(band.feed, shared_shunt=shunts.get(number), shared_former=tapped.get(number)))
        for number, band in enumerate(design.all_bands)
    )
    return replace(design, all_bands=tuple(changed)) if shunts or tapped else None


def _with_losses_read(done: list[BandResult]) -> tuple[BandResult, ...]:
    """Each band that has no readings, with what the others' readings say of its losses."""
    diagnoses = (band.measurement.outcome.found for band in done if band.measurement)
    if not (read := [found for found in diagnoses if found.knows_resistance]):
        return tuple(done)
    from monoreport.station.readings import other_bands

    def informed(band: BandResult) -> BandResult:
        wound_on = band.station.wound_on
        station = other_bands.informed(band.station, read, lambda setup, known: _solved(setup, wound_on, known).station)
        powered = replace(band.typed, power=station.solution.setup.power)
        return BandResult(powered, _by_handbook(powered), station)

    return tuple(band if band.measurement else informed(band) for band in done)


def _wound_on(band: BandResult, formers: Mapping[int, Former]) -> BandResult:
    return replace(band, station=replace(band.station, wound_on=formers))


def solve(design: Design) -> tuple[BandResult, ...]:
    """The first band fixes every size. A coil that several bands tune is one winding, with a tap for each."""
    with located_failures(design.setups[0]):
        refuse_if_too_costly(design.setups)
        done = _in_turn(design, {})
        # What the bands share is chosen from the prediction, as it was for the builder.
        predicted = [band.measurement.predicted if band.measurement else band for band in done]
        sharing = [band for band in predicted if band.solved.shares_coils_with(predicted[0].solved)]
        better = better_formers([band.station for band in sharing], predicted[0].solved.coils)
        rematched = _with_shared_parts(design, predicted, better)
        if rematched or (better and any(band.measurement for band in done)):
            done = _in_turn(rematched or design, better)
        elif better:  # a proposed former changes no current, so nothing is solved again
            done = [_wound_on(band, better) if band in sharing else band for band in done]
        return _with_losses_read(done)
