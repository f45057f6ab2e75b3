"""A coil that several bands tune is one winding, with a tap for each."""

from collections.abc import Sequence
from itertools import chain

from monoreport.design.coil import Coil
from monoreport.physics.solenoid import Former
from monoreport.station.coils import formers, winding
from monoreport.station.station import Station


def formers_of(station: Station) -> dict[int, Former]:
    """By each coil's entry in the file."""
    pairs = zip(station.solution.setup.coils, station.windings.to_build, strict=True)
    return {coil.entry: each.former for coil, each in pairs if each.former and each.buildable}


def _common_former(bands: Sequence[Station], index: int) -> Former | None:
    """The lowest band's proposal, unless another does better on all. One that a match taps comes before those."""
    lowest_first = sorted(bands, key=lambda band: band.solution.setup.frequency)
    duties = [winding.duty(each.solution, index, each.windings.to_build[index].inductance_h) for each in lowest_first]
    tapped = (former for band in lowest_first if (former := band.system.tapped_formers.get(index)))
    proposed = (former for former, will_do in map(formers.propose, duties) if will_do)
    first = next(chain(tapped, proposed), None)
    return first and (formers.better_for_all(first, duties) or first)


def better_formers(sharing: Sequence[Station], coils: Sequence[Coil]) -> dict[int, Former]:
    """The former of each coil that these bands share, whatever their order. Empty where they are all wound so already."""
    common, is_changed = {}, False
    for index, coil in enumerate(coils):
        using = [band for band in sharing if band.windings.to_build[index].former]
        if not coil.former and len(using) > 1 and (former := _common_former(using, index)):
            common[coil.entry] = former
            is_changed |= any(band.windings.to_build[index].former != former for band in using)
    return common if is_changed else {}
