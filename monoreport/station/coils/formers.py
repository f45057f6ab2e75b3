"""What makes a winding practical, and the choice of a former for a coil that has none."""

import heapq
import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice, tee

from monoreport.constants import MU_0
from monoreport.design.coil import Coil
from monoreport.design.feed import Transmitter
from monoreport.design.setup import Setup
from monoreport.physics import heating, solenoid
from monoreport.physics.materials import CORES
from monoreport.physics.mounting import Mount
from monoreport.physics.solenoid import Former
from monoreport.station.coils import support

# Sizes of drain pipe, and of wire and copper tube, in millimetres.
_TUBES = (10, 16, 20, 25, 32, 40, 50, 63, 75, 90, 110, 125, 160, 200, 250, 315, 400, 500, 630, 800, 1000)
_WIRES = (0.315, 0.4, 0.5, 0.63, 0.8, 1, 1.5, 2, 2.5, 3, 4, 6, 8, 10, 12, 15, 22, 28, 42, 54)
_SPACINGS = (2.0, 1.5, 1.1, 3.0)
"""Pitch over wire; 1.1 is enamelled wire wound close."""
_SHAPES = (0.3, 4.0)
"""Length over diameter."""
_CORES = (CORES["pvc"], CORES["fibreglass"], CORES["ceramic"])
"""Those that are proposed, the easiest to buy first."""
_MOST_TURNS = 600
_LONGEST = 1.5
_FAULTLESS, _NEAR_RESONANCE, _MAY_RUN_HOT, _TOO_HOT, _UNUSABLE = range(5)
"""The classes of a winding, from the best."""
_BEST_Q = 500.0
"""A higher Q is not chased."""
LEAST_Q = 0.9
"""Of the Q that the losses count on: a raised winding with less is no substitute."""

# A winding's cost is its bulk, times a factor for each drawback. These weights are preferences and not physics: they
# choose among windings, and enter no figure of the one chosen. Bulk goes as the cube of size, so a drawback with the
# power n is worth curing by a coil that is larger by its ratio to the power n / 3.
_HANDY_SHAPE = 2.0
"""Length over diameter. A slimmer coil takes more wire for its inductance, and is harder to mount."""
_SLIMNESS_POWER = 3
"""Mild: twice too slim is as bad as twice as large."""
_HANDY_WIRE = 1e-3
"""Metres. Thinner wire breaks, and does not keep its spacing."""
_THIN_WIRE_POWER = 4
"""Above the cube, so that thin wire is never chosen only to shrink the whole coil."""
_HEAT_POWER = 6
"""Steep: a larger coil has more surface and less loss, and it should grow until it stays cool."""
_HARDIER_CORE_COST = 30
"""For each step from PVC. A drain pipe three times as large is still easier to find."""
_LOW_Q_POWER = 8
"""The steepest, since the efficiency counts on the assumed Q. Q grows only about as the size, so it must far outweigh the cube."""
_OPEN_SPACING = 1.9
"""Pitch over wire. Closer turns are hard to tap, and detune more when wet."""
_CLOSE_WOUND_COST = 5
_FEWEST_TURNS = 3
"""With fewer, the leads matter as much as the winding."""
_FEW_TURNS_COST = 100
_NEARNESS_POWER = 6
"""Among coils too near their self-resonance, bulk no longer counts, and distance from it counts most."""
_NEAR_RESONANCE_Q_POWER = 2
"""There a tenth more distance from the self-resonance is worth a quarter of the Q."""

WELL_UNDER = 1 / 3
"""Of the self-resonance: up to here an error of 5 % in it moves the inductance by about 1 %."""
TOO_NEAR = 0.75
"""Of the self-resonance: from here the same error moves it by 14 %."""


@dataclass(frozen=True)
class Duty:
    """What a coil must do, and the room that the antenna has for it."""

    inductance: float
    frequency: float
    current: float
    q: float
    narrowest: float
    widest: float
    longest: float
    mount: Callable[[Former], Mount | None]
    """The surroundings of the coil, once its former is known."""
    transmitter: Transmitter = Transmitter()
    """For its modulation, which raises the voltage and the heat."""
    heaviest: float = math.inf
    """Kilograms."""

    @classmethod
    def of(cls, setup: Setup, coil: Coil | None, inductance: float, current: float, q: float) -> "Duty":
        """A raised coil is carried by the radiator. A base coil, as None is, stands by itself and may be larger."""
        raised = bool(coil and coil.place)
        widest = max(setup.length / (20 if raised else 10), 0.05 if raised else 0.11)
        widest = min(widest, 0.315 if raised else 1.0 if setup.power > 5e3 else 0.63)
        narrowest = min(2 * setup.radiator.top_radius, widest / 2) if coil and raised and not coil.is_in_arms else 0.0
        longest = min(max(setup.length / (8 if raised else 5), 2 * widest), _LONGEST)
        mount = partial(setup.mount_of, coil) if coil else partial(setup.mount, 0.0)
        room = narrowest, widest, longest
        return cls(
            inductance, setup.frequency, current, q, *room, mount, setup.transmitter, support.carried(setup, coil)
        )

    def turns(self, former: Former) -> float:
        return solenoid.turns_for(former, self.inductance, self.frequency, self.mount(former))

    @property
    def reactance(self) -> float:
        return math.tau * self.frequency * self.inductance

    def heat(self, q: float) -> float:
        """Watts in a coil of this Q, with the modulation's mean."""
        return self.transmitter.mean_power_factor * self.current**2 * self.reactance / q


def turn_voltage_limit(former: Former) -> float:
    """Peak volts: a third of what breaks down the air between turns, or a kilovolt for enamel."""
    return max(1e6 * (former.pitch - former.wire), 1e3)


def _warmth(former: Former, turns: float, watts: float) -> float:
    """The heat in a winding over that which it surely sheds. Above 1 it gets a caution."""
    return watts / heating.most_heat(former, turns, heating.POOR_COOLING)


def on_cool_core(former: Former, uses: list[tuple[float, float]]) -> Former:
    """The same winding on the commonest tube that stands each of these uses, which are its turns and its watts."""
    for core in _CORES:
        former = former if former.core is core else replace(former, core=core)
        if all(_warmth(former, *use) <= 1 for use in uses):
            break
    return former


def _for_duties(former: Former, duties: list[Duty]) -> Former:
    return on_cool_core(former, [(duty.turns(former), duty.heat(duty.q)) for duty in duties])


def _rough_turns(diameter: float, pitch: float, duty: Duty) -> float:
    """By Wheeler's L = µ₀ π r² N² / (N p + 0.9 r), for a coil of this mean diameter that is as long as it is wide.

    About half of its self-capacitance counts in a radiator, which is near enough to shortlist the formers.
    """
    capacitance = solenoid.SELF_CAPACITANCE(D_b=diameter, l_b=diameter) / 2
    wanted = duty.inductance / (1 + (math.tau * duty.frequency) ** 2 * duty.inductance * capacitance)
    scaled = wanted / (MU_0 * math.pi * diameter**2 / 4)
    return scaled * pitch / 2 + math.sqrt((scaled * pitch / 2) ** 2 + 0.45 * diameter * scaled)


def _candidates(duty: Duty) -> Iterator[tuple[Former, float]]:
    """Those that fit, with their rough turns. All are on the commonest tube."""
    for tube in (size / 1000 for size in _TUBES if duty.narrowest <= size / 1000 <= duty.widest):
        for wire in (size / 1000 for size in _WIRES if 6 * size <= 1000 * tube):
            for pitch in (round(spacing * wire, 7) for spacing in _SPACINGS):
                turns = _rough_turns(tube + wire, pitch, duty)
                length = turns * pitch
                fits = _SHAPES[0] <= length / tube <= _SHAPES[1] or (turns < 4 and tube < 0.03)
                if fits and turns <= _MOST_TURNS and length <= duty.longest:
                    yield Former(tube, wire, pitch, core=_CORES[0]), turns


def _cost(former: Former, turns: float, heat: float, q_shortfall: float) -> float:
    """The bulk of the coil, made dearer for what is awkward to wind, what runs warm and what loses more than assumed."""
    length = turns * former.pitch
    cost = former.diameter**2 * max(length, former.diameter)
    cost *= max(length / (_HANDY_SHAPE * former.diameter), 1) ** _SLIMNESS_POWER
    cost *= max(_HANDY_WIRE / former.wire, 1) ** _THIN_WIRE_POWER
    cost *= max(heat, 1) ** _HEAT_POWER
    cost *= max(q_shortfall, 1) ** _LOW_Q_POWER
    if former.pitch <= _OPEN_SPACING * former.wire:
        cost *= _CLOSE_WOUND_COST
    if former.core in _CORES:
        cost *= _HARDIER_CORE_COST ** _CORES.index(former.core)
    if turns < _FEWEST_TURNS:
        cost *= _FEW_TURNS_COST
    return cost


def _rank(former: Former, turns: float, duty: Duty) -> tuple[int, float]:
    """Its class, from `_FAULTLESS` to `_UNUSABLE`, and its cost within that class."""
    nearness = duty.frequency / solenoid.self_resonance(former, turns)
    if nearness > WELL_UNDER:
        # In its place the coil may be much further from resonance: (f / f_s)² = 1 − L_w / L there.
        in_place = math.sqrt(max(1 - solenoid.inductance(former, turns) / duty.inductance, 0.0))
    else:
        in_place = nearness
    q = solenoid.wire_q(former, turns, duty.frequency) * max(1 - in_place**2, 1e-3)
    own_heat = duty.heat(min(q, max(duty.q, q / 2)))
    warmth = _warmth(former, turns, own_heat)
    cost = _cost(former, turns, warmth, q_shortfall=min(duty.q, _BEST_Q) / q)
    volts_per_turn = duty.transmitter.peak_factor * duty.current * duty.reactance / max(turns, 1.0)
    burns = warmth > 1 and own_heat > heating.most_heat(replace(former, core=_CORES[-1]), turns)
    if volts_per_turn > turn_voltage_limit(former) or burns or in_place > TOO_NEAR or nearness > 1:
        return _UNUSABLE, cost
    # The dossier rates a winding at the Q that its losses use.
    if duty.heat(duty.q) > heating.most_heat(former, turns):
        return _TOO_HOT, cost
    if _warmth(former, turns, duty.heat(duty.q)) > 1:
        return _MAY_RUN_HOT, cost
    if nearness > WELL_UNDER:
        return _NEAR_RESONANCE, nearness**_NEARNESS_POWER * max(warmth, 1) / q**_NEAR_RESONANCE_Q_POWER
    return _FAULTLESS, cost


def _best_first(candidates: Iterable[tuple[Former, float]], duty: Duty) -> Iterator[tuple[Former, float]]:
    """In the order of `_rank`, each on the tube that its heat calls for.

    Each waits in the queue at the best rank that its size allows, so the needlessly large ones are never worked out.
    """
    queue = [
        ((_FAULTLESS, _cost(former, turns, heat=1, q_shortfall=1)), place, False, former, turns)
        for place, (former, turns) in enumerate(candidates)
    ]
    heapq.heapify(queue)
    while queue:
        _key, place, is_ranked, former, turns = heapq.heappop(queue)
        if is_ranked:
            yield former, turns
        else:
            former = on_cool_core(former, [(turns, duty.heat(duty.q))])
            heapq.heappush(queue, (_rank(former, turns, duty), place, True, former, turns))


def _exact_rank(former: Former, duty: Duty) -> tuple[int, float]:
    return _rank(former, duty.turns(former), duty)


def is_sound(former: Former, duty: Duty) -> bool:
    turns = duty.turns(former)
    fits = turns <= 1.1 * _MOST_TURNS and turns * former.pitch <= 1.2 * duty.longest
    return fits and _exact_rank(former, duty)[0] < _UNUSABLE


def _is_heavy(former: Former, turns: float, duty: Duty) -> bool:
    return support.mass(former, turns) > duty.heaviest


def _faults(former: Former, duties: list[Duty]) -> tuple[int, int, int, int]:
    """On how many of them it will not do; runs hot; is too heavy; and is too slim or has any other fault."""
    turns = [duty.turns(former) for duty in duties]
    uses = list(zip(turns, duties, strict=True))
    hot = (_warmth(former, count, duty.heat(duty.q)) > 1 for count, duty in uses)
    heavy = (_is_heavy(former, count, duty) for count, duty in uses)
    awkward = (
        count * former.pitch > 1.5 * _SHAPES[1] * former.diameter or _rank(former, count, duty)[0] > _FAULTLESS
        for count, duty in uses
    )
    return sum(not is_sound(former, duty) for duty in duties), sum(hot), sum(heavy), sum(awkward)


def better_for_all(former: Former, duties: list[Duty]) -> Former | None:
    """For a coil that is tapped for several duties: the proposal for one of them that has the fewest faults on all."""
    if not any(_faults(former, duties)):
        return None
    largest_first = sorted(duties, key=lambda duty: -duty.inductance)
    proposals = (each for each, will_do in map(propose, largest_first) if will_do)
    options = (_for_duties(each, duties) for each in (former, *proposals))
    best = min(options, key=lambda each: (_faults(each, duties), _CORES.index(each.core)))
    return None if best == former else best


def _best_of(ranked: Iterable[tuple[Former, float]], duty: Duty) -> Former:
    ranks = {}
    for former, _turns in islice(ranked, 8):
        ranks[former] = _exact_rank(former, duty)
        if ranks[former][0] == _FAULTLESS:
            break
    largest = Former(max(size / 1000 for size in _TUBES if size / 1000 <= duty.widest), 1e-3, 1.1e-3)
    best = min(ranks, key=lambda each: ranks[each], default=largest)
    return _for_duties(best, [duty])


def _lighter(heavy: Former, ranked: Iterable[tuple[Former, float]], duty: Duty) -> Former | None:
    """One that can be carried, has no worse fault, and keeps the Q that the efficiency counts on."""

    def q_of(former: Former) -> float:
        return solenoid.estimated_q(former, duty.inductance, duty.frequency, duty.mount(former))

    least_q, worst = LEAST_Q * min(duty.q, q_of(heavy)), _exact_rank(heavy, duty)[0]
    likely = (
        _for_duties(former, [duty])
        for former, turns in ranked
        if not _is_heavy(former, turns, duty) and solenoid.wire_q(former, turns, duty.frequency) >= least_q
    )
    for former in islice(likely, 8):
        is_as_good = _exact_rank(former, duty)[0] <= worst and q_of(former) >= least_q
        if is_as_good and not _is_heavy(former, duty.turns(former), duty) and is_sound(former, duty):
            return former
    return None


def propose(duty: Duty) -> tuple[Former, bool]:
    """The smallest sound winding in stock sizes, and whether there is one. If not, the former is only the nearest.

    It is too heavy for its place only where no lighter one will do.
    """
    candidates = list(_candidates(duty))
    ranked, again = tee(_best_first(candidates, duty))
    best = _best_of(ranked, duty)
    if not candidates or not is_sound(best, duty):
        return best, False
    return (_is_heavy(best, duty.turns(best), duty) and _lighter(best, again, duty)) or best, True
