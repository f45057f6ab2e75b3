"""Finds the values that a design leaves open: a resonant or matched coil, and a resonant, matched or best size."""

import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, cached_property

import numpy as np

from monoreport.constants import C0
from monoreport.design import aim, geometry
from monoreport.design.setup import Setup
from monoreport.design.wires import structure
from monoreport.fullwave import least_swr
from monoreport.fullwave.circuit import Circuit
from monoreport.fullwave.currents import backward_share, profiles
from monoreport.fullwave.mesh import Mesh, mesh
from monoreport.fullwave.model import Model, System
from monoreport.fullwave.systems import system_of
from monoreport.physics.arrays import Phasors, Reals
from monoreport.physics.search import SearchFailed, first_rise, peak, root

_Q_ROUNDS = 6
"""A wound coil's Q depends a little on its inductance, and a raised coil's inductance a little on its Q."""
_SIZE_STEP = 1.08
"""Small enough that a search does not step over a resonance and the antiresonance after it."""
_TAP_STEP = 1.3
_TAPS_TRIED = 16
_NODE = 0.2
"""A current that runs backward by this share of the feed's shows that a node lies on the antenna."""
_UNDER_A_HALF_WAVE = 0.4
"""Wavelengths."""
_MESH_MARGIN = 1.01
"""A change of mesh moves a resonant size by less than this."""
_LOOP_STEP, _LOOP_STEPS = 1.01, 15
"""How far from its best match a feed in a loop is searched for a resonance."""
_LOOP_SWR = 10
"""A gamma rod of any usual size does better than this, and a resonance of the loop itself far worse."""
_AIM_ROUNDS = 4
"""The reactance that a shunt coil needs depends on the resistance, and that a little on the reactance."""


class NoResonance(SearchFailed):
    """No value of the open size does what is asked of it."""

    def __init__(self, too_long: bool, largest: float) -> None:
        super().__init__(too_long, largest)
        self.too_long, self.largest = too_long, largest


@dataclass(frozen=True, eq=False)
class Tuned:
    """A solved antenna, per ampere at the feed."""

    setup: Setup
    system: System
    circuit: Circuit
    impedance: complex
    currents: Phasors
    """Shape (unknowns,)."""
    base_share: float
    earth_share: float
    """The current in the lumped losses, over the feed's."""

    @property
    def loads(self) -> Phasors:
        return self.circuit.loads

    @property
    def mesh(self) -> Mesh:
        return self.system.model.mesh

    @cached_property
    def halves(self) -> Phasors:
        """Each element's current at its start and its end."""
        return self.system.model.on_halves(self.currents)

    @cached_property
    def _in_parts(self) -> Reals:
        """The size of the current through each coil and load, in every port that it is in; shape (parts, ports)."""
        model = self.system.model
        return model.part_ports * abs(model.ports.T @ self.currents)

    @property
    def coil_shares(self) -> Reals:
        """The current in each coil, over the feed's. With one in each arm, the root of the sum of their squares."""
        return np.where(self.circuit.at_base, 1.0, np.linalg.norm(self._in_parts[: len(self.loads)], axis=1))

    @property
    def greatest_shares(self) -> Reals:
        """For each coil, the greatest current in any of its ports."""
        return np.asarray(self._in_parts[: len(self.loads)].max(axis=1))

    @property
    def load_shares(self) -> Reals:
        """The current through each load in the further wires, over the feed's."""
        return np.asarray(self._in_parts[len(self.loads) :].max(axis=1))

    @property
    def load_loss(self) -> float:
        """Theirs, referred to the feed."""
        return float(self.load_shares**2 @ [load.impedance(self.setup.frequency).real for load in self.setup.loads])

    @property
    def radiation_resistance(self) -> float:
        """Over perfect ground."""
        return self.system.radiation_resistance(self.halves)


def _solve(setup: Setup, system: System) -> Tuned:
    circuit = Circuit.of(setup)
    response, currents = system.solve(circuit)
    base_share = abs(complex(response.base_share[0]))
    earth_share = abs(complex(response.earth_share[0]))
    return Tuned(setup, system, circuit, complex(response.feed[0]), currents, base_share, earth_share)


def _first_root(impedance: complex, g: Phasors, y: Phasors, is_falling: bool) -> float:
    """The least x at which Im(Z + Σ gₖ x / (1 + yₖ x)) rises through zero, or falls; or else where it is nearest to it."""

    def reactance(x: Reals) -> Reals:
        return np.asarray((impedance + (g * x[..., None] / (1 + y * x[..., None])).sum(axis=-1)).imag)

    # A root may lie very near a pole, so the trials crowd toward each one from both sides.
    poles, near = (-1 / y[y.real < 0]).real, np.geomspace(1e-7, 1, 60)
    beside = np.outer(poles, np.concatenate([1 - near, 1 + near])).ravel()
    trials = np.sort(np.concatenate([[0.0], np.geomspace(1e-3, 1e9, 240), beside]))
    rising = reactance(trials) * (-1 if is_falling else 1)
    if not len(crossings := np.flatnonzero((rising[:-1] < 0) & (rising[1:] >= 0))):
        return 0.0 if is_falling else float(trials[rising.argmax()])
    low, high = trials[crossings[0] : crossings[0] + 2].tolist()
    return root(lambda x: float(reactance(np.array(x))) * (-1 if is_falling else 1), low, high, 1e-12)


def _resonating_reactance(setup: Setup, index: int, system: System, q: float, wanted: float, half_wave: bool) -> float:
    """The least reactance for this coil that brings the feed's to `wanted`, or else nearest to it.

    With a coil impedance z, the feed impedance is Z + g z / (1 + y z), so Im = 0 is a quadratic.
    Z is the feed impedance without the coil, g the square of the current at its place, and y the
    admittance that it sees with the feed open: the bilinear theorem of linear networks.
    With a coil in each arm, there is one such term for each eigenvector of the admittances between them.
    """
    model, bare = system.model, _solve(setup, system)
    impedance, circuit, unit = bare.impedance - 1j * wanted, bare.circuit, 1j + 1 / q
    is_behind_a_loop = setup.is_fed_in_a_loop and not circuit.at_base[index]
    if impedance.imag >= 0 and not (half_wave or is_behind_a_loop):
        return 0.0
    if circuit.at_base[index]:
        return -impedance.imag
    ports = np.flatnonzero(model.part_ports[index])
    in_ports = circuit.in_ports(circuit.loads[None], model.part_ports, np.array([setup.frequency]))[0]
    in_ports[0] += 1j * circuit.detuning
    in_ports[-1 if circuit.is_shunt_fed else 0] += circuit.lumped_loss
    wires = model.ports.T @ system.responses
    loaded = np.linalg.solve(np.eye(len(wires)) + wires * in_ports, wires)
    # With the feed open, only the base insulator closes the loop of port 0.
    seen = loaded - np.outer(loaded[:, 0], loaded[0]) / (loaded[0, 0] + 1j * setup.omega * circuit.insulator)
    admittances, modes = np.linalg.eig(seen[np.ix_(ports, ports)])
    currents = model.ports[:, ports].T @ bare.currents
    # Equal arms share an admittance among the modes that the feed does not drive, and those may come out parallel.
    shares = np.linalg.lstsq(modes, currents, rcond=None)[0]
    gs, ys = unit * (currents @ modes) * shares, unit * admittances
    if len(ports) > 1:
        is_driven = abs(gs) > 1e-9 * abs(gs).max()
        return _first_root(impedance, gs[is_driven], ys[is_driven], half_wave)
    g, y = gs[0], ys[0]
    a = impedance.imag * abs(y) ** 2 + (g * y.conjugate()).imag
    b, c = 2 * impedance.imag * y.real + g.imag, impedance.imag
    if half_wave:  # the root at which the reactance falls
        falling = (-b - math.sqrt(b * b - 4 * a * c)) / (2 * a) if b * b >= 4 * a * c and a else 0.0
        return max(float(falling), 0.0)
    if b * b >= 4 * a * c and (denominator := b + math.sqrt(b * b - 4 * a * c)) * c < 0:
        return float(-2 * c / denominator)
    return max(0.0, float(-b / (2 * a))) if a else 0.0


def tune_coil(setup: Setup, density: float = 1.0, counts: tuple[int, ...] | None = None) -> Tuned:
    """Solve a design whose sizes are all fixed."""
    return tune_on(setup, system_of(structure(setup), setup.frequency, density, counts))


def _coil_for(setup: Setup, index: int, system: System, wanted: float = 0.0, half_wave: bool = False) -> Tuned:
    """With the open coil such that the feed has the reactance `wanted`."""
    coil, henries, previous = setup.coils[index], 0.0, None
    for _round in range(_Q_ROUNDS):
        q = coil.quality(henries, setup.frequency)
        if q == previous or (previous and not coil.place):
            break
        henries, previous = _resonating_reactance(setup, index, system, q, wanted, half_wave) / setup.omega, q
    return _solve(setup.with_inductance(henries), system)


def _swr(tuned: Tuned) -> float:
    return aim.swr(tuned.setup, tuned.impedance)


def _first_good(candidates: Iterable[Tuned], good: float = aim.GOOD_SWR) -> Tuned | None:
    """The first with a good SWR, or else the best. A later one takes more wire, so it must be clearly better."""
    best = None
    for each in candidates:
        if best is None or _swr(each) < _swr(best) - aim.WORTH_A_PART:
            best = each
        if _swr(best) <= good:
            break
    return best


def _coil_of_least_swr(setup: Setup, index: int, system: System, near: Tuned) -> Tuned:
    if not (start := near.setup.coils[index].inductance):
        return near
    solved = cache(lambda henries: _solve(setup.with_inductance(henries), system))
    return solved(least_swr.nearest(lambda henries: _swr(solved(henries)), start))


def _matched_coils(setup: Setup, index: int, system: System) -> Iterator[Tuned]:
    """Near the first resonance; and for a raised coil near the half-wave one, which suits a step-down transformer."""
    wanted = aim.conjugate_reactance(setup)
    yield _coil_of_least_swr(setup, index, system, _coil_for(setup, index, system, wanted))
    if setup.coils[index].place:
        with suppress(SearchFailed):
            yield _coil_of_least_swr(setup, index, system, _coil_for(setup, index, system, wanted, half_wave=True))


def _needs_no_part(least: Tuned) -> bool:
    return least.setup.feed.match is None and _swr(least) <= aim.GOOD_SWR


def _needs_a_shunt_part(resonant: Tuned) -> bool:
    return resonant.impedance.real * (1 + aim.WORTH_A_PART) < resonant.setup.line_impedance


def _coil_for_fewest_parts(setup: Setup, index: int, system: System) -> Tuned:
    tuned = _coil_for(setup, index, system)
    if _needs_no_part(least := _coil_of_least_swr(setup, index, system, tuned)):
        return least
    if setup.feed.shared_shunt:
        wanted, swr = aim.behind_shunt(setup, setup.feed.shared_shunt, tuned.impedance.real)
        if swr <= aim.GOOD_SWR:
            return _coil_for(setup, index, system, wanted)
    for _round in range(_AIM_ROUNDS if _needs_a_shunt_part(tuned) else 0):
        tuned = _coil_for(setup, index, system, aim.shunt_coil_reactance(setup.line_impedance, tuned.impedance.real))
    return tuned


def tune_on(setup: Setup, system: System) -> Tuned:
    """The same, on equations that are already filled for its wires."""
    if (index := setup.resonant_coil) is None:
        return _solve(setup, system)
    match aim.of_coil(setup):
        case "least SWR":
            best = _first_good(_matched_coils(setup, index, system))
            assert best is not None
            return best
        case "fewest parts":
            return _coil_for_fewest_parts(setup, index, system)
    return _coil_for(setup, index, system, half_wave=setup.coils[index].half_wave)


def _excess_reactance(tuned: Tuned) -> float:
    """Positive beyond the first resonance, even beyond the antiresonance after it."""
    setup = tuned.setup
    if setup.open_size in ("radiator", "frequency") or any(coil.is_in_arms for coil in setup.coils):
        is_past = backward_share(tuned.mesh, tuned.halves) > _NODE
    else:
        is_short = setup.length < setup.wavelength / 4 and not setup.wire_feed
        is_past = is_short and profiles(tuned.mesh, tuned.halves)[0].current[-2].real < 0
    return abs(tuned.impedance.imag) if is_past else tuned.impedance.imag


def _excess_resistance(tuned: Tuned) -> float:
    return math.log(tuned.impedance.real / tuned.setup.line_impedance)


def _size_for(setup: Setup, excess: Callable[[Tuned], float], guess: float, step: float) -> Tuned:
    """Solve excess(size) = 0: step to a bracket, then close it by false position."""
    low, high = geometry.size_range(setup)
    rough = cache(lambda size: tune_coil(setup.sized(size)))
    bracket = first_rise(lambda size: excess(rough(size)), guess, low, high, step)
    if bracket is None:
        raise NoResonance(excess(rough(min(max(guess, low), high))) > 0, high)
    # On a mesh with fixed counts the impedance is smooth; the margin covers the change of mesh.
    counts = rough(bracket[1]).mesh.counts
    smooth = cache(lambda size: rough(size) if size == bracket[1] else tune_coil(setup.sized(size), counts=counts))
    shorter, longer = max(bracket[0] / _MESH_MARGIN, low), bracket[1]
    while excess(smooth(shorter)) > 0:
        if shorter == low:
            raise NoResonance(True, high)
        shorter = max(shorter / step, low)
    tolerance = 1e-4 if setup.ground.is_solved else 1e-7
    return smooth(root(lambda size: excess(smooth(size)), shorter, longer, tolerance))


def with_equivalent_disc(setup: Setup) -> Setup:
    """Where a top load is known only by its capacitance, size the disc that holds as much charge per volt, in its place.

    Raises `SearchFailed` if no disc does.
    """
    hat = setup.hat
    if hat is None or not hat.capacitance:
        return setup
    upright = math.cos(setup.radiator.lean)  # a leaning radiator is stood up, with the disc at the same height
    radiator = replace(setup.radiator, lean=0.0, insulation=None, open_section=None).resized(upright * setup.length)
    alone, wanted = Setup(frequency=C0 / (1000 * radiator.length), radiator=radiator), hat.capacitance
    disc = replace(hat, place=hat.place and upright * hat.place)

    @cache
    def excess(radius: float) -> float:
        tuned = tune_coil(replace(alone, top_load=disc.resized(radius)))
        on_hat = profiles(tuned.mesh, tuned.halves)[1]
        return float(-on_hat.current[0].real / (alone.omega * tuned.impedance.imag) if on_hat else 0.0) - wanted

    bracket = first_rise(excess, hat.radius, hat.radius / 100, 100 * hat.radius, 1.5)
    if bracket is not None:
        with suppress(SearchFailed):
            return replace(setup, top_load=replace(hat, radius=root(excess, *bracket, 1e-3)))
    if geometry.is_negligible(setup):  # less than any disc that stands out from the mast, which has its own warning
        return setup
    raise SearchFailed("no disc has that capacitance")


def without_soil(setup: Setup) -> Setup:
    return replace(setup, ground=replace(setup.ground, resistance=setup.ground.resistance or 0.0))


def _best_tap(setup: Setup) -> Tuned:
    """The lowest height of the shunt that gives the line's resistance. Perfect ground finds the neighbourhood quickly."""
    start = geometry.size_range(setup)[0]
    if setup.ground.is_solved:
        with suppress(SearchFailed):
            start = _size_for(without_soil(setup), _excess_resistance, start, _TAP_STEP).setup.size
    return _size_for(setup, _excess_resistance, start, _TAP_STEP)


def nearest_tap(setup: Setup, fits: Callable[[Setup], bool]) -> Tuned:
    """The shunt that comes nearest to the line's resistance, among those that fit. If none does, it joins the top."""
    low, high = geometry.size_range(setup)
    tapped = cache(lambda height: tune_coil(setup.sized(height)))

    def nearness(height: float) -> float:
        return -(_excess_resistance(tapped(height)) ** 2)

    heights = [each for each in np.geomspace(low, high, _TAPS_TRIED).tolist() if fits(setup.sized(each))]
    best = max(heights, key=nearness, default=high)
    with suppress(SearchFailed):
        if fits(setup.sized(closer := peak(nearness, best, low, high, 1e-3))):
            best = closer
    return tapped(best)


def _best_size(setup: Setup, guess: float) -> Tuned:
    """Maximise R_r(size) over perfect ground, by successive parabolas, to 0.2 % of the size: the peak is broad."""
    low, high = geometry.best_size_range(setup, guess)
    perfect = without_soil(setup)
    counts = mesh(structure(perfect.sized(min(max(guess, low), high))), setup.frequency).counts
    best = peak(lambda size: tune_coil(perfect.sized(size), counts=counts).radiation_resistance, guess, low, high, 2e-3)
    return tune_coil(setup.sized(best), counts=None if setup.ground.is_solved else counts)


def _resonant_size(setup: Setup, guess: float) -> Tuned:
    """A guess that lies beyond the antiresonance leads away from the answer, so the search then starts from below."""
    try:
        return _size_for(setup, _excess_reactance, guess, _SIZE_STEP)
    except SearchFailed:
        lower = max(geometry.size_range(setup)[0], guess / 10)
        if lower >= guess:
            raise
        return _size_for(setup, _excess_reactance, lower, _SIZE_STEP)


def _size_of_least_swr(setup: Setup, start: float) -> Tuned:
    """On a mesh with fixed counts, so that the SWR is smooth."""
    counts = mesh(structure(setup.sized(start)), setup.frequency).counts
    solved = cache(lambda size: tune_coil(setup.sized(size), counts=counts))
    tolerance = 1e-4 if setup.ground.is_solved else 1e-6
    return solved(least_swr.nearest(lambda size: _swr(solved(size)), start, *geometry.size_range(setup), tolerance))


def _matched_size(setup: Setup, guess: float, good: float = aim.GOOD_SWR) -> Tuned:
    """Parts may ask for a size far from `guess`, the resonant one: a 49:1 transformer wants twice that.

    Perfect ground finds the valleys quickly.
    """
    low, high = geometry.size_range(setup)
    shortest, longest = max(low, min(guess, high) / 10), min(high, max(2.5 * guess, setup.wavelength / 2))
    if setup.open_size == "frequency":
        shortest, longest = max(low, guess / 2), min(high, 4 * guess)
    elif setup.wire_feed:
        longest = high
    perfect = without_soil(setup)
    starts = least_swr.valleys(lambda size: _swr(tune_coil(perfect.sized(size))), shortest, longest)
    bottoms = (_size_of_least_swr(setup, start) for start in starts)
    # A slope that runs on to the bound has no bottom.
    within = (each for each in bottoms if _MESH_MARGIN * shortest < each.setup.size < longest / _MESH_MARGIN)
    best = _first_good(within, good)
    if best is None:
        raise SearchFailed("the SWR has no least value among the sizes that fit")
    return best


def _resonant_in_a_loop(setup: Setup, guess: float) -> Tuned:
    """The zero of the reactance that is nearest to the first fair match. The loop has others, where it hardly radiates."""
    best = _matched_size(setup, guess, _LOOP_SWR)
    low, high = geometry.size_range(setup)
    solved = cache(lambda size: tune_coil(setup.sized(size)))

    def reactance(size: float) -> float:
        return solved(size).impedance.imag

    for count in range(_LOOP_STEPS):
        for step in (1 / _LOOP_STEP, _LOOP_STEP):
            shorter, longer = sorted(best.setup.size * step**power for power in (count, count + 1))
            if low <= shorter and longer <= high and reactance(shorter) * reactance(longer) <= 0:
                return solved(root(reactance, shorter, longer, 1e-4 if setup.ground.is_solved else 1e-7))
    raise NoResonance(best.impedance.imag > 0, high)


def _size_for_fewest_parts(setup: Setup, guess: float) -> Tuned:
    def excess(tuned: Tuned) -> float:
        return tuned.impedance.imag - aim.shunt_coil_reactance(setup.line_impedance, tuned.impedance.real)

    resonant = _resonant_size(setup, guess)
    size = resonant.setup.size
    if setup.feed.match is None and _needs_no_part(least := _size_of_least_swr(setup, size)):
        return least
    if _needs_a_shunt_part(resonant):
        with suppress(SearchFailed):  # it cannot be made so short, and the match gets a series part
            return _size_for(setup, excess, size, _SIZE_STEP)
    return resonant


def tune(setup: Setup, guess: float = 0.0) -> Tuned:
    """Solve a design. `guess` is where to start looking for an open size."""
    if setup.goal is None:
        return tune_coil(setup)
    if setup.open_size == "shunt":
        return _best_tap(setup)
    if setup.goal == "optimum":
        return _best_size(setup, guess or setup.size)
    match aim.of_size(setup):
        case "least SWR":
            return _matched_size(setup, guess or setup.size)
        case "fewest parts":
            return _size_for_fewest_parts(setup, guess or setup.size)
    if setup.is_fed_in_a_loop:
        return _resonant_in_a_loop(setup, guess or setup.size)
    return _resonant_size(setup, guess or setup.size)


def on_perfect_ground(tuned: Tuned, density: float) -> Tuned:
    """The same wires and coils, with perfect ground in place of the soil and all that is in it."""
    setup = tuned.setup
    if not setup.ground.is_solved:
        return tuned
    return _solve(setup, system_of(structure(setup, perfect=True), setup.frequency, density))


def natural_resonance(model: Model, circuit: Circuit, guess: float) -> float | None:
    """The lowest frequency at which the antenna is resonant without its base coils. None if none is found."""
    circuit = replace(circuit, insulator=0.0, lumped_loss=0.0, detuning=0.0)

    @cache
    def excess_reactance(frequency: float) -> float:
        """Positive beyond the first resonance: by then the current has a node, if X has turned again."""
        shares_fills = abs(math.log(frequency / model.mesh.frequency)) < model.soil_stretch
        response, currents = model.at(frequency, shares_fills).solve(circuit)
        reactance = float(response.antenna[0].imag)
        return abs(reactance) if backward_share(model.mesh, model.on_halves(currents)) > _NODE else reactance

    # Radials in the air turn the reactance again at their own half wave, so the search starts under that.
    radials = [wire.whole for wire in model.mesh.structure.wires if wire.part == "radial" and not wire.is_earth]
    start = min([guess, *(_UNDER_A_HALF_WAVE * C0 / length for length in radials)])
    bracket = first_rise(excess_reactance, start, guess / 100, 4 * guess, _SIZE_STEP)
    if bracket is None:
        return None
    try:
        return root(excess_reactance, *bracket, 2e-3 if model.mesh.structure.soil else 1e-4)
    except SearchFailed:
        return None
