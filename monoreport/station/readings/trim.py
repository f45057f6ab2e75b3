"""What the owner can change, and the setting of it that tunes the antenna as the readings show it."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise

from monoreport.design import aim, clearance, lengths
from monoreport.design.aim import GOOD_SWR, WORTH_A_PART
from monoreport.design.lengths import Conductor
from monoreport.design.measured import Trim
from monoreport.design.setup import Setup
from monoreport.fullwave.solve import retuned
from monoreport.fullwave.tuning import tune_coil, tune_on, without_soil
from monoreport.physics import twoports
from monoreport.physics.parts import Capacitor, Inductor, TappedCoil
from monoreport.physics.search import peak, root
from monoreport.station.feed.drive import driven
from monoreport.station.readings import settings
from monoreport.station.readings.diagnosis import Diagnosis

_USUAL_TRIM = 0.1
"""Of the way to the free end. Unless the owner names it, no length is changed by more."""
_WELL_TUNED = 1.2
"""An SWR that leaves room for the errors of the parts, which a reading at the feed does not show."""
_HIGH_IMPEDANCE = 6.0
"""Times the line's: a feed resistance that shows the antenna to be near a half wave."""
_SEARCH_STEPS = 12
_SOIL_ROUNDS = 2


@dataclass(frozen=True)
class Trimmed:
    setup: Setup
    """As it is to be. A coil that is open in it is to be resonated."""
    conductor: Conductor | None = None
    change: float = 0.0
    """Of that conductor's length."""


@dataclass(frozen=True)
class _Handle:
    """One thing that can be turned or cut, from its present setting of zero."""

    design_at: Callable[[float], Setup]
    impedance_at: Callable[[float], complex]
    """At the feed."""
    low: float
    high: float


def _length_handle(setup: Setup, conductor: Conductor, share: float) -> _Handle:
    """Over perfect ground, which is quick to solve."""
    low, high = lengths.change_range(setup, conductor)
    if conductor == lengths.free_end(setup):
        acting = lengths.change_range(lengths.as_it_acts(setup), conductor)
        low, high = max(low, acting[0]), min(high, acting[1])
    most = share * lengths.way_to_end(setup, conductor)

    def design_at(change: float) -> Setup:
        return lengths.lengthened(setup, conductor, change)

    @cache
    def impedance_at(change: float) -> complex:
        return tune_coil(without_soil(design_at(change))).impedance

    return _Handle(design_at, impedance_at, max(low, -most), min(high, most))


def _in_soil(handle: _Handle, setting: float) -> _Handle:
    """With what the soil adds to the impedance at this setting."""
    added = tune_coil(handle.design_at(setting)).impedance - handle.impedance_at(setting)
    return replace(handle, impedance_at=lambda change: handle.impedance_at(change) + added)


def _coil_handle(setup: Setup, index: int) -> _Handle:
    coil, system = setup.coils[index], tune_coil(setup).system
    henries = coil.inductance or 0.0
    least, most = coil.range or (henries / 20, 3 * henries)

    def design_at(change: float) -> Setup:
        return setup.with_coil(index, replace(coil, inductance=henries + change, turns=None))

    return _Handle(
        design_at, lambda change: tune_on(design_at(change), system).impedance, least - henries, most - henries
    )


def _setting(handle: _Handle, excess: Callable[[complex], float]) -> float | None:
    """The nearest at which `excess` is zero. More wire or more coil raises it."""
    is_above = excess(handle.impedance_at(0.0)) > 0
    end = handle.low if is_above else handle.high

    def excess_at(place: float) -> float:
        """From 1 at the present setting to 2 at the end, since the root's tolerance is a share of its size."""
        return excess(handle.impedance_at((place - 1) * end))

    places = (1 + (step / _SEARCH_STEPS) ** 2 for step in range(_SEARCH_STEPS + 1))
    bracket = next((pair for pair in pairwise(places) if (excess_at(pair[1]) > 0) != is_above), None)
    return None if bracket is None else (root(excess_at, *bracket, 1e-6) - 1) * end


def _least_swr(handle: _Handle, setup: Setup) -> float | None:
    """Near a half wave, a trim moves the resistance as much as the reactance, and either of them either way."""

    def merit(place: float) -> float:
        """From 1 at the low end to 2 at the high end."""
        return -settings.line_swr(setup, handle.impedance_at(handle.low + (place - 1) * (handle.high - handle.low)))

    best = max((1 + step / _SEARCH_STEPS for step in range(_SEARCH_STEPS + 1)), key=merit)
    if best not in (1, 2):
        best = peak(merit, best, best - 1 / _SEARCH_STEPS, best + 1 / _SEARCH_STEPS, 1e-3)
    return handle.low + (best - 1) * (handle.high - handle.low) if -merit(best) <= 2 * GOOD_SWR else None


def _with_parts(handle: _Handle, setup: Setup) -> float | None:
    """Where no match is to be designed: the least SWR through the parts that exist."""
    if handle.impedance_at(0.0).real > _HIGH_IMPEDANCE * setup.line_impedance:
        return _least_swr(handle, setup)
    wanted = twoports.conjugate_reactance(setup.parts_in_place, setup.line_impedance, setup.frequency)
    return _setting(handle, lambda feed: feed.imag - wanted)


def _for_a_match(handle: _Handle, setup: Setup, must_resonate: bool) -> float | None:
    """At resonance; or off it by as much as leaves one part across the line to do the whole match."""
    line, asked = setup.line_impedance, setup.feed.match
    resonant = _setting(handle, lambda feed: feed.imag)

    def needs_a_network(setting: float) -> bool:
        return handle.impedance_at(setting).real < line / (GOOD_SWR if asked is None else 1.1)

    if (
        must_resonate
        or not needs_a_network(resonant or 0.0)
        or asked not in (None, "l", "shunt-coil")
        or setup.feed.tuning_parts
    ):
        return resonant

    def off_resonance(sign: int) -> float | None:
        return _setting(handle, lambda feed: feed.imag - sign * math.sqrt(max(feed.real * (line - feed.real), 0.0)))

    settings = [off_resonance(sign) for sign in ((-1,) if asked == "shunt-coil" or setup.is_size_matched else (1, -1))]
    return min((each for each in settings if each is not None and needs_a_network(each)), key=abs, default=resonant)


def _for_resistance(handle: _Handle, setup: Setup) -> float | None:
    """That which the line wants, through any parts that stay. A series part is left to take up the reactance."""
    parts = setup.parts_in_place if setup.feed.match == "none" else ()
    wanted = complex(twoports.load_behind(parts, setup.line_impedance, setup.frequency))
    return _setting(handle, lambda feed: feed.real - wanted.real)


def _tuned(handle: _Handle, setup: Setup, must_resonate: bool) -> float | None:
    return _with_parts(handle, setup) if setup.feed.match == "none" else _for_a_match(handle, setup, must_resonate)


def _only_adjustable(setup: Setup, index: int | None) -> Setup:
    """With every other coil to stay as it is, but for a tapped one, which is itself the match."""
    free = {index}
    at_base = [i for i, coil in enumerate(setup.coils) if not coil.place]
    if setup.feed.match == "tap" and at_base and index not in at_base:
        free.add(max(at_base, key=lambda i: setup.coils[i].inductance or 0.0))
    return replace(setup, coils=tuple(replace(c, is_fixed=i not in free) for i, c in enumerate(setup.coils)))


def _by_coil(setup: Setup, index: int, is_open: bool) -> Trimmed | None:
    setup, coil = _only_adjustable(setup, index), setup.coils[index]
    if is_open and not setup.feed.tuning_parts:
        return Trimmed(setup.with_coil(index, replace(setup.coils[index], inductance=None)))
    handle = _coil_handle(setup, index)
    # A match adds to a base coil itself, so that one need only be brought to resonance.
    change = _tuned(handle, setup, must_resonate=not coil.place)
    return None if change is None else Trimmed(handle.design_at(change))


def _by_length(
    setup: Setup, conductor: Conductor, share: float = _USUAL_TRIM, must_resonate: bool = False
) -> Trimmed | None:
    setup = _only_adjustable(setup, None)
    handle = _length_handle(setup, conductor, share)

    def setting(of: _Handle) -> float | None:
        return _for_resistance(of, setup) if conductor == "shunt" else _tuned(of, setup, must_resonate)

    change: float | None = 0.0
    if setup.ground.is_solved:
        for _round in range(_SOIL_ROUNDS):
            change = setting(_in_soil(handle, change or 0.0))
    else:
        change = setting(handle)
    if change is None or clearance.fault(handle.design_at(change)):
        return None
    return Trimmed(handle.design_at(change), conductor, change)


def _open_conductor(given: Setup) -> Conductor | None:
    conductors: dict[str, Conductor] = {"radiator": "radiator", "top load": "top_load", "radials": "radials"}
    # Behind a tap, any of the wires may be the one that is off.
    return conductors.get(given.open_size) if given.goal == "resonant" and not given.is_fed_through_a_tap else None


def _may_be_cut(found: Diagnosis) -> bool:
    setup = found.setup
    is_tower = setup.radiator.lattice and lengths.free_end(setup) == "radiator"
    is_tuned_elsewhere = setup.is_multiband or not setup.is_base_fed or setup.transmitter.tuner_q
    return found.knows_detuning and not (is_tower or is_tuned_elsewhere)


def _needs_its_joint_moved(found: Diagnosis) -> bool:
    """Whether a shunt feed was meant to give the line's resistance, and does not."""
    setup, predicted = found.setup, found.fit.standing.solution.feed_resistance_ohm
    if setup.is_multiband or setup.transmitter.tuner_q or not found.knows_detuning:
        return False
    was_meant_to = aim.is_matched_by_its_shunt(setup, predicted)
    return was_meant_to and not aim.is_matched_by_its_shunt(setup, found.impedance.real)


def _choices(given: Setup, found: Diagnosis) -> Iterator[Trim]:
    """What the owner is likely to be able to change, the easiest first. A coil is given by its entry in the file."""
    setup = found.setup
    coils = [coil for coil in setup.coils if coil.inductance and not coil.capacitance]
    coils = sorted(
        (c for c in coils if not (c.is_shared and c.place and not c.range)),
        key=lambda c: (c.place > 0, -(c.inductance or 0)),
    )
    yield from (coil.entry for coil in coils if coil.range)
    if given.resonant_coil is not None and setup.coils[given.resonant_coil].inductance:
        yield given.coils[given.resonant_coil].entry
    if conductor := _open_conductor(given):
        yield conductor
    yield from (coil.entry for coil in coils if coil.turns)
    yield from (coil.entry for coil in coils if not coil.place)
    if _may_be_cut(found):
        yield lengths.free_end(setup)
    if _needs_its_joint_moved(found):
        yield "shunt"


def _by(choice: Trim, given: Setup, setup: Setup, is_named: bool) -> Trimmed | None:
    if choice == "match":
        return Trimmed(_only_adjustable(setup, None))
    if isinstance(choice, int):
        index = next(i for i, coil in enumerate(setup.coils) if coil.entry == choice)
        is_open = any(coil.entry == choice and coil.inductance is None and not coil.range for coil in given.coils)
        return _by_coil(setup, index, is_open)
    is_open = choice == _open_conductor(given)
    must_resonate = is_open and aim.of_size(given) == "resonance"
    return _by_length(setup, choice, 1.0 if is_named or is_open or choice == "shunt" else _USUAL_TRIM, must_resonate)


def _line_swr(setup: Setup) -> float:
    return settings.line_swr(setup, tune_coil(setup).impedance)


def _with_a_new_match(setup: Setup) -> Setup:
    """Coils and capacitors that were the match give way to one for the real antenna, which gets its own drain."""
    parts = setup.feed.tuning_parts
    if len(parts) == 1 and isinstance(tapped := parts[0], TappedCoil):
        coil = setup.as_base_coil(tapped)
        return replace(setup, coils=(coil, *setup.coils), feed=replace(setup.feed, parts=(), match="tap"))
    kept = () if all(isinstance(part, Inductor | Capacitor) for part in parts) else setup.feed.parts
    return replace(setup, feed=replace(setup.feed, parts=kept, match=None))


def _first_that_works(given: Setup, found: Diagnosis, setup: Setup) -> Trimmed:
    named = found.measured.trim
    choices = [named] if named is not None else _choices(given, found)
    trials = (_by(choice, given, setup, named is not None) for choice in choices)
    return next(filter(None, trials), Trimmed(setup if named is None else _only_adjustable(setup, None)))


def _in_quarters(found: Diagnosis, setup: Setup) -> Setup:
    """With each change of turns rounded. Only a coil that has been changed has lost its count of them."""
    for index, coil in enumerate(setup.coils):
        wound = settings.counted(found, coil.entry)
        if wound and wound.drawn.turns and coil.inductance and not coil.turns:
            setup = setup.with_coil(index, replace(coil, inductance=wound.nearest(coil.inductance)))
    return setup


def _as_wound(found: Diagnosis, plan: Trimmed) -> Trimmed:
    """With the turns that the solver or the match finds in quarters too. The match then takes up what is left."""
    setup = plan.setup
    is_open = setup.resonant_coil is not None or setup.feed.match != "none"
    if not is_open or setup.feed.match == "tap" or not any(settings.counted(found, c.entry) for c in setup.coils):
        return plan
    system = driven(setup, retuned(setup, 1.0))
    if system.tapped_coil:
        return plan
    for index, coil in enumerate(setup.coils):
        wound, wanted = settings.counted(found, coil.entry), system.coil_henries(index)
        if wound and wanted and not coil.capacitance and not math.isclose(wound.nearest(wanted), wanted, rel_tol=1e-6):
            setup = setup.with_coil(index, replace(coil, inductance=wound.nearest(wanted), turns=None, is_fixed=True))
    return replace(plan, setup=setup)


def _variable_parts(setup: Setup) -> list[int]:
    return [place for place, part in enumerate(setup.feed.parts) if settings.is_variable(part)]


def _finely_adjusted(found: Diagnosis, plan: Trimmed) -> Trimmed:
    """What the steps of the other parts leave is taken up by a variometer, a variable part, or else the free end."""
    setup = _in_quarters(found, plan.setup)
    is_rounded = setup != plan.setup
    variometer = next((index for index, coil in enumerate(setup.coils) if coil.range and coil.inductance), None)
    if is_rounded and variometer is not None:
        setup = (_by_coil(setup, variometer, is_open=False) or Trimmed(setup)).setup
    if setup.feed.match == "none" and (variable := _variable_parts(setup)):
        setup = settings.for_least_swr(setup, tune_coil(setup).impedance, variable)
    plan = replace(plan, setup=setup)
    if is_rounded and variometer is None and found.measured.trim is None and _may_be_cut(found):
        swr = _line_swr(setup)
        if swr > _WELL_TUNED and (setup.feed.match == "none" or swr <= 2 * GOOD_SWR):
            cut = _by_length(setup, lengths.free_end(setup))
            if cut and _line_swr(cut.setup) < min(swr - WORTH_A_PART, GOOD_SWR):
                return cut
    return plan


def _with_given_parts(given: Setup, found: Diagnosis, setup: Setup) -> Iterator[tuple[Trimmed, int]]:
    """Ways to tune through them, the easiest first, each with how many things it trims or exchanges."""
    named, feed, variable = found.measured.trim, tune_coil(setup).impedance, _variable_parts(setup)
    fixed = [at for kind in (Capacitor, Inductor) for at, part in enumerate(setup.feed.parts) if isinstance(part, kind)]
    fixed = [at for at in fixed if at not in variable and named in (None, "match") and not setup.transmitter.tuner_q]
    for exchanged in ([], *([at] for at in fixed), *([fixed] if len(fixed) > 1 else [])):
        free = sorted(variable + exchanged)
        if named in (None, "match"):
            yield Trimmed(settings.for_least_swr(setup, feed, free)), len(exchanged)
        if named != "match":
            suited = settings.for_least_swr(setup, feed, free, is_trimmed=True)
            yield _finely_adjusted(found, _first_that_works(given, found, suited)), len(exchanged) + 1


def _easiest(ways: Iterator[tuple[Trimmed, int]]) -> tuple[Trimmed, float]:
    """With its SWR. Each further change must be worth making."""
    tried: list[tuple[float, float, Trimmed]] = []
    for plan, changes in ways:
        swr = _line_swr(plan.setup)
        tried.append((swr + WORTH_A_PART * changes + (swr > GOOD_SWR), swr, plan))
        if swr <= (_WELL_TUNED if changes else 1 + WORTH_A_PART):
            break
    _cost, swr, plan = min(tried, key=lambda each: each[0])
    return plan, swr


def is_match_ruled_out(setup: Setup) -> bool:
    """`match: none` beside given parts says that they are the match. With none, it says that there is to be none."""
    return setup.feed.match == "none" and not (setup.feed.tuning_parts or setup.transmitter.tuner_q)


def trimmed(given: Setup, found: Diagnosis, setup: Setup) -> Trimmed:
    """`setup` is the antenna as found. Readings that agree with the prediction leave the design's own plan."""
    named = found.measured.trim
    has_its_match = setup.feed.match == "none" and setup.feed.tuning_parts
    is_mismatched = (
        has_its_match and not setup.transmitter.tuner_q and found.fit.standing.predicted.system.line_swr > GOOD_SWR
    )
    if named is None and found.is_as_predicted and not is_mismatched:
        return Trimmed(setup.with_coils_of(given))
    if not has_its_match:
        has_only_a_drain = setup.feed.match is None and not setup.feed.tuning_parts
        if has_only_a_drain or (named == "match" and setup.feed.match == "none"):
            setup = _with_a_new_match(setup)
        return _as_wound(found, _finely_adjusted(found, _first_that_works(given, found, setup)))
    plan, swr = _easiest(_with_given_parts(given, found, setup))
    if swr <= GOOD_SWR or setup.transmitter.tuner_q:
        return plan
    return _as_wound(found, _finely_adjusted(found, _first_that_works(given, found, _with_a_new_match(setup))))
