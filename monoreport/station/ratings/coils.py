"""The ratings of the design's coils as they are to be built, and of its traps."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace

from monoreport.design.coil import Coil
from monoreport.physics import heating
from monoreport.physics.parts import CAPACITOR_Q, Inductor, TappedCoil
from monoreport.physics.solenoid import Former
from monoreport.station.coils import formers
from monoreport.station.coils.winding import Winding
from monoreport.station.feed.cascade import FeedSystem, LiveLink
from monoreport.station.ratings.rating import Limit, PartRating, on_one_band
from monoreport.text import Quantity, Text, _


def identity(coil: Coil) -> Hashable:
    return "coil", coil.winding


def capacitor_identity(trap: Coil) -> Hashable:
    return identity(trap), "capacitor"


def winding_current(live: LiveLink) -> float:
    """The turns under a tap carry the difference of the line's current and the antenna's, which may be the greater."""
    if isinstance(live.part, TappedCoil):
        return max(abs(live.far.current), abs(live.near.current - live.far.current))
    return live.current_a


def winding_limits(system: FeedSystem, rating: PartRating, former: Former, turns: float) -> tuple[Limit, ...]:
    """Flashover from turn to turn, as the voltage across the whole winding; and the heat that the winding can shed."""
    flashover = max(turns, 1.0) * formers.turn_voltage_limit(former)
    hot, warm = heating.most_heat(former, turns), heating.most_heat(former, turns, heating.POOR_COOLING)
    return (
        Limit.of(system, "flashover", "V", rating.peak_voltage_v, flashover),
        Limit.of(system, "heat", "W", rating.modulated_heat_w, hot, caution_above=warm),
    )


def _carrier(system: FeedSystem, index: int) -> tuple[float, float, float]:
    """The coil's voltage, current and heat. In a trap, the current is that which circles through the capacitor."""
    if live := next((each for each in system.live if each.coil == index), None):
        return live.voltage_v, winding_current(live), live.loss_w
    coil = system.solution.coils[index]
    impedance = complex(Inductor("series", coil.inductance_h, coil.q).impedance(system.solution.setup.frequency))
    return coil.current_a * abs(impedance), coil.current_a, coil.current_a**2 * impedance.real


def _of_each(system: FeedSystem, index: int, name: Text) -> Text:
    return _("{coil} in each arm", coil=name) if system.solution.coils[index].count > 1 else name


def _name(system: FeedSystem, index: int) -> Text:
    coils = system.solution.setup.coils
    if index in system.tapped_formers:
        return _("tapped coil")
    if coils[index].is_trap:
        return _("coil of trap {number}", number=index + 1) if len(coils) > 1 else _("trap coil")
    return _("coil {number}", number=index + 1) if len(coils) > 1 else _("coil")


def _coil(system: FeedSystem, index: int, winding: Winding) -> PartRating:
    own = identity(system.solution.setup.coils[index])
    volts, amperes, watts = _carrier(system, index)
    name = _of_each(system, index, _name(system, index))
    rating = on_one_band(system, own, "coil", "coils", name, volts=volts, amperes=amperes, watts=watts)
    rating = replace(rating, size=Quantity(winding.inductance_h, "H", 3))
    if winding.former and winding.buildable:
        return replace(
            rating, limits=winding_limits(system, rating, winding.former, winding.turns), former=winding.former
        )
    return rating


def _trap_capacitor(system: FeedSystem, index: int) -> PartRating:
    """The solution takes it as lossless, so its heat is an estimate from a capacitor's usual Q."""
    setup = system.solution.setup
    coil = setup.coils[index]
    volts = _carrier(system, index)[0]
    amperes = volts * setup.omega * coil.trap_capacitance
    watts = volts * amperes / CAPACITOR_Q
    name = _("capacitor of trap {number}", number=index + 1) if len(setup.coils) > 1 else _("trap capacitor")
    own, name = capacitor_identity(coil), _of_each(system, index, name)
    rating = on_one_band(system, own, "capacitor", "coils", name, volts=volts, amperes=amperes, watts=watts)
    return replace(rating, size=Quantity(coil.trap_capacitance, "F", 3))


def ratings(system: FeedSystem, windings: Sequence[Winding]) -> Iterator[PartRating]:
    for index, winding in enumerate(windings):
        if winding.inductance_h:
            yield _coil(system, index, winding)
        if system.solution.setup.coils[index].is_trap:
            yield _trap_capacitor(system, index)
