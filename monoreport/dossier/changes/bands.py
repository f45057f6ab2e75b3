"""Which band of one design answers to which of another. compare.js follows the same rule."""

import math
from collections.abc import Sequence

from monoreport.analysis import Analysis, BandResult
from monoreport.dossier import words
from monoreport.dossier.changes import NEAR


def _are_alike(one: float, other: float) -> bool:
    edges = words.band_edges(one)
    return max(one, other) < NEAR * min(one, other) or (edges is not None and edges == words.band_edges(other))


def like_frequencies(before: Sequence[float], after: Sequence[float]) -> list[tuple[int, int]]:
    """Pairs of indices, in the later design's order. The nearest are paired first, and two single bands always."""
    if len(before) == len(after) == 1:
        return [(0, 0)]
    nearest_first = sorted(
        (abs(math.log(now / was)), old, new)
        for old, was in enumerate(before)
        for new, now in enumerate(after)
        if _are_alike(was, now)
    )
    earlier: dict[int, int] = {}
    for _distance, old, new in nearest_first:
        if new not in earlier and old not in earlier.values():
            earlier[new] = old
    return [(earlier[new], new) for new in sorted(earlier)]


def paired_bands(before: Analysis, after: Analysis) -> list[tuple[BandResult, BandResult]]:
    """Each band that both designs have."""
    pairs = like_frequencies(*([band.frequency for band in each.results] for each in (before, after)))
    return [(before.results[old], after.results[new]) for old, new in pairs]


def every_band(before: Analysis, after: Analysis) -> list[tuple[BandResult | None, BandResult | None]]:
    """From the lowest up. A new band has no earlier one, and a dropped band no later one."""
    later = dict(paired_bands(before, after))
    rows: list[tuple[BandResult | None, BandResult | None]] = [(old, later.get(old)) for old in before.results]
    rows += [(None, new) for new in after.results if new not in later.values()]
    return sorted(rows, key=lambda row: max(band.frequency for band in row if band))
