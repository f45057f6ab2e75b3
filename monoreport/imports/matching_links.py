"""A matching network that a model draws as short loaded wires under its main vertical, as MMANA's models do.

The wires give way to one piece of the vertical, which holds the feed, and their loads become the feed's parts.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from monoreport.constants import MU_0
from monoreport.design.free_wire import Point
from monoreport.imports.model import Deck, SeriesLoad
from monoreport.imports.runs import Chain, Joints, Mark, Run, follow, in_line, joints, loads_along, size, without

_SHORT = 1 / 100
"""Wavelengths. A longer link radiates, and stays a wire."""
_EARTH = (0.0, 0.0, 0.0)
"""Stands for every point on the ground."""


@dataclass(frozen=True)
class Link:
    loads: tuple[SeriesLoad, ...]
    inductance: float
    """Of its wire."""
    is_across: bool = False


def _link(chain: Chain, is_across: bool = False) -> Link:
    """A straight wire's inductance is Rosa's (1908), in the form that holds for a stout one too."""
    henries = 0.0
    for run in chain:
        length, radius = run.length, run.make.radius
        henries += MU_0 / math.tau * (length * math.asinh(length / radius) - math.hypot(length, radius) + radius)
    return Link(tuple(load for _along, load in loads_along(chain)), henries, is_across)


def _node(point: Point) -> Point:
    return point if point[2] else _EARTH


def _ends(chain: Chain) -> set[Point]:
    return {_node(chain[0].start), _node(chain[-1].end)}


def _short_runs(fed: Run, meeting: Joints, longest: float) -> list[Run]:
    """Those that are reached from the source through short ones. A free end makes a run a part of the antenna."""
    found = [fed]
    for run in found:
        onward = (each for node in run.ends for each in meeting[node] if each.length <= longest)
        found += without((each for each in onward if len(meeting[each.end]) > 1 or not each.end[2]), found)
    return found


def _ladder(chains: list[Chain], terminals: set[Point]) -> list[Link] | None:
    """From the source to the terminals. None if the chains are no ladder."""
    fed = next(chain for chain in chains if any(not mark.load for run in chain for mark in run.marks))
    links, port, left = [_link(fed)], _ends(fed), [chain for chain in chains if chain is not fed]
    while left:
        across = [chain for chain in left if _ends(chain) == port]
        leaving = ([chain for chain in left if node in _ends(chain)] for node in sorted(port - terminals))
        chain = across[0] if across else next((here[0] for here in leaving if len(here) == 1), None)
        if not chain:
            return None
        links.append(_link(chain, is_across=bool(across)))
        left.remove(chain)
        if not across:
            port ^= _ends(chain)
    return links if port == terminals else None


def _is_one_part(link: Link, frequency: float) -> bool:
    """A coil or a capacitor with its loss, or a resistor. A bare wire is a tap, which is left as it is drawn."""
    impedances = [load.impedance(frequency) for load in link.loads]
    total = sum(impedances, 0j)
    has_both = any(load.inductance for load in link.loads) and any(load.capacitance for load in link.loads)
    is_pure = total.real >= 0 and (not total.imag or abs(total.imag) > 2 * total.real)
    return bool(total) and is_pure and not has_both and all(each.imag * total.imag >= 0 for each in impedances)


def _fits_the_feed(link: Link, frequency: float) -> bool:
    """A trap does only across the line, as a coil beside a capacitor, and where its wire's reactance is under 2 % of its own."""
    if not any(load.is_trap for load in link.loads):
        return not link.is_across or _is_one_part(link, frequency)
    of_wire = math.tau * frequency * link.inductance
    return link.is_across and len(link.loads) == 1 and of_wire < 0.02 * abs(link.loads[0].impedance(frequency))


def lumped(deck: Deck, runs: Sequence[Run], fed: Run) -> tuple[list[Run], list[Link]] | None:
    """The runs with the network replaced, and its links from the source on. None if the source is in no such network."""
    meeting, longest = joints(runs), min(_SHORT * deck.wavelength, size(runs) / 20)
    if fed.length > longest or deck.source.twins:
        return None
    short = _short_runs(fed, meeting, longest)
    rest, inside = without(runs, short), joints(short)
    outside = joints(rest)
    terminals = {_node(node) for node in inside if node in outside or not node[2]}
    stops = {node for node, here in inside.items() if len(here) != 2 or _node(node) in terminals}
    ways = (follow(run, inside, stops) for node in sorted(stops) for run in inside[node])
    chains = list({frozenset(frozenset(run.ends) for run in chain): chain for chain in ways}.values())
    links = _ladder(chains, terminals) if len(terminals) == 2 else None
    if not links or not any(link.is_across for link in links):
        return None
    if not all(_fits_the_feed(link, deck.frequency) for link in links):
        return None
    low, high = sorted(terminals, key=lambda node: node[2])
    foot = low if low[2] else (high[0], high[1], 0.0)
    riser = Run(foot, high, fed.make, fed.line, (Mark(foot),))
    if riser.rise <= 0 or len(mast := in_line(riser, outside)) == 1:
        return None
    return [*rest, replace(riser, make=mast[1].make)], links
