"""Chooses the parts that a design leaves open, the match and the tuner's setting, and puts the cascade together."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from monoreport.design.aim import WORTH_A_PART
from monoreport.design.coil import Coil
from monoreport.design.feed import MatchKind
from monoreport.design.setup import Setup
from monoreport.errors import DesignError
from monoreport.physics import twoports
from monoreport.physics.parts import INDUCTOR_Q, Capacitor, Inductor, TappedCoil
from monoreport.physics.solenoid import Former
from monoreport.physics.twoports import Part
from monoreport.station.antenna.budget import Solution
from monoreport.station.coils import formers
from monoreport.station.feed import matches, tap, transformer
from monoreport.station.feed.cascade import FeedSystem, Link
from monoreport.station.feed.matches import GOOD_SWR, Match, MatchLoad, is_series_inductor
from monoreport.text import Quantity, Text, _

_SHARE_PER_PART = 0.99
"""Saving a part is worth a hundredth of the power. One that must be wound, or a high-pass network, counts twice."""
_TUNER_BYPASSED_UNDER = 1.05
_Q_ROUNDS = 2
"""A winding's Q moves a little with the turns that the match adds, and those turns a little with its Q."""


def _merit(match: Match) -> tuple[bool, float]:
    last = match.network[-1] if match.network else None
    costs = [*match.network, *(part for part in match.network if isinstance(part, Inductor))]
    if isinstance(last, Capacitor) and last.connection == "series":
        costs.append(last)
    return len(match.network) <= 2, match.efficiency * _SHARE_PER_PART ** len(costs)


def _best(candidates: list[Match]) -> Match | None:
    """The practical one with the least loss, counting each further part as a little loss."""
    usable = (
        each
        for each in map(matches.without_idle_parts, candidates)
        if each.is_practical and not (each.coil and any(map(is_series_inductor, each.network)))
    )
    return max(usable, key=_merit, default=None)


def _automatic(load: MatchLoad) -> tuple[MatchKind, Match]:
    """Nothing if that will do; then resonance alone; then an L network; then a transformer."""
    if (given := matches.as_given(load)).swr <= GOOD_SWR:
        return "none", given
    if (resonated := matches.without_idle_parts(matches.resonated(load))).is_practical:
        return "l" if resonated.network else "none", resonated
    candidates = matches.l_networks(load)
    if best := _best(candidates):
        return "l", best
    if (wound := transformer.transformed(load)) and wound.is_practical:
        return "transformer", wound
    closest = min([resonated, *map(matches.without_idle_parts, candidates)], key=lambda match: round(match.swr, 1))
    return "l" if closest.network else "none", closest


def adjustable_coil(solution: Solution) -> int | None:
    """The index of the base coil that the match may change: a variometer that can reach resonance, or else the largest.

    Behind parts that exist, it changes none.
    """
    if solution.setup.feed.parts:
        return None
    pairs = enumerate(zip(solution.setup.coils, solution.coils, strict=True))
    free = [index for index, (given, coil) in pairs if not coil.at_m and coil.inductance_h and not given.is_fixed]

    def preference(index: int) -> tuple[bool, float]:
        henries, reach = solution.coils[index].inductance_h, solution.setup.coils[index].range
        resonant = henries - solution.feed_reactance_ohm / solution.setup.omega
        return reach is not None and reach[0] <= resonant <= reach[1], henries

    return max(free, key=preference, default=None)


def _fixed_links(solution: Solution) -> Iterator[Link]:
    """What lies between the antenna and the match, but for the coil that the match may change."""
    for index, coil in enumerate(solution.coils):
        if not coil.at_m and coil.inductance_h and index != adjustable_coil(solution):
            yield Link("coils", Inductor("series", coil.inductance_h, coil.q), index)
    for part in solution.setup.parts_in_place:
        yield Link("parts", part)


def load_of(solution: Solution) -> MatchLoad:
    """What the designed match has before it."""
    setup, index = solution.setup, adjustable_coil(solution)
    fixed = [link.part for link in _fixed_links(solution)]
    impedance = complex(twoports.input_impedance(fixed, solution.antenna_impedance, setup.frequency))
    coil = None if index is None else Inductor("series", solution.coils[index].inductance_h, solution.coils[index].q)
    return MatchLoad(
        impedance, setup.frequency, setup.line_impedance, setup.power, coil, modulation=setup.transmitter.modulation
    )


def _cannot(solution: Solution, what: Text, fix: Text | None = None) -> DesignError:
    return solution.setup.origin.error(("feed", "match"), what, fix or _("use match: auto"), "no-solution")


def _former_for_a_tap(solution: Solution, load: MatchLoad, index: int) -> Former:
    setup = solution.setup
    henries = -load.impedance.imag / setup.omega
    duty = formers.Duty.of(setup, None, henries, solution.feed_current_a, INDUCTOR_Q)
    return setup.coils[index].former or tap.widened(load, formers.propose(duty)[0])


def _tapped(solution: Solution, load: MatchLoad) -> Match | None:
    index = adjustable_coil(solution)
    if index is None:
        what = _("a tap needs a base coil next to the line, and this antenna has or needs none")
        if load.impedance.imag < 0 and not solution.setup.feed.parts:
            raise _cannot(solution, what, _("add coils: [{{at: base}}], or use match: auto"))
        raise _cannot(solution, what)
    if load.impedance.imag >= 0:
        return None

    def wound_on(former: Former) -> Match | None:
        return tap.tapped(load, former, solution.setup.mount(0.0, former))

    shared = None if solution.setup.coils[index].former else solution.setup.feed.shared_former
    return (shared and wound_on(shared)) or wound_on(_former_for_a_tap(solution, load, index))


def _hairpin(load: MatchLoad) -> Match | None:
    ends = ((each, each.network[-1]) for each in matches.l_networks(load) if each.network)
    return _best([each for each, last in ends if isinstance(last, Inductor) and last.connection == "shunt"])


def _is_long(solution: Solution) -> bool:
    """Past its half-wave resonance, which a thick or a loaded radiator reaches while it is shorter than a half wave."""
    setup = solution.setup
    is_past = solution.antenna_impedance.imag < 0 and solution.radiation_resistance_ohm > setup.line_impedance
    return is_past or setup.length > setup.wavelength / 2


def _shunt_coil(solution: Solution, load: MatchLoad) -> Match | None:
    """A hairpin. A long monopole's shunt coil is a tapped one, which tunes and matches at once."""
    return _hairpin(load) or (_tapped(solution, load) if _is_long(solution) and load.coil else None)


def with_coil_to_tap(setup: Setup, solved: Callable[[Setup], Solution]) -> Setup:
    """A long monopole's tapped coil is its whole match, so a design that asks for that match need not list the coil too."""
    feed = setup.feed
    if feed.match not in ("tap", "shunt-coil") or feed.parts or setup.goal == "resonant":
        return setup
    if any(not coil.place or coil.inductance is None for coil in setup.coils):
        return setup
    solution = solved(setup)
    load = load_of(solution)
    if not _is_long(solution) or load.impedance.imag >= 0 or (feed.match == "shunt-coil" and _hairpin(load)):
        return setup
    coil = Coil(0.0, None, entry=len(setup.coils))
    assumed = ("coils", _("a coil at the base, which the match taps"))
    return replace(setup, coils=(coil, *setup.coils), defaults=(*setup.defaults, assumed))


def _as_asked(solution: Solution, load: MatchLoad, kind: MatchKind) -> Match:
    resistance = Quantity(solution.feed_resistance_ohm if load.coil else load.impedance.real, "Ω", 3)
    found: Match | None
    match kind:
        case "none":
            return matches.as_given(load)
        case "l":
            found = _best(matches.l_networks(load)) or matches.without_idle_parts(matches.resonated(load))
            why = _("no L network of parts that exist matches the feed's {resistance}", resistance=resistance)
        case "t":
            found = matches.t_network(load, solution.setup.feed.phase)
            why = _("a T network of this phase needs parts too small or too lossy")
        case "transformer":
            found = transformer.transformed(load)
            why = _(
                "no stack of up to four ferrite rings, with a wire that fits it, matches {resistance} at this frequency and power",
                resistance=resistance,
            )
        case "tap":
            found = _tapped(solution, load)
            why = _("no tap on the base coil presents the line's impedance from {resistance}", resistance=resistance)
        case "shunt-coil":
            found = _shunt_coil(solution, load)
            why = _(
                "a shunt coil can only raise a resistance that is under the line's, and the feed has {resistance}",
                resistance=resistance,
            )
    if found is None or not found.is_practical:
        raise _cannot(solution, why)
    return found


def _chosen(solution: Solution, load: MatchLoad) -> tuple[MatchKind, Match]:
    feed = solution.setup.feed
    if feed.shared_shunt and feed.match in (None, "l", "shunt-coil"):
        shared = matches.through_shunt(load, feed.shared_shunt)
        if shared.is_practical and shared.swr < matches.resonated(load).swr - WORTH_A_PART:
            return feed.match or "l", shared
    return (feed.match, _as_asked(solution, load, feed.match)) if feed.match else _automatic(load)


def _match(solution: Solution) -> tuple[MatchKind, Match]:
    setup, load, index = solution.setup, load_of(solution), adjustable_coil(solution)
    for _round in range(_Q_ROUNDS + 1):
        kind, match = _chosen(solution, load)
        built = match.coil or next((part for part in match.network if isinstance(part, TappedCoil)), None)
        if index is None or load.coil is None or built is None or match.coil is load.coil:
            break
        q = setup.coils[index].quality(built.henries, setup.frequency)
        if q == load.coil.q:
            break
        load = replace(load, coil=replace(load.coil, q=q))
    return kind, match


def _tuner(load: MatchLoad) -> tuple[Part, ...]:
    """A tuner is taken as the L network that loses least, whatever the size of its parts."""
    if matches.as_given(load).swr < _TUNER_BYPASSED_UNDER:
        return ()
    settings = [each for each in (matches.resonated(load), *matches.l_networks(load)) if len(each.network) <= 2]
    return max(settings, key=lambda each: (-max(each.swr, _TUNER_BYPASSED_UNDER), each.efficiency)).network


def feed_system(solution: Solution) -> FeedSystem:
    """Raises a located error where the design asks for a match that cannot work."""
    setup, index = solution.setup, adjustable_coil(solution)
    kind, match = _match(solution)
    links = list(_fixed_links(solution))
    if match.coil:
        links.append(Link("coils", match.coil, index))
    links += [Link("match", part, index if isinstance(part, TappedCoil) else None) for part in match.network]
    if setup.feed.cable:
        links.append(Link("cable", setup.feed.cable))
    if q := setup.transmitter.tuner_q:
        shack = FeedSystem(solution, tuple(links), kind).port("cable")
        load = MatchLoad(shack.impedance, setup.frequency, setup.transmitter.impedance, shack.power, inductor_q=q)
        links += [Link("tuner", part) for part in _tuner(load)]
    return FeedSystem(solution, tuple(links), kind)


def feed_system_of_variant(solution: Solution) -> FeedSystem:
    """The same for a changed antenna, which gets the automatic match where the one that was asked for fails."""
    try:
        return feed_system(solution)
    except DesignError:
        setup = replace(solution.setup, feed=replace(solution.setup.feed, match=None))
        return feed_system(replace(solution, antenna=replace(solution.antenna, setup=setup)))
