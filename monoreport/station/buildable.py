"""What can be built: the one set of rules for the advice and for `propose`.

A station can be built if it has no finding above a note, and the winding of each raised coil has the Q that the losses count on.
"""

from collections.abc import Iterable, Iterator, Sequence

from monoreport.findings import Finding, caution, subjects
from monoreport.station.antenna import resonance
from monoreport.station.coils.formers import LEAST_Q
from monoreport.station.fittings import switches
from monoreport.station.greatest_power import Ceiling, ceilings
from monoreport.station.station import Station
from monoreport.text import Quantity, _


def _short_of_q(station: Station) -> Iterator[Finding]:
    """At the base a better coil can always take its place, but aloft that would be too heavy or too large."""
    for index, (coil, each) in enumerate(zip(station.solution.setup.coils, station.windings.to_build, strict=True)):
        if coil.place and each.proposed and each.estimated_q < LEAST_Q * each.q:
            text = _("No winding that suits this place has a Q of {q}.", q=Quantity(each.q, digits=3))
            yield caution("no-winding", subjects.coil(index), text)


def obstacles(station: Station) -> list[Finding]:
    """What stands in the way of building it, on its band, at any power."""
    untuned = resonance.cautions(station.unsolved, station.solver.tuned)
    return [each for each in (*station.findings_at_any_power, *untuned, *_short_of_q(station)) if each.level != "note"]


def _are_new(found: Iterable[Finding], known: Sequence[Finding]) -> list[Finding]:
    """One that was a caution, and is now over its limit, is new."""
    kinds = {
        (each.code, each.subject, level) for each in known for level in (each.level, "caution") if each.level != "note"
    }
    return [each for each in found if (each.code, each.subject, each.level) not in kinds]


def new_obstacles(changed: Station, before: Station) -> list[Finding]:
    """Those that a change brings."""
    return _are_new(obstacles(changed), obstacles(before))


def new_between_bands(changed: Sequence[Station], before: Sequence[Station]) -> list[Finding]:
    """The obstacles that a change brings to a winding that the bands share."""

    def found(stations: Sequence[Station]) -> list[Finding]:
        every = (each for station in stations for each in switches.findings(stations, station.solution.setup.frequency))
        return [each for each in every if each.level != "note"]

    after = found(changed)
    return after and _are_new(after, found(before))


def new_ceilings(changed: Station, before: Station) -> list[Ceiling]:
    """The limits on power that were met before a change, the one with the least headroom first."""
    return [each for each in ceilings([changed]) if _are_new([each.limit.finding], before.findings)]
