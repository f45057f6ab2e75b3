"""The wires and the parts that must be cut, wound or rated differently."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from monoreport.analysis import Analysis
from monoreport.dossier import words
from monoreport.dossier.changes.bands import paired_bands
from monoreport.dossier.changes.described_parts import Described, described
from monoreport.dossier.lengths import as_typed


@dataclass(frozen=True)
class PartChange:
    name: str
    before: str | None
    """None where that design has no such part."""
    after: str | None
    role: str = ""


def _in_metres_and_as_typed(analysis: Analysis, brief: bool) -> tuple[list[Described], list[Described]]:
    """Parts are compared in the first form, and shown in the second."""
    setup = analysis.first.solved
    with as_typed(()):
        metric = described(analysis, replace(setup, in_feet=False, spellings=()))
    with as_typed(setup.spellings):
        shown = described(analysis, setup)
    if brief:
        metric, shown = ([replace(each, stress="") for each in parts if any(each.aspects)] for parts in (metric, shown))
    return metric, shown


def _same_parts(old: Sequence[Described], new: Sequence[Described], bands: set[tuple[float, float]]) -> dict[int, int]:
    """The earlier index of each later part. Of several in one role, those that are most alike are paired first."""

    def may_be_one(was: Described, now: Described) -> bool:
        shares_a_band = any((a, b) in bands for a in was.bands_hz for b in now.bands_hz)
        return was.role == now.role and (shares_a_band or not (was.bands_hz and now.bands_hz))

    most_alike_first = sorted(
        (len(set(was.aspects) ^ set(now.aspects)), was.name != now.name, earlier, later)
        for earlier, was in enumerate(old)
        for later, now in enumerate(new)
        if may_be_one(was, now)
    )
    found: dict[int, int] = {}
    for _unlike, _is_renamed, earlier, later in most_alike_first:
        if later not in found and earlier not in found.values():
            found[later] = earlier
    return found


def _told(shown: Described, metric: Described, other: Described | None = None) -> str:
    """Its size, and all in which it differs from the other."""
    if other is None:
        return words.listed(*shown.aspects, shown.stress)
    pairs = zip(shown.aspects[1:], metric.aspects[1:], strict=True)
    unlike = (aspect for aspect, in_metres in pairs if in_metres not in other.aspects)
    return words.listed(shown.aspects[0], *unlike, metric.stress != other.stress and shown.stress)


def changed_parts(before: Analysis, after: Analysis, brief: bool = False) -> list[PartChange]:
    """Over all bands, with the parts that are gone last. In `brief`, nothing is said of what a part must stand."""
    (old, old_shown), (new, new_shown) = (_in_metres_and_as_typed(each, brief) for each in (before, after))
    earlier = _same_parts(old, new, {(a.frequency, b.frequency) for a, b in paired_bands(before, after)})
    changes = []
    for later, (now, shown) in enumerate(zip(new, new_shown, strict=True)):
        if later not in earlier:
            changes.append(PartChange(now.name, None, _told(shown, now)))
            continue
        was, was_shown = old[earlier[later]], old_shown[earlier[later]]
        if _told(was, was) != _told(now, now):
            changes.append(PartChange(now.name, _told(was_shown, was, now), _told(shown, now, was), now.role))
    gone = (index for index in range(len(old)) if index not in earlier.values())
    return changes + [PartChange(old[index].name, _told(old_shown[index], old[index]), None) for index in gone]
